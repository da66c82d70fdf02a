"""Noticing the answers of another variant. Only instructors are told."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from apps.marking.answers import Answer
from apps.marking.graph import Solution, StepGraph
from apps.marking.matcher import Matcher
from apps.marking.quantities import Array, Mask
from apps.marking.results import Result, Verdict
from apps.marking.rules import Rules

AGREEING_CELLS = 0.8


@dataclass(frozen=True)
class OtherVariant:
    number: int
    keys: list[str]


class OtherKeys:
    """The answer keys of several variants, stacked so that an answer meets them all at once."""

    def __init__(self, solutions: Mapping[int, Solution]) -> None:
        self.numbers = list(solutions)
        self._steps = {k: step for one in solutions.values() for k, step in one.steps.items()}
        rows: dict[tuple[str, int], dict[int, Array]] = defaultdict(dict)
        for place, solution in enumerate(solutions.values()):
            for key, cells in solution.cells.items():
                rows[key, cells.size][place] = cells.ravel()
        self._stacks = {
            name: (list(found), np.array(list(found.values()))) for name, found in rows.items()
        }

    def common_cells(self, key: str, truth: Array, tolerance: float) -> Mask:
        """The cells that have this value in most variants, and so tell nothing of this one."""
        if len(self.numbers) < 3 or (key, truth.size) not in self._stacks:
            return np.zeros(truth.size, bool)
        rows = self._stacks[key, truth.size][1]
        size = self._steps[key].quantity.size(truth)
        with np.errstate(invalid="ignore"):
            alike = np.abs(rows - truth) <= tolerance * size
        return 2 * alike.sum(axis=0) > len(self.numbers)

    def find(
        self, answers: Mapping[str, Answer], result: Result, rules: Rules
    ) -> OtherVariant | None:
        """The variant whose key gives most of the steps that are not right, if one does.

        Among a few dozen variants one value will often agree by chance, and so will whatever is
        computed from it. So it takes two independent errors, or three steps and all the rest.
        """
        doubtful = self._numeric(result, Verdict.WRONG, Verdict.FOLLOWS)
        if len(doubtful) < 2:
            return None
        agree = np.array([self._agree(key, answers[key], result, rules) for key in doubtful])
        counts = agree.sum(axis=0)
        wrong = [result.steps[key].verdict is Verdict.WRONG for key in doubtful]
        convincing = agree[wrong].sum(axis=0) >= 2
        if (whole := ~convincing & (counts >= 3)).any():
            for key in self._numeric(result, Verdict.RIGHT):
                whole &= self._agree(key, answers[key], result, rules)
        counts = counts * ((convincing | whole) & (3 * counts >= 2 * len(doubtful)))
        if not counts.any():
            return None
        best = int(counts.argmax())
        return OtherVariant(
            self.numbers[best], [k for n, k in enumerate(doubtful) if agree[n, best]]
        )

    def _numeric(self, result: Result, *verdicts: Verdict) -> list[str]:
        keys = (key for key in result.keys_with(*verdicts) if key in self._steps)
        steps = map(self._steps.__getitem__, keys)
        return [step.key for step in steps if not (step.quantity.options or step.measured)]

    def _agree(self, key: str, answer: Answer, result: Result, rules: Rules) -> Mask:
        """For each variant, whether it gives the answer's cells, and those that are not right."""
        agrees, step = np.zeros(len(self.numbers), bool), self._steps[key]
        verdicts = result.steps[key].cells
        if (key, answer.values.size) in self._stacks and len(verdicts) == answer.values.size:
            places, rows = self._stacks[key, answer.values.size]
            with np.errstate(all="ignore"):
                hits = Matcher(answer, step.quantity, step.precision, rules.tolerance).matches(rows)
            not_right = answer.filled & [one is not Verdict.RIGHT for one in verdicts]
            agrees[places] = _most(hits, answer.filled) & _most(hits, not_right)
        return agrees


@lru_cache(maxsize=64)
def stored_keys(graph: StepGraph) -> OtherKeys:
    """Those of the variants that come with a task."""
    return OtherKeys(
        {number: graph.solve(inputs) for number, inputs in graph.stored_inputs.items()}
    )


def _most(hits: Mask, cells: Mask) -> Mask:
    return (hits & cells).sum(axis=1) >= AGREEING_CELLS * cells.sum()


def find_other_variant(
    answers: Mapping[str, Answer], result: Result, others: Mapping[int, Solution], rules: Rules
) -> OtherVariant | None:
    """See `OtherKeys.find`."""
    return OtherKeys(others).find(answers, result, rules)
