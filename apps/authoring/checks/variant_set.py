"""The numbered variants of an own task: those of its table, or else drawn ones."""

import time
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from apps.authoring.building.draws import draw
from apps.authoring.definition import Around, Definition, FromTable, OneOf, Range
from apps.marking.inputs import InputError
from apps.tasks.generator import MAX_DRAWS, Flaw, flaws_of
from apps.tasks.task import Task

USUAL_COUNT = 30
MOST_REPEATS = 300
"""Fair draws in a row that bring nothing new, after which there is taken to be no more."""

Cause = Flaw | str
"""A text says why the variant cannot be solved."""


@dataclass
class VariantSet:
    inputs: dict[int, dict[str, Any]] = field(default_factory=dict)
    flawed: dict[Cause, list[int]] = field(default_factory=dict)
    """The numbers of the variants that were given, not drawn, and have that against them."""
    rejected: Counter[Cause] = field(default_factory=Counter)
    draws: int = 0
    complete: bool = True
    """False if the time ran out."""

    @property
    def fair_draws(self) -> int:
        return self.draws - self.rejected.total()


def variant_set(definition: Definition, task: Task, deadline: float) -> VariantSet:
    """The same definition gives the same set. `deadline` is by `time.monotonic`."""
    maker = _Maker(definition, task, deadline)
    tabled = {one.key for one in definition.inputs if isinstance(one.source, FromTable)}
    try:
        if tabled and definition.variants:
            for number, row in sorted(definition.variants.items()):
                maker.take(number, {key: value for key, value in row.items() if key in tabled})
        elif maker.drawn:
            maker.draw_all()
        else:
            maker.take(1, {})
    except TimeoutError:
        maker.found.complete = False
    return maker.found


class _Maker:
    def __init__(self, definition: Definition, task: Task, deadline: float) -> None:
        self.definition, self.task, self.deadline = definition, task, deadline
        self.found, self.rng = VariantSet(), np.random.default_rng(0)
        self.drawn = [
            one.key for one in definition.inputs if isinstance(one.source, Range | Around | OneOf)
        ]

    def take(self, number: int, row: dict[str, Any]) -> None:
        self._watch()
        if not (inputs := self._fair_draw(row) if self.drawn else None):
            inputs, causes = _examine(self.task, row)
            for cause in causes:
                self.found.flawed.setdefault(cause, []).append(number)
        if inputs is not None:
            self.found.inputs[number] = inputs

    def draw_all(self) -> None:
        made, repeats = self.found.inputs, 0
        while len(made) < USUAL_COUNT and repeats < MOST_REPEATS:
            if (inputs := self._fair_draw({})) is None:
                return
            repeats = repeats + 1 if inputs in made.values() else 0
            if not repeats:
                made[len(made) + 1] = inputs

    def _fair_draw(self, row: dict[str, Any]) -> dict[str, Any] | None:
        for _draw in range(MAX_DRAWS):
            self._watch()
            values = draw(self.definition, self.rng)
            self.found.draws += 1
            inputs, causes = _examine(self.task, row | {key: values[key] for key in self.drawn}, 1)
            if not causes:
                return inputs
            self.found.rejected.update(causes)
        return None

    def _watch(self) -> None:
        if time.monotonic() > self.deadline:
            raise TimeoutError


def _examine(
    task: Task, inputs: dict[str, Any], most: int = 100
) -> tuple[dict[str, Any] | None, list[Cause]]:
    try:
        solution = task.solve(inputs)
    except InputError as error:
        return None, [str(error)]
    with np.errstate(all="ignore"):
        causes = zip(range(most), flaws_of(task, solution), strict=False)
        return task.to_store(solution.inputs), [cause for _place, cause in causes]
