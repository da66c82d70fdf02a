"""The signs, each declared as a function named by it."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from apps.formulas.functions.registry import function
from apps.formulas.values import Cell, CellError, Error, as_text

LONGEST_TEXT = 32_767
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}

function("+", numeric=True)(lambda left, right: left + right)
function("-", numeric=True)(lambda left, right: left - right)
function("*", numeric=True)(lambda left, right: left * right)
function("/", numeric=True)(lambda left, right: left / right)
function("unary -", numeric=True)(lambda number: 0.0 - number)
function("unary %", numeric=True)(lambda number: number / 100)
function("unary +")(lambda cell: cell)


@function("^", "POWER", numeric=True)
def power(base: Any, exponent: Any) -> Any:
    return np.where((base == 0) & (exponent == 0), np.nan, np.power(base, exponent))


@function("&")
def join(left: Cell, right: Cell) -> str:
    if len(text := as_text(left) + as_text(right)) > LONGEST_TEXT:
        raise CellError(Error.VALUE)
    return text


def sort_key(cell: Cell, other: Cell = None) -> tuple[int, Any]:
    """Numbers, to 15 digits, come before texts and truth values. Empty is the `other`'s zero."""
    if isinstance(cell, Error):
        raise CellError(cell)
    if cell is None:
        cell = type(other)() if isinstance(other, str | bool) else 0.0
    if isinstance(cell, str):
        return 1, cell.casefold()
    return (2, cell) if isinstance(cell, bool) else (0, float(f"{cell:.15g}"))


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Cell, Cell], bool]:
    return lambda left, right: test(sort_key(left, right), sort_key(right, left))


for _sign, _test in COMPARISONS.items():
    function(_sign)(_comparison(_test))
