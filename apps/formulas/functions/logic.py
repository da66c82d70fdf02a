"""Conditions, and tests of what a cell holds."""

import numpy as np

from apps.formulas.functions.operators import is_sound, sort_key
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import common_shape, function
from apps.formulas.limits import spend
from apps.formulas.values import Cell, CellError, Error, Value, as_cell, as_grid, as_truth, cells_of

function("TRUE")(lambda: True)
function("FALSE")(lambda: False)
function("NA")(lambda: Error.NA)
function("ISBLANK")(lambda cell: cell is None)
function("ISNUMBER")(lambda cell: isinstance(cell, float))
function("ISTEXT")(lambda cell: isinstance(cell, str))
function("ISNONTEXT")(lambda cell: not isinstance(cell, str))
function("ISLOGICAL")(lambda cell: isinstance(cell, bool))
function("ISERROR")(lambda cell: isinstance(cell, Error))
function("ISERR")(lambda cell: isinstance(cell, Error) and cell is not Error.NA)
function("ISNA")(lambda cell: cell is Error.NA)
function("IFNA")(lambda cell, otherwise: otherwise if cell is Error.NA else cell)


def _whole_branch(condition: Value, then: Value, otherwise: Value = False) -> Value:
    if isinstance(condition, bool | float):
        spend(1)
        return then if condition else otherwise
    if not (
        isinstance(condition, np.ndarray) and condition.dtype.kind == "b" and condition.size > 1
    ):
        return None
    if is_sound(then) and is_sound(otherwise) and common_shape(condition, then, otherwise):
        return np.where(condition, as_grid(then), as_grid(otherwise))
    return None


@function("IF", shortcut=_whole_branch)
def if_(condition: bool, then: Cell, otherwise: Cell = False) -> Cell:
    return then if condition else otherwise


def _without_errors(value: Value, _otherwise: Value) -> Value:
    return value if common_shape(value) is not None and is_sound(value) else None


@function("IFERROR", shortcut=_without_errors)
def if_error(value: Cell, otherwise: Cell) -> Cell:
    result = otherwise if isinstance(value, Error) else value
    return 0.0 if result is None else result


@function("IFS")
def first_that_holds(condition: Cell, then: Cell, *others: Cell) -> Cell:
    cells = (condition, then, *others)
    pairs = zip(cells[::2], cells[1::2], strict=False)
    return next((result for test, result in pairs if as_truth(test)), Error.NA)


@function("SWITCH")
def switch(value: Cell, case: Cell, then: Cell, *others: Cell) -> Cell:
    cells = (case, then, *others)
    for one, result in zip(cells[::2], cells[1::2], strict=False):
        if sort_key(value, one) == sort_key(one, value):
            return result
    return cells[-1] if len(cells) % 2 else Error.NA


def _whole_choice(place: Value, *choices: Value) -> Value:
    spend(1)
    is_chosen = isinstance(place, float) and 1 <= place < len(choices) + 1
    return choices[int(place) - 1] if is_chosen else None  # type: ignore[arg-type]


@function("CHOOSE", shortcut=_whole_choice)
def choose(place: int, first: Cell, *others: Cell) -> Cell:
    require(1 <= place <= len(others) + 1, Error.VALUE)
    return (first, *others)[place - 1]


def _truths(*arguments: Value) -> list[bool]:
    found = []
    for one in arguments:
        if isinstance(one, np.ndarray):
            spend(one.size / 2)
            found += [as_truth(cell) for cell in cells_of(one) if not isinstance(cell, str | None)]
        else:
            found.append(as_truth(one))
    require(found, Error.VALUE)
    return found


@function("AND")
def and_(first: Value, *others: Value) -> bool:
    return all(_truths(first, *others))


@function("OR")
def or_(first: Value, *others: Value) -> bool:
    return any(_truths(first, *others))


@function("XOR")
def exclusive_or(first: Value, *others: Value) -> bool:
    return sum(_truths(first, *others)) % 2 == 1


@function("NOT")
def not_(truth: bool) -> bool:
    return not truth


@function("ISEVEN")
def is_even(number: int) -> bool:
    return number % 2 == 0


@function("ISODD")
def is_odd(number: int) -> bool:
    return number % 2 == 1


@function("N")
def number_or_zero(cell: Cell) -> Cell:
    return cell if isinstance(cell, Error) else 0.0 if isinstance(cell, str) else float(cell or 0)


@function("ERROR.TYPE")
def error_number(cell: Cell) -> int:
    if not isinstance(cell, Error):
        raise CellError(Error.NA)
    return list(Error).index(cell) + 1


@function("TYPE")
def type_number(value: Value) -> int:
    if isinstance(value, np.ndarray):
        if value.size > 1:
            return 64
        value = as_cell(value.flat[0])
    return {str: 2, bool: 4, Error: 16}.get(type(value), 1)
