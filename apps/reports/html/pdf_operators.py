"""The project's own SVG as PDF operators, which WeasyPrint would take far longer to work out.

Only what formulas, charts, diagrams and the QR code use is known here. A picture with anything
else in it is left to WeasyPrint.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple
from unicodedata import normalize
from xml.etree.ElementTree import Element, ParseError, fromstring

from apps.figures.tex import literal_runs
from apps.reports.html.outlines import numbers, operator, outline, path_outline

Look = dict[str, str]

INHERITED = {
    "fill": "#000",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-dasharray": "",
    "stroke-dashoffset": "0",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "font-family": "serif",
    "font-size": "16",
    "font-style": "normal",
}
HREF = "{http://www.w3.org/1999/xlink}href"
KNOWN = {
    *INHERITED,
    *("role", "aria-label", "class", "id", "viewBox", "transform", HREF),
    *("d", "points", "x", "y", "width", "height", "rx", "cx", "cy", "r"),
}
CAPS, JOINS = ("butt", "round", "square"), ("miter", "round", "bevel")
PAINTING = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}
PIXELS = {"": 1, "pt": 96 / 72, "mm": 96 / 25.4}
# figures.formula_outlines starts each glyph at its place, and goes on in relative steps.
GLYPH = re.compile(r"M(-?\d+) (-?\d+)([^M]*)")
FIRST_PICTOGRAPH = "\u2600"


class Label(NamedTuple):
    """Text stays text, so it is set in the document's fonts."""

    text: str
    x: float
    y: float
    family: str
    style: str
    size: float


class Stencil(NamedTuple):
    """What is drawn many times, and stored in a PDF once."""

    name: str
    operators: str
    box: tuple[float, ...]


@dataclass
class Drawing:
    css_class: str
    width: str
    height: str
    view_box: list[float]
    words: str
    """Its text alternative."""
    steps: list[str | Label] = field(default_factory=list)
    stencils: set[Stencil] = field(default_factory=set)

    @property
    def is_formula(self) -> bool:
        return "formula" in self.css_class

    @property
    def copied_text(self) -> str:
        """A formula in characters that the report's font has: 10⁻⁵ is 10^(−5)."""
        runs = literal_runs(self.words)
        text = "".join(f"^({run.text})" if run.script else run.text for run in runs)
        return " " * text.startswith(("=", "≈")) + normalize("NFKC", text)

    def size(self, font_size: float) -> tuple[float | None, float | None]:
        """In CSS pixels."""
        return _pixels(self.width, font_size), _pixels(self.height, font_size)


@lru_cache(maxsize=512)
def drawing_of(svg: str) -> Drawing | None:
    """None where the picture needs more of SVG than is known here."""
    try:
        root = fromstring(svg)
        _left, _top, _width, _height = box = numbers(root.attrib["viewBox"])
        css_class, width, height = (root.get(name, "") for name in ("class", "width", "height"))
        drawing = Drawing(css_class, width, height, box, root.get("aria-label", ""))
        drawing.size(1)
        drawing.steps += ["4 M", *_Translation(root, drawing).steps(root, INHERITED)]
    except (ParseError, KeyError, ValueError):
        return None
    return drawing


class _Translation:
    def __init__(self, root: Element, drawing: Drawing) -> None:
        self.root, self.drawing = root, drawing
        self.named = {f"#{one.get('id')}": one for one in root.iterfind(".//*[@id]")}

    def steps(self, element: Element, inherited: Look) -> Iterator[str | Label]:
        tag, own = element.tag.rpartition("}")[2], element.attrib
        if tag == "defs":
            return
        if not KNOWN.issuperset(own):
            raise ValueError(own)
        look = inherited | {name: own[name] for name in own.keys() & INHERITED}
        yield "q " + _transform(own.get("transform", ""))
        if tag == "g" or element is self.root:
            for child in element:
                yield from self.steps(child, look)
        elif len(element):
            raise ValueError(tag)
        elif tag == "use":
            yield _shift(float(own["x"]), float(own["y"]))
            yield from self.steps(self.named[own[HREF]], look)
        elif tag == "text":
            yield f"{_colour(look['fill'])} rg"
            yield _label(element, look)
        elif tag == "path" and self.drawing.is_formula and own.keys() == {"d"}:
            yield f"{_colour(look['fill'])} rg {self._glyphs(own['d'])}"
        elif look["fill"].startswith("url("):
            path = outline(tag, own)
            yield self._hatching(path, self.named[look["fill"][4:-1]])
            yield _painted(path, look | {"fill": "none"})
        else:
            yield _painted(outline(tag, own), look)
        yield "Q"

    def _glyphs(self, data: str) -> str:
        placed = [(x, y, _glyph(steps)) for x, y, steps in GLYPH.findall(data)]
        self.drawing.stencils.update(glyph for _x, _y, glyph in placed)
        return " ".join(f"q 1 0 0 1 {x} {y} cm /{glyph.name} Do Q" for x, y, glyph in placed)

    def _hatching(self, path: str, pattern: Element) -> str:
        """The pattern's tiles over the path's extent, and cut to its shape."""
        width, height = float(pattern.attrib["width"]), float(pattern.attrib["height"])
        steps = [step for child in pattern for step in self.steps(child, INHERITED)]
        texts = [step for step in steps if isinstance(step, str)]
        if pattern.get("patternUnits") != "userSpaceOnUse" or texts != steps or "re" in path:
            raise ValueError(pattern)
        tile = _stencil(" ".join(texts), (0, 0, width, height))
        self.drawing.stencils.add(tile)
        left, top, right, bottom = _extent(path)
        tiles = [
            f"q {_shift(left + column * width, top + row * height)} /{tile.name} Do Q"
            for column in range(math.ceil((right - left) / width))
            for row in range(math.ceil((bottom - top) / height))
        ]
        return f"q {path} W n {' '.join(tiles)} Q"


@lru_cache(maxsize=1024)
def _glyph(steps: str) -> Stencil:
    path = path_outline("M0 0" + steps)
    if "c" not in path:
        # Chromium's viewer thickens a lone rectangle, such as a minus, but not one made of curves.
        path = re.sub(r"(\S+ \S+) l", r"\1 \1 y", path)
    left, top, right, bottom = _extent(path)
    # A viewer cuts a stencil to its box, and the smoothed edge needs room.
    room = max(right - left, bottom - top)
    return _stencil(f"{path} f", (left - room, top - room, right + room, bottom + room))


def _stencil(operators: str, box: tuple[float, ...]) -> Stencil:
    return Stencil(f"S{sha256(operators.encode()).hexdigest()[:12]}", operators, box)


def _extent(path: str) -> tuple[float, float, float, float]:
    values = numbers(path)
    return min(values[::2]), min(values[1::2]), max(values[::2]), max(values[1::2])


def _label(element: Element, look: Look) -> Label:
    text = re.sub(r"[ \t\n]+", " ", element.text or "")
    if max(text) >= FIRST_PICTOGRAPH:  # Emoji are pictures, not glyphs.
        raise ValueError(text)
    x, y = float(element.attrib["x"]), float(element.attrib["y"])
    return Label(text, x, y, look["font-family"], look["font-style"], float(look["font-size"]))


def _painted(path: str, look: Look) -> str:
    filled, stroked = look["fill"] != "none", look["stroke"] != "none"
    state = [f"{_colour(look['fill'])} rg"] if filled else []
    if stroked:
        dashes = operator("]", *numbers(look["stroke-dasharray"]))
        state += [
            f"{_colour(look['stroke'])} RG",
            operator("w", float(look["stroke-width"])),
            f"[{dashes} {operator('d', float(look['stroke-dashoffset']))}",
            f"{CAPS.index(look['stroke-linecap'])} J {JOINS.index(look['stroke-linejoin'])} j",
        ]
    return " ".join([*state, path, PAINTING[filled, stroked]])


@lru_cache(maxsize=64)
def _colour(name: str) -> str:
    """The report's text, whose colour formulas take, is black."""
    if name in ("currentColor", "#000"):
        return "0 0 0"
    red, green, blue = bytes.fromhex(name.removeprefix("#"))
    return operator("", red / 255, green / 255, blue / 255).strip()


def _shift(x: float, y: float) -> str:
    return operator("cm", 1, 0, 0, 1, x, y)


def _transform(text: str) -> str:
    match text.partition("(")[0] if text.count("(") < 2 else text, numbers(text):
        case "", []:
            return ""
        case "translate", [x, y]:
            return _shift(x, y)
        case "scale", [factor]:
            return operator("cm", factor, 0, 0, factor, 0, 0)
        case "rotate", [degrees]:
            cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            return operator("cm", cos, sin, -sin, cos, 0, 0)
    raise ValueError(text)


def _pixels(length: str, font_size: float) -> float | None:
    if not length:
        return None
    unit = length.lstrip("0123456789.")
    return float(length.removesuffix(unit)) * (font_size if unit == "em" else PIXELS[unit])
