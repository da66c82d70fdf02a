"""Inputs that students measure themselves. The key is solved afresh for what they entered."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from apps.marking.answers import Answer
from apps.marking.graph import Solution, StepGraph
from apps.marking.inputs import InputError, invalid
from apps.marking.rules import Rules
from apps.marking.steps import Step


@dataclass(frozen=True)
class OwnKey:
    solution: Solution
    waiting: Mapping[str, list[Step]] = field(default_factory=dict)
    """Each value that is still only the variant's stand-in, with the measurements it waits for."""
    failure: str = ""
    """Why measurements that are all there give no key."""

    def obstacle(self, key: str) -> str:
        """Why an answer to that step cannot be marked; empty if it can."""
        if key not in self.waiting:
            return ""
        titles = ", ".join(_("“%(step)s”") % {"step": step.title} for step in self.waiting[key])
        text = _("First enter the whole of your measurement: %(steps)s. Other steps depend on it.")
        return self.failure or text % {"steps": titles}


def own_key(solution: Solution, answers: Mapping[str, Answer], rules: Rules) -> OwnKey:
    """A measurement that the instructor provides keeps the variant's value."""
    graph = solution.graph
    if not (asked := list(filter(rules.asks, graph.measurements))):
        return OwnKey(solution)
    entered, missing, failure = {}, [], ""
    for step in asked:
        answer = answers.get(step.key)
        if answer and answer.filled.all():
            shape = solution.cells[step.key].shape
            entered[step.compute.needs[0]] = answer.values.reshape(shape).tolist()
        else:
            missing.append(step)
    try:
        if entered:
            solution = _solved_with(solution, entered)
    except InputError as error:
        if not missing:
            text = _("Check your measurements, since they give no result: %(cause)s.")
            failure = text % {"cause": error.problems[0].located_message.rstrip(".")}
        missing = missing or asked
        return OwnKey(solution, _waiting(graph, asked, missing), failure)
    return OwnKey(solution, _waiting(graph, missing, []))


def _solved_with(solution: Solution, entered: Mapping[str, Any]) -> Solution:
    """Raises InputError where they leave undefined what the variant's own values do not."""
    own = solution.graph.solve(solution.inputs.model_dump(mode="json") | dict(entered))
    for key, cells in own.cells.items():
        undefined = own.steps[key].quantity.undefined
        if key in solution.cells and undefined(cells).sum() > undefined(solution.cells[key]).sum():
            message = _("“%(step)s” cannot be computed from these figures")
            raise invalid("inputs", message % {"step": own.steps[key].title})
    return own.with_substeps


def _waiting(graph: StepGraph, unusable: list[Step], blamed: list[Step]) -> dict[str, list[Step]]:
    waiting: dict[str, list[Step]] = {}
    for step in unusable:
        for name in resting_on(graph, step.compute.needs[0]) - {step.key}:
            waiting[name] = blamed or [*waiting.get(name, ()), step]
    return waiting


def resting_on(graph: StepGraph, name: str) -> set[str]:
    """That value, and all that are computed from it."""
    formulas = graph.helpers | {key: step.compute for key, step in graph.steps.items()}
    found = {name}
    while more := {key for key, one in formulas.items() if not found.isdisjoint(one.needs)} - found:
        found |= more
    return found
