"""Which of an assignment's sheets hold the answers of another of its variants."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from apps.courses.models import Part
from apps.grading.models import VariantSearch
from apps.marking.answers import Answer, read_answers
from apps.marking.graph import Solution
from apps.marking.matcher import Matcher
from apps.marking.other_variant import OtherVariant, find_other_variant
from apps.marking.quantities import Array
from apps.marking.results import Verdict
from apps.submissions.status import SheetStatus, in_full

FEWEST_STEPS = 2
"""`find_other_variant` is never convinced by fewer."""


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
        self.digest = hashlib.sha256(repr(self.inputs).encode()).hexdigest()

    @cached_property
    def solutions(self) -> dict[int, Solution]:
        return {number: self.task.solve(inputs) for number, inputs in self.inputs.items()}

    @cached_property
    def stacks(self) -> dict[tuple[str, int], tuple[Array, Array]]:
        """By step and size: the variants' numbers, and their values a row each."""
        rows: dict[tuple[str, int], dict[int, Array]] = defaultdict(dict)
        for number, solution in self.solutions.items():
            for key, cells in solution.cells.items():
                rows[key, cells.size][number] = cells.ravel()
        return {
            name: (np.array(list(found)), np.array(list(found.values())))
            for name, found in rows.items()
        }

    def find(self, one: SheetStatus) -> tuple[int, list[str]] | None:
        result = one.result
        doubtful = result.keys_with(Verdict.WRONG, Verdict.FOLLOWS) if result else []
        if result is None or len(doubtful) < FEWEST_STEPS:
            return None
        own = self.solutions.get(one.sheet.variant_number)
        if own is None or self.inputs[one.sheet.variant_number] != one.sheet.inputs:
            own = self.task.solve(one.sheet.inputs)
        answers = read_answers(own, one.answers)
        hits = Counter(n for key in doubtful for n in self._near(one, key, answers[key]))
        likely = {
            number: self.solutions[number]
            for number, count in sorted(hits.items())
            if count >= FEWEST_STEPS and number != one.sheet.variant_number
        }
        other = find_other_variant(answers, result, likely, one.rules)
        return (other.number, other.keys) if other else None

    def _near(self, one: SheetStatus, key: str, answer: Answer) -> list[int]:
        """A quick first filter: the variants whose keys are near most of the answer's cells."""
        if (key, answer.values.size) not in self.stacks:
            return []
        numbers, values = self.stacks[key, answer.values.size]
        step = self.task.steps[key]
        matcher = Matcher(answer, step.quantity, step.precision, one.rules.tolerance)
        with np.errstate(all="ignore"):
            hits = matcher.matches(values).sum(axis=1)
        return list(map(int, numbers[2 * hits > answer.filled.sum()]))
