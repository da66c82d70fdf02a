"""A definition as a task like any of the catalogue's."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from django.utils.functional import lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.authoring.building import draws
from apps.authoring.building.built_task import BuiltTask
from apps.authoring.building.calculation import Calculation, rules_of
from apps.authoring.building.input_model import input_model
from apps.authoring.building.measurements import add_measurements
from apps.authoring.building.step_formulas import StepFormulas
from apps.authoring.building.step_quantities import Choices, Numbers, shown, unfit
from apps.authoring.building.step_rules import Circle, Rule
from apps.authoring.building.step_tex import StepTex
from apps.authoring.definition import Condition, Definition, Step
from apps.authoring.texts.captions import symbol_of, title_of, unit_of
from apps.authoring.texts.markup import lazy_words, safe_line, safe_tex, safe_text
from apps.authoring.texts.report_prose import report_prose
from apps.authoring.texts.task_charts import task_chart
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import names_in
from apps.formulas.values import Error, Value, as_grid, cells_of
from apps.marking import steps as marking
from apps.marking.steps import Axis, Formula, Mistake, Precision, Reading
from apps.marking.units import Text
from apps.tasks.task import Figure, Task

LONGEST_HEADING = 60


def build_task(
    definition: Definition, task_id: str, variants: Mapping[Any, Mapping[str, Any]] | None = None
) -> Task:
    """Raises FormulaError if its steps cannot be worked out.

    A faulty extra, such as a mistake's formula, is left out: `problems` tells the author of it.
    """
    return _Builder(definition, task_id, variants).build()


def has_headings(sample: Mapping[str, Value], key: str, count: int) -> bool:
    """A column may end early, so there may be more of them."""
    return key in sample and count <= max((grid := as_grid(sample[key])).shape) == grid.size


def may_head_rows(calculation: Calculation, sample: Mapping[str, Value], key: str) -> bool:
    """Students see the headings before they answer, and an assignment may ask a provided step."""
    steps = calculation.definition.steps
    if (rule := calculation.rules.get(key)) is None:
        return key in sample
    sources = calculation.sources([key])
    if any(step.role != "hidden" and step.key in sources for step in steps):
        return False
    cells = cells_of(sample[key])
    asked = (step for step in steps if step.role == "asked")
    return not any(
        cells_of(sample[step.key]) == cells[step.skipped_labels :][: step.shape[0]]
        if step.row_labels == key and len(step.shape) == 1
        else step.shape == rule.step.shape and cells_of(sample[step.key]) == cells
        for step in asked
    )


def holds(value: Value) -> bool:
    """Whether a condition's result is true throughout."""
    return all(isinstance(cell, bool | float) and cell for cell in cells_of(value))


class _Builder:
    def __init__(
        self, definition: Definition, task_id: str, variants: Mapping[Any, Any] | None
    ) -> None:
        self.definition = definition
        self.quantities = {one.key: one for one in definition.quantities()}
        self.calculation = Calculation(definition)
        self.sample = self.calculation.values()
        self.formulas = StepFormulas(self.calculation, self.sample)
        self.tex = StepTex(self.calculation)
        self.used = {name for rule in self.calculation.rules.values() for name in rule.needs}
        self.axes: dict[tuple[str, int, int], Axis | None] = {}
        model = input_model(definition, self._unseen())
        self.task = BuiltTask(definition, task_id, model, variants)

    def build(self) -> Task:
        task = self.task
        for stage in self.formulas.order:
            for rule in sorted(rules_of(stage), key=lambda one: one.step.role == "hidden"):
                if rule.step.role == "hidden":
                    self._hide(stage, rule.step.key)
                else:
                    self._declare(stage, rule)
        self._sections()
        add_measurements(self.definition, task)
        if not task.measurements:
            task.in_one_pass = self.formulas.work_out
        task.draw = partial(draws.draw, self.definition)
        for number, condition in enumerate(self.definition.conditions, start=1):
            self._condition(number, condition)
        task.prose = report_prose(self.definition, task)
        return task

    def _unseen(self) -> set[str]:
        """Inputs that serve only hidden steps which lead to nothing on the page."""
        visible = [step for step in self.definition.steps if step.role != "hidden"]
        wanted = [key for s in visible for key in (s.key, s.row_labels, s.column_labels) if key]
        texts = [one.formula for step in visible for one in step.accepted]
        texts += [t for c in self.definition.charts for one in c.series for t in (one.x, one.y)]
        for text in texts:
            with suppress(FormulaError):
                wanted += names_in(parse(text))
        return self.used - self.calculation.sources(wanted)

    def _hide(self, stage: Rule | Circle, key: str) -> None:
        formulas = self.formulas
        if isinstance(stage, Circle) and formulas.written(stage):
            self.task.helpers[key] = formulas.hidden_in(stage, key)
        else:
            self.task.helpers[key] = formulas.of_stage(stage, key)
        self.task.unasked[key] = formulas.kinds[key].to_json

    def _declare(self, stage: Rule | Circle, rule: Rule) -> None:
        step, kind = rule.step, self.formulas.kinds[rule.step.key]
        assert isinstance(kind, Numbers | Choices)
        numeric = isinstance(kind, Numbers)
        named = numeric or step.key in self.used
        self.task.steps[step.key] = made = marking.Step(
            step.key,
            self.formulas.of_stage(stage, step.key),
            title_of(step),
            kind.quantity,
            symbol=self.tex.symbol(rule) if named else safe_tex(step.symbol),
            formula=self.tex.formula(rule),
            working=self.tex.working(rule),
            unit=unit_of(step.unit) if numeric else None,
            rows=self._axis(step.row_labels, step.shape[:1], step.skipped_labels),
            columns=self._axis(step.column_labels, step.shape[1:]),
            precision=_precision(step),
            note=_note(step, kind),
            provided=step.role == "provided",
            weight=step.weight,
            may_lose_digits=not kind.quantity.exact,
        )
        self._other_formulas(stage, step, made)
        if not isinstance(kind, Numbers):
            return
        if isinstance(stage, Circle):
            made.recurrence = self.formulas.recurrence(stage)
        else:
            made.parts = self.formulas.parts(rule)
        self.task.cautions[f"{step.key} makes no sense"] = Formula.of(
            partial(_caution, step, kind, self._errors(step)), [step.key]
        )

    def _errors(self, step: Step) -> int:
        return sum(isinstance(cell, Error) for cell in cells_of(self.sample[step.key]))

    def _other_formulas(self, stage: Rule | Circle, step: Step, made: marking.Step) -> None:
        def formula(text: str) -> Formula | None:
            node = self.calculation.other_formulas.get((step.key, text))
            return self.formulas.other(stage, step, node, lenient=True) if node else None

        for number, accepted in enumerate(step.accepted, start=1):
            if found := formula(accepted.formula):
                note = lazy_words(accepted.note)
                made.readings.append(Reading(f"accepted-{number}" if note else "", found, note))
        for mistake in step.mistakes:
            if found := formula(mistake.formula):
                label = lazy_words(mistake.label) or gettext_lazy("A wrong formula")
                made.mistakes.append(Mistake(mistake.key, found, label, lazy_words(mistake.hint)))

    def _axis(self, key: str | None, extent: tuple[int, ...], start: int = 0) -> Axis | None:
        if key is None or not extent or not has_headings(self.sample, key, start + extent[0]):
            return None
        if (part := (key, start, end := start + extent[0])) not in self.axes:
            one, kind = self.quantities[key], self.formulas.kinds[key]
            values = Formula.of(lambda value: _headings(kind.to_cells(value))[start:end], [key])
            worded = any(isinstance(cell, str) for cell in cells_of(self.sample[key]))
            axis = Axis(title_of(one), values, "" if worded else symbol_of(one), unit_of(one.unit))
            self.axes[part] = axis if may_head_rows(self.calculation, self.sample, key) else None
        return self.axes[part]

    def _sections(self) -> None:
        definition, task = self.definition, self.task
        left: dict[str, marking.Step | Figure] = {
            step.key: task.steps[step.key] for step in definition.steps if step.key in task.steps
        }
        for chart in definition.charts:
            left.setdefault(chart.key, task_chart(definition, chart, task))
        untitled = gettext_lazy("Calculation")
        parts = [
            (lazy_words(section.title) or untitled, _taken(left, section.items))
            for section in definition.sections
        ] or [(untitled, [])]
        parts[-1][1].extend(left.values())
        for title, items in parts:
            task.section(title, *items)

    def _condition(self, number: int, condition: Condition) -> None:
        try:
            formula = self.formulas.of_node(parse(condition.formula))
        except FormulaError:
            return

        def check(*values: Any) -> str | None:
            with suppress(FormulaError):
                if holds(formula.function(*values)):
                    return None
            wording = lazy_words(condition.note) or str(number)
            return _("This variant does not meet the condition “%(note)s”.") % {"note": wording}

        if self.sample.keys() >= set(formula.needs):
            self.task.cautions[f"condition {number}"] = Formula.of(check, formula.needs)


def _taken(left: dict[str, Any], keys: Iterable[str]) -> list[Any]:
    return [left.pop(key) for key in keys if key in left]


def _note(step: Step, kind: Numbers | Choices) -> Text:
    """The same in every variant, so it does not tell whose answer is a word."""
    note = lazy_words(step.note)
    words = list(kind.words.named.values()) if isinstance(kind, Numbers) else []
    return _lazy_note_on_words(note, words) if words else note


def _note_on_words(note: Text, words: list[str]) -> str:
    listed = ", ".join(_("“%(step)s”") % {"step": safe_text(word)} for word in words)
    rule = _("Where the formula gives no number, the answer is its text: %(words)s.")
    return f"{note} {rule % {'words': listed}}".strip()


_lazy_note_on_words = lazy(_note_on_words, str)


def _precision(step: Step) -> Precision:
    if step.kind not in ("number", "positive", "probability"):
        return Precision()
    return Precision(decimals=step.decimals, also_relative=step.tolerance)


def _headings(value: Value) -> list[float | str]:
    return [
        cell
        if isinstance(cell, float)
        else safe_line(cell[:LONGEST_HEADING] if isinstance(cell, str) else shown(cell))
        for cell in cells_of(value)
    ]


def _caution(step: Step, kind: Numbers, usual_errors: int, value: Any) -> str | None:
    """Errors that the workbook itself has, as in the last row of a table, are no surprise."""
    cause = unfit(step, value)
    cells = cells_of(kind.to_cells(value)) if np.isnan(value).any() else []
    if not cause and sum(isinstance(cell, Error) for cell in cells) > usual_errors:
        cause = _("It cannot be computed from these figures.")
    return cause and _("Step “%(step)s”: %(cause)s") % {"step": title_of(step), "cause": cause}
