"""Continuous distributions and their inverses."""

import math

from apps.formulas.functions.descriptive import standardize
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.functions.special import special

MOST_FREEDOM = 10**10
"""Excel's bound on degrees of freedom. It also bounds shapes, which keeps SciPy's series short."""
DIRECT, INVERSE = 10, 40
"""Costs of a call."""


def _positive(*parameters: float) -> None:
    require(min(parameters) > 0 and max(parameters) <= MOST_FREEDOM)


@function("PHI")
def normal_density(z: float) -> float:
    return math.exp(-z * z / 2) / math.sqrt(math.tau)


@function("NORMSDIST")
def normal_below(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


@function("GAUSS")
def normal_from_centre(z: float) -> float:
    return math.erf(z / math.sqrt(2)) / 2


@function("NORM.S.DIST")
def standard_normal(z: float, cumulative: bool) -> float:
    return normal_below(z) if cumulative else normal_density(z)


@function("NORM.DIST", "NORMDIST", cost=4)
def normal(x: float, mean: float, deviation: float, cumulative: bool) -> float:
    z = standardize(x, mean, deviation)
    return normal_below(z) if cumulative else normal_density(z) / deviation


@function("NORM.S.INV", "NORMSINV", cost=4)
def standard_normal_inverse(p: float) -> float:
    require(0 < p < 1)
    return special().ndtri(p)


@function("NORM.INV", "NORMINV", cost=4)
def normal_inverse(p: float, mean: float, deviation: float) -> float:
    require(deviation > 0)
    return mean + deviation * standard_normal_inverse(p)


@function("LOGNORM.DIST", cost=4)
def lognormal(x: float, mean: float, deviation: float, cumulative: bool) -> float:
    require(x > 0)
    return normal(math.log(x), mean, deviation, cumulative) / (1 if cumulative else x)


@function("LOGNORMDIST", cost=4)
def lognormal_below(x: float, mean: float, deviation: float) -> float:
    return lognormal(x, mean, deviation, True)


@function("LOGNORM.INV", "LOGINV", cost=4)
def lognormal_inverse(p: float, mean: float, deviation: float) -> float:
    return math.exp(normal_inverse(p, mean, deviation))


@function("EXPON.DIST", "EXPONDIST")
def exponential(x: float, rate: float, cumulative: bool) -> float:
    require(x >= 0 and rate > 0)
    return -math.expm1(-rate * x) if cumulative else rate * math.exp(-rate * x)


@function("WEIBULL.DIST", "WEIBULL", cost=4)
def weibull(x: float, shape: float, scale: float, cumulative: bool) -> float:
    require(x >= 0 and shape > 0 and scale > 0 and (x or cumulative or shape >= 1))
    hazard = (x / scale) ** shape
    if cumulative:
        return -math.expm1(-hazard)
    return shape / scale * (x / scale) ** (shape - 1) * math.exp(-hazard)


@function("GAMMA.DIST", "GAMMADIST", cost=DIRECT)
def gamma(x: float, shape: float, scale: float, cumulative: bool) -> float:
    _positive(shape)
    require(x >= 0 and scale > 0)
    if cumulative:
        return special().gammainc(shape, x / scale)
    return math.exp(special().xlogy(shape - 1, x / scale) - x / scale - math.lgamma(shape)) / scale


@function("GAMMA.INV", "GAMMAINV", cost=INVERSE)
def gamma_inverse(p: float, shape: float, scale: float) -> float:
    _positive(shape)
    require(0 <= p < 1 and scale > 0)
    return special().gammaincinv(shape, p) * scale


@function("CHISQ.DIST", cost=DIRECT)
def chi_squared(x: float, freedom: int, cumulative: bool) -> float:
    return gamma(x, freedom / 2, 2, cumulative)


@function("CHISQ.DIST.RT", "CHIDIST", cost=DIRECT)
def chi_squared_above(x: float, freedom: int) -> float:
    _positive(freedom)
    require(x >= 0)
    return special().gammaincc(freedom / 2, x / 2)


@function("CHISQ.INV", cost=INVERSE)
def chi_squared_inverse(p: float, freedom: int) -> float:
    return gamma_inverse(p, freedom / 2, 2)


@function("CHISQ.INV.RT", "CHIINV", cost=INVERSE)
def chi_squared_critical(p: float, freedom: int) -> float:
    _positive(freedom)
    require(0 < p <= 1)
    return 2 * special().gammainccinv(freedom / 2, p)


@function("BETA.DIST", defaults=True, cost=DIRECT)
def beta(x: float, a: float, b: float, cumulative: bool, low: float = 0, high: float = 1) -> float:
    _positive(a, b)
    require(low <= x <= high and low < high)
    share, sp = (x - low) / (high - low), special()
    if cumulative:
        return sp.betainc(a, b, share)
    logarithm = sp.xlogy(a - 1, share) + sp.xlog1py(b - 1, -share) - sp.betaln(a, b)
    return math.exp(logarithm) / (high - low)


@function("BETADIST", defaults=True, cost=DIRECT)
def beta_below(x: float, a: float, b: float, low: float = 0, high: float = 1) -> float:
    return beta(x, a, b, True, low, high)


@function("BETA.INV", "BETAINV", defaults=True, cost=INVERSE)
def beta_inverse(p: float, a: float, b: float, low: float = 0, high: float = 1) -> float:
    _positive(a, b)
    require(0 < p <= 1 and low < high)
    return low + (high - low) * special().betaincinv(a, b, p)


def student_above(x: float, freedom: float) -> float:
    _positive(freedom)
    return special().stdtr(freedom, -x)


@function("T.DIST", cost=DIRECT)
def student(x: float, freedom: int, cumulative: bool) -> float:
    if cumulative:
        return student_above(-x, freedom)
    _positive(freedom)
    logarithm = -(freedom + 1) / 2 * math.log1p(x * x / freedom)
    return math.exp(logarithm - special().betaln(0.5, freedom / 2)) / math.sqrt(freedom)


@function("T.DIST.RT", cost=DIRECT)
def student_right(x: float, freedom: int) -> float:
    return student_above(x, freedom)


@function("TDIST", cost=DIRECT)
def student_tails(x: float, freedom: int, tails: int) -> float:
    require(x >= 0 and tails in (1, 2))
    return tails * student_above(x, freedom)


@function("T.DIST.2T", cost=DIRECT)
def student_both(x: float, freedom: int) -> float:
    return student_tails(x, freedom, 2)


@function("T.INV", cost=INVERSE)
def student_inverse(p: float, freedom: int) -> float:
    _positive(freedom)
    require(0 < p < 1)
    return 0.0 if p == 0.5 else special().stdtrit(freedom, p)


@function("T.INV.2T", "TINV", cost=INVERSE)
def student_critical(p: float, freedom: int) -> float:
    require(p <= 1)
    return -student_inverse(p / 2, freedom)


@function("F.DIST", cost=DIRECT)
def fisher(x: float, first: int, second: int, cumulative: bool) -> float:
    _positive(first, second)
    require(x >= 0)
    whole = first * x + second
    value = beta(first * x / whole, first / 2, second / 2, cumulative)
    return value if cumulative else value * first / whole * second / whole


@function("F.DIST.RT", "FDIST", cost=DIRECT)
def fisher_above(x: float, first: int, second: int) -> float:
    _positive(first, second)
    require(x >= 0)
    return special().fdtrc(first, second, x)


@function("F.INV", cost=INVERSE)
def fisher_inverse(p: float, first: int, second: int) -> float:
    _positive(first, second)
    require(0 <= p < 1)
    return special().fdtri(first, second, p)


@function("F.INV.RT", "FINV", cost=INVERSE)
def fisher_critical(p: float, first: int, second: int) -> float:
    share = beta_inverse(p, second / 2, first / 2)
    return (1 - share) / share * second / first
