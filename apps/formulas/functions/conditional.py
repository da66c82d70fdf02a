"""Counts, sums and means of the cells that meet criteria such as ">=5" or "pump*"."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from apps.formulas.functions.descriptive import mean
from apps.formulas.functions.operators import COMPARISONS, compare_numbers, sort_key
from apps.formulas.functions.ranges import added, numbers_in, require
from apps.formulas.functions.registry import FUNCTIONS, MOST_ARGUMENTS, function
from apps.formulas.functions.wildcards import Pattern
from apps.formulas.limits import spend
from apps.formulas.values import Cell, CellError, Error, Grid, Value, as_grid, as_number, cells_of

_SIGN = re.compile("<=|>=|<>|[<>=]|")
_WORDS: dict[str, Cell] = {"TRUE": True, "FALSE": False, **{one.value: one for one in Error}}


def _meant(text: str) -> Cell:
    """A criterion joined from a number has a decimal comma in many countries' workbooks."""
    with suppress(CellError):
        return as_number(text.replace(",", "."))
    return _WORDS.get(text[:10].upper(), text)


def _equal_to(wanted: Cell, sign: str) -> Callable[[Cell], bool]:
    if wanted == "":
        return lambda cell: cell is None or (cell == "" and not sign)
    if isinstance(wanted, str):
        pattern = Pattern(wanted)
        return lambda cell: isinstance(cell, str) and pattern.matches(cell)
    if not isinstance(wanted, float):
        return lambda cell: cell is wanted
    key = sort_key(wanted)

    def is_equal(cell: Cell) -> bool:
        # Excel counts the text "5" both as equal to 5 and as unequal to it.
        cell = _meant(cell) if isinstance(cell, str) and sign != "<>" else cell
        return isinstance(cell, float) and sort_key(cell) == key

    return is_equal


def _meeting(grid: Grid, criterion: Cell) -> Grid:
    sign = ""
    wanted: Cell = 0.0 if criterion is None else criterion
    if isinstance(wanted, str):
        sign = _SIGN.findall(wanted[:2])[0]
        wanted = _meant(wanted[len(sign) :])
    test = COMPARISONS[sign or "="]
    if grid.dtype.kind == "f" and isinstance(wanted, float):
        return compare_numbers(test, grid, wanted)
    spend(2 * grid.size)
    if sign in ("", "=", "<>"):
        is_equal = _equal_to(wanted, sign)
        met = [is_equal(cell) != (sign == "<>") for cell in cells_of(grid)]
    else:
        key = sort_key(wanted)
        met = [type(cell) is type(wanted) and test(sort_key(cell), key) for cell in cells_of(grid)]
    return np.array(met).reshape(grid.shape)


def _meeting_all(shape: tuple[int, ...], *pairs: Value) -> Grid:
    require(len(pairs) % 2 == 0, Error.VALUE)
    met = np.ones(shape, dtype=bool)
    for cells, criterion in zip(map(as_grid, pairs[::2]), pairs[1::2], strict=True):
        require(cells.shape == shape, Error.VALUE)
        spend(10)
        met &= _meeting(cells, cells_of(criterion)[0])
    return met


@function("COUNTIF")
def count_if(cells: Grid, criterion: Cell) -> int:
    return count_ifs(cells, criterion)


@function("COUNTIFS")
def count_ifs(cells: Grid, criterion: Cell, *others: Value) -> int:
    return int(_meeting_all(cells.shape, cells, criterion, *others).sum())


def _declare(name: str, run: Callable[[Grid], float], single: str = "") -> None:
    @function(name)
    def of_several(values: Grid, cells: Grid, criterion: Cell, *others: Value) -> float:
        return run(numbers_in(values[_meeting_all(values.shape, cells, criterion, *others)]))

    def of_one(cells: Grid, criterion: Cell, values: Value = None) -> float:
        taken = cells if values is None else as_grid(values)
        return of_several(taken[: cells.shape[0], : cells.shape[1]], cells, criterion)

    if single:
        function(single)(of_one)
    FUNCTIONS[name] = replace(FUNCTIONS[name], ranges={0, *range(1, MOST_ARGUMENTS, 2)})


_declare("SUMIFS", added, "SUMIF")
_declare("AVERAGEIFS", mean, "AVERAGEIF")
_declare("MAXIFS", lambda x: x.max() if x.size else 0.0)
_declare("MINIFS", lambda x: x.min() if x.size else 0.0)
# Ranges and criteria take turns, which parameters cannot say.
FUNCTIONS["COUNTIFS"] = replace(FUNCTIONS["COUNTIFS"], ranges=range(0, MOST_ARGUMENTS, 2))
