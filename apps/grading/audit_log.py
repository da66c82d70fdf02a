"""The audit log in words."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.formats import number_format
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import Assignment, AuditEntry, Course, Work
from apps.courses.templatetags.courses import course_time
from apps.figures.formulas import plain_text
from apps.grading.audit_labels import ABOUT_A_PERSON, ACTIONS, FIELDS, FRACTIONS, VALUES
from apps.tasks.registry import find_task

MOST_CONFLICTS = 50
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:\d\d)")


@dataclass(frozen=True)
class Change:
    entry: AuditEntry
    title: str
    details: list[str]


def latest(assignment: Assignment) -> int:
    """A bookmark for `changes_since`."""
    return assignment.audit_entries.values_list("pk", flat=True).first() or 0


def changes_since(works: list[Work], bookmark: str) -> list[Change]:
    """What has happened since then to the works, or to their assignment as a whole."""
    if not (works and re.fullmatch("[0-9]{1,15}", bookmark)):
        return []
    relevant = Q(work__in=works) | Q(work=None, assignment=works[0].assignment_id)
    entries = AuditEntry.objects.filter(relevant, pk__gt=int(bookmark))
    return in_words(with_names(entries)[:MOST_CONFLICTS])


def with_names(entries: QuerySet[AuditEntry]) -> QuerySet[AuditEntry]:
    related = entries.select_related("actor", "course", "assignment", "work__enrolment__student")
    return related.prefetch_related("assignment__parts")


def in_words(entries: Iterable[AuditEntry]) -> list[Change]:
    entries = list(entries)
    about = {entry.pk: pk for entry in entries if (pk := _person(entry))}
    people = User.objects.in_bulk(about.values())
    return [
        Change(
            entry,
            str(ACTIONS.get(entry.action) or _readable(entry.action)),
            [_named(entry, people.get(about[entry.pk])), *_marks(entry)]
            if entry.pk in about
            else _details(entry),
        )
        for entry in entries
    ]


def _named(entry: AuditEntry, person: User | None) -> str:
    name = str(person or "—")
    if entry.action == "student_moved":
        return f"{name}: {entry.before['from']} → {entry.before['to']}"
    return f"{entry.before} → {name}" if entry.action == "student_renamed" else name


def _person(entry: AuditEntry) -> int | None:
    value = entry.after or entry.before
    if entry.action == "mark_entered":
        return int(entry.after["student"]) if entry.after else None
    return value if entry.action in ABOUT_A_PERSON and isinstance(value, int) else None


def _marks(entry: AuditEntry) -> list[str]:
    return _details(entry) if entry.action == "mark_entered" else []


def _details(entry: AuditEntry) -> list[str]:
    before, after, course = entry.before, entry.after, entry.course
    if entry.action == "step_rules":
        return _step_rules(after or {}, course) or [_("The steps are back to their defaults")]
    if before is None and after is None:
        return []
    if not all(side is None or isinstance(side, dict) for side in (before, after)):
        if after is None and entry.action.endswith("_removed"):
            return [_value(entry.action, before, course)]
        return [_from_to(entry.action, before, after, course)]
    before, after = before or {}, after or {}
    both, details = before | after, []
    for name in both:
        old, new = before.get(name), after.get(name)
        label = FIELDS.get(name) or _readable(name)
        if name == "step":
            details.append(f"{label}: {_step_title(both.get('task'), both[name])}")
        elif name == "inputs":
            details += [_("The variant’s data changed")] if old and new and old != new else []
        elif name in ("task", "number", "column") or (not after and old):
            details.append(f"{label}: {_value(name, both[name], course)}")
        elif name not in ("status", "sheets") and old != new and not (_blank(old) and _blank(new)):
            details.append(f"{label}: {_from_to(name, old, new, course)}")
    return details


def _step_rules(by_task: dict[str, Any], course: Course) -> list[str]:
    lines = []
    for task_id, rules in by_task.items():
        for name, steps in rules.items():
            named = [
                _step_title(task_id, key)
                + (f" ({_value(name, steps[key], course)})" if isinstance(steps, dict) else "")
                for key in steps
            ]
            if named:
                lines.append(f"{FIELDS.get(name) or _readable(name)}: {'; '.join(named)}")
    return lines


def _from_to(name: str, old: Any, new: Any, course: Course) -> str:
    sides = [new] if _blank(old) else [old, new]
    return " → ".join(_value(name, side, course) for side in sides)


def _value(name: str, value: Any, course: Course) -> str:
    if _blank(value):
        return "—"
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        digits = number_format(f"{100 * value if name in FRACTIONS else value:g}")
        return f"{digits}%" if name in FRACTIONS else digits
    if isinstance(value, list):
        return "; ".join(_value(name, one, course) for one in value)
    if isinstance(value, dict):
        return "; ".join(
            f"{FIELDS.get(key) or _readable(key)}: {_value(key, one, course)}"
            for key, one in value.items()
        )
    if name in ("task", "tasks") and (task := find_task(value)):
        return str(task.title)
    if _MOMENT.fullmatch(value):
        try:
            return course_time(datetime.fromisoformat(value), course)
        except (ValueError, OverflowError):
            return str(value)
    return str(VALUES.get(name, {}).get(value, value))


def _step_title(task_id: Any, key: str) -> str:
    task = find_task(task_id)
    return plain_text(task.steps[key].title) if task and key in task.steps else key


def _blank(value: Any) -> bool:
    return value in (None, "", [], {})


def _readable(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")
