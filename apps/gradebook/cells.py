"""How far each work and each manual mark has come, for any number of them in a few queries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from apps.courses.models import Course, Enrolment, Extension, Sheet, Work
from apps.courses.student_limits import has_passed
from apps.figures.numbers import number_plain
from apps.gradebook.columns import Column
from apps.gradebook.models import Mark
from apps.marking.units import Text
from apps.submissions.models import Submission, counted_grade

if TYPE_CHECKING:
    import pandas as pd

Status = Submission.Status
NOT_STARTED = "not_started"


@dataclass(frozen=True)
class State:
    key: str
    label: Text
    sign: Text


STATES = {
    state.key: state
    for state in (
        State(NOT_STARTED, pgettext_lazy("state of a work", "Not started"), "–"),
        State(Status.DRAFT, Status.DRAFT.label, "…"),
        State(Status.HANDED_IN, Status.HANDED_IN.label, "●"),
        State(Status.RETURNED, Status.RETURNED.label, "←"),
        State(Status.GRADED, Status.GRADED.label, ""),
    )
}
EXCUSED = State(
    "excused", pgettext_lazy("state of a work", "Excused"), pgettext_lazy("excused, in short", "ex")
)
NO_MARK = State("no_mark", pgettext_lazy("state of a work", "No grade yet"), "–")


@dataclass(frozen=True)
class Cell:
    column: Column
    work_id: int | None
    state: State
    grade: float | None
    """The one that counts, out of the column's `top`."""
    overdue: bool = False
    """It has no grade and its time is past, so it counts as 0."""

    @property
    def excused(self) -> bool:
        return self.state is EXCUSED

    @property
    def text(self) -> str:
        """As it is typed."""
        if self.excused:
            return str(EXCUSED.sign)
        return "" if self.grade is None else number_plain(self.grade)

    @property
    def earned_text(self) -> str:
        return number_plain(round(self.earned or 0, 2))

    @property
    def earned(self) -> float | None:
        """In the column's points."""
        return None if self.grade is None else self.grade * self.column.points / self.column.top


def work_state() -> Coalesce:
    """A key of STATES, for a query of works."""
    sheets = Sheet.objects.filter(work=OuterRef("pk"), archived=False)
    opened = Exists(sheets.filter(Q(attempts__isnull=False) | Q(opened_at__isnull=False)))
    unsubmitted = Case(When(opened, then=Value(Status.DRAFT.value)), default=Value(NOT_STARTED))
    return Coalesce("submission__status", unsubmitted)


def cells_of(
    course: Course, columns: Sequence[Column], works: QuerySet[Work], people: Sequence[Enrolment]
) -> "pd.DataFrame":
    """A row for each cell, with its `enrolment` and `column` and what `totals_of` needs."""
    import pandas as pd

    found = [*_work_cells(course, columns, works), *_manual_cells(course, columns, people)]
    records = [
        (pk, one.column.key, one, one.grade, one.earned, one.column.points, one.column.bonus)
        + (one.excused, one.overdue)
        for pk, one in found
    ]
    types = dict.fromkeys(["grade", "earned", "points"], "float")
    types |= dict.fromkeys(["bonus", "excused", "overdue"], "bool")
    return pd.DataFrame(records, columns=["enrolment", "column", "cell", *types]).astype(types)


def _work_cells(
    course: Course, columns: Sequence[Column], works: QuerySet[Work]
) -> Iterator[tuple[int, Cell]]:
    now = timezone.now()
    by_id = {one.assignment.pk: one for one in columns if one.assignment}
    past = {
        pk
        for pk, one in by_id.items()
        if one.assignment and has_passed(one.assignment.deadline, now) and not one.assignment.hidden
    }
    extensions = Extension.objects.filter(
        assignment__in=list(by_id), deadline__gte=now.replace(second=0, microsecond=0)
    )
    extended = set(extensions.values_list("assignment", "work", "group"))
    found = works.filter(assignment__in=list(by_id)).values_list(
        *("pk", "enrolment", "assignment", "enrolment__group", "excused"),
        *(work_state(), counted_grade()),
    )
    for pk, enrolment, assignment, group, excused, state, grade in found:
        if excused:
            yield enrolment, Cell(by_id[assignment], pk, EXCUSED, None)
            continue
        own = {(assignment, pk, None), (assignment, None, group)}
        missed = assignment in past and state != Status.HANDED_IN and extended.isdisjoint(own)
        overdue = grade is None and (missed or course.archived)
        yield enrolment, Cell(by_id[assignment], pk, STATES[state], grade, overdue)


def _manual_cells(
    course: Course, columns: Sequence[Column], people: Sequence[Enrolment]
) -> Iterator[tuple[int, Cell]]:
    manual = [(one, one.manual) for one in columns if one.manual]
    if not manual:
        return
    today = timezone.localdate(timezone=course.zone)
    stored = Mark.objects.filter(column__course=course, enrolment__in=people)
    marks = {(a, b): points for a, b, points in stored.values_list("column", "enrolment", "points")}
    for column, own in manual:
        past = course.archived or (own.held_on is not None and own.held_on < today)
        blank = Cell(column, None, NO_MARK, None, past and not own.bonus)
        for person in people:
            if (own.pk, person.pk) not in marks:
                yield person.pk, blank
            else:
                points = marks[own.pk, person.pk]
                state = EXCUSED if points is None else STATES[Status.GRADED]
                yield person.pk, Cell(column, None, state, points)
