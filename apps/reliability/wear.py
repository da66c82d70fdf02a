"""Normal wear whose mean and variance are straight lines in the mileage."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from apps.reliability.arrays import Array

NOISE = 1e-11


def on_line(start: ArrayLike, slope: float, run: ArrayLike) -> Array:
    """start + slope·run, and exactly 0 where the two cancel but for float noise."""
    value = np.add(start, np.multiply(slope, run))
    return np.where(np.abs(value) <= NOISE * np.abs(start), 0.0, value)


def spread(variance: ArrayLike) -> Array:
    """σ = √D, or 0 where the line of the variance D runs below zero."""
    return np.sqrt(np.maximum(variance, 0.0))


def margin(limit: float, mean: ArrayLike, sd: ArrayLike) -> Array:
    """z = (`limit` − m)/σ, the deviations left before the limit; ±∞ for wear without scatter."""
    gap = on_line(limit, -1, mean)
    with np.errstate(all="ignore"):
        return np.where(np.equal(sd, 0), np.where(gap > 0, np.inf, -np.inf), gap / sd)


def worn_share(z: ArrayLike) -> Array:
    """1 − Φ(z), with its digits kept in the tail."""
    return np.asarray(ndtr(np.negative(z)))


@dataclass(frozen=True)
class Wear:
    """Wear at the mileage t is normal, with the mean m₀ + a·t and the variance D₀ + b·t."""

    initial_mean: float
    wear_rate: float
    initial_variance: float
    variance_rate: float

    def mean(self, mileage: ArrayLike) -> Array:
        """m(t) = m₀ + a·t."""
        return on_line(self.initial_mean, self.wear_rate, mileage)

    def variance(self, mileage: ArrayLike) -> Array:
        """D(t) = D₀ + b·t."""
        return on_line(self.initial_variance, self.variance_rate, mileage)

    def sd(self, mileage: ArrayLike) -> Array:
        """σ(t) = √D(t), or 0 where D(t) < 0."""
        return spread(self.variance(mileage))

    def margin(self, limit: float, mileage: ArrayLike) -> Array:
        """z(t) = (`limit` − m(t))/σ(t)."""
        return margin(limit, self.mean(mileage), self.sd(mileage))

    def crossings(self, limit: float, sigmas: float) -> list[float]:
        """Every mileage t, negative ones too, at which m(t) + `sigmas`·σ(t) = `limit`."""
        centre = (limit - self.initial_mean) / self.wear_rate
        variance = float(self.variance(centre))
        # In u = t − centre the equation is a·u = −sigmas·sd. Squaring adds the other edge's roots.
        roots = np.roots([(self.wear_rate / sigmas) ** 2, -self.variance_rate, -variance])
        offsets = [root.real for root in roots if not root.imag and sigmas * root.real < 0]
        return [centre + offset for offset in offsets + [0.0] * (variance <= 0)]

    def first_reaches(self, limit: float, sigmas: float) -> float:
        """The least t ≥ 0 at which m(t) + `sigmas`·σ(t) ≥ `limit`."""
        if self.initial_mean + sigmas * self.sd(0) >= limit:
            return 0.0
        return min((t for t in self.crossings(limit, sigmas) if t >= 0), default=0.0)
