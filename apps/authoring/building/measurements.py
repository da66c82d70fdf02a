"""The steps in which students enter the inputs that they measure themselves."""

from typing import Any

import numpy as np
from django.utils.functional import lazy
from django.utils.translation import gettext, gettext_lazy

from apps.authoring.definition import Definition, Measured
from apps.figures.numbers import number_text
from apps.marking.measurements import resting_on
from apps.marking.quantities import Quantity
from apps.marking.steps import Axis, Formula, Step
from apps.tasks.task import Section, Task


def add_measurements(definition: Definition, task: Task) -> None:
    """Call it once the task has its steps and sections, and before it is solved."""
    taken = {*task.inputs.model_fields, *task.steps, *task.helpers}
    data, steps = task.inputs.data(), {}
    axes: dict[int, Axis] = {}
    for one in definition.inputs:
        if not isinstance(source := one.source, Measured) or one.key not in data:
            continue
        key = f"{one.key}_measured"
        while key in taken:
            key += "_own"
        datum, shape = data[one.key], np.shape(np.array(one.value, dtype=object))
        steps[key] = Step(
            key,
            Formula(_as_entered, value=one.key),
            datum.label,
            Quantity(low=source.low, high=source.high),
            symbol=datum.symbol,
            unit=datum.unit,
            rows=axes.setdefault(shape[0], _numbered()) if shape else None,
            columns=_numbered() if len(shape) > 1 else None,
            note=lazy(_note, str)(source),
            weight=0.0,
            measured=True,
        )
    if steps:
        names = frozenset(step.compute.needs[0] for step in steps.values())
        _number_lines(task, {key for name in names for key in resting_on(task, name)})
        task.inputs.measured_fields = names
        task.steps, task.measurements = steps | task.steps, list(steps.values())
        task.sections.insert(0, Section(gettext_lazy("Measurements"), tuple(steps.values())))


def _as_entered(value: Any) -> Any:
    return value


def _numbered() -> Axis:
    return Axis(gettext_lazy("No."))


def _note(source: Measured) -> str:
    text = gettext("Enter what you measured, from %(low)s to %(high)s. It earns no marks itself.")
    return text % {"low": number_text(source.low, 15), "high": number_text(source.high, 15)}


def _number_lines(task: Task, unknown: set[str]) -> None:
    """A table's headings are shown before anything is measured."""
    numbered: dict[Axis, Axis] = {}
    for step in task.steps.values():
        for side in ("rows", "columns"):
            axis = getattr(step, side)
            if axis and axis.values and not unknown.isdisjoint(Formula(axis.values).needs):
                setattr(step, side, numbered.setdefault(axis, _numbered()))
