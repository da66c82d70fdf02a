"""When a typed number matches a value. Every test takes rows of candidate values at once."""

import sys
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
        if words := self.quantity.words:
            expected = words.as_numbers(expected)
        near = self._within(expected, self._allowance(expected))
        if self._all_finite:
            return near
        typed = self.answer.values
        neither = np.isnan(typed) & np.isnan(expected)
        if words:
            pairs = (one[neither].tolist() for one in np.broadcast_arrays(typed, expected))
            neither[neither.copy()] = list(map(words.agree, *pairs))
        return self.answer.filled & ((typed == expected) | neither | near)

    def plainly_matches(self, expected: Array) -> bool:
        """A cheap test for the usual case. False only means that `matches` has to decide."""
        if expected.size == 1 and self.precision.decimals is None and not self.quantity.exact:
            # Most steps are one number, and NumPy takes ten times as long over it as Python.
            truth = expected.item()
            size = min(abs(truth), abs(1 - truth)) if self.quantity.probability else abs(truth)
            return abs(self.answer.values.item() - truth) < size * self.tolerance
        return bool((np.abs(self.answer.values - expected) <= self._tolerated(expected)).all())

    def rounds(self, expected: Array) -> Mask:
        """Whether the answer is a correct rounding to at least two significant digits."""
        if self.quantity.exact:
            return np.zeros(expected.shape, bool)
        return self._within(expected, self._rounding(expected, self._coarse))

    @cached_property
    def blur(self) -> Array:
        """How far the unrounded number may lie from each cell: 0.0005 for 0.123 or for 0.12."""
        if self.quantity.exact:
            return np.zeros(self.answer.values.shape)
        return np.where(self._bare_ones, 0, np.fmax(self._fine.half, 0))

    def _within(self, expected: Array, allowance: Array) -> Mask:
        # An answer exactly at the limit of the tolerance passes, despite float noise.
        noise = 1e-15 if self.quantity.probability else 1e-15 * np.abs(expected)
        gap = np.abs(self.answer.values - expected)
        return np.isfinite(gap) & (gap <= allowance * (1 + 1e-9) + noise)

    def _tolerated(self, expected: Array) -> Array:
        if self.precision.decimals is not None:
            return np.full(expected.shape, 10.0**-self.precision.decimals)
        size = self.quantity.size(expected)
        share = 1e-12 if self.quantity.exact else max(self.tolerance, self.precision.also_relative)
        # Capped, or an infinite expected value would tolerate any answer.
        return np.minimum(size * share, sys.float_info.max)

    def _allowance(self, expected: Array) -> Array:
        tolerated = self._tolerated(expected)
        if self.quantity.exact or self.precision.decimals is not None:
            return tolerated
        allowance = np.fmax(tolerated, self._rounding(expected, self._fine))
        return allowance if self._decimals is None else np.fmax(allowance, self._decimals)

    def _rounding(self, expected: Array, rounding: "_Rounding") -> Array:
        if rounding.powers_of_ten is None:
            return rounding.half
        # 960 to two digits is 960, not 1000: just below a power of ten, allow a tenth as much.
        from_below = rounding.powers_of_ten & (np.abs(expected) < np.abs(self.answer.values))
        return np.where(from_below, rounding.half / 10, rounding.half)

    @cached_property
    def _all_finite(self) -> bool:
        return bool(np.isfinite(self.answer.values).all())

    @cached_property
    def _fine(self) -> "_Rounding":
        # Anyone can guess a lone 1, but a table's first rows do round to it.
        return _Rounding.of(
            self.answer, ENOUGH_DIGITS, self._bare_ones & (self.answer.values.size == 1)
        )

    @cached_property
    def _coarse(self) -> "_Rounding":
        return _Rounding.of(self.answer, COARSE_DIGITS, self._bare_ones)

    @cached_property
    def _bare_ones(self) -> Mask:
        return (self.answer.values == 1) & (self.answer.digits == 1) & self.quantity.probability

    @cached_property
    def _decimals(self) -> Array | None:
        """The allowance for a rounding to the decimals that the step accepts, or to more."""
        answer, decimals = self.answer, self.precision.also_decimals
        if self.quantity.probability:
            decimals = min(PROBABILITY_DECIMALS, decimals or PROBABILITY_DECIMALS)
        if decimals is None:
            return None
        scaled = answer.values * 10.0**decimals
        on_grid = np.abs(scaled - np.rint(scaled)) <= 1e-12 * np.abs(scaled)
        finer = np.where(answer.digits >= COARSE_DIGITS, answer.place, 0)
        return 0.5 * np.where(on_grid, 10.0**-decimals, finer)


@dataclass(frozen=True)
class _Rounding:
    half: Array
    """Half a unit of the last digit that counts; nan where the answer claims no digits."""
    powers_of_ten: Mask | None = None

    @classmethod
    def of(cls, answer: Answer, least_digits: int, barred: Mask) -> "_Rounding":
        """Spreadsheets drop trailing zeros, so 0.97 may be 0.970; and 12000 may be 1.20e4."""
        half = np.where((answer.digits > 0) & ~barred, 0.5 * answer.place, np.nan)
        shift = np.minimum(answer.digits - least_digits, answer.padding)
        if not shift.any():
            return cls(half)
        leading = answer.place * 10.0 ** (answer.digits - 1)
        round_number = np.abs(answer.values) <= leading * (1 + 1e-12)
        return cls(half * 10.0**shift, round_number & (shift != 0))
