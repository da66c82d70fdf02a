"""A formula of whole tables, rewritten for one cell: with indices, or with its sums written out."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import TypeAlias

from apps.formulas.functions import FUNCTIONS
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Binary,
    Call,
    Constant,
    Indexed,
    Name,
    Node,
    Span,
    Unary,
    children,
    walk,
    with_children,
)

Shapes: TypeAlias = Mapping[str, Sequence[int]]
Place: TypeAlias = tuple[Node, ...]
"""How far a cell lies from a table's first, along each of its axes."""

# Calls that no formula can spell.
DOTS, LIST, MEAN = Call("…", ()), "(list)", "(mean)"
HOW_MANY = "(how many)"
OVER = {"+": r"\sum", "*": r"\prod"}
MATRICES = {"MMULT", "MINVERSE", "TRANSPOSE", "MDETERM"}
TOTALS = {"SUM": "+", "PRODUCT": "*"}
SPREADS = {"VAR": 1, "VAR.S": 1, "VARP": 0, "VAR.P": 0}
DEVIATIONS = {"STDEV": "VAR", "STDEV.S": "VAR", "STDEVP": "VARP", "STDEV.P": "VARP"}
LETTERS = "ijklrsuvw"
DUMMY = "#"
"""Leads the name of a sum's own index."""
ZERO, ONE, TWO = Constant(0.0), Constant(1.0), Constant(2.0)


class NotWritable(Exception):
    """Numbers cannot be put into this formula."""


def simplified(node: Node) -> Node:
    """Gathers the terms of an index: 2 + (k − 1) is k + 1."""
    counts: Counter[Node] = Counter()
    shift, waiting = 0.0, [(node, 1)]
    while waiting:
        match waiting.pop():
            case Binary("+" | "-" as operation, left, right), sign:
                waiting += [(right, sign if operation == "+" else -sign), (left, sign)]
            case Constant(float(value)), sign:
                shift += sign * value
            case Binary("*", left, right) as term, sign:
                match simplified(left), simplified(right):
                    case Constant(float(first)), Constant(float(second)):
                        shift += sign * first * second
                    case _:
                        counts[term] += sign
            case term, sign:
                counts[term] += sign
    terms = [(n, one if abs(n) == 1 else _times(abs(n), one)) for one, n in counts.items() if n]
    terms += [(1 if shift > 0 else -1, Constant(abs(shift)))] if shift else []
    if not counts or not terms:
        return Constant(shift)
    (sign, whole), *others = sorted(terms, key=lambda term: term[0] < 0)
    whole = whole if sign > 0 else Unary("-", whole)
    for sign, term in others:
        whole = Binary("+" if sign > 0 else "-", whole, term)
    return whole


def _times(count: int, node: Node) -> Node:
    return Binary("*", Constant(float(count)), node)


def _length(span: Span) -> Node:
    return simplified(Binary("+", Binary("-", span.last, span.first), ONE))


def _whole_number(node: Node) -> int:
    match simplified(node):
        case Constant(float(value)) if math.isfinite(value):
            return int(value)
    raise NotWritable


def _chain(sign: str, terms: Sequence[Node]) -> Node:
    return reduce(partial(Binary, sign), terms)


def _product(left: Node, right: Node) -> Node:
    if left == right and not isinstance(left, Constant):
        return Binary("^", left, TWO)
    return Binary("*", left, right)


def _conditions(arguments: Place) -> Place:
    """What COUNTIFS tests, if the formula spells out each comparison."""
    tests: list[Node] = []
    for cells, criterion in zip(arguments[::2], arguments[1::2], strict=False):
        match criterion:
            case Binary("&", Constant("<" | "<=" | ">" | ">=" | "=" | "<>" as sign), bound):
                tests.append(Binary(sign, cells, bound))
            case _:
                return ()
    return tuple(tests)


def respelt(node: Node) -> Node:
    """With fewer ways of saying the same thing."""
    node = with_children(node, respelt)
    match node:
        case Unary("+", x):
            return x
        case Call("IF", (Binary("=", _, Constant("")), Constant(""), x)):  # It keeps a sheet tidy.
            return x
        case Call("COUNTIF" | "COUNTIFS", arguments) if tests := _conditions(arguments):
            return Call(HOW_MANY, (Call("AND", tests),))
        case Binary("*", x, y):
            return _product(x, y)
        case Call("TRUE" | "FALSE" as truth, ()):
            return Constant(truth == "TRUE")
        case Call("POWER", (base, exponent)):
            return Binary("^", base, exponent)
        case Call("SUMPRODUCT", (_, *_) as factors):
            return Call("SUM", (reduce(_product, factors),))
        case Call("SUMSQ", terms):
            return Call("SUM", tuple(Binary("^", term, TWO) for term in terms))
        case Call("SUMXMY2", (x, y)):
            return Call("SUM", (Binary("^", Binary("-", x, y), TWO),))
    return _rounding(node)


def _rounding(node: Node) -> Node:
    match node:
        case Call("CEILING" | "CEILING.MATH", (x, Constant(1.0))) | Call("CEILING.MATH", (x,)):
            return Call("CEILING", (x,))
        case Call("FLOOR" | "FLOOR.MATH", (x, Constant(1.0))) | Call("FLOOR.MATH", (x,)):
            return Call("INT", (x,))
    return node


def defined(node: Node, terms: "Terms") -> Node:
    """A statistic that is the whole formula, by its definition: x̄ = x̄ would say nothing."""
    if not (isinstance(node, Call) and len(node.arguments) == 1):
        return node
    name, (x,) = node.function, node.arguments
    if not (axes := terms.axes(x)):
        return node
    count = simplified(_chain("*", [*map(_length, axes)]))
    squares = Call("SUM", (Binary("^", Binary("-", x, Call("AVERAGE", (x,))), TWO),))
    if name == "AVERAGE":
        return Binary("*", Binary("/", ONE, count), Call("SUM", (x,)))
    if name in SPREADS:
        freedom = Binary("-", count, ONE) if SPREADS[name] else count
        return Binary("*", Binary("/", ONE, freedom), squares)
    if name in DEVIATIONS:
        return Call("SQRT", (defined(Call(DEVIATIONS[name], (x,)), terms),))
    return squares if name == "DEVSQ" else node


def _takes_whole(call: Call, place: int) -> bool:
    known = FUNCTIONS.get(call.function)
    return known is None or place in known.ranges


@dataclass(frozen=True)
class Terms:
    """Gives each table an index, and each sum a Σ."""

    tables: Shapes
    free: str = LETTERS
    """Letters that a sum may take for its index."""

    def spans(self, node: Name | Indexed) -> Place:
        if isinstance(node, Indexed):
            return node.indices
        return tuple(Span(ONE, Constant(float(n))) for n in self.tables.get(node.name, ()))

    def axes(self, node: Node) -> tuple[Span, ...]:
        """The indices that the node's value runs over; none for a single value."""
        if isinstance(node, Name | Indexed):
            return tuple(one for one in self.spans(node) if isinstance(one, Span))
        inner = children(node)
        if isinstance(node, Call):
            inner = tuple(one for at, one in enumerate(inner) if not _takes_whole(node, at))
        return max(map(self.axes, inner), key=len, default=())

    def cell(self, node: Node, place: Place = (), axes: tuple[Span, ...] = ()) -> Node:
        """The node at a place along `axes`. Without one, its tables stay whole."""
        if isinstance(node, Name | Indexed):
            return self.part(node, place, axes)
        if not isinstance(node, Call):
            return with_children(node, lambda child: self.cell(child, place, axes))
        name, arguments = node.function, node.arguments
        if name in (*TOTALS, "AVERAGE") and arguments and all(map(self.is_plain, arguments)):
            if name == "AVERAGE":
                return self.mean(arguments)
            return _chain(TOTALS[name], [self.total(TOTALS[name], one) for one in arguments])
        inner = [
            self.whole(one) if _takes_whole(node, at) else [self.cell(one, place, axes)]
            for at, one in enumerate(arguments)
        ]
        if len(inner) == 1 or name in ("MAX", "MIN", "AND", "OR"):
            return Call(name, tuple(one for cells in inner for one in cells))
        return Call(name, tuple(Call(LIST, (*one,)) if one[1:] else one[0] for one in inner))

    def is_plain(self, node: Node) -> bool:
        """False if it has a table that is no named one, and so takes no index."""
        tables = (*MATRICES, "VSTACK", "HSTACK", "FREQUENCY", "LINEST", "TREND", "INDEX", "SORT")
        tables += ("OFFSET",)
        return not any(
            hasattr(one, "rows") or (isinstance(one, Call) and one.function in tables)
            for one in walk(node)
            if not (isinstance(one, Call) and one.function == "INDEX" and ZERO not in one.arguments)
        )

    def part(self, node: Name | Indexed, place: Place, axes: tuple[Span, ...]) -> Node:
        own = self.axes(node)
        if isinstance(node, Name) and not (own and place):
            return node
        # A list beside a table runs down its rows, unless it fits only its columns.
        across = len(own) < len(axes) and own and _length(own[0]) != _length(axes[0])
        offsets = iter(place[1:] if across else place)
        indices = []
        for index in self.spans(node):
            if isinstance(index, Span) and (offset := next(offsets, None)):
                index = Binary("+", index.first, ZERO if _length(index) == ONE else offset)
            index = self.cell(index)
            indices.append(index if isinstance(index, Span) else simplified(index))
        return Indexed(node.name, tuple(indices))

    def whole(self, node: Node) -> list[Node]:
        return [self.cell(node)]

    def total(self, sign: str, node: Node) -> Node:
        axes = self.axes(node)
        letters = [Name(DUMMY + letter) for letter in (self.free + "mn")[: len(axes)]]
        pairs = list(zip(letters, axes, strict=False))
        place = tuple(Binary("-", letter, axis.first) for letter, axis in pairs)
        term = replace(self, free=self.free[len(axes) :]).cell(node, place, axes)
        for letter, axis in reversed(pairs):
            term = Call(OVER[sign], (letter, self.cell(axis.first), self.cell(axis.last), term))
        return term

    def mean(self, arguments: Place) -> Node:
        if len(arguments) == 1 and isinstance(arguments[0], Name):
            return Call(MEAN, arguments)
        return self.quotient(arguments)

    def quotient(self, arguments: Place) -> Node:
        sizes = [_chain("*", [*map(_length, self.axes(one))] or [ONE]) for one in arguments]
        count = simplified(self.cell(_chain("+", sizes)))
        return Binary("/", self.cell(Call("SUM", arguments)), count)


@dataclass(frozen=True)
class WrittenOut(Terms):
    """Leaves only single cells, each as its name and its place counted row by row from 0."""

    most_terms: int = 12
    spend: Callable[[], None] = lambda: None

    def part(self, node: Name | Indexed, place: Place, axes: tuple[Span, ...]) -> Node:
        self.spend()
        found = super().part(node, place, axes)
        shape = tuple(self.tables.get(node.name, ()))
        places = [_whole_number(one) for one in children(found)]
        if len(places) != len(shape):  # One index into a single row, or two into a list.
            places, shape = [math.prod(places)], (math.prod(shape),)
            if isinstance(found, Name) and shape != (1,):
                raise NotWritable
        position = 0
        for at, length in zip(places, shape, strict=True):
            if not 1 <= at <= length:
                raise NotWritable
            position = position * length + at - 1
        return Indexed(node.name, (Constant(float(position)),))

    def whole(self, node: Node) -> list[Node]:
        if not self.is_plain(node):
            raise NotWritable
        axes = self.axes(node)
        lengths = [_whole_number(_length(axis)) for axis in axes]
        if min(lengths, default=1) < 1:
            raise NotWritable
        count = math.prod(lengths)

        def term(position: int) -> Node:
            offsets = divmod(position, lengths[1]) if lengths[1:] else (position,)[: len(axes)]
            return self.cell(node, tuple(Constant(float(one)) for one in offsets), axes)

        if count <= self.most_terms:
            return [*map(term, range(count))]
        return [*map(term, range(min(self.most_terms - 1, 3))), DOTS, term(count - 1)]

    def total(self, sign: str, node: Node) -> Node:
        return _chain(sign, self.whole(node))

    def mean(self, arguments: Place) -> Node:
        return self.quotient(arguments)


def placed(node: Node, row: int, column: int) -> Node:
    if isinstance(node, Name) and node.name in (ROW, COLUMN):
        return Constant(float(row if node.name == ROW else column))
    return with_children(node, lambda child: placed(child, row, column))
