"""One formula in i and j for the cells of a table, and pieces for those that it does not fit."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Piece
from apps.authoring.importer.index_sums import plus
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Binary,
    Constant,
    Indexed,
    Name,
    Node,
    Reference,
    Span,
    with_children,
)
from apps.formulas.writer import write

Shapes: TypeAlias = Mapping[str, tuple[int, ...]]
_Place: TypeAlias = tuple[int, int]
_BLANK = Reference("")


class _Spelt(NamedTuple):
    template: Node
    indices: tuple[int, ...]


@dataclass
class _Rule:
    start: _Place
    end: _Place
    spelt: _Spelt
    slopes: tuple[tuple[int, ...], tuple[int, ...]]
    """How each index grows with the row, and with the column."""

    def indices(self, place: _Place) -> tuple[int, ...]:
        rows, columns = place[0] - self.start[0], place[1] - self.start[1]
        terms = zip(self.spelt.indices, *self.slopes, strict=True)
        return tuple(index + down * rows + across * columns for index, down, across in terms)

    def fits(self, place: _Place, spelt: _Spelt | None) -> bool:
        return spelt == (self.spelt.template, self.indices(place))

    @property
    def size(self) -> int:
        return (self.end[0] - self.start[0] + 1) * (self.end[1] - self.start[1] + 1)


def generalise(nodes: list[Node], columns: int, shapes: Shapes) -> tuple[str, list[Piece]]:
    """From the formulas of its cells, row by row. A list has one column. Raises FormulaError."""
    cells = {(n // columns + 1, n % columns + 1): _apart(node) for n, node in enumerate(nodes)}
    main = max(reversed(_rules(cells)), key=lambda rule: rule.size)
    others = _rules({place: one for place, one in cells.items() if not main.fits(place, one)})
    if len(others) > limits.MAX_PIECES:
        raise FormulaError(_("The table has too many different formulas."))
    pieces = [
        Piece(
            rows=(rule.start[0], rule.end[0]),
            columns=(rule.start[1], rule.end[1]),
            formula=_text(rule, shapes),
        )
        for rule in others
    ]
    return _text(main, shapes), pieces


def plain(node: Node, shapes: Shapes) -> Node:
    """A formula that stands alone, in its simplest spelling."""
    return _node(_rules({(1, 1): _apart(node)})[0], shapes)


def _apart(node: Node) -> _Spelt:
    indices = []

    def blanked(one: Node) -> Node:
        if isinstance(one, Reference):
            indices.append(int(one.text))
            return _BLANK
        return with_children(one, blanked)

    return _Spelt(blanked(node), tuple(indices))


def _rules(cells: Mapping[_Place, _Spelt]) -> list[_Rule]:
    free, rules = dict(cells), []
    for (top, left), spelt in cells.items():
        if (top, left) not in free:
            continue
        down, across = (_slopes(spelt, free.get(at)) for at in ((top + 1, left), (top, left + 1)))
        rule = _Rule((top, left), (top, left), spelt, (down, across))
        bottom, right = top, left
        while rule.fits((top, right + 1), free.get((top, right + 1))):
            right += 1
        columns = range(left, right + 1)
        while all(rule.fits((bottom + 1, n), free.get((bottom + 1, n))) for n in columns):
            bottom += 1
        still = _slopes(spelt, None)
        rule.end = bottom, right
        rule.slopes = down if bottom > top else still, across if right > left else still
        for row in range(top, bottom + 1):
            for column in columns:
                del free[row, column]
        rules.append(rule)
    return rules


def _slopes(spelt: _Spelt, following: _Spelt | None) -> tuple[int, ...]:
    if following and following.template == spelt.template:
        slopes = tuple(b - a for a, b in zip(spelt.indices, following.indices, strict=True))
        if all(abs(slope) <= 1 for slope in slopes):
            return slopes
    return (0,) * len(spelt.indices)


def _text(rule: _Rule, shapes: Shapes) -> str:
    text = write(_node(rule, shapes))
    # What cannot be read back, such as too long a formula, is refused here and not later.
    parse(text)
    return text


def _node(rule: _Rule, shapes: Shapes) -> Node:
    indices = map(_index, rule.indices((0, 0)), *rule.slopes)

    def filled(node: Node) -> Node:
        if node == _BLANK:
            return next(indices)
        # ROW()-1 from the second row on is just i.
        is_offset = isinstance(node, Binary) and node.left == _BLANK
        match node := with_children(node, filled):
            case Indexed(name, spans):
                if spans == tuple(Span(Constant(1.0), Constant(float(n))) for n in shapes[name]):
                    return Name(name)
            case Span(first, last) if first == last:
                return first
            case Binary("+" | "-", _, Constant(float(number))) if is_offset and number.is_integer():
                return plus(node, 0)
        return node

    return filled(rule.spelt.template)


def _index(constant: int, down: int, across: int) -> Node:
    terms = sorted([(down, ROW), (across, COLUMN)], key=lambda term: -term[0])
    node: Node | None = None
    for slope, name in terms:
        if slope < 0 and node is None:
            node, constant = Constant(float(constant)), 0
        if slope:
            node = Binary("+" if slope > 0 else "-", node, Name(name)) if node else Name(name)
    return plus(node, constant) if node else Constant(float(constant))
