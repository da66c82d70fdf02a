"""Figures that lie far outside those of a task's stored variants and its example."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from statistics import median
from typing import Any

from django.utils.translation import gettext as _

from apps.figures.numbers import number_text
from apps.marking.graph import Solution
from apps.marking.inputs import InputError, Inputs
from apps.marking.units import HOURS, Text, Unit
from apps.reliability.laws import Law
from apps.tasks.task import Task

FAR = 10
"""How many times beyond either end of the usual range a figure may lie."""
LONGEST_SHORT_LIST = 20
MOST_INPUTS = 2


@dataclass(frozen=True)
class Measure:
    name: str
    kind: str
    """“input”, “law” for a law's mean, or “result”."""
    label: Text
    unit: Unit | None
    value: float


@dataclass(frozen=True)
class Outlier:
    measure: Measure
    low: float
    high: float

    @property
    def excess(self) -> float:
        return max(self.low / self.measure.value, self.measure.value / self.high)

    def __str__(self) -> str:
        measure = self.measure
        unit = f"\N{NO-BREAK SPACE}{measure.unit}" if measure.unit else ""
        ends = dict.fromkeys(number_text(end, 2) for end in (self.low, self.high))
        text = {
            "input": _(
                "“%(name)s” has the value %(value)s, while this task usually has %(usual)s. "
                "Check the unit and the power of ten."
            ),
            "law": _(
                "“%(name)s” has a law with the mean %(value)s, while this task usually has "
                "%(usual)s. Check the law’s parameters."
            ),
            "result": _(
                "“%(name)s” comes out as %(value)s, while this task usually has %(usual)s."
            ),
        }[measure.kind]
        value, usual = number_text(measure.value, 3) + unit, " … ".join(ends) + unit
        return text % {"name": measure.label, "value": value, "usual": usual}


def unusual_inputs(task: Task, inputs: Inputs) -> list[Outlier]:
    """The farthest few, one to an input."""
    farthest: dict[str, Outlier] = {}
    for outlier in _outliers(task, _of_inputs(inputs)):
        farthest.setdefault(outlier.measure.name, outlier)
    return list(farthest.values())[:MOST_INPUTS]


def unusual_result(task: Task, solution: Solution) -> list[Outlier]:
    """At most one, since the others follow from it. A time is the easiest to judge."""
    found = _outliers(task, _of_results(solution))
    return sorted(found, key=lambda outlier: outlier.measure.unit is not HOURS)[:1]


def usual_range(task: Task, *names: str) -> tuple[float, float] | None:
    """Of these inputs together."""
    ends = [end for name in names for end in _ranges(task).get((name, "input"), ())]
    return (min(ends), max(ends)) if ends else None


def _outliers(task: Task, measures: Iterator[Measure]) -> list[Outlier]:
    ranges = _ranges(task)
    known = (Outlier(m, *ranges[m.name, m.kind]) for m in measures if (m.name, m.kind) in ranges)
    return sorted((one for one in known if one.excess > FAR), key=lambda one: -one.excess)


@lru_cache(maxsize=128)
def _ranges(task: Task) -> dict[tuple[str, str], tuple[float, float]]:
    stored = [variant.inputs for variant in task.variants.values()]
    if (example := task.example_inputs) is not None:
        stored.append(example)
    seen: dict[tuple[str, str], list[float]] = {}
    for inputs in stored:
        with suppress(InputError):
            solution = task.solve(inputs)
            for measure in (*_of_inputs(solution.inputs), *_of_results(solution)):
                seen.setdefault((measure.name, measure.kind), []).append(measure.value)
    return {key: (min(values), max(values)) for key, values in seen.items()}


def _of_inputs(inputs: Inputs) -> Iterator[Measure]:
    for name, datum in inputs.data().items():
        leaves = list(_leaves(getattr(inputs, name)))
        sizes = [leaf for leaf in leaves if _has_size(leaf)]
        if len(sizes) > LONGEST_SHORT_LIST:
            # A sample's least value may be as small as chance makes it.
            sizes = [median(sizes), max(sizes)]
        yield from (Measure(name, "input", datum.label, datum.unit, size) for size in sizes)
        means = (float(leaf.expectation) for leaf in leaves if isinstance(leaf, Law))
        for mean in filter(_has_size, means):
            yield Measure(name, "law", datum.label, datum.unit or HOURS, mean)


def _of_results(solution: Solution) -> Iterator[Measure]:
    """Only those with a unit: a probability or a χ² may be tiny in a sound variant."""
    for key, step in solution.steps.items():
        cells = solution.cells[key]
        if step.unit and step.quantity.low >= 0 and not cells.ndim and _has_size(float(cells)):
            yield Measure(key, "result", step.title, step.unit, float(cells))


def _leaves(value: Any) -> Iterator[Any]:
    if isinstance(value, list | tuple):
        for item in value:
            yield from _leaves(item)
    else:
        yield value


def _has_size(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < math.inf
