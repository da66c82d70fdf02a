"""The values of a definition's steps, as the workbook would show them."""

import heapq
from collections.abc import Collection, Iterable, Mapping
from graphlib import TopologicalSorter
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from apps.authoring.building.step_rules import Circle, Rule, StepError, blaming
from apps.authoring.definition import Definition, Step
from apps.formulas.evaluator import Scope
from apps.formulas.limits import FormulaError, work_limit
from apps.formulas.parser import parse
from apps.formulas.tree import COLUMN, ROW, Node
from apps.formulas.values import Value, from_json


def needs(step: Step) -> list[str]:
    """The keys that its formulas use, other than its own. Raises FormulaError."""
    return [name for name in Rule(step).needs if name not in (ROW, COLUMN)]


def calculate(definition: Definition, inputs: Mapping[str, Any] | None = None) -> dict[str, Value]:
    """By key, the inputs too. Those not given keep their own values. Raises FormulaError."""
    return Calculation(definition).values(inputs)


def check_names(rule: Rule, known: Collection[str]) -> None:
    for name in rule.needs:
        if name not in known:
            message = _("There is no value named “%(name)s”.") % {"name": name[:30]}
            raise StepError(rule.step, message)


def stage_of(rules: list[Rule]) -> Rule | Circle:
    alone = len(rules) == 1 and rules[0].step.key not in rules[0].names
    return rules[0] if alone else Circle(rules)


def rules_of(stage: Rule | Circle) -> list[Rule]:
    return [stage] if isinstance(stage, Rule) else list(stage.rules.values())


def stage_values(stage: Rule | Circle, scope: Scope) -> dict[str, Value]:
    with blaming(rules_of(stage)[0].step):
        return stage.values(scope)


class Calculation:
    """A definition's formulas in working order. Raises FormulaError."""

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self.rules = {step.key: Rule(step) for step in definition.steps}
        known = {one.key for one in definition.quantities()}
        for rule in self.rules.values():
            check_names(rule, known)
        self.stages = stages(self.rules, {key: rule.needs for key, rule in self.rules.items()})
        self.other_formulas: dict[tuple[str, str], Node] = {}
        """Accepted formulas and mistakes, by step and text. `marking_order` fills it."""
        self.refused: dict[tuple[str, str], str] = {}
        """Why the rest of them cannot be used."""

    def marking_order(self) -> list[Rule | Circle]:
        """Here a step also waits for what its accepted formulas and its mistakes need."""
        waits = {key: list(rule.needs) for key, rule in self.rules.items()}
        known = {one.key for one in self.definition.quantities()}
        for stage in self.stages:
            own = {rule.step.key for rule in rules_of(stage)}
            for step in (rule.step for rule in rules_of(stage) if rule.step.role != "hidden"):
                texts = [one.formula for one in step.accepted]
                for text in texts + [one.formula for one in step.mistakes]:
                    try:
                        check_names(other := Rule(step, parse(text)), known)
                        if step.key in _reached(set(other.needs) - own, waits):
                            raise FormulaError(_("It needs a step that comes after this one."))
                    except FormulaError as error:
                        self.refused[step.key, text] = getattr(error, "cause", str(error))
                    else:
                        self.other_formulas[step.key, text] = other.nodes[0]
                        waits[step.key] += other.needs
        return stages(self.rules, waits) if self.other_formulas else self.stages

    def input_values(self, inputs: Mapping[str, Any] | None = None) -> dict[str, Value]:
        return {
            one.key: from_json((inputs or {}).get(one.key, one.value), across=one.across)
            for one in self.definition.inputs
        }

    def values(self, inputs: Mapping[str, Any] | None = None) -> dict[str, Value]:
        values = self.input_values(inputs)
        with work_limit(), np.errstate(all="ignore"):
            for stage in self.stages:
                values |= stage_values(stage, values)
        return values

    def sources(self, names: Iterable[str]) -> set[str]:
        """These, with all that they are worked out from."""
        return _reached(names, {key: rule.needs for key, rule in self.rules.items()})


def _reached(names: Iterable[str], waits: Mapping[str, list[str]]) -> set[str]:
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += waits.get(name, ())
    return found


def stages(by_key: Mapping[str, Rule], waits: Mapping[str, list[str]]) -> list[Rule | Circle]:
    """Each comes after those that it waits for, and otherwise in the given order."""
    rules, numbers = list(by_key.values()), {key: number for number, key in enumerate(by_key)}
    uses = [(n, numbers[k]) for key, n in numbers.items() for k in waits[key] if k in numbers]
    if all(used < user for user, used in uses):
        return [stage_of([rule]) for rule in rules]
    links = csr_array((np.ones(len(uses)), np.transpose(uses)), shape=(len(rules), len(rules)))
    labels = connected_components(links, connection="strong")[1].tolist()
    firsts: dict[int, int] = {}
    leaders = [firsts.setdefault(label, number) for number, label in enumerate(labels)]
    members: dict[int, list[Rule]] = {}
    for leader, rule in zip(leaders, rules, strict=True):
        members.setdefault(leader, []).append(rule)
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(members, ()))
    for user, used in uses:
        if leaders[user] != leaders[used]:
            sorter.add(leaders[user], leaders[used])
    sorter.prepare()
    ordered: list[Rule | Circle] = []
    ready: list[int] = []
    while sorter.is_active():
        for leader in sorter.get_ready():
            heapq.heappush(ready, leader)
        sorter.done(leader := heapq.heappop(ready))
        ordered.append(stage_of(members[leader]))
    return ordered
