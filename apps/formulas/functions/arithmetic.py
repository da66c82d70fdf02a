"""Powers, logarithms, angles, sums and products."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from apps.formulas.functions.ranges import (
    added,
    matrix_of,
    numbers_in,
    pairs_in,
    require,
    with_gaps,
)
from apps.formulas.functions.registry import function
from apps.formulas.values import Error, Grid, Value

_OF_ONE_NUMBER: dict[str, Callable[[Any], Any]] = {
    "ABS": abs,
    "SIGN": np.sign,
    "EXP": np.exp,
    "LN": np.log,
    "LOG10": np.log10,
    "SQRT": np.sqrt,
    "SQRTPI": lambda x: np.sqrt(x * np.pi),
    "DEGREES": np.degrees,
    "RADIANS": np.radians,
    "SIN": np.sin,
    "COS": np.cos,
    "TAN": np.tan,
    "COT": lambda x: _inverse(np.tan(x)),
    "SEC": lambda x: _inverse(np.cos(x)),
    "CSC": lambda x: _inverse(np.sin(x)),
    "ASIN": np.arcsin,
    "ACOS": np.arccos,
    "ATAN": np.arctan,
    "ACOT": lambda x: np.arctan2(1, x),
    "SINH": np.sinh,
    "COSH": np.cosh,
    "TANH": np.tanh,
    "COTH": lambda x: _inverse(np.tanh(x)),
    "SECH": lambda x: _inverse(np.cosh(x)),
    "CSCH": lambda x: _inverse(np.sinh(x)),
    "ASINH": np.arcsinh,
    "ACOSH": np.arccosh,
    "ATANH": np.arctanh,
    "ACOTH": lambda x: np.arctanh(np.divide(1, x)),
    "FISHER": np.arctanh,
    "FISHERINV": np.tanh,
}


def _inverse(number: Any) -> Any:
    """A Python float tells division by zero from other errors."""
    return 1 / (number if isinstance(number, np.ndarray) else float(number))


def _declare(name: str, run: Callable[[Any], Any]) -> None:
    function(name, numeric=True)(lambda number: run(number))


for _name, _run in _OF_ONE_NUMBER.items():
    _declare(_name, _run)

function("PI")(lambda: math.pi)


@function("LOG", numeric=True)
def log(number: Any, base: Any = 10.0) -> Any:
    if isinstance(number, np.ndarray):
        return np.log10(number) / np.log10(np.where(base > 0, base, np.nan))
    require(number > 0 and base > 0)
    return math.log10(number) / math.log10(base)


@function("ATAN2")
def angle(x: float, y: float) -> float:
    require(x or y, Error.DIV0)
    return math.atan2(y, x)


@function("DELTA")
def delta(first: float, second: float = 0) -> int:
    return int(first == second)


@function("GESTEP")
def step(number: float, threshold: float = 0) -> int:
    return int(number >= threshold)


@function("SUM")
def total(first: Value, *others: Value) -> float:
    return added(numbers_in(first, *others))


@function("PRODUCT")
def product(first: Value, *others: Value) -> float:
    numbers = numbers_in(first, *others)
    return numbers.prod() if numbers.size else 0.0


@function("SUMSQ")
def sum_of_squares(first: Value, *others: Value) -> float:
    return added(np.square(numbers_in(first, *others)))


@function("SUMPRODUCT")
def sum_of_products(first: Grid, *others: Grid) -> float:
    result = _gaps_as_zeros(first)
    for other in others:
        require(other.shape == first.shape, Error.VALUE)
        result = result * _gaps_as_zeros(other)
    return added(result)


def _gaps_as_zeros(grid: Grid) -> Grid:
    numbers = with_gaps(grid)
    return numbers if grid.dtype.kind == "f" else np.nan_to_num(numbers)


def _sum_of_pairs(name: str, term: Callable[[Grid, Grid], Grid]) -> None:
    @function(name, cost=10)
    def run(first: Grid, second: Grid) -> float:
        return term(*pairs_in(first, second)).sum()


_sum_of_pairs("SUMXMY2", lambda x, y: (x - y) ** 2)
_sum_of_pairs("SUMX2MY2", lambda x, y: x**2 - y**2)
_sum_of_pairs("SUMX2PY2", lambda x, y: x**2 + y**2)


@function("SERIESSUM", cost=10)
def power_series(x: float, first: float, increase: float, coefficients: Grid) -> float:
    powers = first + increase * np.arange(coefficients.size)
    return (matrix_of(coefficients).ravel() * np.power(x, powers)).sum()
