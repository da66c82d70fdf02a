"""A chart reduced to four kinds of mark with drawable numbers, so that both renderers agree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from apps.figures import chart as charts
from apps.figures.scales import Scale, category_scale, number_scale

Values = NDArray[np.float64]

LARGEST = 1e305  # Beyond this, the arithmetic of an axis would overflow.
GROUP_WIDTH = 0.7  # How much of a category's room its columns or spans take.


@dataclass(frozen=True)
class Trace:
    name: str
    style: int
    x: Values
    y: Values
    line: bool = False
    points: bool = False
    highlighted: bool = False


@dataclass(frozen=True)
class Boxes:
    """Rectangles: `x` holds their left and right edges in two rows, `y` their bottoms and tops."""

    name: str
    style: int
    x: Values
    y: Values
    lying: bool = False
    """Bars from zero to the right, whose value is their length."""


@dataclass(frozen=True)
class Area:
    """`y` holds the lower and the upper bound in two rows."""

    name: str
    style: int
    x: Values
    y: Values


@dataclass(frozen=True)
class Rule:
    """A line across the chart: either `x` or `y` holds its one value. Grey unless `coloured`."""

    name: str
    style: int
    x: Values
    y: Values
    coloured: bool


Mark = Trace | Boxes | Area | Rule


@dataclass(frozen=True)
class Plot:
    marks: list[Mark]
    x: Scale
    y: Scale


def plot_of(chart: charts.Chart) -> Plot:
    """The chart's marks, without those that have nothing to show, and scales that hold them."""
    reducer = _Reducer(chart)
    marks = [
        mark
        for series, style in zip(chart.series, _styles(chart.series), strict=True)
        if _visible(mark := reducer.mark(series, style))
    ]
    if reducer.columns:
        x = category_scale(reducer.columns)
    else:
        x = number_scale(_joined([mark.x for mark in marks]), log=reducer.log_x, tight=True)
    if reducer.rows:
        y = category_scale(reducer.rows, downwards=True)
    else:
        y = number_scale(_joined([mark.y for mark in marks]), log=reducer.log_y, tight=False)
    return Plot(marks, x, y)


def _styles(all_series: Sequence[charts.Series]) -> Iterator[int]:
    """Each series' own style, or else the next free one. Rules are counted apart."""
    taken = {series.style for series in all_series}
    free, rules = (style for style in count() if style not in taken), count()
    for series in all_series:
        if series.style is not None:
            yield series.style
        else:
            yield next(rules if isinstance(series, charts.HLine | charts.VLine) else free)


def _visible(mark: Mark) -> bool:
    if isinstance(mark, Rule):
        return bool(np.isfinite([*mark.x, *mark.y]).all())
    return bool(np.isfinite(mark.x).any())


def _joined(arrays: list[Values]) -> Values:
    values = np.concatenate([np.empty(0), *(array.ravel() for array in arrays)])
    return values[np.isfinite(values)]


def _floats(numbers: Any, log: bool) -> Values:
    """A flat array with nan for whatever the axis cannot show."""
    try:
        values = np.array(numbers, dtype=float).ravel()
    except OverflowError:
        values = np.array(
            [n if n is not None and abs(n) < LARGEST else None for n in np.ravel(numbers)],
            dtype=float,
        )
    drawable = np.abs(values) <= LARGEST
    return np.where(drawable & (values >= 1 / LARGEST) if log else drawable, values, np.nan)


def _table(*rows: Values) -> Values:
    """The rows cut to one length. Where one of them has nan, all get nan."""
    length = min(len(row) for row in rows)
    table = np.array([row[:length] for row in rows])
    table[:, np.isnan(table).any(axis=0)] = np.nan
    return table


class _Reducer:
    def __init__(self, chart: charts.Chart) -> None:
        self.groups = [series for series in chart.series if isinstance(series, charts.Columns)]
        spans = [series for series in chart.series if isinstance(series, charts.Spans)]
        self.columns = list(dict.fromkeys(str(n) for group in self.groups for n in group.labels))
        self.lying = [series for series in chart.series if isinstance(series, charts.Rows)]
        labels = [row[0] for series in spans for row in series.rows]
        labels += [label for series in self.lying for label in series.labels]
        self.rows = list(dict.fromkeys(map(str, labels)))
        self.log_x = chart.log_x and not self.columns
        self.log_y = chart.log_y and not self.rows

    def x(self, numbers: Any) -> Values:
        return _floats(numbers, self.log_x)

    def y(self, numbers: Any) -> Values:
        return _floats(numbers, self.log_y)

    def mark(self, series: charts.Series, style: int) -> Mark:
        name, coloured = str(series.name), series.style is not None
        match series:
            case charts.HLine():
                return Rule(name, style, np.empty(0), self.y(series.y), coloured)
            case charts.VLine():
                return Rule(name, style, self.x(series.x), np.empty(0), coloured)
            case charts.Band():
                table = _table(self.x(series.x), self.y(series.low), self.y(series.high))
                table = table[:, ~np.isnan(table[0])]
                return Area(name, style, table[0], table[1:])
            case charts.Bars() | charts.Columns() | charts.Spans():
                table = self.boxes(series)
                table = table[:, ~np.isnan(table[0])]
                return Boxes(name, style, table[:2], table[2:])
            case charts.Rows():
                table = self.lying_boxes(series)
                table = table[:, ~np.isnan(table[0])]
                return Boxes(name, style, table[:2], table[2:], lying=True)
            case charts.Stairs():
                x, y = _table(np.repeat(self.x(series.x), 2)[1:], np.repeat(self.y(series.y), 2))
                return Trace(name, style, x, y, line=True)
        x, y = _table(self.x(series.x), self.y(series.y))
        curve = isinstance(series, charts.Curve)
        line = curve or (isinstance(series, charts.Points) and series.joined)
        return Trace(name, style, x, y, line, not curve, isinstance(series, charts.Marker))

    def lying_boxes(self, series: charts.Rows) -> Values:
        thickness = GROUP_WIDTH / len(self.lying)
        place = [one is series for one in self.lying].index(True)
        centres = np.array([self.rows.index(str(label)) for label in series.labels])
        near = centres - GROUP_WIDTH / 2 + place * thickness
        lengths = self.x(series.lengths)
        return _table(np.zeros_like(lengths), lengths, near, near + thickness)

    def boxes(self, series: charts.Bars | charts.Columns | charts.Spans) -> Values:
        """Rows of left, right, bottom and top."""
        if isinstance(series, charts.Spans):
            rows = np.array(
                [self.rows.index(str(label)) for label, spans in series.rows for _ in spans]
            )
            ends = self.x([end for _, spans in series.rows for span in spans for end in span])
            return _table(ends[::2], ends[1::2], rows - GROUP_WIDTH / 2, rows + GROUP_WIDTH / 2)
        if isinstance(series, charts.Bars):
            edges = self.x(series.edges)
            left, right = edges[:-1], edges[1:]
        else:
            width = GROUP_WIDTH / len(self.groups)
            place = [group is series for group in self.groups].index(True)
            centres = np.array([self.columns.index(str(label)) for label in series.labels])
            left = centres - GROUP_WIDTH / 2 + place * width
            right = left + width
        heights = self.y(series.heights)
        return _table(left, right, np.zeros_like(heights), heights)
