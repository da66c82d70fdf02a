"""The one query that nearly every request of a student begins with."""

from __future__ import annotations

from functools import cache
from typing import Any

from django.db.models import BooleanField, Field, FloatField, IntegerField, QuerySet
from django.db.models.expressions import RawSQL

from apps.courses.models import Sheet

# In SQL, since the ORM takes longer to write these subqueries than the database to answer them.
_ATTEMPTS = "FROM submissions_attempt a WHERE a.sheet_id = courses_sheet.id"
_COUNTED = f"{_ATTEMPTS} AND NOT a.after_release"
_LATEST = "ORDER BY a.number DESC LIMIT 1"
_OF_WORK = "w.id = courses_sheet.work_id"
_COLUMNS: dict[str, tuple[str, Field[Any, Any]]] = {
    "attempt_id": (f"SELECT a.id {_ATTEMPTS} {_LATEST}", IntegerField()),
    "score": (f"SELECT a.score {_COUNTED} {_LATEST}", FloatField()),
    "used": (f"SELECT COUNT(*) {_COUNTED}", IntegerField()),
    "group_id": (
        "SELECT e.group_id FROM courses_enrolment e"
        f" JOIN courses_work w ON w.enrolment_id = e.id WHERE {_OF_WORK}",
        IntegerField(),
    ),
}
_ROWS = {
    "has_submission": "submissions_submission s WHERE s.work_id = courses_sheet.work_id",
    "has_overrides": "submissions_stepoverride o WHERE o.sheet_id = courses_sheet.id",
    "has_regrades": (
        "courses_auditentry r WHERE r.work_id = courses_sheet.work_id AND r.action = 'regraded'"
    ),
    "has_extensions": (
        "courses_extension x"
        f" JOIN courses_work w ON w.assignment_id = x.assignment_id WHERE {_OF_WORK}"
    ),
}


@cache
def current_sheets() -> QuerySet[Any]:
    """In their assignments' order, each with the columns above. It is shared: always filter it."""
    columns = {name: RawSQL(sql, (), kind) for name, (sql, kind) in _COLUMNS.items()}
    for name, rows in _ROWS.items():
        columns[name] = RawSQL(f"EXISTS (SELECT 1 FROM {rows})", (), BooleanField())
    sheets = Sheet.objects.filter(archived=False).select_related("part")
    return sheets.annotate(**columns).order_by("part__position")
