"""Counts, means, and measures of spread and shape."""

import math
from collections import Counter
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from apps.formulas.functions.ranges import Numbers, added, in_order, numbers_in, require, values_in
from apps.formulas.functions.registry import FUNCTIONS, function
from apps.formulas.limits import spend
from apps.formulas.values import CellError, Error, Grid, Value, as_number, cells_of, significant

Statistic = Callable[[Grid], float | Grid]


def _statistic(*names: str, of_all: str = "") -> Callable[[Statistic], Statistic]:
    """`of_all` names the variant that also counts texts and truth values."""

    def declare(run: Statistic) -> Statistic:
        @function(*names, cost=10)
        def of_numbers(first: Value, *others: Value) -> float | Grid:
            return run(numbers_in(first, *others))

        def of_values(first: Value, *others: Value) -> float | Grid:
            return run(values_in(first, *others))

        if of_all:
            function(of_all, cost=10)(of_values)
        return run

    return declare


def mean(numbers: Grid) -> float:
    return added(numbers) / numbers.size


def deviations(numbers: Grid) -> Grid:
    """Exactly zero where all are equal."""
    require(numbers.size, Error.DIV0)
    shifted = numbers - numbers[0]
    return shifted - mean(shifted)


def squares(numbers: Grid) -> float:
    return float(np.square(deviations(numbers)).sum())


def variance(numbers: Grid) -> float:
    return squares(numbers) / (numbers.size - 1)


_statistic("AVERAGE", of_all="AVERAGEA")(mean)
_statistic("MAX", of_all="MAXA")(lambda x: x.max() if x.size else 0.0)
_statistic("MIN", of_all="MINA")(lambda x: x.min() if x.size else 0.0)
_statistic("MEDIAN")(lambda x: np.median(x) if x.size else math.nan)
_statistic("DEVSQ")(lambda x: squares(x) if x.size else math.nan)
_statistic("AVEDEV")(lambda x: mean(abs(deviations(x))) if x.size else math.nan)
_statistic("VAR.S", "VAR", of_all="VARA")(variance)
_statistic("VAR.P", "VARP", of_all="VARPA")(lambda x: squares(x) / x.size)
_statistic("STDEV.S", "STDEV", of_all="STDEVA")(lambda x: math.sqrt(variance(x)))
_statistic("STDEV.P", "STDEVP", of_all="STDEVPA")(lambda x: math.sqrt(squares(x) / x.size))


@_statistic("GEOMEAN")
def geometric_mean(numbers: Grid) -> float:
    require(numbers.size and numbers.min() > 0)
    return math.exp(mean(np.log(numbers)))


@_statistic("HARMEAN")
def harmonic_mean(numbers: Grid) -> float:
    require(numbers.size and numbers.min() > 0)
    return 1 / mean(1 / numbers)


def _moment(numbers: Grid, order: int) -> float:
    require(numbers.size >= order and (spread := squares(numbers)), Error.DIV0)
    return mean((deviations(numbers) / math.sqrt(spread / numbers.size)) ** order)


_statistic("SKEW.P")(lambda x: _moment(x, 3))
_statistic("SKEW")(lambda x: _moment(x, 3) * math.sqrt(x.size * (x.size - 1)) / (x.size - 2))


@_statistic("KURT")
def kurtosis(numbers: Grid) -> float:
    n = numbers.size
    return ((n + 1) * (_moment(numbers, 4) - 3) + 6) * (n - 1) / ((n - 2) * (n - 3))


@_statistic("MODE.MULT")
def modes(numbers: Grid) -> Grid:
    spend(numbers.size / 4)
    counts = Counter(numbers.tolist())
    most = max(counts.values(), default=0)
    require(most > 1, Error.NA)
    return np.array([[number] for number, count in counts.items() if count == most])


_statistic("MODE.SNGL", "MODE")(lambda x: np.asarray(modes(x))[0, 0])


@function("TRIMMEAN", cost=10)
def trimmed_mean(numbers: Numbers, share: float) -> float:
    require(numbers.size and 0 <= share < 1)
    cut = int(significant(numbers.size * share / 2))
    return mean(in_order(numbers)[cut : numbers.size - cut])


@function("STANDARDIZE")
def standardize(x: float, centre: float, deviation: float) -> float:
    require(deviation > 0)
    return (x - centre) / deviation


@function("COUNT")
def count(first: Value, *others: Value) -> int:
    found = 0
    for one in (first, *others):
        if not isinstance(one, np.ndarray):
            with suppress(CellError):
                as_number(one)
                found += 1
        elif one.dtype.kind == "f":
            found += int(np.isfinite(one).sum())
        else:
            found += sum(isinstance(cell, float) for cell in cells_of(one))
    return found


def _count_of(grid: Grid, *cells: str | None) -> int:
    return sum(map(cells_of(grid).count, cells)) if grid.dtype.kind == "O" else 0


@function("COUNTA")
def count_filled(first: Value, *others: Value) -> int:
    return sum(
        one.size - _count_of(one, None) if isinstance(one, np.ndarray) else 1
        for one in (first, *others)
    )


@function("COUNTBLANK")
def count_blank(cells: Grid) -> int:
    return _count_of(cells, None, "")


_SUBTOTALS = (
    *("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT"),
    *("STDEV", "STDEVP", "SUM", "VAR", "VARP"),
)


@function("SUBTOTAL")
def subtotal(kind: int, first: Value, *others: Value) -> Value:
    """Values carry no trace of hidden rows or of other subtotals, so all of them count."""
    require(1 <= kind <= 11 or 101 <= kind <= 111, Error.VALUE)
    return FUNCTIONS[_SUBTOTALS[kind % 100 - 1]]([first, *others])
