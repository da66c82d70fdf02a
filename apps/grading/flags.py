"""Bringing the stored flags up to date: the worker does it all, and a visit only a little."""

import logging
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from django.db.models import Q

from apps.courses.models import Assignment, Work
from apps.grading import same_measurements, twins
from apps.grading.models import Resemblance, SheetSearch, Wording
from apps.grading.other_variants import Search

logger = logging.getLogger(__name__)

AT_ONCE = 40
"""Works. A visit takes one such batch, so a group's flags need no worker."""
MOST_VARIANTS_AT_A_VISIT = 200
"""A search begins by solving them all. More are left to the worker."""


def flagged(assignment: Assignment) -> Q:
    """For a query of its works."""
    sheets = SheetSearch.objects.filter(
        flagged=True, sheet__archived=False, sheet__part__assignment=assignment
    )
    similar = Resemblance.objects.filter(work__assignment=assignment)
    return (
        Q(pk__in=sheets.values("sheet__work"))
        | Q(pk__in=similar.values("work"))
        | Q(pk__in=same_measurements.repeated(assignment).values("sheet__work"))
    )


def catch_up(assignment: Assignment, first: Work | None = None) -> set[int]:
    """For a visit. Returns the works that are still to be looked at."""
    left: set[int] = set()
    for ids, look_at, quick in _backlog(assignment):
        if first and first.pk in ids:
            ids.insert(0, ids.pop(ids.index(first.pk)))
        if ids and quick:
            look_at(ids[:AT_ONCE])
            ids = ids[AT_ONCE:]
        left.update(ids)
    return left


def settle(assignment: Assignment, stopping: Callable[[], bool] = bool) -> None:
    for ids, look_at, _quick in _backlog(assignment):
        for start in range(0, len(ids), AT_ONCE):
            if stopping():
                return
            look_at(ids[start : start + AT_ONCE])


def settle_all(stopping: Callable[[], bool], **signal: Any) -> None:
    live = Assignment.objects.filter(course__archived=False, withdrawn=False)
    for assignment in live.prefetch_related("parts"):
        try:
            settle(assignment, stopping)
        except Exception:
            logger.exception("The flags of assignment %d could not be found", assignment.pk)


def _backlog(assignment: Assignment) -> Iterator[tuple[list[int], Callable[..., None], bool]]:
    """Works' ids, what looks at some of them, and whether a visit can wait for that."""
    ids = list(twins.uncompared(assignment).values_list("pk", flat=True))
    yield ids, partial(twins.compare, assignment), True
    if 0 < len(ids) <= AT_ONCE:  # Their former twins may need another look.
        again = Wording.objects.filter(work__assignment=assignment, digest="")
        yield list(again.values_list("work", flat=True)), partial(twins.compare, assignment), True
    for search in (Search(part) for part in assignment.parts.all() if part.task.usable):
        ids = list(search.unsearched().values_list("work", flat=True))
        yield ids, search.run, search.variants <= MOST_VARIANTS_AT_A_VISIT
