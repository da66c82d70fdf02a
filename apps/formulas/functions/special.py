"""Factorials, combinations, and the gamma, error and Bessel functions."""

import math
from functools import cache, reduce
from types import ModuleType

from apps.formulas.functions.ranges import numbers_in, require
from apps.formulas.functions.registry import function
from apps.formulas.limits import spend
from apps.formulas.values import Value

LARGEST_WHOLE = 2**53
_LARGEST_FACTORIAL = 170
_LARGEST_EXPONENT = 710


@cache
def special() -> ModuleType:
    """SciPy is slow to import, and most formulas do without it."""
    import scipy.special

    return scipy.special


@function("FACT", cost=4)
def factorial(number: float) -> int:
    require(0 <= number < _LARGEST_FACTORIAL + 1)
    return math.factorial(int(number))


@function("FACTDOUBLE", cost=10)
def double_factorial(number: int) -> float:
    require(-1 <= number <= 300)
    return float(math.prod(range(number, 0, -2)))


@function("COMBIN", cost=4)
def combinations(number: int, chosen: int) -> float:
    require(0 <= chosen <= number)
    if chosen := min(chosen, number - chosen):
        # The result is at least (n/k)^k, so this refuses only what would overflow.
        require(chosen * math.log(number / chosen) < _LARGEST_EXPONENT)
    spend(chosen / 4)
    return float(math.comb(number, chosen))


@function("COMBINA", cost=4)
def combinations_with_repeats(number: int, chosen: int) -> float:
    require(number >= 0)
    return combinations(number + chosen - 1, chosen) if chosen else 1.0


@function("PERMUT", cost=8)
def permutations(number: int, chosen: int) -> float:
    return float(factorial(chosen) * int(combinations(number, chosen)))


@function("PERMUTATIONA")
def permutations_with_repeats(number: int, chosen: int) -> float:
    require(number >= 0 and chosen >= 0)
    return float(number) ** chosen


def _wholes(*arguments: Value) -> list[int]:
    numbers = numbers_in(*arguments)
    spend(numbers.size)
    require(((numbers >= 0) & (numbers < LARGEST_WHOLE)).all())
    return numbers.astype(int).tolist()


@function("MULTINOMIAL", cost=10)
def multinomial(first: Value, *others: Value) -> float:
    result, total = 1.0, 0
    for count in _wholes(first, *others):
        total += count
        result *= combinations(total, count)
    return result


@function("GCD", cost=10)
def greatest_divisor(first: Value, *others: Value) -> int:
    return math.gcd(*_wholes(first, *others))


@function("LCM", cost=10)
def least_multiple(first: Value, *others: Value) -> int:
    def of_two(one: int, other: int) -> int:
        require((result := math.lcm(one, other)) < LARGEST_WHOLE)
        return result

    return reduce(of_two, _wholes(first, *others), 1)


@function("GAMMA")
def gamma(x: float) -> float:
    require(x > 0 or not x.is_integer())
    return math.gamma(x)


@function("GAMMALN", "GAMMALN.PRECISE")
def log_gamma(x: float) -> float:
    require(x > 0)
    return math.lgamma(x)


@function("ERF", defaults=True)
def error_between(low: float, high: float = math.nan) -> float:
    return math.erf(low) if math.isnan(high) else math.erf(high) - math.erf(low)


@function("ERF.PRECISE")
def error_function(x: float) -> float:
    return math.erf(x)


@function("ERFC", "ERFC.PRECISE")
def error_complement(x: float) -> float:
    return math.erfc(x)


def _bessel(name: str, scipy_name: str) -> None:
    @function(name, cost=20)
    def run(x: float, order: int) -> float:
        require(0 <= order <= 1000)
        return getattr(special(), scipy_name)(order, x)


_bessel("BESSELJ", "jv")
_bessel("BESSELY", "yv")
_bessel("BESSELI", "iv")
_bessel("BESSELK", "kv")
