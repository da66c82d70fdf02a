"""An instructor's own marks for steps, laid over the attempt whose score counts."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from apps.courses.models import Sheet
from apps.marking.results import Result
from apps.marking.units import Text
from apps.submissions.models import Attempt, StepOverride
from apps.tasks.registry import get_task

REMOVED_STEP = _("A step that the task no longer has")


@dataclass(frozen=True)
class InForce:
    override: StepOverride
    title: Text
    gain: float
    """What it adds to the sheet's score; negative if it takes marks away."""


def overrides_in_force(sheets: Iterable[Sheet]) -> defaultdict[int, list[InForce]]:
    """By sheet, in one query. An override lapses when the student changes that answer."""
    task_ids = {sheet.pk: sheet.part.task_id for sheet in sheets}
    found = defaultdict(list)
    for override in _with_counted_attempts(list(task_ids)) if task_ids else ():
        if override.result is None or override.answers.get(override.step) != override.answer:
            continue
        steps = Result.model_validate(override.result).steps
        step = steps.get(override.step)
        if step and step.weight:
            share = step.weight / sum(one.weight for one in steps.values())
            declared = get_task(task_ids[override.sheet_id]).steps.get(override.step)
            title = declared.title if declared else REMOVED_STEP
            gain = share * (override.percent / 100 - step.credit)
            found[override.sheet_id].append(InForce(override, title, gain))
    return found


def _with_counted_attempts(sheet_ids: list[int]) -> QuerySet[Any]:
    counted = Attempt.objects.filter(sheet=OuterRef("sheet"), after_release=False)
    counted = counted.order_by("-number")
    overrides = StepOverride.objects.filter(sheet__in=sheet_ids).annotate(
        answers=Subquery(counted.values("answers")[:1]),
        result=Subquery(counted.values("result")[:1]),
    )
    return overrides.select_related("instructor").order_by("pk")


def overridden_score(score: float, overrides: list[InForce]) -> float:
    # Rounded, so that the last missing step makes a whole 1.
    return round(score + sum(one.gain for one in overrides), 12) if overrides else score
