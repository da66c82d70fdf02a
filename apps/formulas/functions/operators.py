"""The signs, each declared as a function named by it."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import Shortcut, common_shape, function
from apps.formulas.limits import spend, spend_on_text
from apps.formulas.values import Cell, CellError, Error, Value, significant

LONGEST_TEXT = 32_767
Comparison = Callable[[Any, Any], Any]
COMPARISONS: dict[str, Comparison] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_NEAR = 2e-14
"""Numbers whose relative difference is greater differ within 15 digits."""
_NOISE = 2.0**-50


def _settled(result: Any, term: Any) -> Any:
    """Zero if only rounding noise is left. Excel does so at a formula's end, LibreOffice always."""
    return result * (abs(result) >= _NOISE * abs(term))


function("+", numeric=True)(lambda left, right: _settled(left + right, left))
function("-", numeric=True)(lambda left, right: _settled(left - right, left))
function("*", numeric=True)(lambda left, right: left * right)
function("/", numeric=True)(lambda left, right: left / right)
function("unary -", numeric=True)(lambda number: 0.0 - number)
function("unary %", numeric=True)(lambda number: number / 100)
function("unary +", shortcut=lambda value: value)(lambda cell: cell)


@function("^", "POWER", numeric=True)
def power(base: Any, exponent: Any) -> Any:
    if isinstance(base, np.ndarray):
        return np.where((base == 0) & (exponent == 0), np.nan, np.power(base, exponent))
    require(base or exponent)
    if base < 0 and not exponent.is_integer():
        # Excel takes odd roots of negative numbers.
        require(significant(1 / exponent) % 2 == 1)
        return -((-base) ** exponent)
    return base**exponent


@function("&")
def join(left: str, right: str) -> str:
    require(len(left) + len(right) <= LONGEST_TEXT, Error.VALUE)
    return left + right


def sort_key(cell: Cell, other: Cell = None) -> tuple[int, Any]:
    """Numbers, to 15 digits, come before texts and truth values. Empty is the `other`'s zero."""
    if isinstance(cell, Error):
        raise CellError(cell)
    if cell is None:
        cell = type(other)() if isinstance(other, str | bool) else 0.0
    if isinstance(cell, str):
        spend_on_text(cell)
        return 1, cell.lower()
    return (2, cell) if isinstance(cell, bool) else (0, significant(cell))


def compare_numbers(test: Comparison, left: Any, right: Any) -> Any:
    """To 15 digits. Either may be an array of floats."""
    result = test(left, right)
    near = (abs(left - right) <= _NEAR * abs(left)) & (left != right)
    if not isinstance(near, np.ndarray):
        return test(significant(left), significant(right)) if near else result
    if near.any():
        spend(2 * int(near.sum()))
        sides = (np.broadcast_to(side, near.shape)[near].tolist() for side in (left, right))
        result[near] = list(map(test, *(map(significant, side) for side in sides)))
    return result


def is_sound(value: Value) -> bool:
    """Whether it holds numbers and nothing else."""
    if isinstance(value, np.ndarray):
        return value.dtype.kind == "f" and value.size > 1 and not np.isnan(value).any()
    return isinstance(value, float)


def _of_numbers(test: Comparison) -> Shortcut:
    def compare(left: Value, right: Value) -> Value:
        if isinstance(left, float) and isinstance(right, float):
            spend(1)
        elif not (is_sound(left) and is_sound(right) and common_shape(left, right)):
            return None
        return compare_numbers(test, left, right)

    return compare


def _of_cells(test: Comparison) -> Callable[[Cell, Cell], bool]:
    return lambda left, right: test(sort_key(left, right), sort_key(right, left))


for _sign, _test in COMPARISONS.items():
    function(_sign, shortcut=_of_numbers(_test))(_of_cells(_test))
