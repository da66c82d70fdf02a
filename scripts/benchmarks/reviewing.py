"""What the queue and a review cost, with the upkeep of their flags. Part of `course_size`."""

import random
import time
from collections.abc import Callable
from functools import cache, partial
from statistics import median
from typing import Any

from django.urls import reverse
from django.utils import timezone

from apps.courses.models import Assignment, Sheet
from apps.grading import flags
from apps.grading.models import SheetSearch, Wording
from apps.marking.marker import mark
from apps.submissions.models import Attempt, Submission
from apps.tasks.registry import get_task

CHANGED = 5
UPKEEP = "grading: the worker, for each work"
_WORDS = [a + b + c for a in "бвгдзклмнп" for b in "аеиоу" for c in "бвгдзклмнп"]
_WEIGHTS = [1 / rank for rank in range(1, len(_WORDS) + 1)]
_random = random.Random(0)


def conclusions(seed: float) -> dict[str, Any]:
    """Three boxes of sixty words, which are as unevenly common as a language's."""
    choices = random.Random(seed).choices
    whole, *boxes = (" ".join(choices(_WORDS, _WEIGHTS, k=60)) for _box in range(3))
    named = {f"conclusions-{number}": text for number, text in enumerate(boxes)}
    return {"conclusions": whole, "conclusion_boxes": named}


@cache
def _copied(task_id: str, number: int) -> dict[str, Any]:
    task = get_task(task_id)
    other = next(one for key, one in task.variants.items() if key != number)
    answers = task.solve(other.inputs).answers()
    result = mark(task.solve(task.variants[number].inputs), answers)
    return {"answers": answers, "result": result.model_dump(mode="json"), "score": result.score}


def copy_answers(sheet: Sheet) -> None:
    copied = _copied(sheet.part.task_id, sheet.variant_number)
    Attempt.objects.create(sheet=sheet, number=sheet.attempts.count() + 1, **copied)


def hand_in(assignment: Assignment) -> None:
    """Everybody. A tenth send another variant's answers, and a tenth a neighbour's conclusions."""
    sheets = Sheet.objects.filter(work__assignment=assignment, work__submission=None)
    new = list(sheets.select_related("part").order_by("pk"))
    for sheet in new[5::10]:
        copy_answers(sheet)
    Submission.objects.bulk_create(
        Submission(
            work_id=sheet.work_id,
            status=Submission.Status.HANDED_IN,
            handed_in_at=timezone.now(),
            **conclusions(sheet.pk - (sheet.pk % 10 == 0)),
        )
        for sheet in new
    )


def change_a_few(assignment: Assignment) -> None:
    sheets = list(Sheet.objects.filter(work__assignment=assignment).values_list("pk", flat=True))
    for sheet in Sheet.objects.filter(pk__in=_random.sample(sheets[20:], CHANGED)):
        copy_answers(sheet)
        submission = sheet.work.submission
        vars(submission).update(conclusions(_random.random()))
        submission.save()


def costs(fetch: Callable[[str], int], unit: Callable[[], float]) -> dict[str, tuple[float, int]]:
    """Each cost in `unit`s, which gives CPU milliseconds, and the bytes sent."""
    assignment = Assignment.objects.earliest("pk")
    hand_in(assignment)

    def once(action: Callable[[], object], before: Callable[[], object] = bool) -> float:
        before()
        start = time.process_time()
        action()
        return 1000 * (time.process_time() - start) / unit()

    def forget() -> None:
        Wording.objects.update(digest="")
        SheetSearch.objects.all().delete()

    queue = partial(fetch, reverse("grading:overview", args=[assignment.pk]))
    review = partial(fetch, reverse("grading:review", args=[assignment.works.earliest("pk").pk]))
    visits = {"grading:overview": queue, "grading:review": review}
    sizes = {name: visit() for name, visit in visits.items()}
    forget()
    found = {UPKEEP: (once(partial(flags.settle, assignment)) / assignment.works.count(), 0)}
    cases: dict[str, Callable[[], object]] = {
        "": bool,
        f", {CHANGED} works just changed": partial(change_a_few, assignment),
        ", all flags outdated": forget,
    }
    for case, before in cases.items():
        for name, visit in visits.items():
            found[name + case] = median(once(visit, before) for _round in range(5)), sizes[name]
    return found
