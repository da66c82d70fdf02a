"""How a function is declared, and how it is applied to single values and to ranges."""

import inspect
import math
import operator
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from apps.formulas.functions.ranges import Numbers, numbers_in
from apps.formulas.limits import CELLS_PER_OPERATION, allocate, spend, spend_on_text
from apps.formulas.values import (
    Cell,
    CellError,
    Error,
    Grid,
    Value,
    all_finite,
    as_cell,
    as_grid,
    as_number,
    as_text,
    as_truth,
    cells_of,
    grid_of,
)

MOST_ARGUMENTS = 255
Run = TypeVar("Run", bound=Callable[..., Any])
Shortcut = Callable[..., Value | None]


@dataclass(frozen=True)
class Function:
    run: Callable[..., Any]
    least: int
    most: int
    ranges: Collection[int]
    """The places of the arguments that are taken whole. The others take one value, and given an
    array the function is applied to each of its cells."""
    takers: Sequence[Callable[[Any], Any]]
    """What converts the argument in each place."""
    numeric: bool = False
    """Whether `run` takes one float or two, or arrays of them at once."""
    cost: float = 1
    """Operations for one call, besides reading its ranges."""
    shortcut: Shortcut | None = None
    """Tried first with the arguments as they are. It gives None for those it cannot take."""

    def apply(self, arguments: Sequence[Value]) -> Value:
        if self.numeric:
            if type(arguments[0]) is type(arguments[-1]) is float:
                # Most calls are of this kind: one number or two, which need no converting.
                spend(1)
                return self._result(self.run, arguments)
            if (table := self._of_sound_tables(arguments)) is not None:
                return table
        if self.shortcut and (result := self.shortcut(*arguments)) is not None:
            return result
        spread = [
            place
            for place, one in enumerate(arguments)
            if isinstance(one, np.ndarray) and place not in self.ranges
        ]
        return self._spread(arguments, spread) if spread else self._once(arguments)

    __call__ = apply

    def _of_sound_tables(self, arguments: Sequence[Value]) -> Grid | None:
        """Numbers and tables of one shape, with no error before or after. Otherwise None."""
        shape = None
        for one in arguments:
            if type(one) is not float:
                if not isinstance(one, np.ndarray) or one.dtype.kind != "f" or one.size == 1:
                    return None
                if shape not in (None, one.shape) or not all_finite(one):
                    return None
                shape, size = one.shape, one.size
        allocate(size)
        result = np.asarray(self.run(*map(np.asarray, arguments)), dtype=float)
        return result if all_finite(result) else None

    def _spread(self, arguments: Sequence[Value], places: list[int]) -> Value:
        if (shape := common_shape(*(arguments[place] for place in places))) is None:
            return Error.NA
        if shape != (1, 1) and self.numeric and all(map(is_numbers, arguments)):
            return self._at_once(arguments, shape)
        spend(math.prod(shape) * len(places) / 10)
        columns = [cells_of(np.broadcast_to(as_grid(arguments[at]), shape)) for at in places]
        own = list(arguments)
        cells: list[Cell] = []
        for line in zip(*columns, strict=True):
            for place, cell in zip(places, line, strict=True):
                own[place] = cell
            result = self._once(own)
            if shape == (1, 1):
                return result
            first = as_cell(result.flat[0]) if isinstance(result, np.ndarray) else result
            cells.append(0.0 if first is None else first)
        return grid_of(cells, shape)

    def _once(self, arguments: Sequence[Value]) -> Value:
        spend(self.cost if self.numeric else self.cost + sum(map(_cost, arguments)))
        return self._result(self._converting, arguments)

    def _converting(self, *arguments: Value) -> Any:
        return self.run(*map(operator.call, self.takers, arguments))

    @staticmethod
    def _result(run: Callable[..., Any], arguments: Sequence[Value]) -> Value:
        try:
            result = run(*arguments)
        except CellError as raised:
            return raised.error
        except ZeroDivisionError:
            return Error.DIV0
        except (OverflowError, np.linalg.LinAlgError):
            return Error.NUM
        if isinstance(result, float):
            return float(result) + 0.0 if math.isfinite(result) else Error.NUM
        if isinstance(result, str):
            spend_on_text(result)
        if not isinstance(result, np.ndarray):
            return as_cell(result)
        if result.size == 1:
            return as_cell(result.flat[0])
        return np.where(np.isinf(result), np.nan, result) if result.dtype.kind == "f" else result

    def _at_once(self, arguments: Sequence[Value], shape: tuple[int, ...]) -> Value:
        numbers = [np.asarray(one, dtype=float) for one in arguments]
        result = np.asarray(self.run(*numbers), dtype=float)
        given = np.zeros(shape, dtype=bool)
        for one in numbers:
            given |= np.isnan(one)
        broken = given | ~np.isfinite(result)
        if not broken.any():
            return result
        # Only a single calculation tells which error a cell has.
        spend(broken.size / 5)
        cells = cells_of(np.where(broken, np.nan, result))
        spread = [np.broadcast_to(one, shape) for one in numbers]
        for place in np.flatnonzero(broken & ~given):
            cells[place] = self._once([float(one.flat[place]) for one in spread])  # type: ignore[assignment]
        if Error.DIV0 in cells:
            return grid_of(cells, shape)
        return grid_of([math.nan if cell is Error.NUM else cell for cell in cells], shape)


def common_shape(*values: Value) -> tuple[int, ...] | None:
    """The shape to which they all stretch, paid for. None if there is no such shape."""
    shapes = {one.shape for one in values if isinstance(one, np.ndarray)}
    try:
        shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    except ValueError:
        return None
    allocate(math.prod(shape))
    return shape


def is_numbers(value: Value) -> bool:
    return value.dtype.kind != "O" if isinstance(value, np.ndarray) else isinstance(value, float)


def _cost(value: Value) -> float:
    if isinstance(value, np.ndarray):
        return 5 + (value.size / CELLS_PER_OPERATION if value.dtype.kind == "f" else value.size)
    return len(value) / CELLS_PER_OPERATION if isinstance(value, str) else 0.1


def _as_given(value: Value) -> Value:
    return value


def _grid(value: Value) -> Grid:
    if isinstance(value, Error):
        raise CellError(value)
    return as_grid(value)


_WHOLE: dict[Any, Callable[[Any], Any]] = {Value: _as_given, Grid: _grid, Numbers: numbers_in}
_TAKERS = _WHOLE | {
    float: as_number,
    int: lambda cell: int(as_number(cell)),
    bool: as_truth,
    str: as_text,
}
FUNCTIONS: dict[str, Function] = {}


def _taker(parameter: inspect.Parameter, defaults: bool) -> Callable[[Any], Any]:
    take = _TAKERS.get(parameter.annotation, _as_given)
    if defaults and parameter.default is not parameter.empty:
        return lambda value: parameter.default if value is None else take(value)
    return take


def function(
    *names: str,
    numeric: bool = False,
    defaults: bool = False,
    cost: float = 2,
    shortcut: Shortcut | None = None,
) -> Callable[[Run], Run]:
    """Declares a function under each of its names. Its parameters tell what it takes.

    `float`, `int`, `bool` and `str` are converted as Excel does, and a `Cell` is left as it is.
    `Value`, `Grid` and `Numbers` take a range whole. There, what a name refers to is a grid even if
    it is one cell, so that it can be told from a value that was typed in.
    An argument left out between separators is an empty cell, or its default with `defaults`.
    """

    def declare(run: Run) -> Run:
        parameters = list(inspect.signature(run).parameters.values())
        least = sum(p.default is p.empty and p.kind is not p.VAR_POSITIONAL for p in parameters)
        if parameters and parameters[-1].kind is inspect.Parameter.VAR_POSITIONAL:
            parameters += parameters[-1:] * (MOST_ARGUMENTS - len(parameters))
        ranges = frozenset(at for at, one in enumerate(parameters) if one.annotation in _WHOLE)
        takers = [as_number if numeric else _taker(one, defaults) for one in parameters]
        declared = Function(
            run, least, len(parameters), ranges, takers, numeric, 1 if numeric else cost, shortcut
        )
        FUNCTIONS.update(dict.fromkeys(names, declared))
        return run

    return declare
