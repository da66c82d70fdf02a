"""A cell's formula by the keys of inputs and steps.

Here every index is a Reference that holds its number, so that `patterns` can tell it from a number
that the author typed.
"""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.authoring.importer.areas import ACROSS, DOWN, Area, Book, Way, hull
from apps.authoring.importer.cell_formulas import STRETCH, CellFormula, Use
from apps.authoring.importer.index_sums import plus
from apps.authoring.importer.layout import Layout
from apps.formulas.functions.registry import MOST_ARGUMENTS
from apps.formulas.limits import FormulaError
from apps.formulas.tree import (
    Binary,
    Call,
    Constant,
    Indexed,
    Matrix,
    Name,
    Node,
    Reference,
    Span,
    Unary,
    with_children,
)

_STACKS = {DOWN: "VSTACK", ACROSS: "HSTACK"}


class _Tile(NamedTuple):
    source: Area
    owner: Area | None
    """None for cells that no input or step holds."""


class Speller:
    def __init__(self, book: Book, layout: Layout, keys: Mapping[Area, str]) -> None:
        self.book, self.layout, self.keys = book, layout, keys
        self._lines: dict[Area, tuple[_Tile, ...]] = {}
        self._ranges: dict[Use, list[Node]] = {}

    def formula(self, formula: CellFormula) -> Node:
        """Raises FormulaError."""

        def spelt(node: Node) -> Node:
            match node:
                case Reference(number):
                    return self._range(formula.uses[int(number)])[0]
                case Name(number):
                    return Reference(str(formula.places[int(number)]))
                case Call(name, (whole, first, last)) if name == STRETCH:
                    return _stretch(spelt(whole), spelt(first), spelt(last))
                case Call("OFFSET", (Reference(number) as whole, *others)):
                    area = formula.uses[int(number)].area
                    return _offset(area, spelt(whole), list(map(spelt, others)))
                case Call(name, arguments):
                    return Call(name, tuple(part for one in arguments for part in parts(one)))
            return with_children(node, spelt)

        def parts(node: Node) -> list[Node]:
            if isinstance(node, Reference):
                return self._range(formula.uses[int(node.text)])
            return [spelt(node)]

        self.book.spend(formula.size)
        return spelt(formula.skeleton)

    def _range(self, use: Use) -> list[Node]:
        """One value, or for the likes of SUM, several arguments."""
        if use not in self._ranges:
            self._ranges[use] = self._spelt_range(use)
        self.book.spend(len(self._ranges[use]))
        return self._ranges[use]

    def _spelt_range(self, use: Use) -> list[Node]:
        area = use.area
        if (owner := self.layout.owners.get(area.first)) and owner.holds(area):
            return [self._part(_Tile(area, owner), use.is_range)]
        ways = [DOWN, ACROSS] if area.height >= area.width else [ACROSS, DOWN]
        way, strips = ways[0], self._strips(area, ways[0])
        if min(area.height, area.width) > 1 and sum(map(len, strips)) > len(strips):
            other = self._strips(area, ways[1])
            if sum(map(len, other)) < sum(map(len, strips)):
                way, strips = ways[1], other
        if use.numbers_only:
            parts = [self._part(tile, True) for strip in strips for tile in strip if tile.owner]
            return parts or [Matrix((("",),))]
        stacked = [_stack([self._part(t, use.is_range) for t in strip], way) for strip in strips]
        return [_stack(stacked, way.turned())]

    def _strips(self, area: Area, way: Way) -> list[tuple[_Tile, ...]]:
        """Its lines that run `way`, with neighbours joined where they are cut alike."""
        strips: list[tuple[_Tile, ...]] = []
        for tiles in map(self._line, area.lines(way)):
            self.book.spend(len(tiles))
            pairs = zip(strips[-1], tiles, strict=False) if strips else ()
            joined = [_joined(one, other, way.turned()) for one, other in pairs]
            if strips and len(strips[-1]) == len(tiles) and all(joined):
                strips[-1] = tuple(filter(None, joined))
            else:
                strips.append(tiles)
        return strips

    def _line(self, line: Area) -> tuple[_Tile, ...]:
        if (owner := self.layout.owners.get(line.first)) and owner.holds(line):
            return (_Tile(line, owner),)
        if line.size == 1:
            source = self.layout.copies.get(line, line)
            return (_Tile(source, self.layout.owners.get(source)),)
        if line not in self._lines:
            first, second = map(self._line, line.halves())
            self.book.spend(len(first) + len(second))
            middle = _joined(first[-1], second[0], DOWN if line.width == 1 else ACROSS)
            self._lines[line] = (*first[:-1], middle, *second[1:]) if middle else first + second
        if len(self._lines[line]) > 2 * MOST_ARGUMENTS:
            raise FormulaError(_("It reads a range made of too many different pieces."))
        return self._lines[line]

    def _part(self, tile: _Tile, is_range: bool) -> Node:
        source, owner = tile
        if owner is None:
            if not is_range and self.book.is_text(source):
                return Constant(str(self.book[source].value))
            return self._literal(source)
        if owner.size == 1:
            return Name(self.keys[owner])
        ends = [
            (source.top - owner.top + 1, source.bottom - owner.top + 1, owner.height),
            (source.left - owner.left + 1, source.right - owner.left + 1, owner.width),
        ]
        spans = [(Reference(str(first)), Reference(str(last))) for first, last, n in ends if n > 1]
        return Indexed(self.keys[owner], tuple(Span(*s) if is_range else s[0] for s in spans))

    def _literal(self, area: Area) -> Node:
        """Headings, and constants that only a chart reads."""
        self.book.spend(area.size)
        rows = [[self.book[cell] for cell in row.cells()] for row in area.lines(ACROSS)]
        if any(cell.is_calculated for row in rows for cell in row):
            raise FormulaError(_("It refers to cells that are left out."))
        return Matrix(tuple(tuple("" if c.value is None else c.value for c in row) for row in rows))


def _joined(one: _Tile, other: _Tile, way: Way) -> _Tile | None:
    if one.owner == other.owner and one.source.is_followed_by(other.source, way):
        return _Tile(hull([one.source, other.source]), one.owner)
    return None


def _stack(parts: list[Node], way: Way) -> Node:
    while len(parts) > 1:
        starts = range(0, len(parts), MOST_ARGUMENTS)
        parts = [Call(_STACKS[way], tuple(parts[n : n + MOST_ARGUMENTS])) for n in starts]
    return parts[0]


def _offset(area: Area, whole: Node, arguments: list[Node]) -> Node:
    """As indices where they mean the same: a[3:2] is two cells, and a height of 0 an error."""
    kept = Call("OFFSET", (whole, *arguments))
    if not isinstance(whole, Indexed):
        return kept
    spans, indices = iter(whole.indices), list[Node]()
    for extent, shift, size in zip(
        (area.height, area.width), arguments[:2], arguments[2:], strict=True
    ):
        if extent == 1 and len(whole.indices) == 1:
            if (shift, size) != (Constant(0.0), Constant(1.0)):
                return kept
            continue
        match next(spans, None):
            case Span(Reference("1"), _):
                first = plus(shift, 1)
            case Span(start, _):
                first = start if shift == Constant(0.0) else Binary("+", start, shift)
            case _:
                return kept
        match size:
            case Constant(float(length)) if length >= 1:
                indices.append(Span(first, plus(first, length - 1)) if length > 1 else first)
            case _ if first == Constant(1.0) and not isinstance(size, Unary | Constant):
                indices.append(Span(first, size))
            case _:
                return kept
    return Indexed(whole.name, tuple(indices)) if indices else kept


def _stretch(whole: Node, first: Node, last: Node) -> Node:
    match whole:
        case Indexed(name, (Span(Reference(start), _),)):
            return Indexed(name, (Span(plus(first, int(start) - 1), plus(last, int(start) - 1)),))
    if first == Constant(1.0):
        return Call("INDEX", (whole, Call("SEQUENCE", (last,))))
    length = plus(Binary("-", last, first), 1)
    return Call("INDEX", (whole, Call("SEQUENCE", (length, Constant(1.0), first))))
