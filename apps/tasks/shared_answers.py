"""How much of one variant's key passes for another's."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean
from typing import Any

from apps.marking.answers import read_answers
from apps.marking.graph import Solution
from apps.marking.marker import mark_read
from apps.marking.other_variant import OtherKeys, stored_keys
from apps.marking.results import Result
from apps.marking.rules import Rules
from apps.marking.steps import Step
from apps.tasks.task import Task

PAYING_SCORE = 0.2
PAIRS_TRIED = 12
MOST_SHARED_LOOK_UPS = 0.2


def copied(source: Solution, own: Solution, rules: Rules) -> Result:
    """The marks for handing in the key of `source` as one's own."""
    return mark_read(own, read_answers(own, source.answers()), rules, [OtherKeys({0: source})])


def gives_away(source: Solution, own: Solution, rules: Rules) -> bool:
    """Whether the key of `source` holds a number that has to be worked out for `own`.

    Counts and values from a printed table are so few that some are bound to repeat.
    """
    keys, result = stored_keys(own.graph), copied(source, own, rules)
    shared = [
        step
        for key, step in own.steps.items()
        if key in result.steps and result.steps[key].credit > 0.5 and not step.quantity.options
        if own.graph.rests_on_inputs(key) and not step.measured
        if not keys.common_cells(key, own.cells[key].ravel(), rules.tolerance).all()
    ]
    looked_up = len(shared) > MOST_SHARED_LOOK_UPS * len(own.steps)
    return looked_up or not all(step.quantity.exact for step in shared)


@dataclass(frozen=True)
class Overlap:
    score: float
    """What a neighbouring variant's key earns, on average."""
    steps: list[Step]
    """Those that it usually gets right."""
    twins: list[list[int]]
    """The numbers of variants with the same data."""

    @property
    def pays(self) -> bool:
        return self.score >= PAYING_SCORE


def overlap(task: Task, variants: Mapping[int, dict[str, Any]], rules: Rules) -> Overlap:
    numbers = defaultdict(list)
    for number, inputs in variants.items():
        numbers[task.inputs.read(inputs).model_dump_json()].append(number)
    score, steps = _copying(task, tuple(numbers)[: PAIRS_TRIED + 1], rules.model_dump_json())
    return Overlap(score, steps, [same for same in numbers.values() if len(same) > 1])


@lru_cache(maxsize=128)
def _copying(task: Task, variants: tuple[str, ...], rules: str) -> tuple[float, list[Step]]:
    solutions = [task.solve(json.loads(inputs)) for inputs in variants]
    pairs = zip(solutions[1:], solutions, strict=False)
    results = [copied(source, own, Rules.model_validate_json(rules)) for source, own in pairs]
    if not results:
        return 0.0, []
    earned = Counter(
        k for r in results for k, step in r.steps.items() if step.credit > 0.5 and step.weight
    )
    usual = [step for key, step in task.steps.items() if 2 * earned[key] > len(results)]
    return fmean(result.score for result in results), usual
