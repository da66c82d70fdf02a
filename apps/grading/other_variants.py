"""Which of an assignment's sheets hold the answers of another of its variants."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from apps.courses.models import Part
from apps.grading.models import VariantSearch
from apps.marking.answers import read_answers
from apps.marking.other_variant import OtherKeys, OtherVariant
from apps.marking.results import Verdict
from apps.submissions.status import SheetStatus, in_full

FEWEST_STEPS = 2
"""`OtherKeys.find` is never convinced by fewer."""


def other_variants(sheets: Iterable[SheetStatus]) -> dict[int, OtherVariant]:
    """By sheet. Each attempt is searched once, until the part's variants change."""
    by_part = defaultdict(list)
    for one in sheets:
        if one.attempt:
            by_part[one.sheet.part].append((f"{one.attempt.pk} {one.attempt.score}", one))
    found = {}
    for part, attempted in by_part.items():
        keys = _Keys(part)
        search = VariantSearch.objects.filter(part=part, variants_digest=keys.digest).first()
        known = search.findings if search else {}
        new = [one for name, one in attempted if name not in known]
        searched = {one.sheet.pk: keys.find(one) for one in in_full(new)}
        findings = {name: known.get(name, searched.get(one.sheet.pk)) for name, one in attempted}
        if findings.keys() - known.keys():
            fields = {"variants_digest": keys.digest, "findings": findings}
            VariantSearch.objects.update_or_create(part=part, defaults=fields)
        for name, one in attempted:
            if finding := findings[name]:
                found[one.sheet.pk] = OtherVariant(*finding)
    return found


class _Keys:
    """The answer keys of a part's variants, solved only if some attempt needs them."""

    def __init__(self, part: Part) -> None:
        self.task = part.task
        self.inputs: dict[int, Any] = dict(part.variants.values_list("number", "inputs"))
        self.digest = hashlib.sha256(repr((self.inputs, self.task.versions)).encode()).hexdigest()

    @cached_property
    def keys(self) -> OtherKeys:
        return OtherKeys({n: self.task.solve(inputs) for n, inputs in self.inputs.items()})

    def find(self, one: SheetStatus) -> tuple[int, list[str]] | None:
        if (
            one.result is None
            or len(one.result.keys_with(Verdict.WRONG, Verdict.FOLLOWS)) < FEWEST_STEPS
        ):
            return None
        answers = read_answers(self.task.solve(one.sheet.inputs), one.answers)
        other = self.keys.find(answers, one.result, one.rules)
        if other is None or other.number == one.sheet.variant_number:
            return None
        return other.number, other.keys
