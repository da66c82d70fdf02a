"""Chains and reserved groups for block diagrams, cut short where they are too long to draw."""

from collections.abc import Sequence
from dataclasses import replace

from apps.figures.diagram import Block, InParallel, InSeries, Omitted, Part
from apps.figures.diagram_parts import Spare

MOST_DRAWN = 5


def numbered(count: int) -> list[Part]:
    return [Block(str(number)) for number in range(1, count + 1)]


def abridged(parts: Sequence[Part]) -> list[Part]:
    return list(parts) if len(parts) <= MOST_DRAWN else [*parts[:2], Omitted(), parts[-1]]


def chain(count: int) -> InSeries:
    return InSeries(abridged([*numbered(min(count - 1, MOST_DRAWN)), Block(str(count))]))


def with_spares(unit: Part, spares: int, kind: Spare = "") -> Part:
    """The unit with copies of itself beside it, which are hot unless `kind` says otherwise."""
    return InParallel(abridged([unit, *[replace(unit, spare=kind)] * spares])) if spares else unit
