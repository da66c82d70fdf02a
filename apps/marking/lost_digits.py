"""Steps that lose their digits, as a difference of near-equal numbers does.

What is left of such a value may be the rounding of a provided number, or a computer's own: a sum
of deviations is 3e-17 in the key and 0 on paper.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from apps.marking.follow_through import FollowThrough
from apps.marking.quantities import Array, Mask
from apps.marking.steps import Step

SHOWN = 5e-6
"""The greatest relative error of a provided value, which is printed to six digits."""
STORED = 1e-13
"""That of any float, after a few hundred operations."""
UNSTEADY = 0.01
"""A tiny value that moves by this share of itself, when its operand hardly does, is all noise."""
FARTHEST = 1e3
"""No formula is taken to magnify an error by more than this many times its operand's size."""


def within_noise(trail: FollowThrough, step: Step, typed: Array, doubtful: Mask) -> Mask:
    """The cells that are as near to the key as the step's operands let anyone come."""
    solution = trail.solution
    truth = solution.cells[step.key].ravel()
    gap, noise = np.abs(typed - truth), np.zeros(truth.size)
    least = np.fmin.reduce(gap[doubtful])
    for name, numbers in _operands(trail, step):
        source = solution.steps.get(name)
        size = source.quantity.size(numbers) if source else np.abs(numbers)
        error = STORED * np.abs(numbers)
        if name in trail.given:
            error = np.where(numbers == np.round(numbers), error, error + SHOWN * size)
        elif not least <= FARTHEST * np.fmax.reduce(error, axis=None):
            continue
        with suppress(ArithmeticError, LookupError, RuntimeError, ValueError):
            noise += _effect(trail, step, name, numbers, error)
    return gap <= noise


def _operands(trail: FollowThrough, step: Step) -> Iterator[tuple[str, Array]]:
    for name in step.compute.needs:
        value, source = trail.solution.value(name), trail.solution.steps.get(name)
        floats = isinstance(value, float) or (
            isinstance(value, np.ndarray) and value.dtype.kind == "f"
        )
        if floats and not (source and source.quantity.exact):
            yield name, np.asarray(value)


def _effect(trail: FollowThrough, step: Step, name: str, numbers: Array, error: Array) -> Array:
    solution = trail.solution
    truth = solution.cells[step.key].ravel()

    def moved(change: Array) -> Array:
        def lookup(key: str) -> Any:
            if key != name:
                return solution.value(key)
            return np.where(np.isfinite(numbers), numbers + change, numbers)[()]

        return np.abs(step.quantity.encode(step.compute(lookup)).ravel() - truth)

    greatest, unsteady = np.zeros(truth.size), truth == 0
    floor = STORED * np.fmax.reduce(np.abs(numbers[np.isfinite(numbers)]), initial=0)
    alternating = np.resize([1.0, -1.0], numbers.shape)
    for change in (error, error * alternating)[: min(2, numbers.size)]:
        effect, lesser = moved(change), moved(change / 8)
        unsteady |= (effect > UNSTEADY * np.abs(truth)) | (lesser > UNSTEADY * np.abs(truth))
        # A jump, as of ROUND or IF, does not shrink with its cause, and is no noise.
        greatest = np.fmax(greatest, np.where(lesser < effect / 2, effect, 0))
    return np.where(unsteady & (np.abs(truth) <= floor), np.fmax(greatest, 2 * floor), greatest)
