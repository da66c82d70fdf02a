"""Answers that can be had without work: by guessing, or by copying a provided value."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from apps.marking.answers import Answer
from apps.marking.graph import Solution
from apps.marking.matcher import ENOUGH_DIGITS, PROBABILITY_DECIMALS, Matcher
from apps.marking.quantities import Array, Mask
from apps.marking.rules import Rules
from apps.marking.steps import Step

# In a table, fewer cells than this share meet a provided value by chance.
TELLING_SHARE = 0.25


def is_obvious(values: Array) -> Mask:
    """0, 1, ∞ or a dash."""
    return (values == 0) | (values == 1) | ~np.isfinite(values)


def guessable_cells(step: Step, truth: Array) -> Mask:
    """The cells of a table that are 0 or 1 at the precision asked, infinite or undefined."""
    if truth.size == 1 or step.quantity.options:
        return np.zeros(truth.size, bool)
    precision, limit = step.precision, 0.0
    if precision.decimals is not None:
        limit = 10.0**-precision.decimals
    elif precision.also_decimals or step.quantity.probability:
        limit = 0.5 * 10.0 ** -(precision.also_decimals or PROBABILITY_DECIMALS)
    rounds_to_one = (truth >= 0.9995) & (truth <= 1.005) & (precision.decimals is None)
    near = np.minimum(np.abs(truth), np.abs(truth - 1)) <= limit
    return near | rounds_to_one | ~np.isfinite(truth)


@dataclass(frozen=True)
class Giveaways:
    held_back: dict[str, list[str]]
    """For a provided step: the asked ones that it would pass for, which must be right first."""
    copyable: dict[str, Mask]
    """For an asked step: the cells that a provided value on the page would pass for."""


def giveaways(solution: Solution, rules: Rules) -> Giveaways:
    """A provided value that some asked step needs cannot be held back."""
    steps = [step for step in solution.steps.values() if not step.optional]
    provided, asked = tuple(filter(rules.provides, steps)), tuple(filter(rules.asks, steps))
    return _giveaways(solution, provided, asked, rules.tolerance) if provided else Giveaways({}, {})


@lru_cache(maxsize=256)
def _giveaways(
    solution: Solution, provided: tuple[Step, ...], asked: tuple[Step, ...], tolerance: float
) -> Giveaways:
    needed = _needed_by(solution, asked, {step.key for step in provided})
    held_back: dict[str, list[str]] = defaultdict(list)
    copyable: dict[str, Mask] = {}
    for given in (step for step in provided if not step.quantity.options):
        copies = _as_copied(solution.cells[given.key])
        for step in (one for one in asked if not one.quantity.options):
            truth = solution.cells[step.key].ravel()
            matcher = Matcher(copies, step.quantity, step.precision, tolerance)
            with np.errstate(all="ignore"):
                passes = matcher.matches(truth[:, None]).any(axis=1)
            worth = ~guessable_cells(step, truth)
            if not (passes := passes & worth).any():
                continue
            telling = _is_alike(step, given) and passes.sum() >= TELLING_SHARE * worth.sum()
            if telling and given.key not in needed:
                held_back[given.key].append(step.key)
            else:
                copyable[step.key] = passes | copyable.get(step.key, False)
    return Giveaways(dict(held_back), copyable)


def _is_alike(step: Step, given: Step) -> bool:
    same_kind = step.quantity.probability == given.quantity.probability
    return same_kind and step.unit == given.unit


def _needed_by(solution: Solution, asked: tuple[Step, ...], provided: set[str]) -> set[str]:
    formulas = solution.graph.helpers | {key: s.compute for key, s in solution.steps.items()}
    needed: set[str] = set()
    names = [name for step in asked for name in step.compute.needs]
    while names:
        if (name := names.pop()) not in needed:
            needed.add(name)
            names += formulas[name].needs if name in formulas and name not in provided else ()
    return needed


def _as_copied(cells: Array) -> Answer:
    """Each value in full, and rounded as far as the marker lets it be."""
    values = np.unique(cells[~is_obvious(cells)])
    place = 10.0 ** (np.floor(np.log10(np.abs(values))) - ENOUGH_DIGITS + 1)
    both = np.concatenate([values, np.round(values / place) * place])
    digits = np.repeat([15, ENOUGH_DIGITS], values.size)
    places = np.concatenate([place * 1e-12, place])
    return Answer([], both, digits, places, np.zeros(both.size), ~is_obvious(both), {})
