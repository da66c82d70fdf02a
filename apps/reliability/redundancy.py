"""A unit with a constant failure rate and m spares like it. Arguments broadcast."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, digamma, exprel, gammaincc

from apps.reliability.arrays import Array
from apps.reliability.risk import failure_probability


def hot_survival(survival: ArrayLike, spares: ArrayLike) -> Array:
    """1 − (1 − P)^(m+1), with all its digits even where P is tiny."""
    with np.errstate(divide="ignore"):
        return -np.expm1(np.add(spares, 1) * np.log1p(np.negative(survival)))


def hot_mttf_gain(spares: ArrayLike) -> Array:
    """1 + 1/2 + … + 1/(m+1): the mean life over that of one unit."""
    return digamma(np.add(spares, 2)) - digamma(1)


def hot_failure_gain(rate: ArrayLike, time: ArrayLike, spares: ArrayLike) -> Array:
    """(1 − e^(−λt))^(−m): how many times the spares lower the probability of failure."""
    return failure_probability(rate, time) ** np.negative(spares)


def hot_density(rate: ArrayLike, time: ArrayLike, spares: ArrayLike) -> Array:
    """f(t) = (m + 1)·λ·e^(−λt)·(1 − e^(−λt))^m."""
    return _last_unit_rate(rate, time, spares) * np.exp(-np.multiply(rate, time))


def hot_hazard(rate: ArrayLike, time: ArrayLike, spares: ArrayLike) -> Array:
    """f(t)/P(t) = (m + 1)·λ·e^(−λt)·q^m/(1 − q^(m+1)), where q = 1 − e^(−λt)."""
    # The hazard has reached λ long before e^(−λt) underflows, which would leave 0/0.
    survival = np.exp(-np.minimum(np.multiply(rate, time), 100))
    return _last_unit_rate(rate, time, spares) * (survival / hot_survival(survival, spares))


def _last_unit_rate(rate: ArrayLike, time: ArrayLike, spares: ArrayLike) -> Array:
    return np.add(spares, 1) * np.asarray(rate) / hot_failure_gain(rate, time, spares)


def gain_over_derating(
    rate: ArrayLike, time: ArrayLike, derating: ArrayLike, spares: ArrayLike = 1
) -> Array:
    """(1 − e^(−λt/n))/(1 − e^(−λt))^(m+1), where n is `derating`.

    That is Q of one unit whose rate is n times lower, over Q of a unit with hot spares.
    """
    derated = failure_probability(np.divide(rate, derating), time)
    return derated * hot_failure_gain(rate, time, np.add(spares, 1))


@cache
def derating_crossover(derating: float, spares: int) -> float:
    """The x = λt > 0 that solves 1 − e^(−x/n) = (1 − e^(−x))^(m+1); 0 without spares.

    From there on, a rate that is n > 1 times lower beats m hot spares.
    """
    from scipy.optimize import brentq

    if not spares:
        return 0.0

    def log_gain(x: float) -> float:
        return float(np.log(gain_over_derating(1, x, derating, spares)))

    # The gain exceeds 1 while x^m < 1/(2n), and is below 1 once e^(−x/n) > (m+1)·e^(−x).
    return brentq(log_gain, 0.5 / derating, 2 * np.log(spares + 1) / (1 - 1 / derating))


def aftereffect_life(rate: float, overload: ArrayLike) -> Array:
    """1/(2λ) + 1/(kλ): the mean life of a pair whose survivor fails k = `overload` times faster."""
    return 1 / (2 * rate) + 1 / np.multiply(overload, rate)


def cold_survival(rate: ArrayLike, time: ArrayLike, spares: ArrayLike) -> Array:
    """e^(−λt)·Σ(λt)^i/i! for i = 0…m: no more failures come than there are spares."""
    return gammaincc(np.add(spares, 1), np.multiply(rate, time))


def warm_survival(rate: ArrayLike, time: ArrayLike, spares: int, ratio: float) -> Array:
    """e^(−λt)·(1 + Σaᵢ(1 − e^(−kλt))^i/i!) for i = 1…m, where aᵢ = Π(j + 1/k) for j < i.

    j counts from 0. A waiting spare fails at k = `ratio` times the rate: 0 is a cold reserve, and 1
    a hot one.
    """
    exposure = np.multiply(rate, time)
    terms = np.exp(_log_standby_terms(exposure, spares, ratio) - exposure[..., None])
    return np.minimum(np.exp(-exposure) + terms.sum(axis=-1), 1)


def standby_gain(rate: ArrayLike, time: ArrayLike, spares: int, ratio: float = 0) -> Array:
    """`warm_survival`/e^(−λt): how many times waiting spares raise the survival probability."""
    return 1 + np.exp(_log_standby_terms(np.multiply(rate, time), spares, ratio)).sum(axis=-1)


def _log_standby_terms(exposure: Array, spares: int, ratio: float) -> Array:
    """ln(aᵢ(1 − e^(−kλt))^i/i!) for i = 1…m, arranged so that nothing is divided by k."""
    used = np.arange(spares)
    wear = exposure * exprel(-ratio * exposure)
    with np.errstate(divide="ignore"):
        return np.log(np.multiply.outer(wear, (1 + used * ratio) / (used + 1))).cumsum(axis=-1)


def warm_mttf_gain(spares: int, ratio: float) -> float:
    """Σ 1/(1 + ik) for i = 0…m: the mean life over that of one unit."""
    return (1 / (1 + ratio * np.arange(spares + 1))).sum()


def majority_survival(survival: ArrayLike, units: int, needed: int) -> Array:
    """ΣC(n, i)·P^i·(1 − P)^(n−i) for i = k…n: at least k = `needed` of n = `units` survive."""
    return betainc(needed, units - needed + 1, survival)


def sliding_survival(rate: ArrayLike, time: ArrayLike, units: int, needed: int) -> Array:
    """e^(−kλt)·Σ(kλt)^i/i! for i = 0…n − k.

    k = `needed` of the n `units` work, and any of the rest, which wait cold, can replace any of
    them.
    """
    return cold_survival(np.multiply(needed, rate), time, units - needed)
