"""How a function is declared, and how it is applied to single values and to ranges."""

import inspect
import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from apps.formulas.limits import CELLS_PER_OPERATION, allocate, spend
from apps.formulas.values import (
    CellError,
    Error,
    Value,
    as_cell,
    as_grid,
    as_number,
    cells_of,
    grid_of,
)

MOST_ARGUMENTS = 255
Run = TypeVar("Run", bound=Callable[..., Any])


@dataclass(frozen=True)
class Function:
    run: Callable[..., Any]
    least: int
    most: int
    ranges: Collection[int]
    """The places of the arguments that are taken whole. The others take one value, and given an
    array the function is applied to each of its cells."""
    numeric: bool = False
    """Whether `run` takes floats, or arrays of them at once."""

    def __call__(self, arguments: Sequence[Value]) -> Value:
        spread = [
            place
            for place, one in enumerate(arguments)
            if isinstance(one, np.ndarray) and place not in self.ranges
        ]
        if not spread:
            return self._once(arguments)
        try:
            shape = np.broadcast_shapes(*(np.shape(arguments[place]) for place in spread))  # type: ignore[arg-type]
        except ValueError:
            return Error.NA
        allocate(math.prod(shape))
        if self.numeric and all(map(_is_numbers, arguments)):
            return self._at_once(arguments, shape)
        columns = [cells_of(np.broadcast_to(as_grid(arguments[at]), shape)) for at in spread]
        own, cells = list(arguments), []
        for line in zip(*columns, strict=True):
            for place, cell in zip(spread, line, strict=True):
                own[place] = cell
            cells.append(cells_of(self._once(own))[0])
        return grid_of(cells, shape)

    def _once(self, arguments: Sequence[Value]) -> Value:
        spend(1 + sum(map(_cost, arguments)) if self.ranges else 1)
        try:
            taken = map(as_number, arguments) if self.numeric else arguments  # type: ignore[arg-type]
            result = self.run(*taken)
        except CellError as raised:
            return raised.error
        except ZeroDivisionError:
            return Error.DIV0
        except (OverflowError, np.linalg.LinAlgError):
            return Error.NUM
        if not isinstance(result, np.ndarray):
            return as_cell(result)
        if result.size == 1:
            return as_cell(result.flat[0])
        return np.where(np.isinf(result), np.nan, result) if result.dtype.kind == "f" else result

    def _at_once(self, arguments: Sequence[Value], shape: tuple[int, ...]) -> Value:
        numbers = [np.asarray(one, dtype=float) for one in arguments]
        result = np.broadcast_to(self.run(*numbers), shape)
        broken = ~np.isfinite(result)
        for one in numbers:
            broken |= np.isnan(one)
        return np.where(broken, np.nan, result).astype(float, copy=False)


def _is_numbers(value: Value) -> bool:
    return value.dtype.kind != "O" if isinstance(value, np.ndarray) else isinstance(value, float)


def _cost(value: Value) -> float:
    if not isinstance(value, np.ndarray):
        return 0
    return value.size if value.dtype.kind == "O" else value.size / CELLS_PER_OPERATION


FUNCTIONS: dict[str, Function] = {}
EVERY = range(MOST_ARGUMENTS)


def function(
    *names: str, ranges: Collection[int] = (), numeric: bool = False
) -> Callable[[Run], Run]:
    """Declares a function under each of its names. Its parameters tell how many it takes.

    In the places `ranges`, what a name refers to arrives as a grid even if it is one cell, so that
    it can be told from a value that was typed in.
    """

    def declare(run: Run) -> Run:
        parameters = inspect.signature(run).parameters.values()
        plain = [one for one in parameters if one.kind is not one.VAR_POSITIONAL]
        least = sum(one.default is one.empty for one in plain)
        most = len(plain) if len(plain) == len(parameters) else MOST_ARGUMENTS
        FUNCTIONS.update(dict.fromkeys(names, Function(run, least, most, ranges, numeric)))
        return run

    return declare
