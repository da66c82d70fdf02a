"""Shortcuts through WeasyPrint, and the only module that relies on its internals.

Each leaves the pages as they would be without it, which tests/reports/test_shortcuts.py checks.
Importing this module loads WeasyPrint, so import it only to print.
"""

import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import pydyf
import weasyprint
from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.html import UA
from weasyprint.layout import block, inline, preferred, table
from weasyprint.layout.percent import resolve_percentages
from weasyprint.matrix import Matrix
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.line_break import split_first_line, strut

from apps.figures.formula_outlines import EM
from apps.figures.svg_text import FONT_FAMILY, SIZE
from apps.reports.html.line_breaks import TO_SVG_END
from apps.reports.html.outlines import operator
from apps.reports.html.pdf_operators import Drawing, Label, drawing_of

SVG = re.compile(f"<svg {TO_SVG_END}")
# pydyf's own level, 9, takes several times as long for a file a few per cent smaller.
COMPRESSION = 4
MOST_LINES = 10_000
LONGEST_REMEMBERED, LONGEST_CELL = 600, 30  # In letters.
# All that WeasyPrint reads of a style to break and measure a line.
TEXT_PROPERTIES = [
    name
    for name in INITIAL_VALUES
    if name.startswith(("font_", "hyphen", "letter_", "word_", "white_", "overflow_wrap"))
] + ["direction", "lang", "tab_size", "text_decoration_line"]
SIDES = ("top", "right", "bottom", "left")
BORDERS = [f"border_{side}_width" for side in SIDES]
LENGTHS = [
    *BORDERS,
    *(f"{space}_{side}" for space in ("margin", "padding") for side in SIDES),
    *(limit + way for limit in ("", "min_", "max_") for way in ("width", "height")),
]

# The default rules that name no element, such as ::marker and [dir], are tried on every element,
# and give each one five more styles. The report needs none of them.
# Nor those for the sixteen boxes in a page's margins, each of which gets a style on every page.
MARGIN_BOX = re.compile(r"@(?:top|bottom|left|right)-[\w-]+\s*\{[^}]*\}")
_defaults = weasyprint.CSS(string=MARGIN_BOX.sub("", UA), counter_style={})
_defaults.matcher.other_selectors.clear()

# A layout, its length, where the next line starts, the width, the height and the baseline.
Line = tuple[Any, ...]
_lines: WeakKeyDictionary[Any, dict[object, Line]] = WeakKeyDictionary()


class _Html(weasyprint.HTML):
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_defaults]


def quick_pdf(html: str, url_fetcher: Any, **options: Any) -> bytes:
    """What `HTML(string=html).write_pdf(**options)` prints. For one thread at a time."""
    images: dict[str, _Image] = {}
    formulas: set[str] = set()
    letters = _Letters(options["font_config"])

    def as_image(svg: re.Match[str]) -> str:
        if (drawing := drawing_of(svg[0])) is None:
            return svg[0]
        address = f"drawing:{len(images)}"
        images[address] = _Image(drawing, letters)
        if drawing.is_formula:
            formulas.add(drawing.words)
        css_class, words = escape(drawing.css_class), escape(drawing.words)
        return f'<img class="{css_class}" src="{address}" alt="{words}">'

    def finish(_document: Any, pdf: pydyf.PDF) -> None:
        for element in pdf.objects:
            # WeasyPrint tags every image as a figure.
            if isinstance(element, dict) and "Alt" in element and element["Alt"].string in formulas:
                element["S"] = "/Formula"
            elif isinstance(element, pydyf.Stream) and element.compress:
                _compress(element)

    document = _Html(string=SVG.sub(as_image, html), url_fetcher=url_fetcher)
    with _remembering():
        # An image that is in the cache is not fetched.
        return document.write_pdf(cache=images, finisher=finish, **options)


def _compress(stream: pydyf.Stream) -> None:
    written = pydyf.Stream(stream.stream).data
    content = written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    stream.stream, stream.compress = [zlib.compress(content, COMPRESSION)], False
    stream.extra["Filter"] = "/FlateDecode"


def font_copies(fonts: Any) -> list[Path]:
    """Those that are still in the temporary folder: one for each @font-face."""
    try:
        return list(fonts._folder.iterdir())
    except FileNotFoundError:
        return []


class _Image:
    """A drawing, with the two methods of WeasyPrint's own images."""

    def __init__(self, drawing: Drawing, letters: "_Letters") -> None:
        self.drawing, self.letters = drawing, letters

    def get_intrinsic_size(self, _resolution: float, font_size: float) -> tuple[float | None, ...]:
        width, height = self.drawing.size(font_size)
        box = self.drawing.view_box
        return width, height, width / height if width and height else box[2] / box[3]

    def draw(self, stream: Any, width: float, height: float, _style: Any) -> None:
        left, top, across, down = self.drawing.view_box
        scale = min(width / across, height / down)
        x, y = (width - across * scale) / 2, (height - down * scale) / 2
        stream.transform(scale, 0, 0, scale, x - left * scale, y - top * scale)
        forms = stream._resources["XObject"]
        for name, operators, box in sorted(self.drawing.stencils):
            if name not in forms:
                form = {"Type": "/XObject", "Subtype": "/Form", "BBox": pydyf.Array(box)}
                forms[name] = pydyf.Stream([operators], form, compress=stream.compress)
        steps = [
            step if isinstance(step, str) else self.letters.operators(step, stream)
            for step in self.drawing.steps
        ]
        if self.drawing.is_formula:
            steps.append(self.letters.unseen(self.drawing.copied_text, left, across, stream))
        stream.stream.append("\n".join(steps))


class _Letters:
    """Sets labels letter by letter, as WeasyPrint does, but lays each out once in a document."""

    def __init__(self, fonts: Any) -> None:
        self.fonts = fonts
        self.known: dict[tuple[str, str, str, float], tuple[str, float]] = {}

    def operators(self, label: Label, stream: Any) -> str:
        letters, _width = self._line(label, stream)
        return f"BT {operator('Tm', 1, 0, 0, -1, label.x, label.y)} {letters} ET"

    def unseen(self, text: str, left: float, width: float, stream: Any) -> str:
        """Invisible text along a formula's baseline, for searching and copying."""
        letters, natural = self._line(Label(text, 0, 0, FONT_FAMILY, "normal", SIZE), stream)
        if not natural:
            return ""
        place = operator("Tm", width / natural, 0, 0, -EM / SIZE, left, 0)
        return f"q BT 3 Tr {place} {letters} ET Q"

    def _line(self, label: Label, stream: Any) -> tuple[str, float]:
        parts = []
        for letter in label.text:
            key = letter, label.family, label.style, label.size
            if key not in self.known:
                self.known[key] = self._set(letter, label, stream.clone())
            parts.append(self.known[key])
        return " ".join(part for part, _width in parts), sum(width for _part, width in parts)

    def _set(self, letter: str, label: Label, scratch: Any) -> tuple[str, float]:
        """Drawing it also adds the glyph to the document's font."""
        style = Style(INITIAL_VALUES, font_style=label.style, font_size=label.size)
        style["font_family"], style.font_config = label.family.split(","), self.fonts
        layout, _length, _rest, width, *_heights = split_first_line(letter, style, None, None, 0)
        layout.reactivate(style)
        draw_first_line(scratch, TextBox(layout, style), "none", "none", Matrix())
        after_placing = b" ".join(scratch.stream[1:]).decode()
        return f"{after_placing} {operator('Td', width, 0)}", width


@contextmanager
def _remembering() -> Iterator[None]:
    """Layout asks the same few questions thousands of times, so meanwhile the answers are kept."""
    swaps: list[tuple[Any, Any, Any]] = [
        (inline, strut, _remembered_strut),
        *((module, split_first_line, _remembered_line) for module in (inline, preferred)),
        *((module, resolve_percentages, _remembered_lengths) for module in (block, inline, table)),
    ]
    for module, own, ours in swaps:
        setattr(module, own.__name__, ours)
    try:
        yield
    finally:
        for module, own, _ours in swaps:
            setattr(module, own.__name__, own)


def _remembered_strut(style: Any) -> tuple[float, float]:
    if not hasattr(style, "known_strut"):
        style.known_strut = strut(style)
    return style.known_strut


def _remembered_lengths(box: Any, containing_block: Any) -> None:
    """Boxes of one style in containers of one size have the same margins, paddings and limits."""
    outer = containing_block
    size = outer if isinstance(outer, tuple) else (outer.width, outer.height)
    known, own = vars(box.style).setdefault("known_lengths", {}), vars(box)
    key = (size, type(box), *map(own.get, BORDERS))  # A table has already set its cells' borders.
    if key in known:
        own.update(known[key])
    else:
        resolve_percentages(box, outer)
        known[key] = {name: own[name] for name in LENGTHS}


def _remembered_line(
    text: str, style: Any, context: Any, room: float | None, *spacing: float, **how: bool
) -> Line:
    """A table measures each cell several times, and most lines recur in every report of a task.

    Boxes can share a layout, which is set up afresh each time that it is drawn.
    """
    if len(text) > LONGEST_REMEMBERED:
        return split_first_line(text, style, context, room, *spacing, **how)
    if room and len(text) <= LONGEST_CELL:
        # What fits with room to spare measures the same in a column of any width.
        whole = _remembered_line(text, style, context, None, *spacing)
        if whole[2] is None and whole[3] + 1 < room:
            return whole
    if not hasattr(style, "text_look"):
        style.text_look = sys.intern(repr([style[name] for name in TEXT_PROPERTIES]))
    lines = _lines.setdefault(style.font_config, {})
    key = (text, style.text_look, room, *spacing, *(how.items() if room is not None else ()))
    if key not in lines:
        if len(lines) >= MOST_LINES:
            lines.clear()
        lines[key] = split_first_line(text, style, context, room, *spacing, **how)
    return lines[key]
