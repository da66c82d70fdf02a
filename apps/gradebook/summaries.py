"""Keeps each sheet's `Summary` in step with its attempts, so that the analytics read no attempt."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef

from apps.courses.models import Work
from apps.gradebook.history import History, folded, history_of
from apps.gradebook.models import Summary
from apps.submissions.models import Attempt, StepOverride

BATCH = 50


def attempt_made(instance: Attempt, raw: bool = False, **signal: Any) -> None:
    """Runs under the lock on the work."""
    if raw or instance.after_release:
        return
    sheet, before = instance.sheet_id, None
    if instance.number > 1:
        overridden = Exists(StepOverride.objects.filter(sheet=OuterRef("sheet")))
        found = Summary.objects.filter(~overridden, sheet=sheet).values_list(*History._fields)
        if not found:
            summarise([sheet])
            return
        before = History(*found[0])
    _store({sheet: folded(before, instance.marked)})


def override_changed(instance: StepOverride, raw: bool = False, **signal: Any) -> None:
    if not raw:
        summarise([instance.sheet_id])


def work_regraded(work: Work, **signal: Any) -> None:
    summarise(work.sheets.filter(archived=False).values_list("pk", flat=True))


def summarise(sheet_ids: Iterable[int]) -> None:
    """Afresh, from all their attempts. Call it after storing attempts in bulk."""
    ids = list(sheet_ids)
    for start in range(0, len(ids), BATCH):
        _summarise(ids[start : start + BATCH])


@transaction.atomic
def _summarise(ids: list[int]) -> None:
    attempts, overrides = defaultdict(list), defaultdict(list)
    counted = Attempt.objects.filter(sheet__in=ids, after_release=False)
    for sheet, result, answers in counted.values_list("sheet", "result", "answers"):
        attempts[sheet].append((result, answers))
    for override in StepOverride.objects.filter(sheet__in=ids):
        overrides[override.sheet_id].append(override)
    found = {sheet: history_of(own, overrides[sheet]) for sheet, own in attempts.items()}
    Summary.objects.filter(sheet__in=set(ids) - set(found)).delete()
    _store({sheet: history for sheet, history in found.items() if history})


def _store(histories: dict[int, History]) -> None:
    Summary.objects.bulk_create(
        [Summary(sheet_id=sheet, **history._asdict()) for sheet, history in histories.items()],
        update_conflicts=True,
        unique_fields=["sheet"],
        update_fields=History._fields,
    )
