"""A chart as the data and layout that plotly.js draws.

Plotly validates every property, which takes time, so each look is validated once and the numbers
are added to it. Import this module only where it is used.
"""

import json
from collections.abc import Sequence
from functools import lru_cache
from math import isnan
from typing import Any

import numpy as np
import plotly.graph_objects as go

from apps.figures.chart import Chart
from apps.figures.labels import wrapped
from apps.figures.marks import Area, Boxes, Mark, Plot, Rule, Trace, Values, plot_of
from apps.figures.numbers import GROUP_SEPARATOR, decimal_mark, number_text
from apps.figures.scales import Scale
from apps.figures.tex import Run, runs_html

Json = dict[str, Any]

COLOURS = ("#0f6b6b", "#c2500f", "#3b55b5", "#a3307c", "#5d7a12", "#7a5230", "#1c86b8", "#b3202c")
DASHES = ("solid", "dash", "dashdot", "dot", "longdash", "longdashdot")
SYMBOLS = ("circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "x", "pentagon")
PATTERNS = ("", "/", ".", "\\", "x", "-")
RULE_DASHES = ("longdash", "dot", "dashdot")
INK, GREY, GRID = "#22302f", "#56625f", "#e2e8e6"
# In characters, what fits on a phone.
NAME_LENGTH, TITLE_LENGTH, CATEGORY_LENGTH = 36, 30, 14
ROW_LABEL_LENGTH = 22
LINE_HEIGHT, FRAME_HEIGHT = 17, 90  # In pixels.


class _Part:
    """A trace, a shape or a layout: its numbers, and a look that many students' charts share."""

    def __init__(self, kind: type, numbers: Json, **look: Any) -> None:
        self.kind, self.numbers, self.look = kind, numbers, look

    def to_plotly_json(self) -> Json:
        whole: Json = json.loads(_validated(self.kind, json.dumps(self.look)))
        for name, value in self.numbers.items():
            if value is not None:
                whole[name] = whole[name] | value if isinstance(value, dict) else value
        return whole


@lru_cache(maxsize=2048)
def _validated(kind: type, look: str) -> str:
    return json.dumps(kind(**json.loads(look)).to_plotly_json())


def plotly_figure(chart: Chart, plot: Plot | None = None) -> Json:
    """A JSON-safe figure in the active language. `plot` is `plot_of(chart)`, if that is at hand."""
    plot = plot or plot_of(chart)
    named: set[tuple[str, int]] = set()
    traces, shapes, samples = [], [], []
    drawn = [mark for mark in plot.marks if isinstance(mark, Trace)]
    both = {(m.name, m.style) for m in drawn if m.line and not m.points} & {
        (m.name, m.style) for m in drawn if m.points and not m.highlighted
    }
    for rank, mark in enumerate(plot.marks):
        legend = {
            "name": _markup(mark.name),
            "legendrank": rank,
            "legendgroup": f"{mark.style} {mark.name}",
            "showlegend": bool(mark.name) and (mark.name, mark.style) not in named,
        }
        named.add((mark.name, mark.style))
        if isinstance(mark, Rule):
            shapes.append(_rule(mark, legend))
        elif isinstance(mark, Boxes):
            traces.append(_boxes(mark, plot, legend))
        elif isinstance(mark, Area):
            traces.append(_area(mark, legend))
        elif legend["showlegend"] and (mark.name, mark.style) in both:
            # Plotly draws an entry from one trace, so an empty one shows the line with its point.
            gap = np.array([np.nan])
            samples.append(_trace(Trace(mark.name, mark.style, gap, gap, True, True), legend))
            traces.append(_trace(mark, legend | {"showlegend": False}))
        else:
            traces.append(_trace(mark, legend))
    layout = _layout(chart, plot, shapes).to_plotly_json()
    # A go.Figure would validate all of this again, and add its default template.
    return {"data": [one.to_plotly_json() for one in (*traces, *samples)], "layout": layout}


def _layout(chart: Chart, plot: Plot, shapes: list[_Part]) -> _Part:
    layout = _Part(
        go.Layout,
        {
            "xaxis": {"range": [float(plot.x.start), float(plot.x.end)]},
            "yaxis": {"range": [float(plot.y.start), float(plot.y.end)]},
            "shapes": [shape.to_plotly_json() for shape in shapes],
        },
        xaxis=_axis(plot.x, chart.x_label),
        yaxis=_axis(plot.y, chart.y_label),
        separators=decimal_mark() + GROUP_SEPARATOR,
        font={"family": "system-ui, sans-serif", "size": 13, "color": INK},
        margin={"l": 10, "r": 26, "t": 28, "b": 10},
        barmode="overlay",
        hovermode="closest",
        hoverlabel={"namelength": -1},
        showlegend=True,
        legend={
            "orientation": "h",
            "xref": "container",
            "yref": "container",
            "x": 0.5,
            "y": 0,
            "xanchor": "center",
            "yanchor": "bottom",
            "traceorder": "normal",
            "maxheight": 1000,
        },
    )
    if any(isinstance(mark, Boxes) and mark.lying for mark in plot.marks):
        _make_room_for_rows(layout.look, plot.y)
    return layout


def _make_room_for_rows(layout: Json, scale: Scale) -> None:
    """The chart is as high as its labels need, whatever its width."""
    labels = [_markup(text, ROW_LABEL_LENGTH) for text in scale.labels]
    lines = max(2, *(label.count("<br>") + 1 for label in labels))
    layout["yaxis"] |= {"ticktext": labels, "tickfont": {"size": 12}}
    layout["meta"] = {"height": FRAME_HEIGHT + len(labels) * (lines * LINE_HEIGHT + 6)}


def _characters(runs: Sequence[Run]) -> float:
    return sum(len(run.text) for run in runs)


def _markup(text: object, length: int = NAME_LENGTH) -> str:
    return _wrapped_markup(str(text), length, decimal_mark())


@lru_cache(maxsize=1024)
def _wrapped_markup(text: str, length: int, _mark: str) -> str:
    html = "<br>".join(runs_html(line) for line in wrapped(text, length, _characters))
    return html.replace("&quot;", '"')  # Plotly does not know this entity.


def _numbers(values: Values) -> list[float | None]:
    """Rounded to 12 digits wherever a float can hold the power of ten for that exactly."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** (11 - np.floor(np.log10(np.abs(values))))
        rounded = np.where((scale >= 1) & (scale <= 1e22), np.rint(values * scale) / scale, values)
    return [None if isnan(value) else value for value in rounded.tolist()]


def _axis(scale: Scale, label: object) -> Json:
    axis: Json = {
        "title": {"text": _markup(label, TITLE_LENGTH), "standoff": 8, "font": {"size": 13}},
        "type": "log" if scale.log else "linear",
        "automargin": True,
        "exponentformat": "power",
        "minexponent": 4 if abs(scale.end) > 1 else 3,
        "ticklabeloverflow": "allow",
        "showline": True,
        "zeroline": False,
        "ticks": "outside",
        "linecolor": GREY,
        "gridcolor": GRID,
    }
    if scale.categorical:
        labels = [_markup(text, CATEGORY_LENGTH) for text in scale.labels]
        axis |= {"tickvals": scale.ticks, "ticktext": labels, "showgrid": False, "fixedrange": True}
    elif (scale.log or scale.whole) and scale.end - scale.start <= 8:
        axis["dtick"] = 1
    return axis


def _pick(options: Sequence[str], mark: Mark) -> str:
    return options[mark.style % len(options)]


def _area(mark: Area, legend: Json) -> _Part:
    colour = _pick(COLOURS, mark)
    return _Part(
        go.Scatter,
        {
            "x": _numbers(np.concatenate([mark.x, mark.x[::-1]])),
            "y": _numbers(np.concatenate([mark.y[0], mark.y[1][::-1]])),
        },
        mode="lines",
        fill="toself",
        fillcolor=_pale(colour, 0.16),
        line={"width": 0, "color": colour},
        hoveron="points",
        **legend,
    )


def _trace(mark: Trace, legend: Json) -> _Part:
    colour = _pick(COLOURS, mark)
    marker = {"color": colour, "symbol": _pick(SYMBOLS, mark), "size": 8}
    if mark.highlighted:
        marker |= {"symbol": "star", "size": 15, "line": {"color": "white", "width": 1}}
    return _Part(
        go.Scatter,
        {"x": _numbers(mark.x), "y": _numbers(mark.y)},
        mode="+".join(["lines"] * mark.line + ["markers"] * mark.points),
        line={"color": colour, "dash": _pick(DASHES, mark), "width": 1.5 if mark.points else 2},
        marker=marker,
        cliponaxis=False,
        **legend,
    )


def _boxes(mark: Boxes, plot: Plot, legend: Json) -> _Part:
    colour = _pick(COLOURS, mark)
    (left, right), (bottom, top) = mark.x, mark.y
    hints = [f"{number_text(a)} … {number_text(b)}" for a, b in zip(left, right, strict=True)]
    if mark.lying:
        hints = [number_text(length) for length in right]
    elif plot.x.categorical:
        hints = [number_text(height) for height in top]
    elif not plot.y.categorical:
        hints = [f"{hint}: {number_text(height)}" for hint, height in zip(hints, top, strict=True)]
    return _Part(
        go.Bar,
        {
            "x": _numbers((left + right) / 2),
            "width": _numbers(np.abs(right - left)),
            "y": _numbers(top - bottom),
            "base": _numbers(bottom) if plot.y.categorical else None,
            "hovertext": hints,
        },
        hoverinfo="text+name",
        marker={
            "color": _pale(colour, 0.35),
            "line": {"color": colour, "width": 1},
            "pattern": {"shape": _pick(PATTERNS, mark), "fillmode": "overlay", "fgcolor": colour},
        },
        **legend,
    )


def _rule(mark: Rule, legend: Json) -> _Part:
    if mark.x.size:
        ends = {"x0": float(mark.x[0]), "x1": float(mark.x[0]), "yref": "paper", "y0": 0, "y1": 1}
    else:
        ends = {"y0": float(mark.y[0]), "y1": float(mark.y[0]), "xref": "paper", "x0": 0, "x1": 1}
    return _Part(
        go.layout.Shape,
        ends,
        type="line",
        line={
            "color": _pick(COLOURS, mark) if mark.coloured else GREY,
            "dash": _pick(DASHES if mark.coloured else RULE_DASHES, mark),
            "width": 1.25,
        },
        **legend,
    )


def _pale(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
