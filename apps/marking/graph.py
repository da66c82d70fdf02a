"""A task as a graph of steps, and its solution for one variant."""

import json
from collections.abc import Callable, Collection, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.inputs import Inputs, invalid
from apps.marking.quantities import POSITIVE, Array, Quantity
from apps.marking.steps import Axis, Formula, Function, Step
from apps.marking.units import Text

if TYPE_CHECKING:  # Built-in tasks are marked without the formula engine.
    from apps.formulas.limits import Budget


class StepGraph:
    def __init__(self, inputs: type[Inputs]) -> None:
        self.inputs = inputs
        self.steps: dict[str, Step] = {}
        self.substeps: dict[str, Step] = {}
        self.helpers: dict[str, Formula] = {}
        self.measurements: list[Step] = []
        """Those of its steps that are `measured`."""
        self.unasked: dict[str, Callable[[Any], Any]] = {}
        """Helpers that the answer key lists after the steps, each with its way into JSON."""
        self._solve = lru_cache(maxsize=128)(self._solve_json)
        self._check = lru_cache(maxsize=128)(self._check_json)

    def step(
        self,
        title: Text,
        quantity: Quantity = POSITIVE,
        *,
        key: str = "",
        when: Callable[..., bool] | None = None,
        names: dict[str, str] | None = None,
        **details: Any,
    ) -> Callable[[Callable[..., Any]], Step]:
        """Declares a step under its function's name. `details` are the fields of `Step`."""
        renamed = names or {}

        def declare(function: Callable[..., Any]) -> Step:
            name, compute = key or function.__name__, Formula(function, **renamed)
            self._check_declaration(name, compute)
            applies = Formula(when, **renamed) if when else None
            step = Step(name, compute, title, quantity, when=applies, names=renamed, **details)
            self.steps[name] = step
            return step

        return declare

    def substep(
        self,
        parent: Step,
        title: Text,
        quantity: Quantity = POSITIVE,
        *,
        key: str = "",
        when: Callable[..., bool] | None = None,
        names: dict[str, str] | None = None,
        **details: Any,
    ) -> Callable[[Callable[..., Any]], Step]:
        """Declares an optional smaller step of a hard one. It is checked, but earns no marks.

        It may use earlier substeps, but no step may use it. A table whose length would give the
        answer away has its greatest length, with nan in the rows that are not needed.
        """
        renamed = parent.names | (names or {})

        def declare(function: Callable[..., Any]) -> Step:
            name, compute = key or function.__name__, Formula(function, **renamed)
            self._check_declaration(name, compute, [one.key for one in parent.substeps])
            applies = Formula(when, **renamed) if when else None
            details.update(when=applies, names=renamed, optional=True, weight=0.0)
            self.substeps[name] = Step(name, compute, title, quantity, **details)
            parent.substeps.append(self.substeps[name])
            return self.substeps[name]

        return declare

    def helper(self, function: Function, key: str = "", **names: str) -> Function:
        """Declares a value that steps need and students are not asked for."""
        name, compute = key or function.__name__, Formula(function, **names)
        self._check_declaration(name, compute)
        self.helpers[name] = compute
        return function

    def _check_declaration(self, name: str, compute: Formula, also: Collection[str] = ()) -> None:
        known = {*self.inputs.model_fields, *self.steps, *self.helpers, *also}
        if unknown := set(compute.needs) - known:
            raise TypeError(f"{name} needs {sorted(unknown)}, which must be declared before it")
        if name in known or name in self.substeps:
            raise TypeError(f"{name} is declared twice")

    @property
    def stored_inputs(self) -> dict[int, dict[str, Any]]:
        """The variants that come with it, by number."""
        return {}

    def limited_work(self) -> AbstractContextManager["Budget | None"]:
        """Encloses a whole check, for formulas that are not trusted to be quick."""
        return nullcontext()

    def rests_on_inputs(self, name: str) -> bool:
        waiting, seen = [name], {name}
        while waiting:
            name = waiting.pop()
            formula = self.steps[name].compute if name in self.steps else self.helpers.get(name)
            if formula is None:
                return True
            waiting += set(formula.needs) - seen
            seen.update(formula.needs)
        return False

    def solve(self, inputs: Inputs | Mapping[str, Any]) -> "Solution":
        """The answer key. Raises InputError. Solutions are cached, so treat them as read-only."""
        if isinstance(inputs, Inputs):
            return self._solve(inputs.model_dump_json())
        try:
            given = json.dumps(inputs)
        except (TypeError, ValueError, RecursionError):
            return self.solve(self.inputs.read(inputs))
        return self._solve(self._check(given))

    def _check_json(self, inputs: str) -> str:
        return self.inputs.read(json.loads(inputs)).model_dump_json()

    def _solve_json(self, inputs: str) -> "Solution":
        solution = Solution(self, self.inputs.model_validate_json(inputs))
        solution.values |= {name: _as_argument(value) for name, value in solution.inputs}
        with np.errstate(all="ignore"):
            self._work_out(solution)
        return solution

    def _work_out(self, solution: "Solution") -> None:
        for step in self.steps.values():
            if step.when and not step.when(solution.value):
                continue
            if step.defined is None or step.defined(solution.value):
                solution.add(step)
            else:
                solution.values[step.key] = np.nan


def _as_argument(value: Any) -> Any:
    """Numbers become NumPy's, which overflow to infinity where Python's would raise."""
    if isinstance(value, float):
        return np.float64(value)
    if isinstance(value, list | tuple):
        try:
            array = np.array(value)
        except ValueError:
            return [_as_argument(row) for row in value]
        if array.dtype.kind in "if":
            array.setflags(write=False)
            return array
    return value


@dataclass(eq=False)
class Solution:
    graph: StepGraph
    inputs: Inputs
    steps: dict[str, Step] = field(default_factory=dict)
    """Those that apply to these inputs."""
    cells: dict[str, Array] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)

    def add(self, step: Step) -> None:
        self.put(step, step.compute(self.value))

    def put(self, step: Step, value: Any) -> None:
        cells = step.quantity.encode(value)
        if not step.quantity.may_be_undefined and np.isnan(cells).any():
            message = _("“%(step)s” cannot be computed from these figures") % {"step": step.title}
            raise invalid("inputs", message)
        self._store(step, cells)

    @cached_property
    def with_substeps(self) -> "Solution":
        """The same key, where each step is preceded by its substeps."""
        if not any(step.substeps for step in self.steps.values()):
            return self
        opened = Solution(self.graph, self.inputs, {}, dict(self.cells), dict(self.values))
        with np.errstate(all="ignore"):
            for key, step in self.steps.items():
                for one in step.substeps:
                    if one.when is None or one.when(opened.value):
                        opened._store(one, one.quantity.encode(one.compute(opened.value)))
                opened.steps[key] = step
        return opened

    def _store(self, step: Step, cells: Array) -> None:
        self.steps[step.key] = step
        self.cells[step.key] = cells
        self.values[step.key] = step.quantity.decode(cells)

    def substeps(self, step: Step) -> list[Step]:
        return [one for one in step.substeps if one.key in self.steps]

    def working(self, step: Step) -> list[Step]:
        """The substeps that have a value in this variant, for a worked solution."""
        return [one for one in self.substeps(step) if not np.isnan(self.cells[one.key]).all()]

    def value(self, name: str) -> Any:
        """The true value of an input, a helper or a step."""
        if name not in self.values:
            with np.errstate(all="ignore"):
                self.values[name] = self.graph.helpers[name](self.value)
        return self.values[name]

    def choosing(self, key: str, cells: Array) -> "Solution":
        """The key for a student who gave `cells`, another right answer, at that step."""
        declared = self.graph.steps | self.graph.substeps
        formulas = self.graph.helpers | {name: step.compute for name, step in declared.items()}
        stale = {key}
        while more := {n for n, f in formulas.items() if not stale.isdisjoint(f.needs)} - stale:
            stale |= more
        kept = {name: value for name, value in self.values.items() if name not in stale}
        other = Solution(self.graph, self.inputs, dict(self.steps), dict(self.cells), kept)
        for name, step in self.steps.items():
            if name in stale:
                found = cells if name == key else step.quantity.encode(step.compute(other.value))
                other.cells[name], other.values[name] = found, step.quantity.decode(found)
        return other

    def without(self, off: Collection[str]) -> "Solution":
        """The key for an assignment that switches these steps off: see `Step.when_off`."""
        solution = self
        for key, step in self.steps.items():
            if step.stand_ins and (other := step.without(off)) is not step:
                with np.errstate(all="ignore"):
                    cells = other.quantity.encode(other.compute(solution.value))
                    changed = replace(solution, steps=solution.steps | {key: other})
                    solution = changed.choosing(key, cells)
        return solution

    def axis_values(self, axis: Axis | None, count: int) -> list[Any]:
        if axis is None or axis.values is None:
            return list(range(1, count + 1))
        values = Formula(axis.values)(self.value)
        return values.tolist() if isinstance(values, np.ndarray) else list(values)

    def answers(self) -> dict[str, Any]:
        """The key as JSON: "inf" is infinity, and null is undefined."""
        return {
            key: step.quantity.to_json(self.cells[key]) if key in self.steps else None
            for key, step in self.graph.steps.items()
            if key in self.steps or (step.defined and (not step.when or step.when(self.value)))
        } | {key: to_json(self.value(key)) for key, to_json in self.graph.unasked.items()}
