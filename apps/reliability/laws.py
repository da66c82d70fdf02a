"""The seven laws of a time to failure or to repair.

They stand on scipy.special rather than scipy.stats, which costs a second to import and tens of
microseconds in every call.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from apps.reliability.arrays import Array


class Law(ABC):
    """The law of a random time T. Every function of time takes a number or an array."""

    name: ClassVar[str]

    @property
    @abstractmethod
    def expectation(self) -> float:
        """The mean, m = ∫t·f(t)dt."""

    @property
    @abstractmethod
    def deviation(self) -> float:
        """The standard deviation, σ = √(∫(t − m)²·f(t)dt)."""

    @abstractmethod
    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t), which stays finite long after P has underflowed."""

    @abstractmethod
    def hazard(self, time: ArrayLike) -> Array:
        """The failure rate, λ(t) = f(t)/P(t)."""

    @abstractmethod
    def survival_time(self, share: ArrayLike) -> Array:
        """The t at which P(t) = `share`: the time that this share of the units outlives."""

    @property
    def corners(self) -> tuple[float, ...]:
        """Times after 0 where the density jumps, at which an integrator should break."""
        return ()

    def survival(self, time: ArrayLike) -> Array:
        """P(t), the probability that T > t."""
        return np.exp(self.log_survival(time))

    def failure(self, time: ArrayLike) -> Array:
        """Q(t) = 1 − P(t), with all its digits even where it is tiny."""
        return -np.expm1(self.log_survival(time)) + 0.0

    def density(self, time: ArrayLike) -> Array:
        """f(t) = −P′(t) = λ(t)·P(t)."""
        survival = self.survival(time)
        with np.errstate(invalid="ignore"):
            return np.where(survival > 0, self.hazard(time) * survival, 0.0)

    def sample(self, rng: np.random.Generator, size: int | tuple[int, ...]) -> Array:
        """Random times P⁻¹(U), where U is uniform on (0, 1]."""
        return self.survival_time(1 - rng.random(size))


def _elapsed(time: ArrayLike) -> Array:
    return np.maximum(np.asarray(time, dtype=float), 0.0)


def _from_zero(time: ArrayLike, values: ArrayLike) -> Array:
    return np.where(np.less(time, 0), 0.0, values)


class _WeibullFamily(Law):
    """P(t) = exp(−(t/β)^α)."""

    @property
    @abstractmethod
    def _shape_and_scale(self) -> tuple[float, float]: ...

    @property
    def expectation(self) -> float:
        """m = β·Γ(1 + 1/α)."""
        shape, scale = self._shape_and_scale
        return scale * special.gamma(1 + 1 / shape)

    @property
    def deviation(self) -> float:
        """σ = β·√(Γ(1 + 2/α) − Γ²(1 + 1/α))."""
        shape, _scale = self._shape_and_scale
        excess = special.gammaln(1 + 2 / shape) - 2 * special.gammaln(1 + 1 / shape)
        return self.expectation * np.sqrt(np.expm1(excess))

    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t) = −(t/β)^α."""
        shape, scale = self._shape_and_scale
        with np.errstate(over="ignore"):
            return -((_elapsed(time) / scale) ** shape)

    def hazard(self, time: ArrayLike) -> Array:
        """λ(t) = (α/β)·(t/β)^(α−1)."""
        shape, scale = self._shape_and_scale
        with np.errstate(over="ignore", divide="ignore"):
            return _from_zero(time, shape / scale * (_elapsed(time) / scale) ** (shape - 1))

    def survival_time(self, share: ArrayLike) -> Array:
        """t = β·(−ln P)^(1/α)."""
        shape, scale = self._shape_and_scale
        return scale * np.abs(np.log(share)) ** (1 / shape)


@dataclass(frozen=True)
class Exponential(_WeibullFamily):
    """P(t) = exp(−λt)."""

    name = "exponential"
    rate: float

    @property
    def _shape_and_scale(self) -> tuple[float, float]:
        return 1.0, 1 / self.rate


@dataclass(frozen=True)
class Rayleigh(_WeibullFamily):
    """P(t) = exp(−λt²)."""

    name = "rayleigh"
    rate: float

    @property
    def _shape_and_scale(self) -> tuple[float, float]:
        return 2.0, self.rate**-0.5


@dataclass(frozen=True)
class Weibull(_WeibullFamily):
    """P(t) = exp(−(t/β)^α), with the shape α and the scale β."""

    name = "weibull"
    shape: float
    scale: float

    @property
    def _shape_and_scale(self) -> tuple[float, float]:
        return self.shape, self.scale


@dataclass(frozen=True)
class Uniform(Law):
    """P(t) = (b − t)/(b − a) on [a, b]."""

    name = "uniform"
    a: float
    b: float

    @property
    def expectation(self) -> float:
        """m = (a + b)/2."""
        return (self.a + self.b) / 2

    @property
    def deviation(self) -> float:
        """σ = (b − a)/√12."""
        return (self.b - self.a) / math.sqrt(12)

    @property
    def corners(self) -> tuple[float, ...]:
        """a and b, where they are above 0."""
        return tuple(end for end in (self.a, self.b) if end > 0)

    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t) = ln((b − t)/(b − a)); 0 before a, and −∞ from b on."""
        with np.errstate(divide="ignore"):
            return np.log1p(-np.clip(np.subtract(time, self.a) / (self.b - self.a), 0, 1))

    def hazard(self, time: ArrayLike) -> Array:
        """λ(t) = 1/(b − t); 0 before a, and infinite from b on, where no unit is left."""
        with np.errstate(divide="ignore"):
            return np.where(np.less(time, self.a), 0.0, 1 / _elapsed(np.subtract(self.b, time)))

    def density(self, time: ArrayLike) -> Array:
        """f(t) = 1/(b − a) on [a, b], and 0 outside."""
        inside = np.greater_equal(time, self.a) & np.less_equal(time, self.b)
        return inside / (self.b - self.a)

    def survival_time(self, share: ArrayLike) -> Array:
        """t = b − P·(b − a)."""
        return self.b - np.multiply(share, self.b - self.a)


@dataclass(frozen=True)
class Gamma(Law):
    """P(t) = 1 − I(α, t/β), with the regularised incomplete gamma function I."""

    name = "gamma"
    shape: float
    scale: float

    @property
    def expectation(self) -> float:
        """m = αβ."""
        return self.shape * self.scale

    @property
    def deviation(self) -> float:
        """σ = β·√α."""
        return self.scale * np.sqrt(self.shape)

    def survival(self, time: ArrayLike) -> Array:
        """P(t) = Γ(α, t/β)/Γ(α)."""
        return special.gammaincc(self.shape, _elapsed(time) / self.scale)

    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t) = ln Γ(α, t/β) − ln Γ(α)."""
        x = np.asarray(_elapsed(time) / self.scale)
        upper = special.gammaincc(self.shape, x)
        with np.errstate(divide="ignore"):
            logs = np.where(upper > 0.5, np.log1p(-special.gammainc(self.shape, x)), np.log(upper))
        # Where the tail underflows, Γ(α, x) = x^α·e^(−x)·U(1, 1 + α, x) gives its logarithm.
        if (far := (upper < 1e-290) & np.isfinite(x)).any():
            logs[far] = self._log_density(x[far]) + np.log(self._mills_ratio(x[far]))
        return logs

    def hazard(self, time: ArrayLike) -> Array:
        """λ(t) = f(t)/P(t), where f(t) = t^(α−1)·e^(−t/β)/(β^α·Γ(α))."""
        x = _elapsed(time) / self.scale
        return _from_zero(time, np.exp(self._log_density(x) - self.log_survival(time)) / self.scale)

    def survival_time(self, share: ArrayLike) -> Array:
        """t = β·x, where x solves I(α, x) = 1 − P."""
        return self.scale * special.gammainccinv(self.shape, share)

    def _log_density(self, x: Array) -> Array:
        return special.xlogy(self.shape - 1, x) - x - special.gammaln(self.shape)

    def _mills_ratio(self, x: Array) -> Array:
        """x·U(1, 1 + α, x) = ∫(1 + u/x)^(α−1)·e^(−u) du. SciPy's U is nan for a large α."""
        nodes, weights = special.roots_laguerre(12)
        excess = x - (self.shape - 1)
        ratios = nodes / excess[:, None]
        return x / excess * (np.exp((self.shape - 1) * (np.log1p(ratios) - ratios)) @ weights)


def _normal_hazard(z: ArrayLike) -> Array:
    return math.sqrt(2 / math.pi) / special.erfcx(np.divide(z, math.sqrt(2)))


@dataclass(frozen=True)
class Normal(Law):
    """P(t) = 1 − Φ((t − m)/σ). Some of its mass lies below 0, so P(0) < 1."""

    name = "normal"
    mean: float
    sd: float

    @property
    def expectation(self) -> float:
        """m, the parameter `mean`."""
        return self.mean

    @property
    def deviation(self) -> float:
        """σ, the parameter `sd`."""
        return self.sd

    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t) = ln Φ((m − t)/σ)."""
        return special.log_ndtr(np.subtract(self.mean, time) / self.sd)

    def hazard(self, time: ArrayLike) -> Array:
        """λ(t) = φ(z)/(σ·(1 − Φ(z))), where z = (t − m)/σ."""
        return _normal_hazard(np.subtract(time, self.mean) / self.sd) / self.sd

    def survival_time(self, share: ArrayLike) -> Array:
        """t = m − σ·Φ⁻¹(P)."""
        return self.mean - self.sd * special.ndtri(share)


@dataclass(frozen=True)
class TruncatedNormal(Law):
    """P(t) = c·Φ((m₀ − t)/σ₀), c = 1/Φ(m₀/σ₀): the normal law N(m₀, σ₀) cut to t ≥ 0.

    `mean` and `sd` are m₀ and σ₀, not its own moments.
    """

    name = "truncated-normal"
    mean: float
    sd: float

    @property
    def untruncated(self) -> Normal:
        """N(m₀, σ₀)."""
        return Normal(self.mean, self.sd)

    @property
    def shift(self) -> float:
        """k = c·φ(m₀/σ₀): how many σ₀ the truncation adds to the mean."""
        return float(_normal_hazard(-self.mean / self.sd))

    @property
    def expectation(self) -> float:
        """m = m₀ + k·σ₀, where k is `shift`."""
        return self.mean + self.shift * self.sd

    @property
    def deviation(self) -> float:
        """σ = σ₀·√(1 − k·m₀/σ₀ − k²), where k is `shift`."""
        return self.sd * np.sqrt(1 - self.shift * self.mean / self.sd - self.shift**2)

    def log_survival(self, time: ArrayLike) -> Array:
        """ln P(t) = ln Φ((m₀ − t)/σ₀) − ln Φ(m₀/σ₀)."""
        return self.untruncated.log_survival(_elapsed(time)) - self.untruncated.log_survival(0)

    def hazard(self, time: ArrayLike) -> Array:
        """λ(t) = φ(z)/(σ₀·(1 − Φ(z))) for t ≥ 0, where z = (t − m₀)/σ₀."""
        return _from_zero(time, self.untruncated.hazard(time))

    def survival_time(self, share: ArrayLike) -> Array:
        """t = m₀ − σ₀·Φ⁻¹(P/c)."""
        return _elapsed(
            self.untruncated.survival_time(np.multiply(share, self.untruncated.survival(0)))
        )


LAWS: dict[str, type[Law]] = {
    law.name: law
    for law in (Exponential, Uniform, Gamma, Weibull, Rayleigh, Normal, TruncatedNormal)
}
