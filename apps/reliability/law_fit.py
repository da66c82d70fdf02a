"""Fitting a law by its mean and deviation, and testing it against grouped data."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import special

from apps.reliability.arrays import Array
from apps.reliability.histogram import Histogram, midpoints
from apps.reliability.laws import Exponential, Gamma, Law, Normal, Uniform, Weibull

CANDIDATES = {"exponential": 1, "normal": 2, "weibull": 2, "gamma": 2, "uniform": 2}
"""With the number of parameters of each. Of two equally good laws the earlier wins."""
LEAST_EXPECTED = 5
MOST_BELOW_ZERO = 0.05
NEGLIGIBLE_TAIL = 1e-250


@dataclass(frozen=True)
class Moments:
    """A sample's mean m and standard deviation σ."""

    mean: float
    sd: float


@dataclass(frozen=True)
class Method:
    """One of the ways in which guides set up Pearson's test."""

    merged: bool = True
    by_midpoints: bool = False


PREFERRED = Method()


@dataclass(frozen=True)
class Pearson:
    """Pearson's statistic χ², and its degrees of freedom r."""

    chi2: float
    dof: float

    @cached_property
    def log_p_value(self) -> float:
        """ln P(χ²ᵣ > χ²), or −∞ if r < 1. A logarithm ranks even p-values that underflow."""
        if self.dof < 1 or not math.isfinite(self.chi2):
            return -math.inf
        return float(Gamma(self.dof / 2, 2).log_survival(self.chi2))

    @property
    def p_value(self) -> float:
        """P(χ²ᵣ > χ²), or 0 if r < 1."""
        return math.exp(self.log_p_value)

    def passes(self, significance: float) -> bool:
        """Whether r ≥ 1 and P(χ²ᵣ > χ²) ≥ `significance`."""
        return bool(self.dof >= 1 and special.chdtrc(self.dof, self.chi2) >= significance)


def critical_chi2(dof: float, significance: float) -> float:
    """The x at which P(χ²ᵣ > x) = `significance`, for r = `dof`."""
    return special.chdtri(dof, significance)


@lru_cache(maxsize=256)
def weibull_shape(variation: float) -> float:
    """The α that solves Γ(1 + 2/α)/Γ²(1 + 1/α) = 1 + v², where v = σ/m is `variation`."""
    from scipy.optimize import brentq

    if variation < 1e-5:
        # The equation below drowns in rounding here, and its limit is as good.
        return math.pi / math.sqrt(6) / variation
    target = math.log1p(variation**2)

    def excess(inverse: float) -> float:
        return special.gammaln(1 + 2 * inverse) - 2 * special.gammaln(1 + inverse) - target

    return 1 / brentq(excess, 0, 100, xtol=1e-15)


def fit(name: str, moments: Moments) -> Law:
    """The law with the mean m and, unless it is exponential, the deviation σ.

    Exponential: λ = 1/m. Weibull: α from `weibull_shape`, β = m/Γ(1 + 1/α). Gamma: α = (m/σ)², β =
    σ²/m. Uniform: m ∓ √3·σ. Raises ValueError or ArithmeticError where there is no such law.
    """
    mean, sd = float(moments.mean), float(moments.sd)
    if not (0 < mean < math.inf and 1e-15 < sd / mean < 1e15):
        raise ValueError("No law of a time to failure has these moments")
    match name:
        case "exponential":
            return Exponential(1 / mean)
        case "normal":
            return Normal(mean, sd)
        case "weibull":
            shape = weibull_shape(sd / mean)
            return Weibull(shape, mean / special.gamma(1 + 1 / shape))
        case "gamma":
            return Gamma((mean / sd) ** 2, sd * (sd / mean))
        case "uniform":
            return Uniform(mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd)
    raise ValueError(f"{name} is not a candidate")


def law_index(law: Law, index: str, times: Array) -> Array:
    """P(t), Q(t), f(t) or λ(t), for the `index` "p", "q", "density" or "hazard".

    Where P < `NEGLIGIBLE_TAIL` they are slow to compute, and are given as 0, 1, 0 and nan.
    """
    end = law.survival_time(NEGLIGIBLE_TAIL)
    function, beyond = {
        "p": (law.survival, 0.0),
        "q": (law.failure, 1.0),
        "density": (law.density, 0.0),
        "hazard": (law.hazard, np.nan),
    }[index]
    return np.where(times > end, beyond, function(np.minimum(times, end)))


def expected_counts(law: Law, histogram: Histogram, method: Method = PREFERRED) -> Array:
    """Eᵢ = N·(P(tᵢ₋₁) − P(tᵢ)) or, by midpoints, N·Δt·f at the middle of the class."""
    edges = histogram.edges
    if method.by_midpoints:
        return histogram.size * np.diff(edges) * law_index(law, "density", midpoints(edges))
    # The outer classes reach to ∓∞.
    survival = np.concatenate([[1.0], law_index(law, "p", edges[1:-1]), [0.0]])
    return histogram.size * (survival[:-1] - survival[1:])


def merged_starts(expected: Array) -> list[int]:
    """The first index of each merged class, so that each expects ΣEᵢ ≥ `LEAST_EXPECTED`.

    A remainder that expects too few joins the last class: [2, 4, 9, 1] gives [0, 2].
    """
    starts, gathered = [0], 0.0
    for following, count in enumerate(expected.tolist(), start=1):
        gathered += count
        if gathered >= LEAST_EXPECTED - 1e-9:
            starts.append(following)
            gathered = 0.0
    return starts[:-1] or [0]


def compared_counts(law: Law, histogram: Histogram, method: Method = PREFERRED) -> Array:
    """Two rows: the observed counts Oᵢ and the expected Eᵢ, merged if the method says so."""
    both = np.array([histogram.counts, expected_counts(law, histogram, method)])
    return np.add.reduceat(both, merged_starts(both[1]), axis=1) if method.merged else both


def pearson(
    name: str, histogram: Histogram, moments: Moments, method: Method = PREFERRED
) -> Pearson:
    """χ² = Σ(Oᵢ − Eᵢ)²/Eᵢ over k classes, with r = k − 1 − the number of the law's parameters."""
    edges, counts = (tuple(np.ravel(one).tolist()) for one in (histogram.edges, histogram.counts))
    figures = float(histogram.size), float(moments.mean), float(moments.sd)
    return _pearson(name, edges, counts, figures, method)


@lru_cache(maxsize=1024)
def _pearson(
    name: str,
    edges: tuple[float, ...],
    counts: tuple[float, ...],
    figures: tuple[float, float, float],
    method: Method,
) -> Pearson:
    """Marking a choice of law asks for the same test many times over."""
    size, mean, sd = figures
    histogram = Histogram(np.array(edges), np.array(counts), size)
    observed, expected = compared_counts(fit(name, Moments(mean, sd)), histogram, method)
    with np.errstate(all="ignore"):
        terms = np.where(observed == expected, 0.0, (observed - expected) ** 2 / expected)
    return Pearson(float(terms.sum()), len(terms) - 1 - CANDIDATES[name])


def starts_too_early(moments: Moments) -> bool:
    """Whether over 5% of the uniform law's [a, b] lies below 0."""
    half = math.sqrt(3) * moments.sd
    return bool(half - moments.mean > MOST_BELOW_ZERO * 2 * half)


def is_plausible(name: str, histogram: Histogram, moments: Moments) -> bool:
    """Merging hides the tails, so χ² alone can prefer a law that no time to failure could follow.

    The normal law needs m > 3σ. The uniform law must not start too early, and every class with a
    failure must overlap its (a, b).
    """
    if name == "normal":
        return bool(moments.mean > 3 * moments.sd)
    if name != "uniform":
        return True
    half, edges = math.sqrt(3) * moments.sd, histogram.edges
    overlaps = (edges[1:] > moments.mean - half) & (edges[:-1] < moments.mean + half)
    return bool(overlaps[histogram.counts > 0].all()) and not starts_too_early(moments)


def is_testable(histogram: Histogram, moments: Moments, method: Method = PREFERRED) -> bool:
    """Whether χ² applies: some plausible law with two parameters has a degree of freedom."""
    return any(
        is_plausible(name, histogram, moments)
        and pearson(name, histogram, moments, method).dof >= 1
        for name, parameters in CANDIDATES.items()
        if parameters == 2
    )


def largest_gap(name: str, histogram: Histogram, moments: Moments) -> float:
    """D = max|qᵢ − Q(tᵢ)| over the classes' right edges."""
    return kolmogorov(name, histogram.edges, histogram.counts.cumsum() / histogram.size, 1, moments)


def merit(
    histogram: Histogram, moments: Moments, method: Method = PREFERRED
) -> Callable[[str], tuple[float, ...]]:
    """Ranks candidates: plausible ones first, by p-value, or by D where χ² does not apply."""
    testable = is_testable(histogram, moments, method)

    def of(name: str) -> tuple[float, ...]:
        plausible = is_plausible(name, histogram, moments)
        if not testable:
            return plausible, -largest_gap(name, histogram, moments)
        test = pearson(name, histogram, moments, method)
        return plausible, test.dof >= 1, test.log_p_value

    return of


def best_law(histogram: Histogram, moments: Moments, method: Method = PREFERRED) -> str:
    """The plausible candidate with the largest p-value P(χ²ᵣ > χ²), or else with the least D."""
    return max(CANDIDATES, key=merit(histogram, moments, method))


def is_confirmed(
    name: str,
    histogram: Histogram,
    moments: Moments,
    significance: float,
    method: Method = PREFERRED,
) -> bool:
    """Whether the p-value is at least `significance` or, where χ² does not apply, D·√N ≤ 1."""
    if is_testable(histogram, moments, method):
        return pearson(name, histogram, moments, method).passes(significance)
    return bool(largest_gap(name, histogram, moments) * math.sqrt(histogram.size) <= 1)


def may_choose(
    name: str,
    histogram: Histogram,
    moments: Moments,
    significance: float,
    method: Method = PREFERRED,
) -> bool:
    """Whether the law passes the test, or is the best of all."""
    passes = is_confirmed(name, histogram, moments, significance, method)
    return passes or name == best_law(histogram, moments, method)


def kolmogorov(name: str, edges: Array, q: Array, size: float, moments: Moments) -> float:
    """D·√N, where D = max|qᵢ − Q(tᵢ)| over the classes' right edges."""
    return np.abs(q - law_index(fit(name, moments), "q", edges[1:])).max() * math.sqrt(size)
