"""The value of a formula. A formula is only ever a tree of known functions, never code."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from django.utils.translation import gettext as _

from apps.formulas.functions import FUNCTIONS
from apps.formulas.functions.registry import Function
from apps.formulas.limits import FormulaError, spend, work_limit
from apps.formulas.parser import check_calls
from apps.formulas.tree import (
    Binary,
    Call,
    Constant,
    Indexed,
    Matrix,
    Name,
    Node,
    Unary,
    ends_of,
)
from apps.formulas.values import (
    CellError,
    Error,
    Value,
    as_cell,
    as_grid,
    as_number,
    grid_of,
)

Scope: TypeAlias = Mapping[str, Value]
Program: TypeAlias = Callable[[Scope], Value]


def evaluate(node: Node, scope: Scope | None = None) -> Value:
    """An error of Excel's is a value. Raises FormulaError for what cannot be evaluated at all."""
    with work_limit(), np.errstate(all="ignore"):
        return compiled(node)(scope or {})


@lru_cache(maxsize=4096)
def compiled(node: Node) -> Program:
    """For a formula that is run many times. Run it under `work_limit` and `np.errstate`."""
    check_calls(node)
    return _program(node)


def _program(node: Node) -> Program:
    match node:
        case Constant(value):
            return lambda _scope: value
        case Matrix(rows):
            grid = grid_of([cell for row in rows for cell in row], (len(rows), -1))
            return lambda _scope: grid
        case Name(name):
            return _lookup(name)
        case Indexed(name, indices):
            ends = [list(map(_program, ends_of(index))) for index in indices]
            whole = _lookup(name)
            return lambda scope: _part(whole(scope), [[f(scope) for f in e] for e in ends])
        case Unary(sign, operand) if f"unary {sign}" in FUNCTIONS:
            return _call(FUNCTIONS[f"unary {sign}"], [operand])
        case Binary(sign, left, right) if sign in FUNCTIONS:
            return _call(FUNCTIONS[sign], [left, right])
        case Call(function, arguments):
            return _call(FUNCTIONS[function], arguments)
    raise FormulaError(_("A formula here cannot refer to a workbook’s cells."))


def _call(function: Function, arguments: Sequence[Node]) -> Program:
    programs = list(map(_program, arguments))
    for place, argument in enumerate(arguments):
        if place in function.ranges and isinstance(argument, Name | Indexed):
            programs[place] = _as_range(programs[place])
    # Nearly all calls have one argument or two, and a loop would cost more than their arithmetic.
    apply = function.apply
    match programs:
        case [only]:
            return lambda scope: apply((only(scope),))
        case [left, right]:
            return lambda scope: apply((left(scope), right(scope)))
    return lambda scope: apply([program(scope) for program in programs])


def _as_range(program: Program) -> Program:
    return lambda scope: as_grid(program(scope))


def _lookup(name: str) -> Program:
    def value(scope: Scope) -> Value:
        try:
            return scope[name]
        except KeyError:
            message = _("There is no value named “%(name)s”.") % {"name": name[:30]}
            raise FormulaError(message) from None

    return value


def _part(whole: Value, indices: list[list[Value]]) -> Value:
    spend(1)
    grid = as_grid(whole)
    if len(indices) == 1:
        if min(grid.shape) > 1:
            return Error.REF
        indices = [[1.0], *indices] if grid.shape[1] > 1 else [*indices, [1.0]]
    try:
        part = grid[tuple(map(_slice, indices, grid.shape))]
    except CellError as raised:
        return raised.error
    return as_cell(part.flat[0]) if part.size == 1 else part


def _slice(ends: list[Value], length: int) -> slice:
    cells = (as_cell(end.flat[0]) if isinstance(end, np.ndarray) else end for end in ends)
    places = [int(as_number(cell)) for cell in cells]
    if min(places) < 1 or max(places) > length:
        raise CellError(Error.REF)
    return slice(min(places) - 1, max(places))
