"""A report's pictures as SVG, with their sizes on paper in points."""

import re
from html import unescape
from typing import NamedTuple

from apps.figures.illustration import Illustration
from apps.reports.blocks import Picture
from apps.reports.body import PICTURES
from apps.reports.type_sizes import POINTS_PER_MM, line_width

SIZE = re.compile(r' width="([\d.]+)(mm|pt)" height="([\d.]+)\2"')
LABEL = re.compile(r' aria-label="([^"]*)"')


class Drawing(NamedTuple):
    svg: str
    """Empty for an illustration, which is a PNG."""
    width: float
    height: float
    words: str
    """Its text alternative."""


def drawing_of(block: Picture, scale: float, **chart_size: float) -> Drawing:
    """At `scale`, or less if the line is too short. Only a chart takes `chart_size`."""
    content = block.content
    if isinstance(content, Illustration):
        svg, words, (width, height) = "", content.description, content.points
    else:
        draw, _sentence = PICTURES[type(content)]
        svg = draw(content, **chart_size)
        size, label = SIZE.search(svg), LABEL.search(svg)
        assert size and label
        unit = POINTS_PER_MM if size[2] == "mm" else 1
        words, width, height = unescape(label[1]), float(size[1]) * unit, float(size[3]) * unit
    scale = min(scale, line_width() / width)
    return Drawing(svg, width * scale, height * scale, words)
