"""A chart as black-and-white SVG for the report. Lengths are in points, and y runs downwards."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape

import numpy as np

from apps.figures.chart import Chart
from apps.figures.description import chart_description
from apps.figures.formulas import plain_text
from apps.figures.labels import wrapped
from apps.figures.marks import Area, Boxes, Mark, Plot, Rule, Trace, Values, plot_of
from apps.figures.svg_text import FONT_FAMILY, LINE_HEIGHT, SIZE, text_svg, text_width
from apps.figures.tex import Run, text_runs

Lines = list[list[Run]]
Placed = tuple[Mark, Values, Values]

MM_PER_POINT = 25.4 / 72
WIDTH = 165 / MM_PER_POINT
PLOT_HEIGHT = 185
TOP = 9
GAP = 6
TICK = 3
SAMPLE_WIDTH = 30
ROW_LABEL_WIDTH = 120
LEAST_PLOT_SHARE = 0.4
MARKER_ROOM = 13
FEWEST_IN_A_CROWD = 6
ON_THE_CURVE = 1.5


@dataclass(frozen=True)
class _Frame:
    """The rectangle that holds the data."""

    plot: Plot
    left: float
    right: float
    bottom: float
    top: float = TOP

    def x(self, positions: Values | list[float]) -> Values:
        return self.left + self.plot.x.share(positions) * (self.right - self.left)

    def y(self, positions: Values | list[float]) -> Values:
        return self.bottom - self.plot.y.share(positions) * (self.bottom - self.top)

    def place(self, mark: Mark) -> Placed:
        x, y = self.x(self.plot.x.position(mark.x)), self.y(self.plot.y.position(mark.y))
        if isinstance(mark, Rule) and x.size:
            return mark, np.repeat(x, 2), np.array([self.top, self.bottom])
        if isinstance(mark, Rule):
            return mark, np.array([self.left, self.right]), np.repeat(y, 2)
        return mark, x, y


def chart_svg(chart: Chart, width: float = WIDTH, plot_height: float = PLOT_HEIGHT) -> str:
    """An <svg> element, without the title, which the report sets as a caption."""
    plot = plot_of(chart)
    words = " ".join([f"{plain_text(chart.title)}.", *chart_description(chart, plot)])
    plot = replace(plot, marks=_highlights_in_turn(plot.marks))
    y_title = wrapped(chart.y_label, plot_height + TOP, text_width)
    y_labels = [wrapped(label, ROW_LABEL_WIDTH, text_width) for label in plot.y.labels]
    overhang = GAP if plot.x.categorical else _widest(map(text_runs, plot.x.labels)) / 2 + 1
    left = len(y_title) * LINE_HEIGHT + max(map(_widest, y_labels), default=0) + 2 * GAP
    width = max(
        width, left + LEAST_PLOT_SHARE * width
    )  # A long title must leave room for the data.
    frame = _Frame(
        plot, left=max(left, overhang), right=width - max(overhang, GAP), bottom=TOP + plot_height
    )

    texts = [f'<g transform="rotate(-90)">{_block(y_title, -TOP - plot_height / 2, 0, 0.5)}</g>']
    for y, lines in zip(frame.y(plot.y.ticks), y_labels, strict=True):
        texts.append(_block(lines, frame.left - GAP, y - len(lines) * LINE_HEIGHT / 2, 1))
    x_texts, bottom = _x_axis_texts(frame, chart)
    # A lone series that the axis names needs no legend.
    named = all(str(chart.y_label).startswith(mark.name) for mark in plot.marks)
    alone = len({(mark.name, mark.style) for mark in plot.marks}) == 1
    listed = [] if named and alone else plot.marks
    samples, legend_texts, height = _legend(listed, bottom + GAP, width)
    placed = list(map(frame.place, plot.marks))
    shapes = _shapes(frame, [*(_thinned(one, placed) for one in placed), *samples], width, height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' class="chart-print" role="img" aria-label="{escape(words)}"'
        f' width="{width * MM_PER_POINT:.4g}mm" height="{height * MM_PER_POINT:.2f}mm"'
        f' viewBox="0 0 {width:.2f} {height:.2f}"><g stroke-linejoin="round">{shapes}</g>'
        f'<g font-family="{FONT_FAMILY}" font-size="{SIZE}">'
        f"{''.join(texts)}{x_texts}{legend_texts}</g></svg>"
    )


def _highlights_in_turn(marks: Sequence[Mark]) -> list[Mark]:
    """On screen their colours differ. Here each name's number picks a shape."""
    names: dict[str, int] = {}
    return [
        replace(mark, style=names.setdefault(mark.name, len(names)) if mark.name else 0)
        if isinstance(mark, Trace) and mark.highlighted
        else mark
        for mark in marks
    ]


def _thinned(placed: Placed, others: Sequence[Placed]) -> Placed:
    """Of markers that crowd on their own curve, every second or third. One off the curve stays."""
    mark, x, y = placed
    if not isinstance(mark, Trace) or mark.line or x.size < FEWEST_IN_A_CROWD:
        return placed
    steps = np.diff(x)
    if not (steps[0] > 0 and np.allclose(steps, steps[0])):
        return placed
    skipped = np.arange(x.size)[::-1] % np.ceil(MARKER_ROOM / steps[0]) > 0
    for curve, along, heights in others:
        if isinstance(curve, Trace) and curve.line and mark.name and curve.name == mark.name:
            hidden = skipped & (abs(np.interp(x, along, heights) - y) < ON_THE_CURVE)
            return mark, x[~hidden], y[~hidden]
    return placed


def _widest(lines: Lines | Iterator[list[Run]]) -> float:
    return max(map(text_width, lines), default=0)


def _block(lines: Lines, x: float, top: float, anchor: float) -> str:
    return "".join(
        text_svg(line, x, top + index * LINE_HEIGHT + SIZE - 1, anchor)
        for index, line in enumerate(lines)
    )


def _x_axis_texts(frame: _Frame, chart: Chart) -> tuple[str, float]:
    """The tick labels and the title under the frame, and where they end."""
    scale, width = frame.plot.x, frame.right - frame.left
    places = frame.x(scale.ticks)
    room = places[1] - places[0] if len(places) > 1 else width
    labels = [wrapped(label, room - GAP, text_width) for label in scale.labels]
    stride = int((max(map(_widest, labels), default=0) + GAP / 2) // room) + 1
    top = frame.bottom + TICK + 1
    texts = [
        _block(lines, x, top, 0.5)
        for x, lines in zip(places[::stride], labels[::stride], strict=True)
    ]
    top += max(map(len, labels), default=0) * LINE_HEIGHT + 2
    title = wrapped(chart.x_label, width, text_width)
    texts.append(_block(title, frame.left + width / 2, top, 0.5))
    return "".join(texts), top + len(title) * LINE_HEIGHT


def _legend(marks: Sequence[Mark], top: float, width: float) -> tuple[list[Placed], str, float]:
    """Samples and names in as many columns as fit, below the axis, and where they end."""
    entries: dict[tuple[str, int], list[Mark]] = {}
    for mark in marks:
        if mark.name:
            entries.setdefault((mark.name, mark.style), []).append(mark)
    if not entries:
        return [], "", top
    indent, gutter = SAMPLE_WIDTH + GAP, 3 * GAP
    names = [wrapped(name, width - indent - GAP, text_width) for name, _ in entries]
    for rows in range(1, len(names) + 1):
        columns = -(-len(names) // rows)
        widths = [indent + max(map(_widest, names[k::columns])) + gutter for k in range(columns)]
        if sum(widths) - gutter <= width - GAP:
            break
    start = max((width - sum(widths) + gutter) / 2, 1)
    groups, samples, texts = list(entries.values()), [], []
    for first in range(0, len(names), columns):
        row = names[first : first + columns]
        for column, lines in enumerate(row):
            x = start + sum(widths[:column])
            for mark in groups[first + column]:
                samples += _sample(mark, x, top + LINE_HEIGHT / 2)
            texts.append(_block(lines, x + indent, top, 0))
        top += max(map(len, row)) * LINE_HEIGHT + 2
    return samples, "".join(texts), top


def _sample(mark: Mark, left: float, middle: float) -> list[Placed]:
    ends, sides = np.array([left, left + SAMPLE_WIDTH]), np.array([[middle + 4.5], [middle - 4.5]])
    if isinstance(mark, Boxes):
        return [(mark, ends[:, None], sides)]
    if isinstance(mark, Area):
        return [(mark, ends, np.repeat(sides, 2, axis=1))]
    if isinstance(mark, Trace) and mark.points:
        return [
            (replace(mark, points=False), ends, np.full(2, middle)),
            (replace(mark, line=False), ends.mean(keepdims=True), np.full(1, middle)),
        ]
    return [(mark, ends, np.full(2, middle))]


def _shapes(frame: _Frame, placed: Sequence[Placed], width: float, height: float) -> str:
    from apps.figures import artists

    left, right, top, bottom = frame.left, frame.right, height - frame.top, height - frame.bottom
    xs, ys = frame.x(frame.plot.x.ticks), height - frame.y(frame.plot.y.ticks)
    grid = [[(x, bottom), (x, top)] for x in xs if not frame.plot.x.categorical]
    grid += [[(left, y), (right, y)] for y in ys if not frame.plot.y.categorical]
    border = [[(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]]
    border += [[(x, bottom), (x, bottom - TICK)] for x in xs]
    border += [[(left, y), (left - TICK, y)] for y in ys]
    everything = [artists.segments(grid, "0.78", 0.4), artists.segments(border, "0", 0.7)]
    everything += [artists.artist(mark, x, height - y) for mark, x, y in placed]
    return artists.drawn(everything, width, height)
