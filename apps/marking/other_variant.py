"""Noticing the answers of another variant. Only instructors are told."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from apps.marking.answers import Answer
from apps.marking.graph import Solution
from apps.marking.matcher import Matcher
from apps.marking.results import Result, Verdict
from apps.marking.rules import Rules


@dataclass(frozen=True)
class OtherVariant:
    number: int
    keys: list[str]


def find_other_variant(
    answers: Mapping[str, Answer], result: Result, others: Mapping[int, Solution], rules: Rules
) -> OtherVariant | None:
    """The variant whose key gives most of the steps that are not right, if one does.

    Among a few dozen variants one value will often agree by chance, and so will whatever is
    computed from it. So it takes two independent errors, or three steps in all.
    """
    doubtful = result.keys_with(Verdict.WRONG, Verdict.FOLLOWS)
    best = None
    for number, other in others.items():
        numeric = [k for k in doubtful if k in other.steps and not other.steps[k].quantity.options]
        keys = [key for key in numeric if _agrees(answers[key], other, key, rules)]
        independent = sum(result.steps[key].verdict is Verdict.WRONG for key in keys)
        convincing = (independent >= 2 or len(keys) >= 3) and 3 * len(keys) >= 2 * len(numeric)
        if convincing and (best is None or len(keys) > len(best.keys)):
            best = OtherVariant(number, keys)
    return best


def _agrees(answer: Answer, other: Solution, key: str, rules: Rules) -> bool:
    step, expected = other.steps[key], other.cells[key].ravel()
    if expected.size != answer.values.size:
        return False
    with np.errstate(all="ignore"):
        hits = Matcher(answer, step.quantity, step.precision, rules.tolerance).matches(expected)
    return bool(hits.sum() >= 0.8 * answer.filled.sum())
