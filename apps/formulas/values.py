"""What a cell or a range holds, and Excel's rules for taking one kind of value as another."""

import math
import re
from decimal import Decimal
from enum import Enum
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray


class Error(Enum):
    NULL = "#NULL!"
    DIV0 = "#DIV/0!"
    VALUE = "#VALUE!"
    REF = "#REF!"
    NAME = "#NAME?"
    NUM = "#NUM!"
    NA = "#N/A"


class CellError(Exception):
    """Raised inside a function, whose result the error then becomes."""

    def __init__(self, error: Error) -> None:
        self.error = error


Cell: TypeAlias = float | str | bool | Error | None
"""None is an empty cell. A number is a finite Python float."""
Grid: TypeAlias = NDArray[Any]
"""Always two-dimensional: floats, where nan is an error; truth values; or else `Cell` objects."""
Value: TypeAlias = Cell | Grid

_LONGEST_PLAIN_NUMERAL = 20
_NUMERAL = re.compile(r"\s*([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(%?)\s*")


def finite(number: Any) -> float | Error:
    return float(number) if math.isfinite(number) else Error.NUM


def all_finite(numbers: Grid) -> bool:
    """On a short table, counting takes a third of the time of `all`."""
    return np.count_nonzero(np.isfinite(numbers)) == numbers.size


def significant(number: float) -> float:
    """To the 15 digits that Excel keeps."""
    return float(f"{number:.15g}")


def as_cell(item: Any) -> Cell:
    """An element of a grid, or any plain Python value."""
    if isinstance(item, float):
        return float(item) if math.isfinite(item) else Error.NUM
    if isinstance(item, bool | np.bool_):
        return bool(item)
    return finite(item) if isinstance(item, int | np.number) else item


def cells_of(value: Value) -> list[Cell]:
    """Row by row."""
    if not isinstance(value, np.ndarray):
        return [value]
    items = value.ravel().tolist()
    if value.dtype.kind == "f":
        return [item if item == item else Error.NUM for item in items]
    return items


def grid_of(cells: list[Cell], shape: tuple[int, ...]) -> Grid:
    kinds = set(map(type, cells))
    kind = kinds.pop() if kinds in ({float}, {bool}) else object
    return np.array(cells, dtype=kind).reshape(shape)


def as_grid(value: Value) -> Grid:
    return value if isinstance(value, np.ndarray) else grid_of([value], (1, 1))


def as_number(cell: Cell) -> float:
    """As arithmetic takes it. Raises CellError."""
    if type(cell) is float:
        return cell
    if isinstance(cell, Error):
        raise CellError(cell)
    if not isinstance(cell, str):
        return float(cell or 0)
    found = _NUMERAL.fullmatch(cell[:100])
    if not found or len(cell) > 100 or not math.isfinite(number := float(found[1])):
        raise CellError(Error.VALUE)
    return number / 100 if found[2] else number


def as_truth(cell: Cell) -> bool:
    """Raises CellError."""
    if isinstance(cell, str):
        if cell[:6].upper() not in ("TRUE", "FALSE"):
            raise CellError(Error.VALUE)
        return cell.upper() == "TRUE"
    return bool(as_number(cell))


def as_text(cell: Cell) -> str:
    """Raises CellError."""
    if isinstance(cell, Error):
        raise CellError(cell)
    if isinstance(cell, bool):
        return str(cell).upper()
    return _numeral(cell) if isinstance(cell, float) else cell or ""


def _numeral(number: float) -> str:
    short = f"{number + 0.0:.15G}"
    plain = f"{Decimal(short):f}"
    return plain if len(plain.lstrip("-")) <= _LONGEST_PLAIN_NUMERAL else short


def from_json(given: Any, *, across: bool = False) -> Value:
    """A value, a list or rows of them. A list is a column, or a row if it runs `across`."""
    if not isinstance(given, list | tuple | np.ndarray):
        return as_cell(given)
    table = np.array(given, dtype=object)
    shape = table.shape if table.ndim == 2 else (1, -1) if across else (-1, 1)
    return grid_of([as_cell(item) for item in table.flat], shape)
