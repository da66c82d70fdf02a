"""MathML laid out by ziamath and written as a compact SVG outline.

Importing this module loads the mathematical font, so import it only to typeset.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from threading import Lock
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import ziamath
from ziamath import operators, styles
from ziamath.drawable import Glyph
from ziamath.nodes import Mnode, mnumber, moperator, nodetools
from ziamath.nodes.mrow import Mrow

from apps.figures.tex import OVERHANGING

EM = 400  # Outlines are in whole units, this many to the font size.
LAYOUT_SIZE = 24
SCALE = EM / LAYOUT_SIZE
TALL_LETTERS = set("bdfhiklt")
WIDE_GAP, NARROW_GAP, OPERATOR_GAP = "0.12em", "0.04em", "0.17em"

# ziamath switches the features of its one font as it goes, and reads glyphs from one file.
_lock = Lock()
_outlines: dict[tuple[int, float], tuple[int, int, str]] = {}

ziamath.config.math.color = "currentColor"
# Every node deep-copies its parent's style only to read it: a third of the time of a layout.
styles.asdict = vars  # type: ignore[assignment]
# And every character of a script searches the font's tables anew for its smaller form.
mnumber.subglyph = moperator.subglyph = cache(nodetools.subglyph)


class _Row(Mrow, tag="mrow"):
    """Takes the place of ziamath's row, which is laid out twice at every level of nesting.

    The first pass finds the height for stretching brackets, so a row without them can skip it.
    """

    def _get_height_nostretch(self, line: list[Element], **kwargs: Any) -> tuple[float, float]:
        if any(_stretches(child) for child in line):
            return super()._get_height_nostretch(line, **kwargs)
        return 0, 0


def _stretches(element: Element) -> bool:
    if element.tag in ("mo", "mi"):
        usual = operators.get_params((element.text or "").strip(), element.get("form", "infix"))
        return element.get("stretchy", usual.get("stretchy", "false")) != "false"
    return element.tag != "mrow" and any(_stretches(child) for child in element)


@dataclass(frozen=True)
class Outline:
    """SVG shapes with the origin on the baseline, and their extent in the same units."""

    shapes: str
    left: float
    right: float
    ascent: float
    descent: float


def typeset(tree: Element) -> Outline:
    _clear_subscripts(tree)
    _clear_sums(tree)
    glyphs = []
    rules = Element("g", transform=f"scale({SCALE:.4f})")
    with _lock:
        root = ziamath.Math(tree, size=LAYOUT_SIZE).node
        for leaf, x, y in _leaves(root, 0, 0):
            if not isinstance(leaf, Glyph):
                leaf.draw(x, y, rules)
            elif not leaf.phantom:
                start_x, start_y, path = _glyph_outline(leaf)
                if path:
                    glyphs.append(f"M{round(x * SCALE) + start_x} {round(y * SCALE) + start_y}")
                    glyphs.append(path)
    shapes = f'<path d="{"".join(glyphs)}"/>' if glyphs else ""
    if len(rules):
        shapes += ElementTree.tostring(rules, encoding="unicode")
    box = root.bbox
    return Outline(
        shapes,
        left=min(box.xmin, 0) * SCALE,
        right=max(box.xmax, 0) * SCALE,
        ascent=max(box.ymax, 0) * SCALE,
        descent=max(-box.ymin, 0) * SCALE,
    )


def _clear_subscripts(tree: Element) -> None:
    """ziamath tucks a subscript so far under these letters that a tall one touches them."""
    for element in list(tree.iter()):
        if element.tag in ("msub", "msubsup") and "".join(element[0].itertext()) in OVERHANGING:
            row = Element("mrow")
            first = "".join(element[1].itertext())[:1]
            gap = WIDE_GAP if first.isupper() or first in TALL_LETTERS else NARROW_GAP
            row.extend([Element("mspace", width=gap), element[1]])
            element[1] = row


def _clear_sums(tree: Element) -> None:
    """ziamath sets the sign of a sum or a product hard against the factor before it."""
    for row in [one for one in tree.iter() if one.tag in ("math", "mrow")]:
        for place in range(len(row) - 1, 0, -1):
            is_sum = row[place].tag != "mrow" and next(row[place].itertext(), "") in ("∑", "∏")
            if is_sum and row[place - 1].tag != "mo":
                row.insert(place, Element("mspace", width=OPERATOR_GAP))


def _leaves(node: Any, x: float, y: float) -> Iterator[tuple[Any, float, float]]:
    if isinstance(node, Mnode):
        for (dx, dy), child in zip(node.nodexy, node.nodes, strict=False):
            yield from _leaves(child, x + dx, y + dy)
    else:
        yield node, x, y


def _glyph_outline(leaf: Any) -> tuple[int, int, str]:
    if leaf.glyph.index < 0:  # Assembled from parts, to the size of this one formula.
        return _relative_outline(leaf)
    key = (leaf.glyph.index, leaf.size)
    if key not in _outlines:
        _outlines[key] = _relative_outline(leaf)
    return _outlines[key]


def _relative_outline(leaf: Any) -> tuple[int, int, str]:
    """Where a glyph's path starts, and the rest in relative steps.

    These read the same wherever the glyph stands, so they are made once and compress well.
    """
    drawn = leaf.glyph.svgpath(scale_factor=leaf.size * SCALE / leaf.glyph.DFLT_SIZE_PT)
    source = " ".join(part.get("d", "") for part in drawn.iter()) if drawn is not None else ""
    steps = []
    first = None
    start = pen = (0, 0)
    for command, arguments in re.findall(r"([MLQCZ])([^MLQCZ]*)", source):
        if command == "Z":
            steps.append("z")
            pen = start
            continue
        values = [round(float(value)) for value in arguments.replace(",", " ").split()]
        offsets = " ".join(str(value - pen[index % 2]) for index, value in enumerate(values))
        pen = (values[-2], values[-1])
        if command == "M":
            start = pen
        if first is None:
            first = pen
        else:
            steps.append(command.lower() + offsets.replace(" -", "-"))
    return (*first, "".join(steps)) if first else (0, 0, "")
