"""What is wrong with a definition that shows only once it is worked out."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.building.builder import has_headings, holds, may_head_rows
from apps.authoring.building.calculation import Calculation, rules_of
from apps.authoring.building.draws import is_random, table_variants
from apps.authoring.building.input_model import input_model
from apps.authoring.building.step_formulas import StepFormulas
from apps.authoring.building.step_quantities import Numbers, is_word, shown, unfit
from apps.authoring.building.step_rules import Circle, Rule, StepError
from apps.authoring.definition import Definition, Step
from apps.formulas.evaluator import evaluate
from apps.formulas.limits import FormulaError, TooMuchWork, work_limit
from apps.formulas.parser import parse
from apps.formulas.values import Error, cells_of
from apps.marking.inputs import InputError

Found: TypeAlias = tuple[str, str, str]
"""The fields of a `Problem`."""
MOST_VARIANTS_NAMED = 5


def value_problems(definition: Definition) -> tuple[list[Found], list[Found]]:
    """What stops it from being worked out, and what makes no sense in the result."""
    try:
        with work_limit() as budget:
            before = budget.left
            checks = _Checks(definition)
    except StepError as error:
        return [(error.key, "formula", error.cause)], []
    except FormulaError as error:
        return [("", "steps", str(error))], []
    if before - budget.left > limits.MAX_SOLVE_WORK:
        # It can be solved, but a class's checks would keep the server too busy.
        return [], [("", "steps", str(TooMuchWork()))]
    found: list[Found] = []
    try:
        with work_limit(), np.errstate(all="ignore"):
            found += checks.steps()
            found += checks.extras()
        found += checks.variants()
    except FormulaError as error:
        found.append(("", "steps", str(error)))
    return [], found


def _cause(error: FormulaError) -> str:
    if isinstance(error, TooMuchWork):
        raise error
    return error.cause if isinstance(error, StepError) else str(error)


class _Checks:
    def __init__(self, definition: Definition) -> None:
        self.definition, self.calculation = definition, Calculation(definition)
        self.sample = self.calculation.values()
        self.formulas = StepFormulas(self.calculation, self.sample)

    def steps(self) -> Iterator[Found]:
        depths: dict[str, int] = {}
        spoilt: set[str] = set()
        for stage in self.calculation.marking_order():
            depth = 1 + max((depths.get(name, 0) for name in stage.needs), default=0)
            for step in (rule.step for rule in rules_of(stage)):
                depths[step.key] = depth
                if depth == limits.LONGEST_CHAIN + 1:
                    message = _(
                        "More than %(limit)d steps lead up to it, one after another. "
                        "Make the repeated ones rows of a table."
                    )
                    yield step.key, "formula", message % {"limit": limits.LONGEST_CHAIN}
                # An error is told where it first shows, not in each step that inherits it.
                is_error = all(isinstance(one, Error) for one in cells_of(self.sample[step.key]))
                inherits = is_error and not spoilt.isdisjoint(stage.needs)
                if inherits or (is_error and step.role != "hidden"):
                    spoilt.add(step.key)
                if step.role != "hidden" and not inherits:
                    yield from self._value(step)
                    yield from self._labels(step)
                    yield from self._other_formulas(stage, step)

    def _value(self, step: Step) -> Iterator[Found]:
        kind, cells = self.formulas.kinds[step.key], cells_of(self.sample[step.key])
        if all(isinstance(cell, Error) for cell in cells):
            message = _("The formula gives the error %(error)s.")
            yield step.key, "formula", message % {"error": shown(cells[0])}
            return
        try:
            value = kind.from_cells(self.sample[step.key])
        except StepError as error:
            yield step.key, "options" if step.kind == "choice" else "kind", error.cause
            return
        if not isinstance(kind, Numbers):
            return
        numeric = kind.has_numbers or np.isfinite(value).any()
        if not numeric and (words := list(filter(is_word, cells))):
            message = _(
                "The formula gives “%(value)s”, which is not a number. "
                "Make the step a choice, or hide it."
            )
            yield step.key, "kind", message % {"value": shown(words[0])}
        elif cause := unfit(step, value):
            yield step.key, "kind", cause

    def _labels(self, step: Step) -> Iterator[Found]:
        lines = ("row_labels", step.row_labels), ("column_labels", step.column_labels)
        for (field, key), length in zip(lines, step.shape, strict=False):
            if key is None:
                continue
            length += step.skipped_labels if field == "row_labels" else 0
            if not has_headings(self.sample, key, length):
                message = _("The headings must be a list of %(count)d values.")
                yield step.key, field, message % {"count": length}
            elif not may_head_rows(self.calculation, self.sample, key):
                message = _(
                    "These headings could give an answer away. Take an input, or a hidden step "
                    "that needs only inputs."
                )
                yield step.key, field, message

    def _other_formulas(self, stage: Rule | Circle, step: Step) -> Iterator[Found]:
        others = [("accepted", one.formula, any(one.note.values())) for one in step.accepted]
        others += [("mistakes", one.formula, True) for one in step.mistakes]
        for field, text, may_differ in others:
            if cause := self.calculation.refused.get((step.key, text)):
                yield step.key, field, cause
                continue
            node = self.calculation.other_formulas[step.key, text]
            formula = self.formulas.other(stage, step, node, lenient=False)
            try:
                value, truth = formula(self._held), self._held(step.key)
            except FormulaError as error:
                yield step.key, field, _cause(error)
                continue
            if isinstance(self.formulas.kinds[step.key], Numbers):
                same = np.allclose(value, truth, 1e-6, 1e-12, equal_nan=True)
            else:
                same = np.array_equal(value, truth)
            if not same and not may_differ:
                message = _(
                    "An accepted formula gives another value than the step’s own. "
                    "Correct it, or add a note that tells students of the difference."
                )
                yield step.key, field, message
            elif field == "mistakes" and parse(text) == parse(step.formula):
                yield step.key, field, _("A mistake has the same formula as the step itself.")

    def _held(self, key: str) -> Any:
        return self.formulas.kinds[key].from_cells(self.sample[key])

    def extras(self) -> Iterator[Found]:
        for chart in self.definition.charts:
            for series in chart.series:
                try:
                    evaluate(parse(series.y), self.sample)
                    evaluate(parse(series.x.strip() or "1"), self.sample)
                except FormulaError as error:
                    yield chart.key, "series", _cause(error)
        for number, condition in enumerate(self.definition.conditions, start=1):
            try:
                cells = cells_of(evaluate(parse(condition.formula), self.sample))
                cause = "" if any(isinstance(cell, bool | Error) for cell in cells) else None
            except FormulaError as error:
                cause = _cause(error)
            if cause != "":
                cause = cause or _("It must be a comparison, such as a < b.")
                details = {"number": number, "cause": cause}
                yield "", "conditions", _("Condition %(number)d: %(cause)s") % details

    def variants(self) -> Iterator[Found]:
        if not self.definition.variants:
            return
        model, named = input_model(self.definition), 0
        for number, row in table_variants(self.definition).items():
            try:
                cause = self._fault(model.read(row).model_dump())
            except (InputError, StepError) as error:
                cause = str(error)
            if cause:
                details = {"number": number, "cause": cause}
                yield "", "variants", _("Variant %(number)d: %(cause)s") % details
                if (named := named + 1) == MOST_VARIANTS_NAMED:
                    return

    def _fault(self, inputs: dict[str, object]) -> str | None:
        """Where other inputs are drawn at random, it is the draw that must meet the conditions."""
        if is_random(self.definition) or not self.definition.conditions:
            return None
        values = self.calculation.values(inputs)
        for number, condition in enumerate(self.definition.conditions, start=1):
            try:
                if not holds(evaluate(parse(condition.formula), values)):
                    return _("It does not meet condition %(number)d.") % {"number": number}
            except FormulaError:
                continue
        return None
