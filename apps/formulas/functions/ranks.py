"""Ranks, percentiles and frequencies."""

import math

import numpy as np

from apps.formulas.functions.ranges import Numbers, in_order, pairs_in, require
from apps.formulas.functions.registry import function
from apps.formulas.functions.rounding import round_down
from apps.formulas.limits import allocate
from apps.formulas.values import Error, Grid, significant


@function("SMALL", cost=10)
def small(numbers: Numbers, place: float) -> float:
    require(1 <= place <= numbers.size)
    return in_order(numbers)[int(place) - 1]


@function("LARGE", cost=10)
def large(numbers: Numbers, place: float) -> float:
    require(1 <= place <= numbers.size)
    return in_order(numbers)[-math.ceil(place)]


@function("RANK.EQ", "RANK", cost=10)
def rank(number: float, numbers: Numbers, ascending: bool = False) -> int:
    require(number in numbers, Error.NA)
    return 1 + int((numbers < number if ascending else numbers > number).sum())


@function("RANK.AVG", cost=10)
def mean_rank(number: float, numbers: Numbers, ascending: bool = False) -> float:
    return rank(number, numbers, ascending) + ((numbers == number).sum() - 1) / 2


def _between(numbers: Grid, place: float) -> float:
    require(0 <= place <= numbers.size - 1)
    return float(np.interp(place, np.arange(numbers.size), in_order(numbers)))


@function("PERCENTILE.INC", "PERCENTILE", cost=10)
def percentile(numbers: Numbers, share: float) -> float:
    require(0 <= share <= 1)
    return _between(numbers, share * (numbers.size - 1))


@function("PERCENTILE.EXC", cost=10)
def inner_percentile(numbers: Numbers, share: float) -> float:
    return _between(numbers, significant(share * (numbers.size + 1)) - 1)


@function("QUARTILE.INC", "QUARTILE", cost=10)
def quartile(numbers: Numbers, which: int) -> float:
    return percentile(numbers, which / 4)


@function("QUARTILE.EXC", cost=10)
def inner_quartile(numbers: Numbers, which: int) -> float:
    return inner_percentile(numbers, which / 4)


def _place(numbers: Grid, x: float, digits: int) -> float:
    require(numbers.size and digits >= 1)
    require(numbers.min() <= x <= numbers.max(), Error.NA)
    below = numbers[numbers < x]
    if x in numbers:
        return below.size
    return below.size - 1 + (x - below.max()) / (numbers[numbers > x].min() - below.max())


def _share(part: float, whole: int, digits: int) -> float:
    require(math.isfinite(part))
    return round_down(part / whole, digits) if whole else 1.0


@function("PERCENTRANK.INC", "PERCENTRANK", defaults=True, cost=20)
def percent_rank(numbers: Numbers, x: float, digits: int = 3) -> float:
    return _share(_place(numbers, x, digits), numbers.size - 1, digits)


@function("PERCENTRANK.EXC", defaults=True, cost=20)
def inner_percent_rank(numbers: Numbers, x: float, digits: int = 3) -> float:
    return _share(_place(numbers, x, digits) + 1, numbers.size + 1, digits)


@function("FREQUENCY", cost=20)
def frequency(numbers: Numbers, bounds: Numbers) -> Grid:
    allocate(bounds.size + 1)
    order = np.argsort(bounds, kind="stable")
    counts = np.zeros((bounds.size + 1, 1))
    places = np.searchsorted(bounds[order], numbers)
    counts[np.append(order, bounds.size), 0] = np.bincount(places, minlength=counts.size)
    return counts


@function("PROB", defaults=True, cost=20)
def probability(values: Grid, chances: Grid, low: float, high: float = math.nan) -> float:
    x, p = pairs_in(values, chances)
    require((p >= 0).all() and abs(p.sum() - 1) < 1e-7)
    return p[(x >= low) & (x <= (low if math.isnan(high) else high))].sum()
