"""Finding a value in a table."""

from bisect import bisect_right
from typing import Any

import numpy as np

from apps.formulas.functions.operators import sort_key
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.functions.wildcards import Pattern
from apps.formulas.limits import spend
from apps.formulas.values import Cell, CellError, Error, Grid, Value, as_grid, as_number, cells_of

_EXACT, _OR_SMALLER, _OR_LARGER, _WILDCARDS = 0, -1, 1, 2


def _candidates(wanted: Cell, line: Grid) -> list[tuple[Any, int]]:
    """The keys and places of the cells of the wanted kind. A look-up passes over the others."""
    require(min(line.shape) == 1, Error.NA)
    spend(line.size)
    kind = float if wanted is None else type(wanted)
    return [(sort_key(cell), at) for at, cell in enumerate(cells_of(line)) if type(cell) is kind]


def _scan(wanted: Cell, line: Grid, mode: int, *, backwards: bool = False) -> int:
    key = sort_key(wanted)
    candidates = _candidates(wanted, line)[:: -1 if backwards else 1]
    if mode == _WILDCARDS and isinstance(wanted, str):
        pattern = Pattern(wanted)
        found = [one for one in candidates if pattern.matches(one[0][1])]
    elif mode == _OR_SMALLER:
        found = sorted((c for c in candidates if c[0] <= key), key=lambda c: c[0], reverse=True)
    elif mode == _OR_LARGER:
        found = sorted((c for c in candidates if c[0] >= key), key=lambda c: c[0])
    else:
        found = [one for one in candidates if one[0] == key and wanted is not None]
    require(found, Error.NA)
    return found[0][1]


def _in_order(wanted: Cell, line: Grid, *, descending: bool = False) -> int:
    """The last cell that is not past the wanted one, found by halving."""
    key = sort_key(wanted)
    candidates = _candidates(wanted, line)
    count = bisect_right(candidates, False, key=lambda c: c[0] < key if descending else c[0] > key)
    require(count, Error.NA)
    return candidates[count - 1][1]


@function("MATCH")
def match(wanted: Cell, line: Grid, order: float = 1) -> int:
    if order:
        return 1 + _in_order(wanted, line, descending=order < 0)
    return 1 + _scan(wanted, line, _WILDCARDS)


@function("VLOOKUP")
def look_down(wanted: Cell, table: Grid, column: int, nearest: bool = True) -> Cell:
    row = match(wanted, table[:, :1], nearest)
    require(column >= 1, Error.VALUE)
    require(column <= table.shape[1], Error.REF)
    return table[row - 1, column - 1]


@function("HLOOKUP")
def look_across(wanted: Cell, table: Grid, row: int, nearest: bool = True) -> Cell:
    return look_down(wanted, table.T, row, nearest)


@function("LOOKUP")
def look_up(wanted: Cell, table: Grid, results: Value = None) -> Cell:
    table = table.T if table.shape[1] > table.shape[0] else table
    line = table[:, -1:] if results is None else as_grid(results)
    place = _in_order(wanted, table[:, :1])
    require(min(line.shape) == 1 and place < line.size, Error.NA)
    return line.flat[place]


@function("XMATCH", defaults=True)
def match_by_mode(wanted: Cell, line: Grid, mode: int = _EXACT, direction: int = 1) -> int:
    require(-1 <= mode <= 2 and abs(direction) in (1, 2) and min(line.shape) == 1, Error.VALUE)
    return 1 + _scan(wanted, line, mode, backwards=direction == -1)


@function("XLOOKUP", defaults=True)
def look_up_by_mode(
    wanted: Cell,
    line: Grid,
    results: Grid,
    otherwise: Value = Error.NA,
    mode: int = _EXACT,
    direction: int = 1,
) -> Value:
    axis = 0 if line.shape[1] == 1 and line.size == results.shape[0] else 1
    require(line.shape[axis] == line.size == results.shape[axis], Error.VALUE)
    try:
        return np.take(results, [match_by_mode(wanted, line, mode, direction) - 1], axis)
    except CellError as raised:
        return otherwise if raised.error is Error.NA and wanted is not Error.NA else raised.error


@function("INDEX")
def index(table: Grid, row: int, *others: int) -> Grid:
    require(others[1:] in ((), (1,)), Error.REF)
    places = (row, others[0]) if others else (0, row) if table.shape[0] == 1 else (row, 0)
    require(min(places) >= 0, Error.VALUE)
    require(places[0] <= table.shape[0] and places[1] <= table.shape[1], Error.REF)
    return table[tuple(slice(place - 1, place) if place else slice(None) for place in places)]


@function("OFFSET", defaults=True)
def offset(table: Grid, rows: int, columns: int, height: Cell = None, width: Cell = None) -> Grid:
    """Within the table: a value by name has no cells around it."""
    spans = []
    for shift, given, whole in zip((rows, columns), (height, width), table.shape, strict=True):
        length = whole if given is None else int(as_number(given))
        start = shift + min(length + 1, 0)
        require(length and 0 <= start <= whole - abs(length), Error.REF)
        spans.append(slice(start, start + abs(length)))
    return table[tuple(spans)]
