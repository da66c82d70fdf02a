"""A formula of row i and column j, worked for many cells at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from apps.authoring.building.cell_formulas import (
    RUNNING,
    Tables,
    cell_program,
    function_of,
)
from apps.formulas.evaluator import Scope, compiled
from apps.formulas.limits import allocate
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Call,
    Constant,
    Indexed,
    Name,
    Node,
    Span,
    children,
    ends_of,
    names_in,
)
from apps.formulas.values import Error, Grid, Value, all_finite, as_grid, cells_of, grid_of

ColumnProgram: TypeAlias = Callable[[Scope, Grid, Grid], Value]
"""Takes the cells' rows and columns, each as a column. Gives a column, or one value for all."""


class NotCellwise(Exception):
    """Some part of the formula gives a whole array for each cell."""


def is_cellwise(node: Node) -> bool:
    return not {ROW, COLUMN}.isdisjoint(names_in(node))


def column_program(node: Node) -> ColumnProgram:
    """The program raises NotCellwise."""
    if not is_cellwise(node):
        program = compiled(node)
        return lambda scope, _rows, _columns: _single(program(scope))
    match node:
        case Name(name):
            return lambda _scope, rows, columns: rows if name == ROW else columns
        case Indexed(_, indices) if not any(isinstance(one, Span) for one in indices):
            return _gathered(node)
        case Indexed():
            return _cell_by_cell(node)
        case Call(function, (Indexed(_, (Span(),)) as part,)) if function in RUNNING:
            return _running(node, part)
    return _call(node)


def _single(value: Value) -> Value:
    if not isinstance(value, np.ndarray):
        return value
    if value.size > 1:
        raise NotCellwise
    return cells_of(value)[0]


def _cell_by_cell(node: Node) -> ColumnProgram:
    program = cell_program(node)

    def run(scope: Scope, rows: Grid, columns: Grid) -> Value:
        found = map(program(Tables(scope)), rows.ravel().tolist(), columns.ravel().tolist())
        return grid_of([cells_of(_single(value))[0] for value in found], rows.shape)

    return run


def _call(node: Node) -> ColumnProgram:
    function, arguments = function_of(node), children(node)
    whole = {place: one for place, one in enumerate(arguments) if place in function.ranges}
    if any(map(is_cellwise, whole.values())):
        return _cell_by_cell(node)
    programs = [
        _range(one) if place in whole else column_program(one)
        for place, one in enumerate(arguments)
    ]
    apply = function.apply
    return lambda scope, rows, columns: apply([one(scope, rows, columns) for one in programs])


def _range(node: Node) -> ColumnProgram:
    program = compiled(node)
    if isinstance(node, Name | Indexed):
        return lambda scope, _rows, _columns: as_grid(program(scope))
    return lambda scope, _rows, _columns: program(scope)


def _places(index: Value, length: int) -> Grid | None:
    """Counted from 0, with -1 outside the table. None unless the index is plain numbers."""
    grid = as_grid(index)
    if grid.dtype.kind != "f":
        return None
    return np.where((grid >= 1) & (grid < length + 1), grid, 0).astype(int) - 1


def _gathered(node: Indexed) -> ColumnProgram:
    programs, slow = list(map(column_program, node.indices)), _cell_by_cell(node)
    same_row = node.indices == (Name(ROW),)

    def run(scope: Scope, rows: Grid, columns: Grid) -> Value:
        allocate(rows.size)
        grid = as_grid(scope[node.name])
        if len(programs) == 1 and min(grid.shape) > 1:
            return Error.REF
        grid = grid.ravel() if len(programs) == 1 else grid
        if same_row and rows.item(-1) <= grid.size:
            return grid[rows.astype(int) - 1]
        found = (
            _places(one(scope, rows, columns), length)
            for one, length in zip(programs, grid.shape, strict=True)
        )
        places = [one for one in found if one is not None]
        if len(places) < len(programs):
            return slow(scope, rows, columns)
        cells, outside = grid[tuple(places)], (places[0] < 0) | (places[-1] < 0)
        if outside.any():
            cells = grid_of(cells_of(cells), cells.shape).astype(object)
            cells[outside] = Error.REF
        return cells

    return run


def _running(node: Call, part: Indexed) -> ColumnProgram:
    """A range with one end fixed, as in SUM(d[1:i]), takes one pass."""
    slow = _cell_by_cell(node)
    ends = sorted(ends_of(part.indices[0]), key=is_cellwise)
    if is_cellwise(ends[0]):
        return slow
    programs, operation = list(map(column_program, ends)), RUNNING[node.function]
    from_the_top = ends == [Constant(1.0), Name(ROW)]

    def run(scope: Scope, rows: Grid, columns: Grid) -> Value:
        grid = as_grid(scope[part.name])
        is_list = grid.dtype.kind == "f" and min(grid.shape) == 1
        if from_the_top and is_list and rows.item(-1) <= grid.size:
            allocate(grid.size + rows.size)
            values = operation.accumulate(grid.ravel())[rows.astype(int) - 1]
            if all_finite(values):
                return values / rows if node.function == "AVERAGE" else values
        fixed, moving = (_places(one(scope, rows, columns), grid.size) for one in programs)
        if fixed is None or moving is None or min(fixed.min(), moving.min()) < 0:
            return slow(scope, rows, columns)
        if not is_list:
            return slow(scope, rows, columns)
        allocate(grid.size + rows.size)
        start, line = fixed.item(), grid.ravel()
        before, after = (operation.accumulate(side) for side in (line[start::-1], line[start:]))
        values = np.concatenate([before[:0:-1], after])[moving]
        if node.function == "AVERAGE":
            values = values / (np.abs(moving - start) + 1)
        return np.where(np.isfinite(values), values, np.nan)

    return run
