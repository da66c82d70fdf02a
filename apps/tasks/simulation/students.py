"""Simulated students. They use a task's formulas, and nothing of the marker."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from apps.marking.graph import Solution
from apps.marking.quantities import Array
from apps.marking.steps import Step

Change = Callable[[Array], Array]


class Student:
    """Rounds every result to `digits`, writes it down, and carries on from what is written."""

    def __init__(self, solution: Solution, digits: int, rng: np.random.Generator) -> None:
        self.solution, self.digits, self.rng = solution, digits, rng
        self.answers: dict[str, Any] = {}
        self._values: dict[str, Any] = {}

    def work(self, changes: dict[str, Change] | None = None) -> dict[str, Any]:
        """The typed answers. `changes` spoil the results of some steps before they are written."""
        with np.errstate(all="ignore"):
            for key, step in self.solution.steps.items():
                if not step.provided and (cells := self._compute(step)) is not None:
                    self._write(step, (changes or {}).get(key, np.asarray)(cells))
        return self.answers

    def value(self, name: str) -> Any:
        if name not in self._values:
            helper = self.solution.graph.helpers.get(name)
            own = helper and any(self.value(n) is not self.solution.value(n) for n in helper.needs)
            self._values[name] = helper(self.value) if helper and own else self.solution.value(name)
        return self._values[name]

    def _compute(self, step: Step) -> Array | None:
        """By any of the step's routes. None where the student's numbers lead nowhere."""
        routes = [step.compute, *(one.formula for one in step.readings if not one.name)]
        shape = self.solution.cells[step.key].shape
        for formula in (routes[self.rng.integers(len(routes))], step.compute):
            try:
                if (value := formula(self.value)) is not None:
                    return np.array(np.broadcast_to(step.quantity.encode(value), shape))
            except (ArithmeticError, LookupError, RuntimeError, ValueError):
                continue
        return None

    def _write(self, step: Step, cells: Array) -> None:
        if step.quantity.options:
            self.answers[step.key] = step.quantity.to_json(cells)
        else:
            texts = np.array([self._text(step, cell) for cell in cells.flat]).reshape(cells.shape)
            words = [step.quantity.word(cell) or "-" for cell in cells.flat]
            gaps = np.isnan(cells)
            cells = np.where(gaps, cells, texts.astype(float))
            self.answers[step.key] = np.where(
                gaps, np.reshape(words, cells.shape), np.char.replace(texts, ".", ",")
            ).tolist()
        self._values[step.key] = step.quantity.decode(cells)

    def _text(self, step: Step, value: float) -> str:
        if not math.isfinite(value) or step.quantity.exact:
            return f"{value:.12g}"
        if step.precision.decimals is not None:
            return f"{value:.{step.precision.decimals}f}"
        return f"{value:#.{self.digits}g}".rstrip(".")


def shows(step: Step, true: Array, other: Array, margin: float = 1.0) -> Array:
    """Which cells differ by more than `margin` times the precision that the step states."""
    precision, quantity = step.precision, step.quantity
    size = np.minimum(abs(true), abs(1 - true)) if quantity.probability else abs(true)
    if quantity.exact:
        limit = 1e-9 * size
    elif precision.decimals is not None:
        limit = np.full(true.shape, 10.0**-precision.decimals)
    else:
        decimals = precision.also_decimals or (5 if quantity.probability else math.inf)
        limit = np.maximum(size * max(0.005, precision.also_relative), 0.5 * 10.0**-decimals)
    finite = np.isfinite(true) & np.isfinite(other)
    same = (true == other) | (np.isnan(true) & np.isnan(other))
    return np.where(finite, abs(other - true) > margin * limit, ~same)


def built_on(solution: Solution, key: str) -> list[str]:
    """The later steps that use this one, directly or not."""

    def uses(name: str) -> bool:
        step = solution.steps.get(name)
        if step and step.provided:
            return False
        formula = step.compute if step else solution.graph.helpers.get(name)
        return bool(formula and any(need == key or uses(need) for need in formula.needs))

    return [name for name in solution.steps if uses(name)]


def is_accepted_reading(solution: Solution, step: Step, cells: Array) -> bool:
    """Whether a spoilt answer is, as a whole, one that the curriculum tells us to accept."""
    given = {"answer": step.quantity.decode(cells.copy()), "tolerance": 0.005}

    def value(name: str) -> Any:
        return given[name] if name in given else solution.value(name)

    readings = (one.formula(value) for one in step.readings if one.name)
    return any(np.all(one.formula(value)) for one in step.allowances) or any(
        not shows(step, np.broadcast_to(np.asarray(reading, float), cells.shape), cells).any()
        for reading in readings
        if reading is not None
    )
