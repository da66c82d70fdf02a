"""Systems whose independent elements are joined in series and in parallel."""

from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array


@dataclass(frozen=True)
class Element:
    """One element of a scheme."""

    number: int
    """Counts from 1."""

    def __str__(self) -> str:
        return str(self.number)


@dataclass(frozen=True)
class Series:
    """P = ΠPᵢ: works while all its parts work."""

    parts: tuple["Structure", ...]

    def __str__(self) -> str:
        return "&".join(f"({p})" if isinstance(p, Parallel) else str(p) for p in self.parts)


@dataclass(frozen=True)
class Parallel:
    """P = 1 − Π(1 − Pᵢ): works while any of its parts works."""

    parts: tuple["Structure", ...]

    def __str__(self) -> str:
        return "|".join(map(str, self.parts))


Structure: TypeAlias = Element | Series | Parallel


def joined(kind: type[Series] | type[Parallel], *parts: Structure) -> Structure:
    """The parts as one group, simplified: (1&2)&3 becomes 1&2&3, and a lone part stays as it is."""
    flat = tuple(one for p in parts for one in (p.parts if isinstance(p, kind) else (p,)))
    return flat[0] if len(flat) == 1 else kind(flat)


def element_numbers(structure: Structure) -> list[int]:
    """In the order in which they are written: [3, 1, 2] for 3&(1|2)."""
    if isinstance(structure, Element):
        return [structure.number]
    return [number for part in structure.parts for number in element_numbers(part)]


def dual(structure: Structure) -> Structure:
    """The scheme with series and parallel swapped: 1&(2|3) becomes 1|2&3."""
    if isinstance(structure, Element):
        return structure
    kind = Parallel if isinstance(structure, Series) else Series
    return kind(tuple(map(dual, structure.parts)))


def probability(structure: Structure, elements: ArrayLike) -> Array:
    """P of the system: ΠPᵢ in series, and 1 − Π(1 − Pᵢ) in parallel.

    The last axis of `elements` holds each element's P.
    """
    if isinstance(structure, Element):
        return np.asarray(elements, dtype=float)[..., structure.number - 1]
    parts = (probability(part, elements) for part in structure.parts)
    return reduce(np.multiply if isinstance(structure, Series) else _either, parts)


def like_probability(structure: Structure, element: ArrayLike) -> Array:
    """`probability` with P₁ = P₂ = … = `element`."""
    shape = (*np.shape(element), max(element_numbers(structure)))
    return probability(structure, np.broadcast_to(np.expand_dims(element, -1), shape))


def _either(first: Array, second: Array) -> Array:
    """1 − (1 − p₁)(1 − p₂), in a form that keeps the digits of small probabilities."""
    return first + second * (1 - first)
