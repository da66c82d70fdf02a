"""When a typed number matches a value. Every test takes rows of candidate values at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from apps.marking.answers import Answer
from apps.marking.quantities import Array, Mask, Quantity
from apps.marking.steps import Precision

PROBABILITY_DECIMALS = 5
ENOUGH_DIGITS = 3
COARSE_DIGITS = 2


@dataclass(frozen=True)
class Matcher:
    answer: Answer
    quantity: Quantity
    precision: Precision
    tolerance: float

    def matches(self, expected: Array) -> Mask:
        typed = self.answer.values
        same = (typed == expected) | (np.isnan(typed) & np.isnan(expected))
        return self.answer.filled & (same | self._within(expected, self._allowance(expected)))

    def rounds(self, expected: Array) -> Mask:
        """Whether the answer is a correct rounding to at least two significant digits."""
        if self.quantity.exact:
            return np.zeros(expected.shape, bool)
        return self._within(expected, self._rounding(expected, COARSE_DIGITS))

    @cached_property
    def blur(self) -> Array:
        """How far the unrounded number behind each well-written cell may lie from it."""
        if self.quantity.exact:
            return np.zeros(self.answer.values.shape)
        return np.nan_to_num(self._rounding(self.answer.values, ENOUGH_DIGITS))

    def _within(self, expected: Array, allowance: Array) -> Mask:
        # The limit itself is inside, whatever float arithmetic says.
        noise = 1e-15 if self.quantity.probability else 1e-15 * np.abs(expected)
        gap = np.abs(self.answer.values - expected)
        return np.isfinite(gap) & (gap <= allowance * (1 + 1e-9) + noise)

    def _allowance(self, expected: Array) -> Array:
        size = np.abs(expected)
        if self.quantity.exact:
            return size * 1e-12
        if self.precision.decimals is not None:
            return np.full(expected.shape, 10.0**-self.precision.decimals)
        if self.quantity.probability:
            size = np.minimum(size, np.abs(1 - expected))
        relative = size * max(self.tolerance, self.precision.also_relative)
        return np.fmax(np.fmax(relative, self._rounding(expected, ENOUGH_DIGITS)), self._decimals)

    def _rounding(self, expected: Array, least_digits: int) -> Array:
        """Half a unit of the last digit that counts; nan where too few were typed."""
        answer = self.answer
        idle_zeros = np.clip(answer.digits - least_digits, 0, answer.padding)
        # 1000 is 960 to one digit, not to two: below a power of ten the digits are finer.
        from_below = (
            (idle_zeros > 0)
            & (np.abs(expected) < np.abs(answer.values))
            & (np.abs(answer.values) < 1.5 * answer.place * 10.0**answer.padding)
        )
        half = 0.5 * answer.place * 10.0 ** (idle_zeros - from_below)
        return np.where(answer.digits >= least_digits, half, np.nan)

    @cached_property
    def _decimals(self) -> Array:
        """The allowance for a rounding to the decimals that the step accepts, or to more."""
        answer, decimals = self.answer, self.precision.also_decimals
        if self.quantity.probability:
            decimals = min(PROBABILITY_DECIMALS, decimals or PROBABILITY_DECIMALS)
        if decimals is None:
            return np.zeros(answer.values.shape)
        scaled = answer.values * 10.0**decimals
        on_grid = np.abs(scaled - np.round(scaled)) <= 1e-12 * np.abs(scaled)
        finer = np.where(answer.digits >= COARSE_DIGITS, answer.place, 0)
        return 0.5 * np.where(on_grid, 10.0**-decimals, finer)
