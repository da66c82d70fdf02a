"""What the functions of ranges take from their arguments."""

from typing import Annotated, TypeAlias

import numpy as np

from apps.formulas.limits import allocate, spend
from apps.formulas.values import CellError, Error, Grid, Value, all_finite, as_number, cells_of

Numbers: TypeAlias = Annotated[Grid, "flat"]
"""A parameter of this type gets `numbers_in` its argument."""

_NAMES = """
SUM SUMSQ PRODUCT COUNT AVERAGE MIN MAX MEDIAN DEVSQ AVEDEV GEOMEAN HARMEAN SKEW KURT STDEV STDEVP
STDEV.S STDEV.P VAR VARP VAR.S VAR.P
"""
TAKE_NUMBERS_ONLY = frozenset(_NAMES.split())
"""Of any number of ranges, in any order."""


def require(condition: object, error: Error = Error.NUM) -> None:
    if not condition:
        raise CellError(error)


def numbers_in(*arguments: Value) -> Grid:
    """Flat. A range gives its numbers alone, while a typed text or truth value is converted."""
    parts: list[Grid | list[float]] = []
    for one in arguments:
        if not isinstance(one, np.ndarray):
            parts.append([as_number(one)])
        elif one.dtype.kind == "f":
            parts.append(one.ravel())
        else:
            parts.append([as_number(c) for c in cells_of(one) if isinstance(c, float | Error)])
    allocate(sum(map(len, parts)))
    numbers = np.concatenate(parts)
    require(all_finite(numbers))
    return numbers


def added(numbers: Grid) -> float:
    """One after another, so that even a sum that cancels out has Excel's digits."""
    return float(numbers.cumsum()[-1]) if numbers.size else 0.0


def in_order(numbers: Grid) -> Grid:
    spend(numbers.size / 20)
    return np.sort(numbers)


def values_in(*arguments: Value) -> Grid:
    """Flat, for AVERAGEA and its kin: a range's truth values count, and its texts are zeros."""
    numbers: list[float] = []
    for one in arguments:
        if isinstance(one, np.ndarray):
            allocate(len(numbers) + one.size)
            spend(one.size)
            filled = (cell for cell in cells_of(one) if cell is not None)
            numbers += [0.0 if isinstance(cell, str) else as_number(cell) for cell in filled]
        else:
            numbers.append(as_number(one))
    return np.array(numbers, dtype=float)


def with_gaps(grid: Grid) -> Grid:
    """Floats in the same shape, with nan for what is not a number. An error is raised."""
    if grid.dtype.kind == "f":
        require(all_finite(grid))
        return grid
    cells = [as_number(c) if isinstance(c, float | Error) else np.nan for c in cells_of(grid)]
    return np.array(cells, dtype=float).reshape(grid.shape)


def matrix_of(grid: Grid) -> Grid:
    """Every cell must be a number."""
    numbers = with_gaps(grid)
    require(not np.isnan(numbers).any(), Error.VALUE)
    return numbers


def pairs_in(first: Grid, second: Grid) -> tuple[Grid, Grid]:
    """Flat, without the places where either has no number."""
    one, other = with_gaps(first).ravel(), with_gaps(second).ravel()
    require(one.size == other.size, Error.NA)
    kept = ~(np.isnan(one) | np.isnan(other))
    return one[kept], other[kept]
