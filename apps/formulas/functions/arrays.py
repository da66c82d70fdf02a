"""Making arrays, and rearranging them."""

from collections import Counter
from typing import Any

import numpy as np

from apps.formulas.functions.operators import sort_key
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.limits import MAX_ARRAY, allocate, spend
from apps.formulas.values import (
    Cell,
    Error,
    Grid,
    Value,
    as_grid,
    as_number,
    as_truth,
    cells_of,
    grid_of,
)


@function("ROWS")
def rows(table: Grid) -> int:
    return table.shape[0]


@function("COLUMNS")
def columns(table: Grid) -> int:
    return table.shape[1]


@function("TRANSPOSE")
def transpose(table: Grid) -> Grid:
    return table.T


@function("SEQUENCE", defaults=True, cost=5)
def sequence(down: Cell, width: int = 1, start: float = 1, step: float = 1) -> Grid:
    height = 1 if down is None else int(as_number(down))
    require(height > 0 and width > 0, Error.VALUE)
    allocate(height * width)
    return start + step * np.arange(height * width, dtype=float).reshape(height, width)


def _stacked(grids: list[Grid]) -> Grid:
    height, width = sum(map(len, grids)), max(grid.shape[1] for grid in grids)
    allocate(height * width)
    if len({(grid.dtype, grid.shape[1]) for grid in grids}) == 1:
        return np.concatenate(grids)
    spend(height * width / 5)
    result, top = np.full((height, width), Error.NA, dtype=object), 0
    for grid in grids:
        cells = np.array(cells_of(grid), dtype=object).reshape(grid.shape)
        result[top : top + len(grid), : grid.shape[1]] = cells
        top += len(grid)
    return result


@function("VSTACK", cost=5)
def stack_down(first: Value, *others: Value) -> Grid:
    spend(len(others))
    return _stacked([as_grid(one) for one in (first, *others)])


@function("HSTACK", cost=5)
def stack_across(first: Value, *others: Value) -> Grid:
    spend(len(others))
    return _stacked([as_grid(one).T for one in (first, *others)]).T


def _key(cell: Cell) -> tuple[int, Any]:
    return (
        (4, 0) if cell is None else (3, cell.value) if isinstance(cell, Error) else sort_key(cell)
    )


@function("SORT", defaults=True, cost=5)
def sort(table: Grid, by: int = 1, order: int = 1, across: bool = False) -> Grid:
    table = table.T if across else table
    require(1 <= by <= table.shape[1] and abs(order) == 1, Error.VALUE)
    spend(3 * len(table))
    keys = list(map(_key, cells_of(table[:, by - 1])))
    places = sorted(range(len(keys)), key=keys.__getitem__, reverse=order < 0)
    # Empty cells come last in either order.
    result = table[sorted(places, key=lambda place: keys[place] == _key(None))]
    return result.T if across else result


@function("UNIQUE", defaults=True, cost=5)
def unique(table: Grid, across: bool = False, only_once: bool = False) -> Grid:
    table = table.T if across else table
    spend(4 * table.size)
    keys = [tuple(map(_key, cells_of(row))) for row in table]
    firsts = {key: place for place, key in reversed(list(enumerate(keys)))}
    kept = [firsts[key] for key, count in Counter(keys).items() if count == 1 or not only_once]
    require(kept, Error.VALUE)
    return table[kept].T if across else table[kept]


@function("FILTER", defaults=True, cost=5)
def keep(table: Grid, wanted: Grid, otherwise: Value = Error.VALUE) -> Value:
    down = wanted.shape == (len(table), 1)
    require(down or wanted.shape == (1, table.shape[1]), Error.VALUE)
    spend(wanted.size / 2)
    kept = list(map(as_truth, cells_of(wanted)))
    return np.compress(kept, table, axis=0 if down else 1) if any(kept) else otherwise


@function("TAKE", defaults=True)
def take(table: Grid, height: int = MAX_ARRAY, width: int = MAX_ARRAY) -> Grid:
    require(height and width, Error.VALUE)
    return table[tuple(slice(n) if n > 0 else slice(n, None) for n in (height, width))]


@function("DROP")
def drop(table: Grid, height: int, width: int = 0) -> Grid:
    require(abs(height) < table.shape[0] and abs(width) < table.shape[1], Error.VALUE)
    return table[tuple(slice(n, None) if n >= 0 else slice(n) for n in (height, width))]


@function("TOCOL")
def to_column(table: Grid, skipped: int = 0, by_columns: bool = False) -> Grid:
    require(0 <= skipped <= 3, Error.VALUE)
    spend(table.size / 5)
    kinds = ((), (type(None),), (Error,), (type(None), Error))[skipped]
    cells = [c for c in cells_of(table.T if by_columns else table) if not isinstance(c, kinds)]
    require(cells, Error.VALUE)
    return grid_of(cells, (-1, 1))


@function("TOROW")
def to_row(table: Grid, skipped: int = 0, by_columns: bool = False) -> Grid:
    return to_column(table, skipped, by_columns).T
