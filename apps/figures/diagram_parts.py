"""What a diagram is described with. Import these from `apps.figures.diagram`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Spare = Literal["", "cold", "warm"]


@dataclass(frozen=True)
class _Branch:
    """A `spare` waits behind a switch. A hot spare is just another part in parallel."""

    spare: Spare = field(default="", kw_only=True)


@dataclass(frozen=True)
class Block(_Branch):
    label: StrOrPromise


@dataclass(frozen=True)
class Omitted(_Branch):
    """Dots in place of parts too many to draw."""


@dataclass(frozen=True)
class InSeries(_Branch):
    parts: Sequence[Part]


@dataclass(frozen=True)
class InParallel(_Branch):
    parts: Sequence[Part]
    needed: int | None = None
    """Makes the group "k of n"."""
    total: int | None = None
    """That n, where it is not the number of parts drawn."""


Part = Block | Omitted | InSeries | InParallel


@dataclass(frozen=True)
class BlockDiagram:
    title: StrOrPromise
    root: Part


@dataclass(frozen=True)
class StateGraph:
    """A star: from state 0 an arrow λᵢ leads to each of `count` states, and μᵢ leads back."""

    title: StrOrPromise
    count: int
    index: str = ""
    """The arrows’ subscript in place of the state’s number, for a system taken as one element."""


Diagram = BlockDiagram | StateGraph
