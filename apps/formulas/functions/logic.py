"""Conditions, and tests of what a cell holds."""

from apps.formulas.functions.registry import function
from apps.formulas.values import Cell, Error, as_truth


@function("IF")
def if_(condition: Cell, then: Cell, otherwise: Cell = False) -> Cell:
    return then if as_truth(condition) else otherwise


@function("IFERROR")
def if_error(value: Cell, otherwise: Cell) -> Cell:
    return otherwise if isinstance(value, Error) else value
