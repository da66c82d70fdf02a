"""The dates and limits that hold for one student, extensions included."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from apps.courses.models import Assignment, Extension, Work

Release = Assignment.Release


def end_of(deadline: datetime) -> datetime:
    """The first late moment. A deadline is shown to the minute, and lasts until that one ends."""
    return deadline.astimezone(UTC).replace(second=0, microsecond=0) + timedelta(minutes=1)


def has_passed(deadline: datetime, moment: datetime | None = None) -> bool:
    return (moment or timezone.now()) >= end_of(deadline)


@dataclass(frozen=True)
class StudentLimits:
    assignment: Assignment
    deadline: datetime
    attempt_limit: int | None
    """For each task; None for no limit."""
    last_deadline: datetime
    """The latest that any student of the assignment has."""
    started_afresh: bool = False
    """By a retake or a late start, which solutions released for the others must not spoil."""

    @property
    def extended(self) -> bool:
        return self.deadline > self.assignment.deadline

    def days_late(self, moment: datetime) -> int:
        """Days begun since the deadline, on the course's clock: one may last 23 or 25 hours."""
        if not has_passed(self.deadline, moment):
            return 0
        zone = self.assignment.course.zone
        due, came = (one.astimezone(zone).replace(tzinfo=None) for one in (self.deadline, moment))
        due, came = (one.replace(second=0, microsecond=0) for one in (due, came))
        return max(1, math.ceil((came - due) / timedelta(days=1)))

    def penalty(self, moment: datetime) -> float:
        """The share of its marks that work handed in at that moment loses."""
        if not self.assignment.late_penalty:
            return 0.0
        lost = round(self.days_late(moment) * self.assignment.late_penalty, 12)
        return min(lost, self.assignment.late_penalty_cap)

    def released(self, *, graded: bool) -> bool:
        if self.started_afresh and not graded and not self.days_late(timezone.now()):
            return False
        match self.assignment.release:
            case Release.BY_HAND:
                return self.assignment.solutions_released
            case Release.AFTER_DEADLINE:
                return has_passed(self.last_deadline)
            case Release.WHEN_GRADED:
                return graded
        return False


def limits_of(
    works: Iterable[Work], group_ids: Mapping[int, int], *, extended: bool = True
) -> dict[int, StudentLimits]:
    """By the work's id, as `group_ids` is, in one query, or none if not `extended`.

    Where a student and their group both have an extension, the later deadline holds and the
    extra attempts add up.
    """
    works = list(works)
    extensions = defaultdict(list)
    for one in _in_force(list({work.assignment_id for work in works})) if extended else ():
        extensions[one.assignment_id].append(one)
    found = {}
    for work in works:
        assignment, everyones = work.assignment, extensions[work.assignment_id]
        group_id = group_ids.get(work.pk, 0)
        own = [one for one in everyones if one.work_id == work.pk or one.group_id == group_id]
        limit = assignment.attempt_limit
        found[work.pk] = StudentLimits(
            assignment,
            _latest(assignment, own),
            limit and limit + sum(one.extra_attempts for one in own),
            _latest(assignment, everyones),
            any(one.closes_solutions for one in own),
        )
    return found


def released_to_all(assignment: Assignment) -> bool:
    waits = assignment.release == Release.AFTER_DEADLINE and has_passed(assignment.deadline)
    last = _latest(assignment, _in_force([assignment.pk]) if waits else [])
    return StudentLimits(assignment, last, None, last).released(graded=False)


def _in_force(assignment_ids: list[int]) -> QuerySet[Extension]:
    still_here = Q(group__assignments=F("assignment")) | Q(
        work__enrolment__archived=False, work__withdrawn=False
    )
    return Extension.objects.filter(still_here, assignment__in=assignment_ids)


def _latest(assignment: Assignment, extensions: Iterable[Extension]) -> datetime:
    return max([assignment.deadline, *(one.deadline for one in extensions if one.deadline)])
