"""A formula as TeX that reads as if written by hand, and fits a page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count

from apps.formulas.terms import (
    DUMMY,
    HOW_MANY,
    LETTERS,
    MATRICES,
    NotWritable,
    Shapes,
    Terms,
    WrittenOut,
    defined,
    placed,
    respelt,
)
from apps.formulas.tex_boxes import Box, Level, row, table
from apps.formulas.tex_notation import Notation
from apps.formulas.tex_symbols import symbol_tex
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Binary,
    Call,
    Constant,
    Indexed,
    Name,
    Node,
    names_in,
    walk,
)

__all__ = ["Working", "symbol_tex", "typeset", "working"]

LINE = 66
"""Characters, roughly, that fit across a report's page."""
MOST_LINES = 5
LONGEST_TEX = 2500
MOST_NUMBERS = 150
DEEPEST = 14
CUTS = ((40, DEEPEST), (6, DEEPEST), (3, DEEPEST), *((3, depth) for depth in (8, 6, 4, 3, 2, 1)))
"""The most terms and levels to show, tried in turn until the formula fits."""


def typeset(node: Node, symbols: Mapping[str, str], tables: Shapes) -> str:
    """The general formula. A name without a symbol stands for itself.

    Its words are written as `\\tr`, so that one text serves both languages.
    """

    def symbol(name: str) -> str:
        return name[1:] if name[0] == DUMMY else symbols.get(name) or symbol_tex(name)

    node = respelt(node)
    names, terms = names_in(node), Terms(tables)
    axes = terms.axes(node) if terms.is_plain(node) else ()
    own = (ROW, COLUMN)[: len(axes)]
    taken = {*own, *map(symbol, names), *([ROW, COLUMN] if {ROW, COLUMN} & {*names} else [])}
    taken |= {COLUMN} if own else set()
    terms = Terms(tables, "".join(letter for letter in LETTERS if letter not in taken))
    cell = terms.cell(defined(node, terms), tuple(_offset(Name(one)) for one in own), axes)
    for most_terms, depth in CUTS:
        lines = _lines(box := Notation(symbol, most_terms, depth).box(cell))
        if _fits(box, lines):
            break
    if len(lines) == 1:
        return box.tex
    starts = [r"\displaystyle", *[r"\displaystyle \quad {}"] * len(lines)]
    return table([[row(Level.SUM, *one)] for one in zip(starts, lines, strict=False)], "l").tex


def _offset(index: Node) -> Node:
    return Binary("-", index, Constant(1.0))


def _lines(box: Box) -> list[Box]:
    lines: list[Box] = []
    for piece, width in zip(box.pieces, box.widths, strict=True):
        part = Box((piece,), (width,))
        if lines and lines[-1].width + width <= LINE:
            part = row(Level.SUM, lines.pop(), part)
        lines.append(part)
    return lines


def _fits(box: Box, lines: list[Box]) -> bool:
    return (
        max(box.widths) <= LINE * 1.15 and len(lines) <= MOST_LINES and len(box.tex) <= LONGEST_TEX
    )


@dataclass(frozen=True)
class Working:
    """One cell's formula, waiting for its numbers. False if it would show nothing of use."""

    cell: Node | None = None

    def __bool__(self) -> bool:
        return self.cell is not None

    @property
    def names(self) -> list[str]:
        return names_in(self.cell) if self.cell else []

    def pieces(self, number: Callable[[str, int], str]) -> list[str]:
        """TeX, cut where a line may break; empty if it cannot be made to fit a page.

        `number` gives the TeX of a named value's cell, counted row by row from 0. It needs no
        brackets: they are added where its sign or its power of ten calls for them.
        """
        if self.cell is None:
            return []

        def put_in(cell: Indexed) -> str:
            return number(cell.name, int(cell.indices[0].value))  # type: ignore[union-attr,arg-type]

        for most_terms in (12, 4, 3, 2):
            box = Notation(symbol_tex, most_terms, DEEPEST, put_in).box(self.cell)
            if max(box.widths) <= LINE and box.width <= 2 * LINE and _fits(box, _lines(box)):
                return list(box.pieces)
        return []


def working(node: Node, tables: Shapes, row: int = 1, column: int = 1) -> Working:
    """The formula of the cell in this row and column, with its sums written out.

    There is none for a plain copy, for matrices, or where the data choose which cells are read.
    """
    node = placed(respelt(node), row, column)
    if any(isinstance(one, Call) and one.function in {*MATRICES, HOW_MANY} for one in walk(node)):
        return Working()
    for most_terms in (12, 3):
        terms = WrittenOut(tables, most_terms=most_terms, spend=_allowance())
        axes = terms.axes(node)
        place = (row - 1, column - 1) if len(axes) > 1 else (max(row, column) - 1,)
        try:
            cell = terms.cell(node, tuple(Constant(float(at)) for at in place[: len(axes)]), axes)
        except NotWritable:
            continue
        return Working(None if isinstance(cell, Indexed | Constant) else cell)
    return Working()


def _allowance() -> Callable[[], None]:
    """Sums inside sums multiply their terms."""
    used = count(1)

    def spend() -> None:
        if next(used) > MOST_NUMBERS:
            raise NotWritable

    return spend
