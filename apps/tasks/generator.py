"""New variants from a task's generator, without those that would be unfair to set."""

from collections.abc import Iterator
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np

from apps.marking.answers import read_answer
from apps.marking.graph import Solution
from apps.marking.inputs import InputError
from apps.marking.marker import mark_read
from apps.marking.results import Verdict
from apps.marking.rules import Rules
from apps.marking.steps import Formula, Step
from apps.tasks.task import Task

MAX_DRAWS = 2000
EDGE = 0.02
"""A choice must survive this relative change of any number that it rests on."""


class Flaw(NamedTuple):
    kind: Literal["degenerate", "caution", "edge", "mistake"]
    name: str = ""
    step: str = ""


def generate(task: Task, seed: int, **generator_options: Any) -> dict[str, Any]:
    """The same seed gives the same inputs. The options go to the task's generator."""
    if task.draw is None:
        raise TypeError(f"{task.id} has no generator")
    rng = np.random.default_rng([seed, *task.id.encode()])
    for _draw in range(MAX_DRAWS):
        inputs = task.draw(rng, **generator_options)
        try:
            solution = None if inputs is None else task.solve(inputs)
        except InputError:
            continue
        if solution and not (task.draws_at_random and next(flaws(task, solution), None)):
            return task.to_store(solution.inputs)
    raise RuntimeError(f"The generator of {task.id} found no fair variant")


def flaws(task: Task, solution: Solution) -> Iterator[str]:
    words = {"edge": "{step} is on the edge", "mistake": "{name} gives the right {step}"}
    for flaw in flaws_of(task, solution):
        yield words.get(flaw.kind, "{kind}: {name}").format(**flaw._asdict())


def flaws_of(task: Task, solution: Solution) -> Iterator[Flaw]:
    for name, test in task.degeneracies.items():
        if test(solution.value):
            yield Flaw("degenerate", name)
    yield from (Flaw("caution", name) for name in task.cautions_for(solution))
    for step in solution.steps.values():
        if step.quantity.options and _is_on_edge(solution, step):
            yield Flaw("edge", step=step.key)
    for step in solution.steps.values():
        for mistake in step.mistakes:
            if _passes(solution, step, mistake.formula):
                yield Flaw("mistake", mistake.name, step.key)


def _is_on_edge(solution: Solution, step: Step) -> bool:
    def nudged(changed: str, factor: float, name: str) -> Any:
        value = solution.value(name)
        if name != changed:
            return value
        if solution.steps[name].quantity.probability:
            return value + (factor - 1) * np.minimum(value, 1 - value)
        return value * factor

    def changes(key: str, factor: float) -> bool:
        try:
            cells = step.quantity.encode(step.compute(partial(nudged, key, factor)))
        except ValueError:  # It gives none of the options.
            return True
        return not np.array_equal(cells, solution.cells[step.key])

    sources = (solution.steps.get(name) for name in step.compute.needs)
    return any(
        changes(source.key, factor)
        for source in sources
        if source and not source.quantity.exact
        for factor in (1 - EDGE, 1 + EDGE)
    )


def _passes(solution: Solution, step: Step, formula: Formula) -> bool:
    """Whether a mistake's value would pass as right. False if it is None for this variant."""
    with np.errstate(all="ignore"):
        value = formula(solution.value)
    if value is None:
        return False
    cells = np.broadcast_to(step.quantity.encode(value), solution.cells[step.key].shape)
    answer = read_answer(solution, step, step.quantity.to_json(cells))
    # Marking the other steps, all unanswered, would take most of a variant's time.
    alone = Rules(off=tuple(key for key in solution.steps if key != step.key))
    result = mark_read(solution, {step.key: answer}, alone)
    return result.steps[step.key].verdict is Verdict.RIGHT


def significant(value: Any, digits: int = 2) -> Any:
    """A number, or a list of them, rounded to look like a printed figure."""
    if np.ndim(value):
        return [significant(one, digits) for one in value]
    return float(f"{value:.{digits}g}")


def log_uniform(
    rng: np.random.Generator, low: float, high: float, size: int | None = None, digits: int = 2
) -> Any:
    """Tidy figures spread evenly over the orders of magnitude from `low` to `high`."""
    return significant(np.exp(rng.uniform(np.log(low), np.log(high), size)), digits)
