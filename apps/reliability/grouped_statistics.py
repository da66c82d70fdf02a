"""Sturges' grouping of raw times, and the statistics of a grouped sample."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

import numpy as np

from apps.reliability.arrays import Array

WIDTH_DIGITS = 3


def sturges_classes(values: Array) -> tuple[float, float, int]:
    """The start, the width and the number of classes that cover values not all equal.

    The width is rounded up and the start down, so the figures are tidy and still cover them all.
    """
    classes = math.ceil(1 + math.log2(len(values)))
    low, high = Decimal(str(values.min())), Decimal(str(values.max()))
    place = Decimal(1).scaleb(((high - low) / classes).adjusted() - WIDTH_DIGITS + 1)
    start = _rounded(low, place / 1000, ROUND_FLOOR)
    return float(start), float(_rounded((high - start) / classes, place, ROUND_CEILING)), classes


def _rounded(value: Decimal, place: Decimal, rounding: str) -> Decimal:
    return (value / place).to_integral_value(rounding) * place


def central_moment(times: Array, shares: Array, mean: float, order: int) -> float:
    """Exactly 0 where the terms cancel, as the odd ones of a symmetric sample do."""
    terms = shares * (times - mean) ** order
    return 0.0 if abs(terms.sum()) < 1e-11 * np.abs(terms).sum() else terms.sum()


def crossing_class(p: Array, level: float) -> int:
    """The first class by whose end the survival has fallen to `level`. Raises IndexError."""
    return int(np.flatnonzero(p <= level * (1 + 1e-12))[0])


def surviving_time(edges: Array, p: Array, level: float) -> float:
    """The first time at which the survival, linear within each class, falls to `level`."""
    index = crossing_class(p, level)
    before = p[index - 1] if index else 1.0
    return edges[index] + (edges[index + 1] - edges[index]) * (before - level) / (before - p[index])
