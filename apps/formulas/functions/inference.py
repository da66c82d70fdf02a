"""Confidence intervals, and the p-values of tests."""

import math

from apps.formulas.functions import continuous
from apps.formulas.functions.descriptive import mean, squares, variance
from apps.formulas.functions.ranges import Numbers, numbers_in, pairs_in, require
from apps.formulas.functions.registry import function
from apps.formulas.values import Error, Grid


def _error_of_mean(alpha: float, deviation: float, size: int) -> float:
    require(0 < alpha < 1 and deviation > 0 and size >= 1)
    return deviation / math.sqrt(size)


@function("CONFIDENCE.NORM", "CONFIDENCE", cost=continuous.DIRECT)
def normal_margin(alpha: float, deviation: float, size: int) -> float:
    return -_error_of_mean(alpha, deviation, size) * continuous.standard_normal_inverse(alpha / 2)


@function("CONFIDENCE.T", cost=continuous.INVERSE)
def student_margin(alpha: float, deviation: float, size: int) -> float:
    error = _error_of_mean(alpha, deviation, size)
    require(size > 1, Error.DIV0)
    return error * continuous.student_critical(alpha, size - 1)


@function("Z.TEST", "ZTEST", defaults=True, cost=30)
def z_test(numbers: Numbers, centre: float, deviation: float = math.nan) -> float:
    require(numbers.size, Error.NA)
    deviation = math.sqrt(variance(numbers)) if math.isnan(deviation) else deviation
    require(deviation >= 0)
    return continuous.normal_below((centre - mean(numbers)) * math.sqrt(numbers.size) / deviation)


@function("T.TEST", "TTEST", cost=60)
def t_test(first: Grid, second: Grid, tails: int, kind: int) -> float:
    """The kinds are paired samples, equal variances, and unequal ones."""
    require(tails in (1, 2) and kind in (1, 2, 3))
    x, y = pairs_in(first, second) if kind == 1 else (numbers_in(first), numbers_in(second))
    freedom: float
    if kind == 1:
        freedom, spread = x.size - 1, variance(x - y) / x.size
    elif kind == 2:
        freedom = x.size + y.size - 2
        spread = (squares(x) + squares(y)) / freedom * (1 / x.size + 1 / y.size)
    else:
        of_x, of_y = variance(x) / x.size, variance(y) / y.size
        spread = of_x + of_y
        freedom = 1 / ((of_x / spread) ** 2 / (x.size - 1) + (of_y / spread) ** 2 / (y.size - 1))
    return tails * continuous.student_above(abs(mean(x) - mean(y)) / math.sqrt(spread), freedom)


@function("F.TEST", "FTEST", cost=60)
def f_test(x: Numbers, y: Numbers) -> float:
    of_x, of_y = variance(x), variance(y)
    return 2 * min(
        continuous.fisher_above(of_x / of_y, x.size - 1, y.size - 1),
        continuous.fisher_above(of_y / of_x, y.size - 1, x.size - 1),
    )


@function("CHISQ.TEST", "CHITEST", cost=40)
def chi_squared_test(observed: Grid, expected: Grid) -> float:
    seen, due = pairs_in(observed, expected)
    require(observed.size > 1, Error.NA)
    require(due.size and due.all(), Error.DIV0)
    freedom = math.prod(length - 1 for length in observed.shape if length > 1)
    return continuous.chi_squared_above(((seen - due) ** 2 / due).sum(), freedom)
