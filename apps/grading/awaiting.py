"""What awaits an instructor: handed-in work and requests to join, in courses under way."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count, F, QuerySet

from apps.accounts.models import User
from apps.courses.models import Course, Work
from apps.grading.queue import WAITING
from apps.rosters.models import JoinRequest


@dataclass(frozen=True)
class Counts:
    by_assignment: Counter[int]
    by_course: Counter[int]
    requests: Counter[int]
    """By course."""


def courses(instructor: User) -> QuerySet[Course]:
    return instructor.courses.filter(archived=False)


def works(among: QuerySet[Course]) -> QuerySet[Work]:
    """Oldest first."""
    waiting = Work.objects.counted().filter(WAITING, excused=False, assignment__course__in=among)
    return waiting.order_by(F("submission__handed_in_at").asc(nulls_last=True), "pk")


def requests(among: QuerySet[Course]) -> QuerySet[JoinRequest]:
    return JoinRequest.objects.filter(group__course__in=among)


def counts(instructor: User) -> Counts:
    among = courses(instructor)
    asking = requests(among).order_by().values_list("group__course").annotate(Count("pk"))
    found = Counts(Counter(), Counter(), Counter(dict(asking)))
    waiting = works(among).order_by().values_list("assignment", "assignment__course")
    for assignment, course, count in waiting.annotate(Count("pk")):
        found.by_assignment[assignment] = count
        found.by_course[course] += count
    return found
