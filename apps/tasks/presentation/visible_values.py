"""What one viewer may see of a variant. Pages and reports get their numbers only from here."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from apps.figures.diagram import Diagram
from apps.marking.answers import Answer, OwnAnswers, read_answer
from apps.marking.calculations import Allowance
from apps.marking.giveaways import giveaways
from apps.marking.graph import Solution
from apps.marking.measurements import OwnKey, own_key
from apps.marking.quantities import Array
from apps.marking.results import Result, Verdict
from apps.marking.rules import DEFAULT_RULES, Rules
from apps.marking.steps import Formula, Step
from apps.marking.units import Text
from apps.tasks.task import Figure, Layer, Section, Task


class NotShown(LookupError):
    """The viewer has no value of that name."""


@dataclass(frozen=True)
class Drawn:
    title: Text
    content: Any
    """A Chart, Diagram or Table; None while there is nothing to draw."""
    withheld: bool
    """Whether some layer waits for right answers."""
    number: int = 0
    """Its place among the figures of a page, which no answer changes."""

    @property
    def kind(self) -> str:
        """One of "chart", "diagram" and "table"."""
        if isinstance(self.content, Diagram):
            return "diagram"
        return type(self.content).__name__.lower()


@dataclass(frozen=True, eq=False)
class VisibleValues:
    task: Task
    solution: Solution
    rules: Rules = DEFAULT_RULES
    answers: Mapping[str, Answer] | None = None
    """The student's own; None shows the answer key."""
    trusted: frozenset[str] = frozenset()
    """Steps whose true values are no secret any more."""
    unmeasured: Mapping[str, list[Step]] = field(default_factory=dict)
    """Values that wait for the student's measurements, with the steps that take those."""
    _values: dict[str, Any] = field(default_factory=dict, init=False)

    @classmethod
    def key(
        cls,
        task: Task,
        inputs: Mapping[str, Any],
        rules: Rules = DEFAULT_RULES,
        raw: Mapping[str, Any] | None = None,
    ) -> "VisibleValues":
        """With a student's `raw` answers, it is the key for what they measured."""
        solution = _own_key(task, inputs, raw or {}, rules).solution.without(rules.off)
        return cls(task, solution, rules, None, frozenset(solution.steps))

    @classmethod
    def own(
        cls,
        task: Task,
        inputs: Mapping[str, Any],
        raw: Mapping[str, Any],
        result: Result | None = None,
        rules: Rules = DEFAULT_RULES,
        *,
        released: bool = False,
    ) -> "VisibleValues":
        """Pass no `result` while verdicts are hidden: a true curve reveals a right answer."""
        own = _own_key(task, inputs, raw, rules)
        solution = own.solution.without(rules.off)
        trusted = {key for key, step in solution.steps.items() if released or not rules.asks(step)}
        if result:
            trusted.update(result.keys_with(Verdict.RIGHT))
        held_back = giveaways(solution, rules).held_back
        trusted -= {key for key, asked in held_back.items() if not trusted.issuperset(asked)}
        trusted -= own.waiting.keys()
        answers = OwnAnswers(solution, raw)
        return cls(task, solution, rules, answers, frozenset(trusted), own.waiting)

    def read(self, step: Step, raw: Any, allowance: Allowance | None = None) -> Answer:
        """Any text for this step, such as a draft's."""
        if isinstance(self.answers, OwnAnswers):
            return self.answers.read(step, raw, allowance)
        return read_answer(self.solution, step, raw, allowance)

    @cached_property
    def sections(self) -> list[Section]:
        """The task's sections, less whatever is switched off or does not apply."""
        kept = (Section(s.title, self._kept(s.items)) for s in self.task.sections)
        return [section for section in kept if section.items]

    @cached_property
    def steps(self) -> list[Step]:
        declared = (item for part in self.task.sections for item in part.items)
        steps = (item for item in declared if isinstance(item, Step) and self._applies(item))
        return [self.solution.steps[step.key] for step in steps]

    def _kept(self, items: tuple[Step | Figure, ...]) -> tuple[Step | Figure, ...]:
        kept = filter(self._applies, items)
        return tuple(self.solution.steps[i.key] if isinstance(i, Step) else i for i in kept)

    def _applies(self, item: Step | Figure) -> bool:
        if isinstance(item, Step):
            return item.key in self.solution.steps and self.rules.shows(item)
        return item.when is None or bool(item.when(self.solution.value))

    @property
    def lacking_measurements(self) -> set[str]:
        return {step.key for steps in self.unmeasured.values() for step in steps}

    def awaited_by(self, step: Step) -> list[Step]:
        """For a provided step that is held back: those that it would pass for, not yet right."""
        if self.answers is None or step.key in self.trusted:
            return []
        if step.key in self.unmeasured and self.rules.provides(step):
            return self.unmeasured[step.key]
        asked = giveaways(self.solution, self.rules).held_back.get(step.key, ())
        return [self.solution.steps[key] for key in asked if key not in self.trusted]

    def own_answer(self, step: Step) -> Answer | None:
        """None where the true value is shown instead."""
        return self.answers[step.key] if self.answers and self.rules.asks(step) else None

    def cells(self, step: Step) -> Array:
        """The step's values in its shape, with nan where the student gave none or may see none."""
        truth, answer = self.solution.cells[step.key], self.own_answer(step)
        if self.awaited_by(step):
            return np.full(truth.shape, np.nan)
        return truth if answer is None else answer.values.reshape(truth.shape)

    def value(self, name: str) -> Any:
        """An input, a step, or a helper made of them. Raises NotShown."""
        if name not in self._values:
            self._values[name] = self._find(name)
        return self._values[name]

    def _find(self, name: str) -> Any:
        if name in self.unmeasured and name not in self.task.steps:
            raise NotShown(name)
        if self.answers is None or name in self.task.inputs.model_fields:
            return self.solution.value(name)
        if name in self.task.helpers:
            formula = self.task.helpers[name]
            if all(self.value(need) is self.solution.value(need) for need in formula.needs):
                return self.solution.value(name)
            return self.run(formula)
        step = self.solution.steps.get(name)
        if step is None or self.awaited_by(step):
            raise NotShown(name)
        if (answer := self.own_answer(step)) is None:
            return self.solution.value(name)
        if not (answer.filled.all() if step.quantity.options else answer.filled.any()):
            raise NotShown(name)
        return step.quantity.decode(self.cells(step))

    def run(self, formula: Formula) -> Any:
        """The formula on the shown values. Raises NotShown where they give no result."""
        if self.answers is None:
            with np.errstate(all="ignore"):
                return formula(self.solution.value)
        try:
            with np.errstate(all="ignore"):
                return formula(self.value)
        except (ArithmeticError, LookupError, RuntimeError, ValueError) as error:
            raise NotShown from error

    def draw(self, figure: Figure) -> Drawn:
        visible = list(filter(self._may_see, figure.layers))
        parts: list[Any] = []
        for layer in visible:
            with suppress(NotShown), np.errstate(all="ignore"):
                own = layer.reveals is None
                drawn = self.run(layer.formula) if own else layer.formula(self.solution.value)
                parts += drawn if isinstance(drawn, list) else [drawn] * (drawn is not None)
        content = figure.assemble(parts) if parts else None
        return Drawn(figure.title, content, withheld=len(visible) < len(figure.layers))

    def _may_see(self, layer: Layer) -> bool:
        secrets = (key for key in layer.reveals or () if key in self.solution.steps)
        stands_in = layer.reveals is not None and self.unmeasured.keys() & layer.formula.needs
        return self.trusted.issuperset(secrets) and not stands_in


def _own_key(task: Task, inputs: Mapping[str, Any], raw: Mapping[str, Any], rules: Rules) -> OwnKey:
    solution = task.solve(inputs).with_substeps
    return own_key(solution, OwnAnswers(solution, raw), rules)
