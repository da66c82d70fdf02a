"""How far each work has come, for any number of works in one query."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import pgettext_lazy

from apps.courses.models import Sheet, Work
from apps.gradebook.frames import with_none
from apps.marking.units import Text
from apps.submissions.models import Submission

if TYPE_CHECKING:
    import pandas as pd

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


def cells_of(works: QuerySet[Work]) -> "pd.DataFrame":
    """A row for each work: the ids `work`, `enrolment`, `assignment`; `state`, `grade`, `cell`."""
    import pandas as pd

    touched = Sheet.objects.filter(
        Q(opened_at__isnull=False) | Q(attempts__isnull=False), work=OuterRef("pk"), archived=False
    )
    found = works.annotate(opened=Exists(touched)).values_list(
        "pk", "enrolment", "assignment", "opened", "submission__status", "submission__grade"
    )
    names = ["work", "enrolment", "assignment", "opened", "status", "grade"]
    frame = pd.DataFrame(list(found), columns=names)
    unsubmitted = frame["opened"].map({True: Status.DRAFT.value, False: NOT_STARTED})
    frame["state"] = frame["status"].astype(object).fillna(unsubmitted)
    frame["grade"] = frame["grade"].astype("Int64").where(frame["state"] == Status.GRADED)
    plain = with_none(frame[["work", "state", "grade"]]).itertuples(index=False)
    cells = [Cell(work, STATES[state], grade) for work, state, grade in plain]
    return frame.drop(columns=["opened", "status"]).assign(cell=pd.Series(cells, dtype=object))
