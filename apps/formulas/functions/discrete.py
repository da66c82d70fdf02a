"""Distributions of counts."""

import math
from bisect import bisect_left

import numpy as np

from apps.formulas.functions.continuous import DIRECT, MOST_FREEDOM
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.functions.special import special
from apps.formulas.limits import allocate, spend
from apps.formulas.values import Grid, significant

_EXACT_TRIALS = 200
"""Up to here a coefficient is exact, so that a chance such as 1/8 is too."""


def _log_combinations(number: int, chosen: int | Grid) -> Grid:
    return -math.log1p(number) - special().betaln(number - chosen + 1.0, chosen + 1.0)


@function("BINOM.DIST", "BINOMDIST", cost=DIRECT)
def binomial(count: int, trials: int, p: float, cumulative: bool) -> float:
    require(0 <= count <= trials <= MOST_FREEDOM and 0 <= p <= 1)
    if cumulative:
        return 1.0 if count == trials else special().betaincc(count + 1, trials - count, p)
    if trials <= _EXACT_TRIALS:
        return math.comb(trials, count) * p**count * (1 - p) ** (trials - count)
    powers = special().xlogy(count, p) + special().xlog1py(trials - count, -p)
    return math.exp(_log_combinations(trials, count) + powers)


@function("BINOM.DIST.RANGE", cost=2 * DIRECT)
def binomial_between(trials: int, p: float, low: int, high: float = math.nan) -> float:
    first = binomial(low, trials, p, False)
    if math.isnan(high) or int(high) == low:
        return first
    require(low < high < trials + 1)
    if low <= trials * p:
        return first + binomial(int(high), trials, p, True) - binomial(low, trials, p, True)
    # Counting the failures keeps the digits of the upper tail.
    top, bottom = (binomial(trials - int(end), trials, 1 - p, True) for end in (low, high))
    return top - bottom + binomial(int(high), trials, p, False)


@function("BINOM.INV", "CRITBINOM", cost=DIRECT)
def binomial_inverse(trials: int, p: float, level: float) -> int:
    require(0 <= trials <= MOST_FREEDOM and 0 <= p <= 1 and 0 <= level <= 1)
    spend(DIRECT * trials.bit_length())
    return bisect_left(
        range(trials), level, key=lambda k: significant(binomial(k, trials, p, True))
    )


@function("NEGBINOM.DIST", cost=DIRECT)
def negative_binomial(failures: int, successes: int, p: float, cumulative: bool) -> float:
    require(failures >= 0 and successes >= 1 and failures + successes <= MOST_FREEDOM)
    require(0 <= p <= 1)
    if cumulative:
        return special().betainc(successes, failures + 1, p)
    return p * binomial(successes - 1, failures + successes - 1, p, False)


@function("NEGBINOMDIST", cost=DIRECT)
def negative_binomial_mass(failures: int, successes: int, p: float) -> float:
    return negative_binomial(failures, successes, p, False)


@function("POISSON.DIST", "POISSON", cost=DIRECT)
def poisson(count: int, mean: float, cumulative: bool) -> float:
    require(0 <= count <= MOST_FREEDOM and mean >= 0)
    if cumulative:
        return special().gammaincc(count + 1, mean)
    return math.exp(special().xlogy(count, mean) - mean - math.lgamma(count + 1))


@function("HYPGEOM.DIST", cost=3 * DIRECT)
def hypergeometric(count: int, sample: int, marked: int, lot: int, cumulative: bool) -> float:
    require(0 <= count <= sample <= lot <= MOST_FREEDOM and 0 <= marked <= lot)
    first, last = max(0, sample + marked - lot, 0 if cumulative else count), min(count, marked)
    if first > last:
        return 0.0
    allocate(last - first + 1)
    spend(last - first)
    counts = np.arange(first, last + 1)
    ways = _log_combinations(marked, counts) + _log_combinations(lot - marked, sample - counts)
    return min(np.exp(ways - _log_combinations(lot, sample)).sum(), 1.0)


@function("HYPGEOMDIST", cost=3 * DIRECT)
def hypergeometric_mass(count: int, sample: int, marked: int, lot: int) -> float:
    return hypergeometric(count, sample, marked, lot, False)
