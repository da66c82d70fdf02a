"""Which sheets hold another variant's answers. Each attempt is searched once."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any

from django.db import transaction
from django.db.models import Count, Exists, Max, OuterRef, QuerySet, Subquery, TextField
from django.db.models.functions import Cast, Coalesce

from apps.courses.models import Part, Sheet, Variant, Work
from apps.grading import same_measurements
from apps.grading.models import SheetSearch, VariantSearch
from apps.marking.answers import read_answers
from apps.marking.inputs import InputError
from apps.marking.other_variant import OtherKeys, OtherVariant
from apps.marking.results import Verdict
from apps.submissions.models import Attempt
from apps.submissions.sheet_summary import current_sheets
from apps.tasks.task import Task

FEWEST_STEPS = 2
"""`OtherKeys.find` is never convinced by fewer."""


def note_edited(instance: Variant, **signal: Any) -> None:
    earlier = VariantSearch.objects.filter(part=instance.part_id).values_list("variants_digest")
    digest = _digest(list(earlier), instance.number, instance.inputs)
    VariantSearch.objects.update_or_create(
        part_id=instance.part_id, defaults={"variants_digest": digest}
    )


def note_regraded(work: Work, **signal: Any) -> None:
    SheetSearch.objects.filter(sheet__work=work).update(stamp="")


def stored(works: Sequence[int]) -> dict[int, OtherVariant]:
    """By sheet."""
    found = SheetSearch.objects.filter(sheet__work__in=works, other_number__isnull=False)
    return {one.pk: OtherVariant(one.other_number or 0, one.steps) for one in found}


class Search:
    """Among a part's variants as they are now."""

    def __init__(self, part: Part) -> None:
        self.part, self.task = part, part.task
        variants = part.variants.aggregate(count=Count("pk"), newest=Max("pk"))
        edited = VariantSearch.objects.filter(part=part).values_list("variants_digest")
        self.variants: int = variants["count"]
        self.stamp = _digest(variants, list(edited), self.task.versions)

    def unsearched(self) -> QuerySet[Sheet]:
        done = SheetSearch.objects.filter(sheet=OuterRef(OuterRef("pk")), stamp=self.stamp)
        searched = Coalesce(Subquery(done.values("attempt_number")), 0)
        later = Attempt.objects.filter(sheet=OuterRef("pk"), number__gt=searched)
        return self.part.sheets.filter(Exists(later), archived=False)

    def run(self, works: Sequence[int]) -> None:
        """Searches outside any transaction, and drops what a regrade has outdated meanwhile."""
        sheets = list(current_sheets().filter(part=self.part, work__in=works))
        latest = Attempt.objects.filter(pk__in=[sheet.attempt_id for sheet in sheets])
        attempts = {one.sheet_id: one for one in latest}
        rows = [self._row(one, attempts[one.pk]) for one in sheets if one.pk in attempts]
        with transaction.atomic():
            list(Work.objects.select_for_update().filter(pk__in=works).order_by("pk").values("pk"))
            now = dict(latest.values_list("sheet", "result"))
            rows = [row for row in rows if now.get(row.pk) == attempts[row.pk].result]
            SheetSearch.objects.filter(pk__in=[row.pk for row in rows]).delete()
            SheetSearch.objects.bulk_create(rows)

    def _row(self, sheet: Sheet, attempt: Attempt) -> SheetSearch:
        other = self._find(sheet, attempt)
        return SheetSearch(
            sheet=sheet,
            attempt_number=attempt.number,
            stamp=self.stamp,
            other_number=other.number if other else None,
            steps=other.keys if other else [],
            flagged=bool(other or attempt.from_practice),
            measured=same_measurements.digest_of(sheet, attempt),
        )

    def _find(self, sheet: Sheet, attempt: Attempt) -> OtherVariant | None:
        result = attempt.marked.only(self.task.steps)
        if len(result.keys_with(Verdict.WRONG, Verdict.FOLLOWS)) < FEWEST_STEPS:
            return None
        answers = read_answers(self.task.solve(sheet.inputs), attempt.answers)
        other = self._keys.find(answers, result, sheet.marking_rules)
        return other if other and other.number != sheet.variant_number else None

    @cached_property
    def _keys(self) -> OtherKeys:
        texts = self.part.variants.values_list("number", Cast("inputs", TextField()))
        return _solved(self.task, tuple(texts))


@lru_cache(maxsize=16)
def _solved(task: Task, variants: tuple[tuple[int, str], ...]) -> OtherKeys:
    solutions = {}
    for number, inputs in variants:
        with suppress(InputError):
            solutions[number] = task.solve(json.loads(inputs))
    return OtherKeys(solutions)


def _digest(*state: object) -> str:
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]
