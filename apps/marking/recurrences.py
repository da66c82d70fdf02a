"""Follow-through inside a table whose rows build on one another: a slip costs its own cell."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from apps.marking.answers import Answer
from apps.marking.follow_through import Candidate, Carried, FollowThrough, Origins
from apps.marking.matcher import Matcher
from apps.marking.quantities import Array, Mask
from apps.marking.rules import Rules
from apps.marking.steps import Recurrence, Step

CLOSE = 1e-4
"""With the usual tolerance in each row, one number could fill a slowly falling column."""


@dataclass(frozen=True, eq=False)
class Rows:
    """What the cells of a step come to when each is worked from the student's other cells."""

    found: Candidate
    right: Mask
    """They differ from the key only by the rounding of earlier rows."""
    follows: Mask
    origins: Origins
    """Of the errors that are followed, which may have begun in the step itself."""


def follow_rows(
    trail: FollowThrough, step: Step, answers: Mapping[str, Answer], rules: Rules
) -> Rows | None:
    if step.recurrence is None:
        return None
    tables = _Tables(trail, step.recurrence, answers, rules)
    mixes = [mix for errors in (False, True) for mix in trail.arguments(step.compute, errors)]
    # On a student's numbers a formula may give nothing, as in `FollowThrough.run`.
    with suppress(ArithmeticError, LookupError, RuntimeError, ValueError):
        return tables.rows(step.key, min(map(tables.tried, mixes), key=lambda one: one.count))
    return None


@dataclass(frozen=True, eq=False)
class _Trial:
    arguments: list[Carried]
    cells: dict[str, Array]
    slips: dict[str, Mask]

    @property
    def count(self) -> int:
        return sum(int(one.sum()) for one in self.slips.values())


class _Tables:
    def __init__(
        self,
        trail: FollowThrough,
        recurrence: Recurrence,
        answers: Mapping[str, Answer],
        rules: Rules,
    ) -> None:
        self.recurrence = recurrence
        self.matchers: dict[str, Matcher] = {}
        self.given: dict[str, Array] = {}
        self.typed: dict[str, Array] = {}
        self.untrue: dict[str, Mask] = {}
        for key in recurrence.keys:
            step, truth = trail.solution.steps[key], trail.solution.cells[key].ravel()
            if rules.provides(step):
                self.given[key] = truth
            elif rules.asks(step) and (answer := answers.get(key)):
                self.matchers[key] = Matcher(answer, step.quantity, step.precision, rules.tolerance)
                usable = step.quantity.possible(answer.values)
                self.typed[key] = np.where(usable, answer.values, np.nan)
                self.untrue[key] = usable & ~self.matchers[key].matches(truth)

    def _work(self, written: dict[str, Array], arguments: list[Carried]) -> dict[str, Array]:
        values: list[Any] = [one.value for one in arguments]
        return self.recurrence.work(self.given | written, values)

    def tried(self, arguments: list[Carried]) -> _Trial:
        cells = self._work(self.typed, arguments)
        slips = {k: self.untrue[k] & ~one.matches(cells[k]) for k, one in self.matchers.items()}
        return _Trial(arguments, cells, slips)

    def rows(self, key: str, trial: _Trial) -> Rows:
        matcher, cells = self.matchers[key], trial.cells[key]
        earlier = frozenset[str]().union(*(one.origins for one in trial.arguments))
        slipped = {
            name: np.where(slips, self.typed[name], np.nan)
            for name, slips in trial.slips.items()
            if slips.any()
        }
        spoilt, hits = np.full(cells.size, bool(earlier)), matcher.matches(cells)
        if slipped:
            sound, onward = (self._work(one, trial.arguments)[key] for one in ({}, slipped))
            spoilt |= (sound != onward) & ~(np.isnan(sound) & np.isnan(onward))
        right = ~spoilt & replace(matcher, tolerance=min(CLOSE, matcher.tolerance)).matches(cells)
        return Rows(Candidate(cells, earlier), right, spoilt & hits, earlier.union(slipped))
