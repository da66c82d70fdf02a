"""Grades entered straight into the gradebook. Either all are saved, or none."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Course, Enrolment, Work
from apps.gradebook.book import Gradebook, gradebook_of
from apps.gradebook.cells import Cell, Status
from apps.gradebook.models import Mark
from apps.gradebook.typed_grades import Typed, Unreadable, read_grade
from apps.submissions import workflow
from apps.submissions.status import status_of


@dataclass
class Box:
    """A cell as a field. Its `seen` goes to the page and back, to tell what the user changed."""

    enrolment: Enrolment
    cell: Cell
    text: str
    seen: str
    error: str = ""

    @property
    def name(self) -> str:
        return f"{self.cell.column.key}-{self.enrolment.pk}"

    @property
    def stored(self) -> Typed:
        return "excused" if self.cell.excused else self.cell.grade

    @property
    def edited(self) -> bool:
        return self.text != self.cell.text


def _token(value: Typed) -> str:
    return "" if value is None else value if value == "excused" else f"{value:g}"


def boxes_of(book: Gradebook, sent: QueryDict | None = None) -> dict[str, Box]:
    """By name. A box that the user left alone shows what is stored now."""
    boxes = {}
    seen = dict(one.partition("=")[::2] for one in sent.get("seen", "").split()) if sent else {}
    for row in book.rows:
        for cell in filter(None, row.cells):
            box = Box(row.enrolment, cell, cell.text, "")
            boxes[box.name], box.seen = box, _token(box.stored)
            if sent and box.name in sent and box.name in seen:
                text = str(sent[box.name]).strip()
                try:
                    changed = _token(read_grade(text, cell.column)) != seen[box.name]
                except Unreadable:
                    changed = True
                if changed:
                    box.text, box.seen = text, seen[box.name]
    return boxes


@dataclass(frozen=True)
class Outcome:
    boxes: dict[str, Box]
    saved: int = 0
    outweighed: tuple[Box, ...] = ()
    """Saved, but a better grade from before a retake counts instead."""


@transaction.atomic
def enter(actor: User, book: Gradebook, sent: QueryDict) -> Outcome:
    people = [row.enrolment for row in book.rows]
    Course.objects.select_for_update().get(pk=book.course.pk)
    list(Work.objects.select_for_update().filter(enrolment__in=people).order_by("pk").only("pk"))
    boxes = boxes_of(gradebook_of(book.course, book.group, people), sent)
    changes = []
    for box in boxes.values():
        if box.edited:
            try:
                if (value := _checked(box)) != box.stored:
                    changes.append((box, value))
            except Unreadable as problem:
                box.error = str(problem)
    if any(box.error for box in boxes.values()):
        return Outcome(boxes)
    outweighed = []
    for box, value in changes:
        if box.cell.work_id is None:
            _save_mark(actor, box, value)
        elif not _save_grade(actor, Work.objects.get(pk=box.cell.work_id), value):
            outweighed.append(box)
    return Outcome(boxes, len(changes), tuple(outweighed))


def _checked(box: Box) -> Typed:
    cell = box.cell
    value = read_grade(box.text, cell.column)
    if value != box.stored and box.seen != _token(box.stored):
        box.seen = _token(box.stored)
        message = _("Someone has just changed this to “%(text)s”. Save again to replace it.")
        raise Unreadable(message % {"text": cell.text or "—"})
    if value is None and cell.grade is not None and cell.state.key != Status.GRADED:
        raise Unreadable(_("This grade stands during a retake. Enter the new one in its place."))
    return value


def _save_grade(actor: User, work: Work, value: Typed) -> bool:
    """Whether what was entered is what counts."""
    was_excused, excused = work.excused, value == "excused"
    workflow.set_excused(actor, work, excused)
    if isinstance(value, str):
        return True
    if value is None:
        # Taking an excuse back leaves the grade that was under it.
        if not was_excused:
            workflow.remove_grade(actor, work)
        return True
    work_status = status_of(work)
    old, seen = work_status.submission, workflow.fingerprint(work_status)
    workflow.grade_or_return(actor, work, seen, int(value), old.comment, old.parts)
    return status_of(work).submission.counted_grade == value


def _save_mark(actor: User, box: Box, value: Typed) -> None:
    column = box.cell.column.manual
    assert column is not None
    where: dict[str, Any] = {"column": column, "enrolment": box.enrolment}
    if value is None:
        Mark.objects.filter(**where).delete()
    else:
        points = None if isinstance(value, str) else value
        Mark.objects.update_or_create(**where, defaults={"points": points})
    about = {"student": box.enrolment.student_id, "column": column.title}
    before, after = about | {"points": box.stored}, about | {"points": value}
    audit.record(actor, "mark_entered", column.course, before=before, after=after)
