"""An assignment's works in the order of review, with their flags. For instructors only."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from urllib.parse import urlencode

from django.db.models import Q
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.courses.models import Assignment, Work
from apps.grading import likeness
from apps.grading.other_variants import other_variants
from apps.marking.other_variant import OtherVariant
from apps.submissions import progress
from apps.submissions.models import Submission
from apps.submissions.status import WorkStatus, statuses_of

Status = Submission.Status
NOT_STARTED, FLAGGED = "not_started", "flagged"
STATES = {
    Status.HANDED_IN.value: Status.HANDED_IN.label,
    Status.RETURNED.value: Status.RETURNED.label,
    Status.GRADED.value: Status.GRADED.label,
    Status.DRAFT.value: Status.DRAFT.label,
    NOT_STARTED: pgettext_lazy("state of a work", "Not started"),
    FLAGGED: _("Flagged"),
}
_NEVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Twin:
    work_status: WorkStatus
    percent: int


@dataclass(frozen=True, eq=False)
class Row:
    work_status: WorkStatus
    other_variants: dict[int, OtherVariant] = field(default_factory=dict)
    """By sheet."""
    twins: list[Twin] = field(default_factory=list)

    @property
    def flagged(self) -> bool:
        return bool(self.other_variants or self.twins or self.from_practice)

    @property
    def from_practice(self) -> bool:
        return any(one.attempt and one.attempt.from_practice for one in self.work_status.sheets)

    @property
    def waiting(self) -> bool:
        return self.work_status.submission.status == Status.HANDED_IN

    @property
    def fully_right(self) -> bool:
        return self.waiting and (self.work_status.score or 0) >= 1

    @property
    def score_moved(self) -> bool:
        """Whether a regrade or an override has changed the score since the grade was given."""
        submission = self.work_status.submission
        if not (submission.graded and submission.parts):
            return False
        return submission.parts.answers != progress.points(self.work_status.score or 0)

    def is_in(self, state: str) -> bool:
        if state == FLAGGED:
            return self.flagged
        started = progress.started(self.work_status)
        return state == (self.work_status.submission.status if started else NOT_STARTED)


@dataclass(frozen=True)
class Filter:
    """The list's filter. It is kept in the URL, so that "next work" stays within the list."""

    group: str = ""
    state: str = ""

    @classmethod
    def read(cls, query: QueryDict) -> "Filter":
        state = query.get("state", "")
        return cls(query.get("group", ""), state if state in STATES else "")

    @property
    def query(self) -> str:
        chosen = {name: value for name, value in vars(self).items() if value}
        return f"?{urlencode(chosen)}" if chosen else ""

    def url(self, name: str, pk: int) -> str:
        return reverse(f"grading:{name}", args=[pk]) + self.query

    def in_group(self, row: Row) -> bool:
        return self.group in ("", str(row.work_status.work.enrolment.group_id))

    def admits(self, row: Row) -> bool:
        return self.in_group(row) and (not self.state or row.is_in(self.state))


@dataclass(frozen=True)
class Place:
    """One work among those that a filter admits."""

    rows: list[Row]
    index: int
    chosen: Filter

    @classmethod
    def of(cls, work: Work, chosen: Filter) -> "Place":
        everyone = rows_of(work.assignment, also=work)
        rows = [row for row in everyone if chosen.admits(row) or row.work_status.work == work]
        return cls(rows, [row.work_status.work for row in rows].index(work), chosen)

    @property
    def row(self) -> Row:
        return self.rows[self.index]

    @property
    def previous_url(self) -> str:
        return self._first(self.rows[: self.index][::-1])

    @property
    def next_url(self) -> str:
        return self._first(self.rows[self.index + 1 :])

    @property
    def list_url(self) -> str:
        return self.chosen.url("overview", self.row.work_status.work.assignment_id)

    @property
    def onward_url(self) -> str:
        """Where a decision leads: the next waiting work, or the next in the chosen state."""
        if self.chosen.state not in ("", Status.HANDED_IN):
            return self.next_url or self.list_url
        others = self.rows[self.index + 1 :] + self.rows[: self.index]
        return self._first([row for row in others if row.waiting]) or self.list_url

    def _first(self, rows: list[Row]) -> str:
        return self.chosen.url("review", rows[0].work_status.work.pk) if rows else ""


def rows_of(assignment: Assignment, also: Work | None = None) -> list[Row]:
    """Waiting work first, oldest first; then the rest by group and list number."""
    listed = Q(enrolment__archived=False) | Q(pk=also.pk if also else None)
    works = assignment.works.filter(listed).select_related("enrolment__student", "enrolment__group")
    works = works.order_by("enrolment__group__code", "enrolment__number", "pk")
    work_statuses = statuses_of(works, brief=True)
    by_work = {work_status.work.pk: work_status for work_status in work_statuses}
    alike = likeness.closest({pk: one.submission.all_conclusions for pk, one in by_work.items()})
    foreign = other_variants(one for work_status in work_statuses for one in work_status.sheets)
    rows = [
        Row(
            work_status,
            {
                one.sheet.pk: foreign[one.sheet.pk]
                for one in work_status.sheets
                if one.sheet.pk in foreign
            },
            [Twin(by_work[other], int(100 * share)) for other, share in alike.get(pk, [])],
        )
        for pk, work_status in by_work.items()
    ]
    return sorted(rows, key=_waiting_since)


def _waiting_since(row: Row) -> datetime:
    return (row.work_status.submission.handed_in_at if row.waiting else None) or _NEVER
