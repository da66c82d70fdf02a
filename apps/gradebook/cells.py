"""How far each work has come, for any number of works in one query."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import pgettext_lazy

from apps.courses.models import Sheet, Work
from apps.marking.units import Text
from apps.submissions.models import Submission

Status = Submission.Status
NOT_STARTED = "not_started"


@dataclass(frozen=True)
class State:
    key: str
    label: Text
    sign: str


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


@dataclass(frozen=True)
class Cell:
    work_id: int
    state: State
    grade: int | None


def cells_of(works: QuerySet[Work]) -> dict[tuple[int, int], Cell]:
    """By the ids of the enrolment and the assignment."""
    touched = Sheet.objects.filter(
        Q(opened_at__isnull=False) | Q(attempts__isnull=False), work=OuterRef("pk"), archived=False
    )
    found = works.annotate(opened=Exists(touched)).values_list(
        "pk", "enrolment", "assignment", "opened", "submission__status", "submission__grade"
    )
    return {
        (enrolment, assignment): Cell(
            pk,
            STATES[status or (Status.DRAFT if opened else NOT_STARTED)],
            grade if status == Status.GRADED else None,
        )
        for pk, enrolment, assignment, opened, status, grade in found
    }
