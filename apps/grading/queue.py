"""An assignment's works in the order of review, with their flags. For instructors only."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.db.models import Case, Count, Exists, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.courses.models import Assignment, Sheet, Work
from apps.courses.models.work import counts
from apps.grading import flags, other_variants, same_measurements
from apps.grading.models import Resemblance
from apps.marking.other_variant import OtherVariant
from apps.submissions import progress
from apps.submissions.models import Attempt, StepOverride, Submission
from apps.submissions.status import WorkStatus, statuses_of

Status = Submission.Status
NOT_STARTED, FLAGGED = "not_started", "flagged"
AWAITING = "awaiting"
STATES = {
    Status.HANDED_IN.value: Status.HANDED_IN.label,
    Status.RETURNED.value: Status.RETURNED.label,
    Status.GRADED.value: Status.GRADED.label,
    Status.DRAFT.value: Status.DRAFT.label,
    NOT_STARTED: pgettext_lazy("state of a work", "Not started"),
    FLAGGED: _("Flagged"),
}
WAITING = Q(submission__status=Status.HANDED_IN)
ORDER = ("since", "enrolment__group__code", "enrolment__number", "pk")
"""Waiting work first, oldest first; then the rest by group and list number."""
_NEVER = Value(datetime(9000, 1, 1, tzinfo=UTC))
_ID = re.compile("[0-9]{1,15}")


@dataclass(frozen=True, eq=False)
class Row:
    work_status: WorkStatus
    other_variants: dict[int, OtherVariant] = field(default_factory=dict)
    """By sheet."""
    twins: list[int] = field(default_factory=list)
    """The works with similar conclusions, the closest first."""
    unsearched: bool = False
    """Its flags are not known yet."""
    measured_alike: list[int] = field(default_factory=list)
    """The works with the same measurements."""

    @property
    def flagged(self) -> bool:
        return bool(self.other_variants or self.twins or self.from_practice or self.measured_alike)

    @property
    def measured_alike_names(self) -> str:
        return same_measurements.names(self.measured_alike)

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


@dataclass(frozen=True)
class Filter:
    """The list's filter and page, kept in the URL so that a review stays within the list."""

    group: str = ""
    state: str = ""
    page: str = ""
    source: str = ""
    """AWAITING where the list is that of all the instructor's courses, or of one `course`."""
    course: str = ""

    @classmethod
    def read(cls, query: QueryDict) -> "Filter":
        numbers = {name: query.get(name, "") for name in ("group", "page", "course")}
        return cls(
            state=state if (state := query.get("state", "")) in STATES else "",
            source=AWAITING if query.get("source") == AWAITING else "",
            **{name: text for name, text in numbers.items() if _ID.fullmatch(text)},
        )

    @property
    def query(self) -> str:
        chosen = {name: value for name, value in vars(self).items() if value}
        return f"?{urlencode(chosen)}" if chosen else ""

    @property
    def unpaged(self) -> "Filter":
        return replace(self, page="")

    def url(self, name: str, pk: int) -> str:
        return reverse(f"grading:{name}", args=[pk]) + self.query

    def works(self, assignment: Assignment, also: Work | None = None) -> QuerySet[Any]:
        """In the order of review."""
        admitted = counts() & (Q(enrolment__group=self.group) if self.group else Q())
        if self.state:
            admitted &= _in_state(assignment, self.state)
        since = Case(
            When(WAITING, then=Coalesce("submission__handed_in_at", _NEVER)), default=_NEVER
        )
        works = assignment.works.filter(admitted | Q(pk=also.pk) if also else admitted)
        return works.annotate(since=since).order_by(*ORDER)

    def tally(self, assignment: Assignment) -> dict[str, int]:
        """Of each state in the chosen group."""
        each = {state: Count("pk", filter=_in_state(assignment, state)) for state in STATES}
        return Filter(self.group).works(assignment).aggregate(**each)


def _in_state(assignment: Assignment, state: str) -> Q:
    """`progress.started` in a query."""
    if state == FLAGGED:
        return flags.flagged(assignment)
    attempted = Exists(Attempt.objects.filter(sheet=OuterRef("pk")))
    sheets = Sheet.objects.filter(work=OuterRef("pk"), archived=False)
    opened = Q(Exists(sheets.filter(Q(opened_at__isnull=False) | attempted)))
    if state == NOT_STARTED:
        return Q(submission=None) & ~opened
    begun = Q(submission=None) & opened if state == Status.DRAFT else Q()
    return Q(submission__status=state) | begun


def fully_right(works: QuerySet[Any]) -> QuerySet[Any]:
    """Those that are waiting. Only the works with overrides are read to find out."""
    counted = Attempt.objects.filter(sheet=OuterRef("pk"), after_release=False).order_by("-number")
    sheets = Sheet.objects.filter(work=OuterRef("pk"), archived=False)
    short = sheets.alias(score=Coalesce(Subquery(counted.values("score")[:1]), 0.0)).filter(
        score__lt=1
    )
    waiting = works.filter(WAITING)
    overrides = StepOverride.objects.filter(sheet__work=OuterRef("pk"), sheet__archived=False)
    by_hand = statuses_of(waiting.filter(Exists(overrides)).order_by(), brief=True)
    raised = [one.work.pk for one in by_hand if (one.score or 0) >= 1]
    return waiting.filter(Q(pk__in=raised) | (~Exists(overrides) & ~Exists(short)))


@dataclass(frozen=True)
class Place:
    """One work among those that a filter admits."""

    row: Row
    chosen: Filter
    works: QuerySet[Any]
    key: tuple[Any, ...]
    """The work's values of ORDER."""

    @classmethod
    def of(cls, work: Work, chosen: Filter) -> "Place":
        assignment = work.assignment
        (row,) = rows_by_id(assignment, [work.pk], flags.catch_up(assignment, work))
        works = chosen.works(assignment, also=work)
        return cls(row, chosen, works, works.filter(pk=work.pk).values_list(*ORDER).get())

    @cached_property
    def position(self) -> dict[str, int]:
        before = Count("pk", filter=self._beyond("lt"))
        return self.works.aggregate(number=before + 1, total=Count("pk"))

    @cached_property
    def previous_url(self) -> str:
        return self._first(self.works.filter(self._beyond("lt")).reverse())

    @cached_property
    def next_url(self) -> str:
        return self._first(self.works.filter(self._beyond("gt")))

    @property
    def list_url(self) -> str:
        if self.chosen.source:
            return reverse("grading:awaiting") + replace(self.chosen, source="").query
        return self.chosen.url("overview", self.row.work_status.work.assignment_id)

    @property
    def onward_url(self) -> str:
        """Where a decision leads: the next waiting work, or the next in the chosen state."""
        if self.chosen.source:
            return self.list_url
        others = self.works.exclude(pk=self.row.work_status.work.pk)
        if self.chosen.state not in ("", Status.HANDED_IN):
            return self._first(others.filter(self._beyond("gt"))) or self.list_url
        waiting = others.filter(WAITING)
        return (
            self._first(waiting.filter(self._beyond("gt"))) or self._first(waiting) or self.list_url
        )

    def _beyond(self, side: str) -> Q:
        found, same = Q(), Q()
        for name, value in zip(ORDER, self.key, strict=True):
            found |= same & Q(**{f"{name}__{side}": value})
            same &= Q(**{name: value})
        return found

    def _first(self, works: QuerySet[Any]) -> str:
        pk = works.values_list("pk", flat=True).first()
        return self.chosen.url("review", pk) if pk else ""


def ids_in(texts: Iterable[str]) -> list[int]:
    return list(dict.fromkeys(int(text) for text in texts if _ID.fullmatch(text)))


def rows_by_id(
    assignment: Assignment, ids: Iterable[int], unsearched: Collection[int] = ()
) -> list[Row]:
    """In the order of `ids`, less any that are not this assignment's."""
    ids = list(ids)
    works = assignment.works.select_related("enrolment__student", "enrolment__group").in_bulk(ids)
    foreign, twins = other_variants.stored(list(works)), defaultdict(list)
    similar = Resemblance.objects.filter(work__in=list(works)).order_by("-percent", "other")
    for work, other in similar.values_list("work", "other"):
        twins[work].append(other)
    measured_alike = same_measurements.partners(assignment, list(works))
    return [
        Row(
            one,
            {s.sheet.pk: foreign[s.sheet.pk] for s in one.sheets if s.sheet.pk in foreign},
            twins[one.work.pk],
            one.work.pk in unsearched,
            measured_alike.get(one.work.pk, []),
        )
        for one in statuses_of((works[pk] for pk in ids if pk in works), brief=True)
    ]
