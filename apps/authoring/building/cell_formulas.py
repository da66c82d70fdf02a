"""A formula of row i and column j, worked one cell at a time."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from apps.formulas.evaluator import Scope, compiled
from apps.formulas.functions import FUNCTIONS
from apps.formulas.functions.registry import Function
from apps.formulas.limits import spend
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Binary,
    Call,
    Constant,
    Indexed,
    Name,
    Node,
    Unary,
    children,
    ends_of,
    names_in,
)
from apps.formulas.values import (
    Cell,
    CellError,
    Error,
    Grid,
    Value,
    as_cell,
    as_grid,
    as_number,
    as_truth,
    cells_of,
)
from apps.marking.quantities import Mask

AtCell: TypeAlias = Callable[[float, float], Value]
Window: TypeAlias = tuple[int, int, int, int]
"""Top, bottom, left and right, as the ends of Python's slices."""
RUNNING = {"SUM": np.add, "AVERAGE": np.add, "PRODUCT": np.multiply}
RUNNING |= {"MAX": np.maximum, "MIN": np.minimum}  # type: ignore[dict-item]


class Unfinished:
    """A table whose cells are still being worked out."""

    def __init__(self, shape: tuple[int, int]) -> None:
        self.grid: Grid = np.zeros(shape)
        self.done: Mask = np.zeros(shape, bool)

    def put(self, place: int, cell: Cell) -> None:
        if not isinstance(cell, float) and self.grid.dtype.kind == "f":
            self.grid = self.grid.astype(object)
        self.grid.flat[place], self.done.flat[place] = cell, True


class Pending(Exception):
    """These cells have to be worked out first."""

    def __init__(self, key: str, places: list[int]) -> None:
        self.key, self.places = key, places


@dataclass
class Tables:
    scope: Scope
    unfinished: dict[str, Unfinished] = field(default_factory=dict)

    def grid(self, name: str) -> Grid:
        table = self.unfinished.get(name)
        return as_grid(self.scope[name]) if table is None else table.grid

    def part(self, name: str, window: Window) -> Value:
        """Raises Pending."""
        top, bottom, left, right = window
        single = bottom - top == 1 == right - left
        if table := self.unfinished.get(name):
            done = table.done
            if not (done[top, left] if single else done[top:bottom, left:right].all()):
                rows, columns = np.nonzero(~done[top:bottom, left:right])
                raise Pending(name, ((rows + top) * done.shape[1] + columns + left).tolist())
        grid = self.grid(name)
        return as_cell(grid[top, left]) if single else grid[top:bottom, left:right]


CellProgram: TypeAlias = Callable[[Tables], AtCell]
"""Given the values, it works out once whatever is the same for every cell."""


def function_of(node: Node) -> Function:
    match node:
        case Unary(sign, _):
            return FUNCTIONS[f"unary {sign}"]
        case Binary(name, _, _) | Call(name, _):
            return FUNCTIONS[name]
    raise TypeError(node)


def cell_program(node: Node, unfinished: Collection[str] = ()) -> CellProgram:
    if {ROW, COLUMN, *unfinished}.isdisjoint(names_in(node)):
        program = compiled(node)
        return lambda tables: _always(program(tables.scope))
    match node:
        case Name(name) if name in (ROW, COLUMN):
            return lambda _tables: (lambda i, _j: i) if name == ROW else (lambda _i, j: j)
        case Name(name):
            return lambda tables: lambda _i, _j: _whole(tables, name)
        case Indexed(_, (index,)) if (shift := _shift(index)) is not None:
            return _shifted(node, shift, unfinished)
        case Indexed():
            return _indexed(node, unfinished, lambda tables: tables.part)
        case Call(function, (Indexed() as part,)) if function in RUNNING:
            return _indexed(part, unfinished, lambda tables: _Running(function, tables))
    return _call(node, unfinished)


def _shift(index: Node) -> int | None:
    """How far from row i it is, if always equally far."""
    match index:
        case Binary("+" | "-" as sign, Name(name), Constant(float(rows))) if name == ROW:
            return int(rows if sign == "+" else -rows) if rows.is_integer() else None
    return 0 if index == Name(ROW) else None


def _shifted(node: Indexed, shift: int, unfinished: Collection[str]) -> CellProgram:
    """a[i] or a[i - 1], of which recurrences are mostly made, with no index to work out."""
    general = _indexed(node, unfinished, lambda tables: tables.part)

    def bind(tables: Tables) -> AtCell:
        table, grid = tables.unfinished.get(node.name), tables.grid(node.name)
        size = grid.size if min(grid.shape) == 1 else 0

        def at(i: float, j: float) -> Value:
            place = int(i) + shift - 1
            if not 0 <= place < size:
                return general(tables)(i, j)
            spend(1)
            if table and not table.done.item(place):
                raise Pending(node.name, [place])
            return as_cell((table.grid if table else grid).item(place))

        return at

    return bind


def _always(value: Value) -> AtCell:
    return lambda _i, _j: value


def _whole(tables: Tables, name: str) -> Value:
    rows, columns = tables.grid(name).shape
    return tables.part(name, (0, rows, 0, columns))


def _call(node: Node, unfinished: Collection[str]) -> CellProgram:
    function, arguments = function_of(node), children(node)
    programs = [cell_program(one, unfinished) for one in arguments]
    references = [
        place
        for place, one in enumerate(arguments)
        if place in function.ranges and isinstance(one, Name | Indexed)
    ]

    def bind(tables: Tables) -> AtCell:
        bound = [program(tables) for program in programs]

        def call(i: float, j: float) -> Value:
            values = [one(i, j) for one in bound]
            for place in references:
                values[place] = as_grid(values[place])
            return function(values)

        def choose(i: float, j: float) -> Value:
            """The branch that is not taken may refer to this very cell."""
            if isinstance(condition := bound[0](i, j), np.ndarray):
                return call(i, j)
            try:
                taken = 1 if as_truth(condition) else 2
            except CellError as raised:
                return raised.error
            return bound[taken](i, j) if taken < len(bound) else False

        if len(bound) == 2 and function.numeric:
            left, right = bound
            return lambda i, j: function.apply((left(i, j), right(i, j)))
        return choose if function is FUNCTIONS["IF"] else call

    return bind


def _indexed(
    node: Indexed,
    unfinished: Collection[str],
    reader: Callable[[Tables], Callable[[str, Window], Value]],
) -> CellProgram:
    programs = [[cell_program(end, unfinished) for end in ends_of(one)] for one in node.indices]

    def bind(tables: Tables) -> AtCell:
        bound = [[program(tables) for program in ends] for ends in programs]
        shape, read = tables.grid(node.name).shape, reader(tables)

        def at(i: float, j: float) -> Value:
            spend(1)
            try:
                window = _window([[end(i, j) for end in ends] for ends in bound], shape)
            except CellError as raised:
                return raised.error
            return read(node.name, window)

        return at

    return bind


def _window(indices: list[list[Value]], shape: tuple[int, ...]) -> Window:
    if len(indices) == 1:
        if min(shape) > 1:
            raise CellError(Error.REF)
        indices = [[1.0], *indices] if shape[1] > 1 else [*indices, [1.0]]
    rows, columns = ([int(as_number(cells_of(end)[0])) for end in ends] for ends in indices)
    top, bottom, left, right = min(rows) - 1, max(rows), min(columns) - 1, max(columns)
    if top < 0 or left < 0 or bottom > shape[0] or right > shape[1]:
        raise CellError(Error.REF)
    return top, bottom, left, right


class _Running:
    """A sum or the like over a growing range, which goes on from the one a line shorter."""

    def __init__(self, name: str, tables: Tables) -> None:
        self.name, self.tables = name, tables
        self.known: dict[Window, Value] = {}

    def __call__(self, key: str, window: Window) -> Value:
        if self.name != "SUM" and self.tables.grid(key).dtype.kind != "f":
            return FUNCTIONS[self.name]([as_grid(self.tables.part(key, window))])
        function = FUNCTIONS["SUM" if self.name == "AVERAGE" else self.name]
        top, bottom, left, right = window
        splits = (
            ((top, bottom - 1, left, right), (bottom - 1, bottom, left, right)),
            ((top + 1, bottom, left, right), (top, top + 1, left, right)),
            ((top, bottom, left, right - 1), (top, bottom, right - 1, right)),
            ((top, bottom, left + 1, right), (top, bottom, left, left + 1)),
        )
        shorter = (([self.known[most]], line) for most, line in splits if most in self.known)
        so_far, rest = next(shorter, ([], window))
        self.known[window] = value = function([*so_far, as_grid(self.tables.part(key, rest))])
        if self.name == "AVERAGE" and isinstance(value, float):
            return value / ((bottom - top) * (right - left))
        return value
