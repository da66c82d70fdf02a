"""A chart, described once and drawn by Plotly on the page or as SVG in the report.

Texts are plain, may be lazy translations, and hold simple TeX between dollar signs. Numbers may
be anything that a student typed: what cannot be drawn (nan, an infinity, zero on a logarithmic
axis) leaves a gap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise
    from numpy.typing import ArrayLike


@dataclass(frozen=True)
class _Named:
    """An empty name stays out of the legend. Series of one `style` share colour, dash, marker.

    Those with the same name and style are one entry: a student's points and the true curve.
    """

    name: StrOrPromise
    style: int | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Curve(_Named):
    """A smooth line, given by enough points to look so."""

    x: ArrayLike
    y: ArrayLike


@dataclass(frozen=True)
class Points(_Named):
    """Separate values, such as a student's table."""

    x: ArrayLike
    y: ArrayLike
    joined: bool = False


@dataclass(frozen=True)
class Stairs(_Named):
    """A step function: y[i] holds from x[i] to x[i + 1]. `x` may have one more value than `y`."""

    x: ArrayLike
    y: ArrayLike


@dataclass(frozen=True)
class Bars(_Named):
    """A histogram, with one more edge than heights."""

    edges: ArrayLike
    heights: ArrayLike


@dataclass(frozen=True)
class Columns(_Named):
    """A column for each label. Several such series stand side by side."""

    labels: Sequence[StrOrPromise]
    heights: ArrayLike


@dataclass(frozen=True)
class Rows(_Named):
    """Columns laid on their side, the first on top, for labels too long to go under them."""

    labels: Sequence[StrOrPromise]
    lengths: ArrayLike


@dataclass(frozen=True)
class Band(_Named):
    """The area between two curves."""

    x: ArrayLike
    low: ArrayLike
    high: ArrayLike


@dataclass(frozen=True)
class Spans(_Named):
    """Labelled rows of (start, end) intervals, the first row on top."""

    rows: Sequence[tuple[StrOrPromise, Sequence[tuple[float, float]]]]


@dataclass(frozen=True)
class HLine(_Named):
    """A level across the whole chart."""

    y: float


@dataclass(frozen=True)
class VLine(_Named):
    """A moment, marked over the whole height of the chart."""

    x: float


@dataclass(frozen=True)
class Marker(_Named):
    """One highlighted point."""

    x: float
    y: float


Series = Curve | Points | Stairs | Bars | Columns | Rows | Band | Spans | HLine | VLine | Marker


@dataclass(frozen=True)
class Chart:
    title: StrOrPromise
    x_label: StrOrPromise
    y_label: StrOrPromise
    series: Sequence[Series]
    log_y: bool = False
    log_x: bool = False
