"""Times to failure grouped into classes, and the indices estimated from them."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array


class AtRisk(Enum):
    """Which units a class's hazard is divided by: those at its start, on average, or at its end.

    The value is the share of the class's own failures that is left out.
    """

    START = 0.0
    MEAN = 0.5
    END = 1.0


@dataclass(frozen=True, eq=False)
class Histogram:
    """The k + 1 edges of k classes, and the number of failures Δnᵢ in each."""

    edges: Array
    counts: Array
    size: float
    """The number of units, which a student's counts need not add up to."""


def class_edges(start: float, width: float, classes: int) -> Array:
    """tᵢ = t₀ + i·Δt for i = 0…k."""
    return start + width * np.arange(classes + 1)


def classes_needed(start: float, width: float, largest: float) -> int:
    """k = ⌈(`largest` − t₀)/Δt⌉, at least 1. A value on an edge opens no new class (a, b]."""
    return max(1, int(np.ceil((largest - start) / width - 1e-9)))


def outliving(values: Array, time: float) -> int:
    """N(t): how many values are above `time`, ignoring float noise in it."""
    return int((values > time * (1 + 1e-14)).sum())


def midpoints(edges: Array) -> Array:
    """(tᵢ₋₁ + tᵢ)/2 for each class."""
    return (edges[:-1] + edges[1:]) / 2


def class_counts(values: Array, edges: Array, *, left_closed: bool = False) -> Array:
    """Δnᵢ: how many values lie in each class (a, b], or [a, b) if `left_closed`.

    The outer classes also take whatever lies beyond them, so no value is lost when a width rounded
    down stops the last class short of the maximum.
    """
    inner = edges[1:-1]
    # A value this close to an edge is on it: 0.1 + 0.2 must count as 0.3.
    noise = 1e-9 * (edges[1] - edges[0]) + 1e-15 * np.abs(inner)
    classes = np.searchsorted(inner - noise if left_closed else inner + noise, values)
    return np.bincount(classes, minlength=len(edges) - 1)


def survivors(counts: Array, size: float) -> Array:
    """Nᵢ = N − ΣΔnⱼ over j ≤ i: the units still working at each class's right edge."""
    return size - np.cumsum(counts)


def class_hazard(counts: Array, size: float, width: float, at_risk: AtRisk) -> Array:
    """λᵢ = Δnᵢ/(N·Δt), where N is Nᵢ₋₁, (Nᵢ₋₁ + Nᵢ)/2 or Nᵢ, as `at_risk` says.

    Infinite or undefined where no unit is at risk.
    """
    working = survivors(counts, size) + (1 - at_risk.value) * counts
    with np.errstate(divide="ignore", invalid="ignore"):
        return counts / (working * width)


def renewal_gaps(moments_by_unit: Iterable[ArrayLike]) -> Array:
    """tⱼ − tⱼ₋₁ with t₀ = 0: the times between each unit's successive failures."""
    return np.concatenate([np.diff(moments, prepend=0.0) for moments in moments_by_unit])
