"""The working of a hard step, computed from a student's own values once it gives nothing away."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from apps.marking.answers import Answer
from apps.marking.quantities import Array
from apps.marking.results import Result, Verdict
from apps.marking.steps import Step
from apps.tasks.presentation.visible_values import NotShown, VisibleValues


@dataclass(frozen=True, eq=False)
class WorkedValues(VisibleValues):
    computed: dict[str, Array] = field(default_factory=dict)

    def own_answer(self, step: Step) -> Answer | None:
        return None if step.key in self.computed else super().own_answer(step)

    def cells(self, step: Step) -> Array:
        return self.computed[step.key] if step.key in self.computed else super().cells(step)

    def value(self, name: str) -> Any:
        if name in self.computed:
            return self.solution.steps[name].quantity.decode(self.computed[name])
        return super().value(name)


def with_working(visible: VisibleValues, result: Result | None) -> VisibleValues:
    """Pass no `result` while verdicts are hidden. Other substeps stay as they were entered."""
    if visible.answers is None:
        return visible
    worked = WorkedValues(
        visible.task, visible.solution, visible.rules, visible.answers, visible.trusted
    )
    for step in visible.steps:
        marked = result.steps.get(step.key) if result else None
        if step.key in visible.trusted or (marked and marked.verdict is Verdict.FOLLOWS):
            for substep in visible.solution.substeps(step):
                _compute(worked, substep, marked.reading if marked else None)
    return worked


def _compute(worked: WorkedValues, substep: Step, reading: str | None) -> None:
    accepted = (one.formula for one in substep.readings if reading and one.name == reading)
    with suppress(NotShown, TypeError, ValueError):
        cells = substep.quantity.encode(worked.run(next(accepted, substep.compute)))
        if cells.shape == worked.solution.cells[substep.key].shape and not np.isnan(cells).all():
            worked.computed[substep.key] = cells
