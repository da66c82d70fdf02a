"""The range and the ticks of an axis."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from apps.figures.numbers import decimal_mark, number_text

MOST_STEPS = 8
NARROWEST = 1e-9  # Values that differ by less than this share are drawn as equal.
SLACK = 1e-9  # Float noise must not add a tick.


@dataclass(frozen=True)
class Scale:
    """`start`, `end` and the ticks are positions: on a logarithmic axis, powers of ten."""

    start: float
    end: float
    ticks: list[float]
    labels: list[str]
    log: bool = False
    categorical: bool = False
    whole: bool = False

    def share(self, position: ArrayLike) -> NDArray[np.float64]:
        """How far along the axis a position lies, from 0 to 1."""
        return (np.asarray(position, dtype=float) - self.start) / (self.end - self.start)

    def position(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """On a logarithmic axis zero, where a bar stands, is the axis' start."""
        if not self.log:
            return values
        return np.log10(values, out=np.full_like(values, self.start), where=values != 0)


def category_scale(labels: list[str], *, downwards: bool = False) -> Scale:
    first, last = -0.5, len(labels) - 0.5
    start, end = (last, first) if downwards else (first, last)
    return Scale(start, end, list(range(len(labels))), labels, categorical=True)


def number_scale(values: NDArray[np.float64], *, log: bool, tight: bool) -> Scale:
    """A scale for these finite values. A `tight` one ends with them, others at the next tick."""
    if log:
        return _log_scale(values[values > 0])
    low, high = _extent(values)
    whole = bool(values.size and (values == np.round(values)).all())
    if not tight and (values == 1).all():
        whole = False  # Whole steps would take a certain event's axis up to 2.
    step = _round_step((high - low) / MOST_STEPS)
    if whole:
        step = max(step, 1)
    first, last = math.floor(low / step + SLACK), math.ceil(high / step - SLACK)
    start, end = first * step, last * step
    if tight:
        start = start if start == 0 else min(max(start, low - step / 4), low)
        end = max(min(end, high + step / 4), high)
    elif end - high < step / 20:  # A curve along the frame could not be seen.
        end += step / 4
    ticks = [k * step for k in range(first, last + 1) if start <= k * step <= end]
    return Scale(start, end, ticks, list(_tick_labels(tuple(ticks), decimal_mark())), whole=whole)


def _extent(values: NDArray[np.float64]) -> tuple[float, float]:
    """The values' range, widened to zero where that is near, and never empty."""
    if not values.size or np.abs(values).max() < 1e-300:
        return 0, 1
    low, high = float(values.min()), float(values.max())
    if high - low <= NARROWEST * abs(high):
        return min(0, 1.2 * low), max(0, 1.2 * high)
    return (0 if 0 < low < high / 4 else low), high


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(k * power for k in (1, 2, 5, 10) if k * power >= least * (1 - SLACK))


@lru_cache(maxsize=256)
def _tick_labels(ticks: tuple[float, ...], _mark: str) -> list[str]:
    """All in one notation: either none has a power of ten, or all have the same."""
    power = math.floor(math.log10(max(map(abs, ticks), default=0) or 1) - SLACK)
    if -3 <= power < 6:
        return [number_text(tick, 12) for tick in ticks]
    return [
        f"{number_text(tick / 10.0**power, 12)}·$10^{{{power}}}$" if tick else "0" for tick in ticks
    ]


def _log_scale(values: NDArray[np.float64]) -> Scale:
    powers = np.log10(values) if values.size else np.zeros(1)
    start = math.floor(powers.min() + SLACK)
    end = max(math.ceil(powers.max() - SLACK), start + 1)
    step = int(_round_step(max((end - start) / MOST_STEPS, 1)))
    ticks = [power for power in range(start, end + 1) if power % step == 0]
    plain = start >= -3 and end <= 4
    labels = [number_text(10.0**k) if plain else f"$10^{{{k}}}$" for k in ticks]
    return Scale(start, end, [float(tick) for tick in ticks], labels, log=True)
