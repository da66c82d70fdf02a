"""A definition's formulas as the marker's, which take and give the values of the graph."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from apps.authoring.building.calculation import Calculation, rules_of, stage_of, stage_values
from apps.authoring.building.input_model import shape_of
from apps.authoring.building.lost_terms import Terms, terms_of
from apps.authoring.building.step_quantities import Choices, Numbers, Plain
from apps.authoring.building.step_rules import Circle, Rule, StepError, blamed
from apps.authoring.definition import Step
from apps.formulas.evaluator import compiled, evaluate
from apps.formulas.limits import FormulaError, work_limit
from apps.formulas.tree import Node, names_in
from apps.formulas.values import Value, cells_of
from apps.marking.graph import Solution
from apps.marking.quantities import Array
from apps.marking.steps import Formula, Parts, Recurrence


class StepFormulas:
    def __init__(self, calculation: Calculation, sample: Mapping[str, Value]) -> None:
        """`sample` holds the workbook's own values."""
        self.calculation, self.sample = calculation, sample
        self.kinds: dict[str, Plain] = {
            one.key: Plain(shape_of(one.value), across=one.across)
            for one in calculation.definition.inputs
        }
        self.kinds |= {key: _kind(rule, sample[key]) for key, rule in calculation.rules.items()}

    def scope(self, names: Iterable[str], values: Iterable[Any]) -> dict[str, Value]:
        return {n: self.kinds[n].to_cells(value) for n, value in zip(names, values, strict=True)}

    def work_out(self, solution: Solution) -> None:
        """The whole key. Each value becomes cells once, and not for every step that reads it."""
        steps, values, kinds = solution.graph.steps, solution.values, self.kinds
        scope = self.scope(values, values.values())
        for stage in self.order:
            try:
                found = stage.values(scope)
            except FormulaError as error:
                raise blamed(rules_of(stage)[0].step, error) from None
            for key, cells in found.items():
                if step := steps.get(key):
                    solution.put(step, kinds[key].from_cells(cells))
                else:
                    values[key] = kinds[key].from_cells(cells)
                is_plain = type(cells) is float and not isinstance(kinds[key], Choices)
                scope[key] = cells if is_plain else kinds[key].to_cells(values[key])

    @cached_property
    def order(self) -> list[Rule | Circle]:
        return self.calculation.marking_order()

    def of_stage(self, stage: Rule | Circle, key: str, *, lenient: bool = False) -> Formula:
        """If `lenient`, it gives None where it has no value: a mistake need not always apply."""
        needs, kind = stage.needs, self.kinds[key]

        def compute(*values: Any) -> Any:
            with work_limit(), np.errstate(all="ignore"):
                return kind.from_cells(stage_values(stage, self.scope(needs, values))[key])

        def attempt(*values: Any) -> Any:
            with suppress(StepError):
                found = compute(*values)
                return None if isinstance(kind, Numbers) and np.isnan(found).all() else found
            return None

        return Formula.of(attempt if lenient else compute, needs)

    def other(self, stage: Rule | Circle, step: Step, node: Node, *, lenient: bool) -> Formula:
        """The step as it would be with this formula for its own."""
        rule, mates = Rule(step, node), [one for one in rules_of(stage) if one.step is not step]
        if {one.step.key for one in mates}.isdisjoint(rule.needs):
            mates = []
        return self.of_stage(stage_of([rule, *mates]), step.key, lenient=lenient)

    def of_node(self, node: Node) -> Formula:
        """It gives cells, not a value of the graph."""
        needs = names_in(node)
        return Formula.of(lambda *values: evaluate(node, self.scope(needs, values)), needs)

    def written(self, circle: Circle) -> list[str]:
        return [key for key in circle.rules if isinstance(self.kinds[key], Numbers)]

    def hidden_in(self, circle: Circle, key: str) -> Formula:
        """A hidden column of a circle follows from what the student wrote in the others."""
        needs, written = circle.needs, self.written(circle)

        def compute(*values: Any) -> Any:
            scope = self.scope(needs, values[: len(needs)])
            tables = dict(zip(written, map(np.asarray, values[len(needs) :]), strict=True))
            with work_limit(), np.errstate(all="ignore"):
                return self.kinds[key].from_cells(circle.values(scope, tables)[key])

        return Formula.of(compute, [*needs, *written])

    def recurrence(self, circle: Circle) -> Recurrence:
        keys = self.written(circle)

        def work(written: Mapping[str, Array], values: Sequence[Any]) -> dict[str, Array]:
            scope = self.scope(circle.needs, values)
            scope |= circle.values(scope, written)
            found = {
                key: self.kinds[key].from_cells(circle.rules[key].value(scope)) for key in keys
            }
            return {key: np.ravel(cells) for key, cells in found.items()}

        return Recurrence(tuple(keys), work)

    def parts(self, rule: Rule) -> Parts | None:
        terms = None if rule.pieces else terms_of(rule.nodes[0])
        if terms is None or (rule.step.shape and not terms.written_out):
            return None
        formula = self._table_terms(rule, terms) if rule.step.shape else self._terms(rule, terms)
        return Parts(formula, terms.product, terms.power, terms.mean)

    def _terms(self, rule: Rule, terms: Terms) -> Formula:
        def compute(*values: Any) -> Array:
            scope = self.scope(rule.needs, values)
            cells = (cell for node in terms.nodes for cell in cells_of(compiled(node)(scope)))
            return np.array([cell for cell in cells if isinstance(cell, float)])

        return Formula.of(compute, rule.needs)

    def _table_terms(self, rule: Rule, terms: Terms) -> Formula:
        rules, kind = [Rule(rule.step, node) for node in terms.nodes], self.kinds[rule.step.key]

        def compute(*values: Any) -> Array:
            scope = self.scope(rule.needs, values)
            return np.stack([kind.from_cells(one.value(scope)) for one in rules], axis=-1)

        return Formula.of(compute, rule.needs)


def _kind(rule: Rule, sample: Value) -> Plain:
    step = rule.step
    if step.role == "hidden":
        return Plain(step.shape, across=step.across)
    if step.kind in ("yes_no", "choice"):
        return Choices(step, sample)
    return Numbers(step, rule.nodes, sample)
