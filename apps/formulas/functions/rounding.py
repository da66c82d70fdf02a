"""Rounding, which Excel does on the 15 decimal digits that it shows, so that 2.675 is a half."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.values import Error, significant

_CONTEXT = Context(prec=40)


def rounded(number: float, digits: int, mode: str = ROUND_HALF_UP) -> Decimal:
    shown = Decimal(f"{number:.15g}")
    if digits > 14 - shown.adjusted():
        return shown
    return shown.quantize(Decimal(f"1e{-max(digits, -400)}"), mode, _CONTEXT)


@function("ROUND", cost=4)
def round_(number: float, digits: int) -> float:
    return float(rounded(number, digits))


@function("ROUNDUP", cost=4)
def round_up(number: float, digits: int) -> float:
    return float(rounded(number, digits, ROUND_UP))


@function("ROUNDDOWN", cost=4)
def round_down(number: float, digits: int) -> float:
    return float(rounded(number, digits, ROUND_DOWN))


@function("TRUNC", cost=4)
def truncate(number: float, digits: int = 0) -> float:
    return round_down(number, digits)


@function("INT")
def whole(number: float) -> float:
    return number if number.is_integer() else math.floor(significant(number))


def _multiple(number: float, step: float, to_whole: Callable[[float], int]) -> float:
    return significant(to_whole(significant(number / step)) * step) if number and step else 0.0


@function("CEILING", cost=4)
def ceiling(number: float, step: float) -> float:
    require(number <= 0 or step >= 0)
    return _multiple(number, step, math.ceil)


@function("FLOOR", cost=4)
def floor(number: float, step: float) -> float:
    require(number <= 0 or step >= 0)
    require(step or not number, Error.DIV0)
    return _multiple(number, step, math.floor)


@function("CEILING.MATH", defaults=True, cost=4)
def ceiling_by_mode(number: float, step: float = 1, away: float = 0) -> float:
    return _multiple(number, abs(step), math.floor if away and number < 0 else math.ceil)


@function("FLOOR.MATH", defaults=True, cost=4)
def floor_by_mode(number: float, step: float = 1, inward: float = 0) -> float:
    return _multiple(number, abs(step), math.ceil if inward and number < 0 else math.floor)


@function("CEILING.PRECISE", "ISO.CEILING", defaults=True, cost=4)
def ceiling_upward(number: float, step: float = 1) -> float:
    return ceiling_by_mode(number, step)


@function("FLOOR.PRECISE", defaults=True, cost=4)
def floor_downward(number: float, step: float = 1) -> float:
    return floor_by_mode(number, step)


@function("MROUND", cost=4)
def nearest_multiple(number: float, step: float) -> float:
    require(number * step >= 0)
    return _multiple(number, step, lambda times: math.floor(times + 0.5))


@function("EVEN", cost=4)
def even(number: float) -> float:
    return ceiling_by_mode(number, 2, away=1)


@function("ODD", cost=4)
def odd(number: float) -> float:
    return (even(abs(number) + 1) - 1) * (-1 if number < 0 else 1)


@function("MOD")
def remainder(number: float, divisor: float) -> float:
    return number % divisor


@function("QUOTIENT")
def quotient(number: float, divisor: float) -> int:
    return int(significant(number / divisor))
