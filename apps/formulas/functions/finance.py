"""Discounting, annuities and depreciation. Money that is paid out is negative."""

import math
from collections.abc import Callable

import numpy as np

from apps.formulas.functions.ranges import Numbers, numbers_in, require
from apps.formulas.functions.registry import function
from apps.formulas.limits import CELLS_PER_OPERATION, spend
from apps.formulas.values import CellError, Error, Grid, Value

_MOST_TRIES = 100


def _factors(rate: float, periods: float, early: bool) -> tuple[float, float]:
    """What one unit grows to, and what one unit in each period does."""
    require(rate > -1)
    gain = math.expm1(periods * math.log1p(rate))
    return math.pow(1 + rate, periods), gain / rate * (1 + rate * early) if rate else periods


@function("FV")
def future(rate: float, periods: float, each: float, now: float = 0, early: bool = False) -> float:
    growth, annuity = _factors(rate, periods, early)
    return -now * growth - each * annuity


@function("PV")
def present(rate: float, periods: float, each: float, end: float = 0, early: bool = False) -> float:
    growth, annuity = _factors(rate, periods, early)
    return -(end + each * annuity) / growth


@function("PMT")
def payment(rate: float, periods: float, now: float, end: float = 0, early: bool = False) -> float:
    require(periods)
    growth, annuity = _factors(rate, periods, early)
    return -(end + now * growth) / annuity


@function("NPER")
def duration(rate: float, each: float, now: float, end: float = 0, early: bool = False) -> float:
    require(rate > -1 and (rate or each))
    if not rate:
        return -(now + end) / each
    level = each * (1 + rate * early) / rate
    return np.log(np.divide(level - end, level + now)) / math.log1p(rate)


def _discounted(rate: float, flows: Grid) -> float:
    spend(5 + flows.size / CELLS_PER_OPERATION)
    return float((flows / (1 + rate) ** np.arange(1, flows.size + 1)).sum())


@function("NPV")
def net_present(rate: float, first: Value, *others: Value) -> float:
    require(rate != -1, Error.DIV0)
    return _discounted(rate, numbers_in(first, *others))


def _rate_that_balances(balance: Callable[[float], float], rate: float) -> float:
    """By Newton's method from the guess, as in Excel, since there may be several such rates."""
    for _try in range(_MOST_TRIES):
        spend(4)
        require(-1 < rate < math.inf)
        left, nudge = balance(rate), 1e-7 * (1 + rate)
        require(change := balance(rate + nudge) - left)
        step = left * nudge / change
        if abs(step) < 1e-12 * (1 + rate):
            return rate - step
        rate = max(rate - step, (rate - 1) / 2)
    raise CellError(Error.NUM)


@function("IRR", defaults=True)
def internal_rate(flows: Numbers, guess: float = 0.1) -> float:
    require((flows > 0).any() and (flows < 0).any())
    return _rate_that_balances(lambda rate: _discounted(rate, flows) * (1 + rate), guess)


@function("RATE", defaults=True)
def interest(
    periods: float, each: float, now: float, end: float = 0, early: bool = False, guess: float = 0.1
) -> float:
    require(periods > 0)
    return _rate_that_balances(lambda rate: future(rate, periods, each, now, early) - end, guess)


@function("EFFECT")
def effective_rate(rate: float, periods: int) -> float:
    require(rate > 0 and periods >= 1)
    return math.expm1(periods * math.log1p(rate / periods))


@function("NOMINAL")
def nominal_rate(rate: float, periods: int) -> float:
    require(rate > 0 and periods >= 1)
    return periods * math.expm1(math.log1p(rate) / periods)


@function("SLN")
def straight_line(cost: float, salvage: float, life: float) -> float:
    return (cost - salvage) / life


@function("SYD")
def sum_of_years(cost: float, salvage: float, life: float, period: float) -> float:
    require(0 < period <= life)
    return (cost - salvage) * (life - period + 1) * 2 / (life * (life + 1))
