"""Copying a course to another year: what was set, without the students and their work."""

import re
from datetime import UTC, date, datetime, timedelta
from itertools import count
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from django.db import models, transaction
from django.dispatch import Signal

from apps.accounts.models import User
from apps.courses import audit, handout, single_copies
from apps.courses.models import Assignment, Course, Variant

Row = TypeVar("Row", bound=models.Model)

YEARS = re.compile(r"\b(20\d\d)(?:(\s?[-–—/]\s?)(20\d\d|[2-9]\d))?\b")
FIRST_MONTH = 8
"""Of an academic year."""
LONGEST_TERM = 50

course_copied = Signal()
assignment_copied = Signal()
"""Lets the apps above copy what they keep for a course or an assignment."""


@transaction.atomic
def copy_course(actor: User, source: Course, discipline: str, weeks: int, term: str = "") -> Course:
    def twin(row: Row, **changes: Any) -> Row:
        return type(row)(**_moved_fields(row, timedelta(weeks=weeks), source.zone) | changes)

    def saved_twin(row: Row, **changes: Any) -> Row:
        made = twin(row, **changes)
        made.save()
        return made

    term = _unused(actor, discipline, term or next_term(source, weeks))
    course = saved_twin(source, discipline=discipline, term=term, archived=False)
    for teaching in source.teachings.all():
        saved_twin(teaching, course_id=course.pk)
    for old in source.assignments.filter(withdrawn=False).prefetch_related("parts__variants"):
        assignment = saved_twin(old, course_id=course.pk, solutions_released=False)
        assignment_copied.send(type(old), source=old, copy=assignment)
        for old_part in old.parts.all():
            part = saved_twin(old_part, assignment_id=assignment.pk)
            Variant.objects.bulk_create(twin(v, part_id=part.pk) for v in old_part.variants.all())
    course_copied.send(Course, source=source, copy=course, shift=timedelta(weeks=weeks))
    origin = {"discipline": source.discipline, "weeks": weeks}
    audit.record(actor, "course_copied", course, after=origin)
    return course


@transaction.atomic
def give_to_all_groups(actor: User, course: Course) -> None:
    """Gives each assignment that has no groups yet to every group that lacks its tasks."""
    for assignment in course.assignments.filter(groups=None, withdrawn=False):
        for group in list(single_copies.free_groups(assignment)):
            assignment.groups.add(group)
            audit.record(actor, "group_added", assignment, after=group.code)
        # Generating takes long, so the page that follows does it in short requests.
        if assignment.source != Assignment.Source.GENERATED:
            handout.give_missing(assignment)


def next_term(source: Course, weeks: int) -> str:
    """The source's own words with their years moved on, or else the copy's academic year."""
    years = round(weeks / 52)

    def later(found: re.Match[str]) -> str:
        first, dash, last = found.groups("")
        return f"{int(first) + years}{dash}{last and str(int(last) + years).zfill(len(last))}"

    if (moved := YEARS.sub(later, source.term)) != source.term:
        return moved[:LONGEST_TERM]
    begun = source.assignments.aggregate(first=models.Min("deadline"))["first"]
    day = (begun or source.created_at) + timedelta(weeks=weeks)
    year = day.year - (day.month < FIRST_MONTH)
    return f"{year}–{year + 1}"


def _unused(actor: User, discipline: str, term: str) -> str:
    """A second copy for the same term is numbered."""
    taken = set(actor.courses.filter(discipline=discipline).values_list("term", flat=True))
    names = (f"{term[: LONGEST_TERM - 6]}, {n}" if n > 1 else term for n in count(1))
    return next(name for name in names if name not in taken)


def _moved_fields(row: models.Model, shift: timedelta, zone: ZoneInfo) -> dict[str, Any]:
    """Every field but those that identify the row, so that a new rule is copied by itself."""
    fields = (field for field in row._meta.concrete_fields if not field.unique)
    return {field.attname: _moved(getattr(row, field.attname), shift, zone) for field in fields}


def _moved(value: Any, shift: timedelta, zone: ZoneInfo) -> Any:
    if isinstance(value, datetime):
        # Adding within the zone keeps the time on the clock across a clock change.
        return (value.astimezone(zone) + shift).astimezone(UTC)
    return value + shift if isinstance(value, date) else value
