"""Where a long formula breaks, by an estimate of its pieces' widths in points."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element

from apps.figures.numbers import decimal_mark
from apps.figures.svg_text import SIZE, text_width
from apps.figures.tex import RELATIONS, SCRIPTS, TOKENS, Run, mathml, translated
from apps.reports.blocks import Equation
from apps.reports.type_sizes import line_width

LARGE_OPERATORS = set("∑∏∫∬∮⋃⋂")
SUMS = set("+−±∓")
BINARY = {*RELATIONS, *SUMS, *"·⋅×/"}
REPEATED_SIGNS = ("=", "+", "-", r"\cdot", r"\times")
NUMBER_WIDTH = 34
SCRIPT_SCALE = 0.73
SIGN_EMS, BARE_SIGN_EMS = 1.1, 0.75
# What surely fits a page: a width in type of `SIZE`, and the rows of a matrix or of cases.
SURE_WIDTH, SURE_ROWS = 240, 12


def room_for(block: Equation, *, centred: bool = False) -> float:
    """A formula that is `centred` on the page leaves as much on the left as its number takes."""
    return line_width() - NUMBER_WIDTH * (block.number is not None) * (1 + centred)


def broken_lines(block: Equation, size: float) -> list[str]:
    """TeX for type of this size. The sign at a break is written on both lines."""
    room = room_for(block)
    return [line for pieces in block.lines for line in _broken(pieces, block.ending, size, room)]


def formula_width(tex: str, size: float, ending: str = "") -> float:
    return (_tex_width(translated(tex), decimal_mark()) + text_width([Run(ending)])) * size / SIZE


def bulky_parts(tree: Element) -> list[Element]:
    """Its stretches between two signs, which no line can break, that may not fit a page."""
    parts = [Element("mrow")]
    for element in _in_a_row(tree):
        if element.text in BINARY and element.text != "/":
            parts.append(Element("mrow"))
        elif not element.get("fence"):
            parts[-1].append(element)
    return [
        part
        for part in parts
        if _width(part) > SURE_WIDTH or len(part.findall(".//mtr")) > SURE_ROWS
    ]


def _in_a_row(element: Element) -> Iterator[Element]:
    if element.tag in ("math", "mrow", "mstyle"):
        for child in element:
            yield from _in_a_row(child)
    else:
        yield element


def _broken(pieces: Sequence[str], ending: str, size: float, room: float) -> Iterator[str]:
    if len(pieces) == 1:
        yield pieces[0]
        return
    widths = [formula_width(piece, size) for piece in pieces[:-1]]
    widths.append(formula_width(pieces[-1], size, ending))
    line, starts = pieces[0], _starts(pieces, widths, room - SIGN_EMS * size)
    for place, piece in enumerate(pieces[1:], start=1):
        if place in starts:
            piece = re.sub(r"^\\cdot\b", r"\\times", piece)  # A product never breaks at a dot.
            sign = piece.partition(" ")[0]
            if piece.startswith(";"):
                line, piece = f"{line};", piece[1:]
            # Beside an empty group, a sign is spaced as one between two operands.
            yield f"{line} {sign} {{}}" if sign in REPEATED_SIGNS else line
            line = "{}"
        line = f"{line} {piece}"
    yield line


def _starts(pieces: Sequence[str], widths: Sequence[float], room: float) -> list[int]:
    """The places of the pieces that open a line."""
    starts, last = [0], len(pieces) - 1
    for place in range(1, len(pieces)):
        if sum(widths[starts[-1] : place + 1]) > room:
            starts.append(place)
    if len(starts) > 1:
        # The numbers stay in one line with their result, if they can, or else their last term.
        first = max(starts[-2] + 1, 1 if "=" in pieces[0] else 2)  # No symbol is left alone.
        fitting = [n for n in range(first, last) if sum(widths[n:]) <= room]
        sides = [n for n in fitting if pieces[n].startswith("=")]
        starts[-1] = min([starts[-1], *(sides[-1:] or fitting[-1:])])
    return starts


@lru_cache(maxsize=2048)
def _tex_width(tex: str, mark: str) -> float:
    return _width(mathml(tex, mark, display=True))


def _width(element: Element, spaced: bool = True) -> float:
    """Signs are not `spaced` in a script."""
    if element.tag in TOKENS:
        if element.text in BINARY or element.text in LARGE_OPERATORS:
            return (SIGN_EMS if spaced else BARE_SIGN_EMS) * SIZE
        return text_width([Run(element.text or "")])
    widths = [
        _width(child, spaced and not (place and element.tag in SCRIPTS))
        for place, child in enumerate(element)
    ]
    if element.tag in SCRIPTS:
        return widths[0] + SCRIPT_SCALE * max(widths[1:], default=0)
    if element.tag in ("mfrac", "mtable"):
        return max(widths, default=0) + 2
    return sum(widths) + {"msqrt": SIZE, "mspace": SIZE / 3}.get(element.tag, 0)
