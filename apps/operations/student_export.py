"""One student's data as a ZIP: every record in `data.json`, and the stored reports."""

import io
import json
from contextlib import suppress
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.core.serializers.json import DjangoJSONEncoder
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import Work
from apps.operations.student_records import HOLDINGS, Holding, stored_reports
from apps.submissions.attempts import note_shown
from apps.submissions.status import statuses_of

SECRETS = {"password", "code_hash"}
Row = dict[str, Any]


def export_zip(student: User, *, complete: bool) -> bytes:
    """Unless `complete`, it tells no more of the marking than the student's own pages do."""
    works = Work.objects.filter(enrolment__student=student)
    records = {holding.model: _rows(holding, student) for holding in reversed(HOLDINGS)}
    data: dict[str, Any] = {"exported_at": timezone.now()}
    if not complete:
        _withhold_marking(records, student)
        data["note"] = _(
            "Some details of marking are left out. The administrator can give you a full copy."
        )
    text = json.dumps(data | records, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        archive.writestr("data.json", text.encode(errors="backslashreplace"))
        for work in works.select_related("assignment"):
            reports = stored_reports(work) if complete or work.is_open else []
            if reports and not complete:
                note_shown(statuses_of([work])[0].sheets)
            for name in reports:
                # A newer report may just have replaced it.
                with suppress(FileNotFoundError), default_storage.open(name) as file:
                    archive.writestr(f"work-{work.pk}/{name.rsplit('/', 1)[1]}", file.read())
    return buffer.getvalue()


def _rows(holding: Holding, student: User) -> list[Row]:
    rows = holding.rows(student)
    fields = [one.attname for one in rows.model._meta.concrete_fields if one.name not in SECRETS]
    return list(rows.values(*fields, *holding.context))


def _withhold_marking(records: dict[str, list[Row]], student: User) -> None:
    works = Work.objects.filter(enrolment__student=student)
    work_statuses = [work_status.for_student() for work_status in statuses_of(works)]
    closed_works = {one.work.pk for one in work_statuses if not one.work.is_open}
    work_statuses = [one for one in work_statuses if one.work.is_open]
    scored = {
        one.sheet.pk
        for work_status in work_statuses
        for one in work_status.sheets
        if one.shows_score
    }
    for holding in HOLDINGS:
        for row in records[holding.model]:
            is_closed = row.get("work_id") in closed_works
            shown = set() if is_closed else _shown(holding.model, row, scored)
            for name in set(holding.marking) - shown:
                del row[name]


def _shown(model: str, row: Row, scored_sheets: set[int]) -> set[str]:
    if model == "submissions.Attempt" and row["sheet_id"] in scored_sheets:
        return {"score"}
    if model == "submissions.Submission":
        told = {"graded": {"grade", "comment"}, "returned": {"comment"}}.get(row["status"], set())
        return told | {"former_grade", "best_former_grade"}
    if model == "courses.Sheet" and row["opened_at"]:
        return {"inputs"}
    return set()
