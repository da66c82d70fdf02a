"""Marks as matplotlib artists that differ in black and white. Lengths are in points.

Importing this module loads matplotlib, so import it only to draw.
"""

import re
from collections.abc import Iterable, Sequence
from hashlib import sha256
from io import StringIO
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import ArrayLike

from apps.figures.marks import Area, Boxes, Mark, Rule, Trace, Values

DASHES = (
    (),
    (5, 2),
    (6, 1.6, 1, 1.6),
    (1, 1.5),
    (10, 2.5),
    (6, 1.5, 1, 1.5, 1, 1.5),
    (2.5, 2.5),
    (10, 2, 3, 2),
)
RULE_DASHES = ((14, 4), (2, 3), (14, 3, 2, 3))
MARKERS = "os^DvPXp"
# Dots need a heavier line than dashes to be seen, and curves that run close differ in weight too.
LINE_WIDTHS = (1.0, 1.5, 1.0, 1.9, 0.8, 1.4, 0.8, 1.7)
# A shape, its size and its fill: all far larger than a plain marker.
HIGHLIGHTS = (("*", 16, "0"), ("*", 16, "1"), ("D", 9, "0.55"), ("X", 11, "1"), ("h", 11, "0"))
# A grey and a hatch.
FILLS = (("0.82", ""), ("1", "///"), ("0.55", ""), ("1", "xxx"), ("0.9", "\\\\\\"), ("1", "---"))
AREA_FILLS = (("0.9", ""), ("none", "//"), ("none", "\\\\"))

# A fixed salt makes matplotlib's ids repeatable, so the same chart gives the same SVG.
matplotlib.rcParams["svg.hashsalt"] = "figures"


def _pick(options: Sequence[Any], mark: Mark) -> Any:
    return options[mark.style % len(options)]


def segments(lines: Iterable[ArrayLike], grey: str, width: float) -> Artist:
    """Separate polylines, each a list of points."""
    path = Path.make_compound_path(*(Path(np.asarray(line)) for line in lines))
    return PathPatch(path, fill=False, edgecolor=grey, linewidth=width, capstyle="projecting")


def artist(mark: Mark, x: Values, y: Values) -> Artist:
    """The mark at these places on the page, which are shaped like its own `x` and `y`."""
    if isinstance(mark, Trace):
        return _trace(mark, x, y)
    if isinstance(mark, Rule):
        dashes = _pick(DASHES if mark.coloured else RULE_DASHES, mark)
        return Line2D(x, y, color="0", linewidth=0.7, linestyle=(0, dashes), zorder=2)
    if isinstance(mark, Boxes):
        corners = np.stack([x[[0, 1, 1, 0, 0]].T, y[[0, 0, 1, 1, 0]].T], axis=-1)
        path = Path.make_compound_path(*(Path(box, closed=True) for box in corners))
    else:
        outline = np.column_stack([[*x, *x[::-1], x[0]], [*y[0], *y[1][::-1], y[0][0]]])
        path = Path(outline, closed=True)
    grey, hatch = _pick(AREA_FILLS if isinstance(mark, Area) else FILLS, mark)
    edge, layer = ("0.45", 0) if isinstance(mark, Area) else ("0", 1.5)
    return PathPatch(path, facecolor=grey, edgecolor=edge, linewidth=0.6, hatch=hatch, zorder=layer)


def _trace(mark: Trace, x: Values, y: Values) -> Artist:
    plain = _pick(MARKERS, mark), 5, "01"[mark.style % 2]
    marker, size, fill = _pick(HIGHLIGHTS, mark) if mark.highlighted else plain
    return Line2D(
        x,
        y,
        color="0",
        linewidth=_pick(LINE_WIDTHS, mark),
        linestyle=(0, _pick(DASHES, mark)) if mark.line else "none",
        marker=marker if mark.points else "none",
        markersize=size,
        markerfacecolor=fill,
        markeredgecolor="1" if mark.highlighted and fill == "0" else "0",
        markeredgewidth=1 if mark.highlighted else 0.7,
        zorder=3 + mark.points + mark.highlighted,
    )


def drawn(artists: Iterable[Artist], width: float, height: float) -> str:
    """The SVG elements for these artists, whose y runs upwards from the bottom of the page."""
    output = StringIO()
    renderer = RendererSVG(width, height, output, metadata={"Date": None})
    for each in sorted(artists, key=lambda each: each.get_zorder()):
        each.draw(renderer)
    renderer.finalize()
    body = output.getvalue().partition("</defs>")[2]  # After the header and its global style.
    return _for_inlining(body.rpartition("</svg>")[0])


def _for_inlining(svg: str) -> str:
    """Without style attributes, which HTML reads as its own CSS, or ids that other charts have."""
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r'style="([^"]*)"', lambda style: _attributes(style[1]), svg)
    prefix = f"chart-{sha256(svg.encode()).hexdigest()[:8]}-"
    return re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", " ".join(svg.split()))


def _attributes(style: str) -> str:
    return " ".join(f'{name}="{value}"' for name, value in re.findall(r"([\w-]+): ([^;]+)", style))
