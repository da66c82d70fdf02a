"""Marks are for work: which of the matching cells earn what their verdicts offer."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np

from apps.marking.answers import Answer
from apps.marking.giveaways import giveaways, guessable_cells, is_obvious
from apps.marking.graph import Solution
from apps.marking.other_variant import OtherKeys, stored_keys
from apps.marking.quantities import Array, Mask
from apps.marking.results import Result, Verdict
from apps.marking.rules import Rules
from apps.marking.steps import Step

GREATEST_SLIP = 10
"""A wrong number within this factor of the true one is a slip."""
GREATEST_MISCOUNT = 2
FEWEST_FILLED_ALIKE = 3
SHORTEST_TELLING_TABLE = 5
CLOSE = 3e-4
"""Another variant's number seldom comes this near to one's own by chance."""


@dataclass(frozen=True, eq=False)
class MarkedCells:
    """What the marker found in each cell of a step."""

    step: Step
    answer: Answer
    truth: Array
    credit: Array
    right: Mask
    carried: Mask
    """Worked correctly from an earlier error."""
    named: Mask
    """Explained by a named mistake."""
    surely_named: Mask
    """By one that a number seldom fits by chance."""
    explained: Array
    """The value that each cell was matched with, or else the typed one."""
    rests_on_error: bool = False
    recomputed: Array | None = None
    """From the student's earlier answers, where some of them are wrong."""
    follows_itself: bool = False
    """Whether some of its cells carry on an error in another of its cells."""

    @classmethod
    def all_right(cls, step: Step, answer: Answer, truth: Array, rests_on_error: bool) -> Self:
        right, none = answer.filled, ~answer.filled
        return cls(step, answer, truth, right * 1.0, right, none, none, none, truth, rests_on_error)

    @cached_property
    def errs_by_slip(self) -> bool:
        """Whether the errors that begin in this step are mostly slips."""
        typed, quantity = self.answer.values, self.step.quantity
        erring = quantity.possible(typed) & ~self.right & ~self.carried
        slips = self.named | self._is_near(self.truth) | bool(quantity.options)
        if self.recomputed is not None:
            slips |= self._is_near(self.recomputed)
        if quantity.probability:
            slips &= ~is_obvious(typed) | is_obvious(self.truth)
        return bool(2 * (slips & erring).sum() >= erring.sum())

    def _is_near(self, values: Array) -> Mask:
        typed, size = np.abs(self.answer.values), np.abs(values)
        near = (typed * GREATEST_SLIP >= size) & (typed <= size * GREATEST_SLIP)
        if self.step.quantity.whole:
            return near | (np.abs(typed - size) <= GREATEST_MISCOUNT)
        # No number is within a factor of 0, so such a cell is measured against its table.
        return near | ((size == 0) & (typed <= size[np.isfinite(size)].max(initial=0)))

    @cached_property
    def is_trivial(self) -> bool:
        """Whether an earlier error has left nothing to work out, as in a table of ones."""
        if self.step.quantity.exact:
            return False
        typed = self.answer.values[self.answer.filled]
        if self.truth.size == 1:
            plain = (0, 1) if self.step.quantity.probability else (0,)
            return bool(typed[0] in plain and typed[0] != self.truth[0])
        alike = typed.size > SHORTEST_TELLING_TABLE and (typed == typed[0]).all()
        return bool(
            is_obvious(typed).all() or (alike and np.ptp(self.truth) > 0.01 * abs(typed[0]))
        )


class Paper:
    """A student's marked answers, judged as a whole."""

    def __init__(
        self,
        solution: Solution,
        cells: Mapping[str, MarkedCells],
        result: Result,
        rules: Rules,
        others: Iterable[OtherKeys],
    ) -> None:
        self.solution, self.cells, self.result, self.rules = solution, cells, result, rules
        self.others = others
        self.copyable = giveaways(solution, rules).copyable

    def settle(self) -> None:
        """Lowers the result's credits to what was earned. The verdicts stay."""
        for key, cells in self.cells.items():
            if not cells.credit.any():
                continue
            found, credit = self.result.steps[key], cells.credit
            if cells.carried.any() and (error := self._error_to_mend(key)):
                found.mend_first, credit = error, credit * ~cells.carried
            if key in self.filled_alike:
                credit = credit * (cells.answer.values != self.filled_alike[key])
            credit = self._without_guesses(cells, credit)
            found.credit = float(credit.sum() / credit.size)

    def _error_to_mend(self, key: str) -> str | None:
        """None where following the error earns marks."""
        origins = self.result.steps[key].origins + [key] * self.cells[key].follows_itself
        for origin in origins:
            if not self.cells[origin].errs_by_slip:
                return origin
        if origins and (self.cells[key].is_trivial or not self.shows_work or self.is_copied):
            return origins[0]
        return None

    def _free(self, cells: MarkedCells) -> Mask:
        """The cells that could be filled without working the variant."""
        free = guessable_cells(cells.step, cells.truth) | self.copyable.get(cells.step.key, False)
        if cells.truth.size > 1 and not cells.step.quantity.options:
            free |= (cells.credit > 0) & is_obvious(cells.answer.values)
        return free

    def _without_guesses(self, cells: MarkedCells, credit: Array) -> Array:
        """Free cells earn as far as the rest of their table does, or else the rest of the paper."""
        free = self._free(cells)
        if not free.any():
            return credit
        share = float(self.shows_work) if free.all() else (credit[~free] > 0).mean()
        return np.where(free, credit * share, credit)

    @cached_property
    def filled_alike(self) -> dict[str, float]:
        """The steps that hold the number which was typed all over the paper, with that number."""
        numeric = {key: one for key, one in self.cells.items() if not one.step.quantity.options}
        typed = {key: one.answer.values[one.answer.filled] for key, one in numeric.items()}
        alike = {key: float(v[0]) for key, v in typed.items() if (v == v[0]).all()}
        for value, count in Counter(alike.values()).most_common(1):
            steps = {key: value for key in alike if alike[key] == value}
            wrong = sum(self.result.steps[key].verdict is Verdict.WRONG for key in steps)
            if wrong >= FEWEST_FILLED_ALIKE and 2 * count >= len(typed):
                return steps
        return {}

    @cached_property
    def shows_work(self) -> bool:
        """Whether one number of this variant is there to the digits typed, or two roughly."""
        signs = 0
        for key, cells in self.cells.items():
            signs += 0 if key in self.filled_alike else self._signs_of_work(cells)
            if signs >= 2:
                return True
        return False

    def _signs_of_work(self, cells: MarkedCells) -> int:
        step, answer = cells.step, cells.answer
        # A count that is right although what it rests on is wrong is right by luck.
        if step.quantity.options or (step.quantity.exact and cells.rests_on_error):
            return 0
        round_number = np.log10(np.abs(answer.values)) % 1 == 0
        worked = cells.right | (cells.surely_named & ~round_number)
        if not worked.any() or not self.solution.graph.rests_on_inputs(step.key):
            return 0
        common = stored_keys(self.solution.graph).common_cells(
            step.key, cells.truth, self.rules.tolerance
        )
        telling = answer.filled & ~common & ~self._free(cells)
        if cells.follows_itself:
            telling &= ~cells.carried
        if not telling.any() or 2 * (worked & telling).sum() <= telling.sum():
            return 0
        gap = np.abs(answer.values - cells.explained)
        close = (gap <= answer.place) | (gap <= CLOSE * np.abs(cells.explained))
        return 1 + int(2 * (worked & telling & close).sum() > telling.sum())

    @cached_property
    def is_copied(self) -> bool:
        answers = {key: cells.answer for key, cells in self.cells.items()}
        known = chain([stored_keys(self.solution.graph)], self.others)
        return any(keys.find(answers, self.result, self.rules) for keys in known)
