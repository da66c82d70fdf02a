"""Sturges' grouping of raw times, and the statistics of a grouped sample."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

import numpy as np

from apps.reliability.arrays import Array

WIDTH_DIGITS = 3


def sturges_classes(values: Array) -> tuple[float, float, int]:
    """The start, the width (max − min)/k and the number k = ⌈1 + log₂n⌉ of the classes.

    The values must not all be equal. The width is rounded up and the start down, so the figures are
    tidy and still cover every value.
    """
    classes = math.ceil(1 + math.log2(len(values)))
    low, high = Decimal(str(values.min())), Decimal(str(values.max()))
    place = Decimal(1).scaleb(((high - low) / classes).adjusted() - WIDTH_DIGITS + 1)
    start = _rounded(low, place / 1000, ROUND_FLOOR)
    return float(start), float(_rounded((high - start) / classes, place, ROUND_CEILING)), classes


def _rounded(value: Decimal, place: Decimal, rounding: str) -> Decimal:
    return (value / place).to_integral_value(rounding) * place


def central_moment(times: Array, shares: Array, mean: float, order: int) -> float:
    """μₖ = Σpᵢ(tᵢ − m)^k. Exactly 0 where terms cancel, as for odd k in a symmetric sample."""
    terms = shares * (times - mean) ** order
    return 0.0 if abs(terms.sum()) < 1e-11 * np.abs(terms).sum() else terms.sum()


def crossing_class(p: Array, level: float) -> int:
    """The index of the first class with P ≤ `level` at its right edge. Raises IndexError."""
    return int(np.flatnonzero(p <= level * (1 + 1e-12))[0])


def surviving_time(edges: Array, p: Array, level: float) -> float:
    """t = a + (b − a)·(P(a) − γ)/(P(a) − P(b)), in the class [a, b] where P falls to γ."""
    index = crossing_class(p, level)
    before = p[index - 1] if index else 1.0
    return edges[index] + (edges[index + 1] - edges[index]) * (before - level) / (before - p[index])
