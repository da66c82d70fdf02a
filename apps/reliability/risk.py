"""Risk of an unrepaired series system whose elements have constant failure rates."""

import numpy as np
from numpy.typing import ArrayLike

from apps.reliability.arrays import Array


def failure_probability(rate: ArrayLike, time: ArrayLike) -> Array:
    """1 − e^(−λt), with all its digits even where λt is tiny."""
    return -np.expm1(-np.multiply(rate, time))


def independent_risk(rates: Array, losses: Array, time: ArrayLike) -> Array:
    """Σ(1 − e^(−λᵢt))·rᵢ: as if every element went on working after the system had stopped."""
    return failure_probability(rates, np.expand_dims(time, -1)) @ losses


def time_to_risk(rate: float, limit: float, risk: float) -> float:
    """t = −ln(1 − `risk`/`limit`)/λ: when `limit`·(1 − e^(−λt)) reaches `risk`, or infinity."""
    # A limit that equals the risk but for float noise is never reached either.
    return np.inf if risk >= limit * (1 - 1e-13) else -np.log1p(-risk / limit) / rate


def risk_ratio(rate: ArrayLike, time: ArrayLike, count: ArrayLike) -> Array:
    """(1 − e^(−nλt))/(n·(1 − e^(−λt))): exact over approximate risk, for n like elements."""
    whole = failure_probability(np.multiply(count, rate), time)
    return whole / np.multiply(count, failure_probability(rate, time))
