"""Follow-through: the values that a student may have carried from one step into the next.

We cannot see which they used: the number as typed, the unrounded one in their spreadsheet, or one
worked out afresh from the steps before. So a step is recomputed in each of these ways.
"""

from dataclasses import dataclass
from enum import IntEnum, auto
from operator import itemgetter
from typing import Any

import numpy as np

from apps.marking.graph import Solution
from apps.marking.quantities import Array, Mask
from apps.marking.steps import Formula, Step

Origins = frozenset[str]
NO_ORIGINS: Origins = frozenset()


class Way(IntEnum):
    TRUE = auto()
    TYPED = auto()
    UNROUNDED = auto()
    AFRESH = auto()
    # The ends of the range that a rounded wrong number may have come from: 0.115 and 0.125 for
    # 0.12.
    LOW = auto()
    HIGH = auto()


_OWN_WAYS = Way.TYPED, Way.UNROUNDED, Way.AFRESH


@dataclass(slots=True, eq=False)
class Carried:
    value: Any
    origins: Origins = NO_ORIGINS


@dataclass(slots=True, eq=False)
class Candidate:
    cells: Array
    origins: Origins = NO_ORIGINS


@dataclass(frozen=True, eq=False)
class Marked:
    """What later steps may carry from a step that has been marked."""

    typed: Array
    unrounded: Array
    blur: Array
    right: Mask
    usable: Mask
    origins: Origins

    def numbers(self, way: Way) -> Array:
        if way is Way.UNROUNDED:
            return self.unrounded
        if way is Way.TYPED:
            return self.typed
        return self.unrounded + (self.blur if way is Way.HIGH else -self.blur)


class FollowThrough:
    """Recomputes steps from the student's earlier answers.

    With `errors=False` only right answers are carried, so an answer that matches is right. With
    `errors=True` wrong ones are carried too, so an answer that matches follows from an error.
    """

    def __init__(self, solution: Solution, given: set[str]) -> None:
        self.solution, self.given = solution, given
        self.marked: dict[str, Marked] = {}
        self.extras: dict[str, Any] = {}
        """What a step's `allows` tests take besides the graph: `answer` and `tolerance`."""
        self._varying = {*solution.steps, *solution.graph.helpers} - given
        self._decoded: dict[tuple[str, bytes], Any] = {}
        self._carried: dict[tuple[str, Way, bool], Carried] = {}
        self._runs: dict[tuple[Any, ...], Any] = {}
        self._errs: dict[str, bool] = {}
        self._arguments: dict[tuple[tuple[str, ...], bool], list[list[Carried]]] = {}

    def bind(self, key: str) -> None:
        """Where a step has several right answers, makes later steps' keys follow the student's."""
        marked, truth = self.marked[key], self.solution.cells[key]
        if marked.right.all() and not np.array_equal(marked.unrounded, truth.ravel()):
            self.solution = self.solution.choosing(key, marked.unrounded.reshape(truth.shape))
            self._arguments.clear()

    def candidates(self, step: Step, formula: Formula, errors: bool) -> list[Candidate]:
        """Every distinct result of `formula` on what may have been carried into it."""
        found = (self.candidate(step, formula, a) for a in self.arguments(formula, errors))
        return [candidate for candidate in found if candidate]

    def arguments(self, formula: Formula, errors: bool) -> list[list[Carried]]:
        """The combinations of carried values to try the formula on.

        For f(a, b, c), first all three are taken the same way: true, typed, unrounded or afresh.
        Then one at a time differs from the rest, such as a true `a` with typed `b` and `c`. Trying
        every combination would take 4ⁿ runs.
        """
        if errors and not self.builds_on_error(formula):
            return []
        if not self.extras.keys().isdisjoint(formula.needs):
            return self._mixes(formula.needs, errors)
        key = formula.needs, errors
        if key not in self._arguments:
            self._arguments[key] = self._mixes(*key)
        return self._arguments[key]

    def _mixes(self, needs: tuple[str, ...], errors: bool) -> list[list[Carried]]:
        ways = [self._each_way(name, errors) for name in needs]
        true, typed, unrounded, afresh = ([one[at] for one in ways] for at in range(4))
        mixes = [true, typed, unrounded, afresh] + [
            [*rest[:at], odd[at], *rest[at + 1 :]]
            for at in range(len(true))
            for odd, rest in ((true, typed), (typed, true), (afresh, typed))
            if odd[at].value is not rest[at].value
        ]
        distinct = {tuple([id(one.value) for one in mix]): mix for mix in mixes}.values()
        if not errors:
            return list(distinct)
        counted = [(count, mix) for mix in distinct if (count := len(_origins(mix)))]
        return [mix for _count, mix in sorted(counted, key=itemgetter(0))]

    def _each_way(self, name: str, errors: bool) -> list[Carried]:
        true = self.carried(name, Way.TRUE, errors)
        if not self._varies(name):
            return [true] * 4
        return [true, *[self.carried(name, way, errors) for way in _OWN_WAYS]]

    def builds_on_error(self, formula: Formula) -> bool:
        return any(map(self._holds_error, formula.needs))

    def _holds_error(self, name: str) -> bool:
        """Whether this value, or any that it is computed from, was answered wrongly."""
        if not self._varies(name):
            return False
        if name not in self._errs:
            step, marked = self.solution.steps.get(name), self.marked.get(name)
            formula = step.compute if step else self.solution.graph.helpers[name]
            self._errs[name] = bool(marked and marked.origins) or self.builds_on_error(formula)
        return self._errs[name]

    def in_one_way(self, step: Step, formula: Formula, way: Way, errors: bool) -> Candidate | None:
        arguments = [self.carried(name, way, errors) for name in formula.needs]
        return self.candidate(step, formula, arguments)

    def candidate(self, step: Step, formula: Formula, arguments: list[Carried]) -> Candidate | None:
        truth = self.solution.cells[step.key]
        if formula is step.compute and self._all_true(formula, arguments):
            return Candidate(truth.ravel(), _origins(arguments))
        value = self.run(formula, arguments)
        if value is None:
            return None
        try:
            cells = step.quantity.encode(value)
            cells = cells if cells.shape == truth.shape else np.broadcast_to(cells, truth.shape)
        except ValueError:
            return None
        return Candidate(cells.ravel(), _origins(arguments))

    def run(self, formula: Formula, arguments: list[Carried]) -> Any:
        """The formula's result, or None where these numbers give none."""
        key = (formula, *[id(one.value) for one in arguments])
        if key not in self._runs:
            try:
                value = formula.function(*[one.value for one in arguments])
            except (ArithmeticError, LookupError, RuntimeError, ValueError):
                value = None
            # The cache's key holds the arguments' ids, which Python could reuse if they were freed.
            self._runs[key] = value, arguments
        return self._runs[key][0]

    def carried(self, name: str, way: Way, errors: bool) -> Carried:
        if way is Way.TRUE or not self._varies(name):
            return Carried(self.extras[name] if name in self.extras else self.solution.value(name))
        errors = errors and self._holds_error(name)
        key = name, way, errors
        if key not in self._carried:
            carry = self._step if name in self.solution.steps else self._helper
            self._carried[key] = carry(name, way, errors)
        return self._carried[key]

    def _varies(self, name: str) -> bool:
        return name in self._varying

    def _all_true(self, formula: Formula, arguments: list[Carried]) -> bool:
        pairs = zip(formula.needs, arguments, strict=True)
        return all(one.value is self.solution.value(name) for name, one in pairs)

    def _helper(self, name: str, way: Way, errors: bool) -> Carried:
        formula = self.solution.graph.helpers[name]
        arguments = [self.carried(need, way, errors) for need in formula.needs]
        value = None if self._all_true(formula, arguments) else self.run(formula, arguments)
        if value is None:
            return Carried(self.solution.value(name))
        return Carried(value, _origins(arguments))

    def _step(self, name: str, way: Way, errors: bool) -> Carried:
        step, marked = self.solution.steps[name], self.marked.get(name)
        if way is Way.AFRESH and step.binding and marked and marked.right.all():
            # Working it out afresh would undo the student's choice.
            way = Way.TYPED
        if marked is None or way is Way.AFRESH:
            return self._settled(step, self._afresh(step, way, errors))
        own = marked.usable if errors else marked.usable & marked.right
        cells, origins = marked.numbers(way), marked.origins if errors else NO_ORIGINS
        if not own.all():
            rest = self._afresh(step, way, errors)
            cells, origins = np.where(own, cells, rest.cells), origins | rest.origins
        return self._settled(step, Candidate(cells, origins))

    def _afresh(self, step: Step, way: Way, errors: bool) -> Candidate:
        truth = self.solution.cells[step.key].ravel()
        found = self.in_one_way(step, step.compute, Way.TYPED if way is Way.AFRESH else way, errors)
        if found is None:
            return Candidate(truth)
        possible = step.quantity.possible(found.cells)
        return Candidate(np.where(possible, found.cells, truth), found.origins)

    def _settled(self, step: Step, found: Candidate) -> Carried:
        """Equal numbers become one object, since `run` caches its results by the arguments' ids."""
        truth = self.solution.cells[step.key]
        key = step.key, found.cells.tobytes()
        if key[1] == truth.tobytes():
            return Carried(self.solution.value(step.key))
        if key not in self._decoded:
            self._decoded[key] = step.quantity.decode(found.cells.reshape(truth.shape))
        return Carried(self._decoded[key], found.origins)


def _origins(arguments: list[Carried]) -> Origins:
    return NO_ORIGINS.union(*[one.origins for one in arguments])
