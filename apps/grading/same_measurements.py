"""Students who entered the very same measurements. They may well have measured as a team."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from django.db.models import Exists, OuterRef, QuerySet

from apps.courses.models import Assignment, Sheet, Work
from apps.courses.models.work import counts
from apps.grading.models import SheetSearch
from apps.marking.answers import read_answers
from apps.submissions.models import Attempt

FEWEST_NUMBERS = 3
"""One or two readings of a scale often coincide."""
MOST_NAMED = 10


def digest_of(sheet: Sheet, attempt: Attempt) -> str:
    """The same however the numbers are spelt or ordered. Empty if there are too few."""
    if not (keys := [key for key, step in attempt.marked.steps.items() if step.accepted]):
        return ""
    answers = read_answers(sheet.task.solve(sheet.inputs), attempt.answers)
    readings = [np.sort(answers[key].values, axis=None) for key in sorted(keys) if key in answers]
    numbers = [f"{number:.12g}" for values in readings for number in values]
    if len(numbers) < FEWEST_NUMBERS:
        return ""
    return hashlib.sha256(repr((sheet.part_id, numbers)).encode()).hexdigest()[:16]


def _measured(assignment: Assignment) -> QuerySet[SheetSearch]:
    counted = assignment.works.filter(counts())
    return SheetSearch.objects.filter(
        measured__gt="", sheet__archived=False, sheet__work__in=counted
    )


def repeated(assignment: Assignment) -> QuerySet[SheetSearch]:
    same = _measured(assignment).filter(measured=OuterRef("measured")).exclude(pk=OuterRef("pk"))
    return _measured(assignment).filter(Exists(same))


def partners(assignment: Assignment, works: Sequence[int]) -> dict[int, list[int]]:
    """For each of those works that has any, the others with the same measurements."""
    if not any(task.measurements for task in assignment.tasks):
        return {}
    own = _measured(assignment).filter(sheet__work__in=works)
    alike = _measured(assignment).filter(measured__in=own.values("measured")).order_by("pk")
    teams: dict[str, list[int]] = defaultdict(list)
    for digest, work in alike.values_list("measured", "sheet__work"):
        teams[digest].append(work)
    found: dict[int, list[int]] = defaultdict(list)
    for team in teams.values():
        for work in set(works).intersection(team):
            found[work] += (other for other in team if other != work)
    return found


def names(works: Sequence[int]) -> str:
    named = Work.objects.filter(pk__in=works[:MOST_NAMED]).select_related("enrolment__student")
    listed = [str(work.enrolment.student) for work in named.order_by("pk")]
    return ", ".join(listed + ["…"] * (len(works) > MOST_NAMED))
