"""Elements that age only during their own window [a, b] of every period.

A life may last a small part of a period or millions of periods, and P(t) has a kink at each end of
each window, so no general integrator copes. Time is taken as a period's number and a phase within
it. The periods are grouped into runs over which the law is smooth. A Gauss rule for sums adds up a
whole run from three of its periods, and Gauss–Legendre's rule integrates between the kinks of a
period.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike
from scipy import special

from apps.reliability.arrays import Array
from apps.reliability.laws import Law
from apps.reliability.structures import Structure, like_probability, probability

NODES, WEIGHTS = leggauss(3)
# Between these levels of ln(Q/P) every law is close to a polynomial.
LOG_ODDS = np.array([*range(-14, 12), 12, 14, 16, 19, 22, 26, 30, 35, 42, 50, 60])
WIDEST_RATIO = 1.5
NEGLIGIBLE = 1e-8


@dataclass(frozen=True, eq=False)
class Schedule:
    """The period τ, and the window [aᵢ, bᵢ] of it in which each element works."""

    period: float
    starts: Array
    ends: Array

    @property
    def lengths(self) -> Array:
        """dᵢ = bᵢ − aᵢ."""
        return self.ends - self.starts

    def worked(self, times: ArrayLike) -> Array:
        """wᵢ(t), the time worked: `worked_by` at k = ⌊t/τ⌋. The last axis holds the elements."""
        times = np.asarray(times, dtype=float)[..., None]
        # Float noise must not move a moment that ends a period, or opens a window, across it.
        periods = np.floor(times / self.period * (1 + 1e-14))
        return self.worked_by(periods, times * (1 - 1e-14) - periods * self.period)

    def worked_by(self, periods: Array, phases: Array) -> Array:
        """wᵢ = k·dᵢ + min(max(s − aᵢ, 0), dᵢ), after k whole periods and the phase s."""
        return periods * self.lengths + np.clip(phases - self.starts, 0, self.lengths)


class EagerSchedule(Schedule):
    """The guide's way of counting: after the first period, a window counts before it opens."""

    def worked_by(self, periods: Array, phases: Array) -> Array:
        """wᵢ + dᵢ where k ≥ 1, aᵢ > 0 and s ≤ aᵢ; elsewhere wᵢ."""
        early = (self.starts > 0) & (periods >= 1) & (phases <= self.starts)
        return super().worked_by(periods, phases) + early * self.lengths


def window_sums(law: Law, lengths: Array) -> Array:
    """Σ P(k·d) over k ≥ 1 for each length d: the mean number of whole windows survived."""
    ages, gaps = landmarks(law)
    sums = []
    for length in lengths:
        edges = _run_edges(ages / length, gaps / length)[1:]
        periods, weights = _sum_rule(edges[:-1], np.diff(edges))
        sums.append((weights * law.survival(periods * length)).sum())
    return np.array(sums)


def mean_life(structure: Structure, law: Law) -> float:
    """∫P over [0, ∞) for a system of like elements that never rest."""
    edges = np.append(0, landmarks(law)[0])
    times, weights = integral_rule(edges[:-1], edges[1:])
    return (weights * like_probability(structure, law.survival(times))).sum()


def idle_mean_life(structure: Structure, law: Law, schedule: Schedule) -> float:
    """∫P(t)dt over [0, ∞) for a system whose element i survives to t with P(wᵢ(t))."""
    ages, gaps = (values[:, None] / schedule.lengths for values in landmarks(law))
    edges = _run_edges(ages, gaps)
    firsts, counts = edges[:-1], np.diff(edges)

    # P only falls, so where it hardly differs between a run's ends, they settle the run.
    at_edges = probability(structure, law.survival(edges[:, None] * schedule.lengths))
    upper, lower = at_edges[:-1] * counts, at_edges[1:] * counts
    settled = upper - lower <= NEGLIGIBLE * lower.sum()
    total = schedule.period * (upper + lower)[settled].sum() / 2
    firsts, counts = firsts[~settled], counts[~settled]

    sharp_periods, shares = np.divmod(ages, 1)
    sharp_phases = schedule.starts + shares * schedule.lengths
    sharp = (gaps < 1) & np.isin(sharp_periods, firsts)
    runs, starts, ends = _smooth_pieces(schedule, firsts, sharp_periods[sharp], sharp_phases[sharp])

    periods, period_weights = _sum_rule(firsts[runs], counts[runs])
    piece, node = np.nonzero(period_weights)
    phases, phase_weights = integral_rule(starts[piece], ends[piece])
    worked = schedule.worked_by(periods[piece, node, None, None], phases[..., None])
    weights = period_weights[piece, node, None] * phase_weights
    return total + (weights * probability(structure, law.survival(worked))).sum()


def landmarks(law: Law) -> tuple[Array, Array]:
    """Ages between which the law is smooth, and the gap from each to its nearest neighbour.

    They are the law's corners, whose gap is given as 0, and the t at which ln(Q/P) is one of
    `LOG_ODDS`, with more added so that neighbours are within `WIDEST_RATIO` of each other.
    """
    quantiles = law.survival_time(special.expit(-LOG_ODDS))
    # A heavy tail spreads its quantiles over orders of magnitude; the earliest carry no weight.
    earliest = 1e-5 * quantiles[(LOG_ODDS >= -4) & (quantiles > 0)][0]
    ages = np.unique(np.maximum([*quantiles[quantiles > 0], *law.corners], earliest))
    ratios = ages[1:] / ages[:-1]
    splits = np.ceil(np.log(ratios) / np.log(WIDEST_RATIO))
    between = [
        ages[at] * ratios[at] ** (np.arange(1, splits[at]) / splits[at])
        for at in np.flatnonzero(splits > 1)
    ]
    ages = np.sort(np.concatenate([ages, *between]))
    steps = np.diff(ages, prepend=0, append=ages[-1])
    return ages, np.where(np.isin(ages, law.corners), 0, np.minimum(steps[:-1], steps[1:]))


def _run_edges(ages: Array, gaps: Array) -> Array:
    """The periods at which runs begin, from landmarks measured in windows.

    A sharp landmark gets its period to itself. The others move to a power-of-two grid no coarser
    than their gaps, where those of different elements coincide.
    """
    sharp = gaps < 1
    alone, grid = np.floor(ages[sharp]), 2 ** np.floor(np.log2(gaps[~sharp]))
    snapped = np.round(ages[~sharp] / grid) * grid
    return np.unique(np.concatenate([[0, 1], alone, alone + 1, snapped]))


def _smooth_pieces(
    schedule: Schedule, firsts: Array, sharp_periods: Array, sharp_phases: Array
) -> tuple[Array, Array, Array]:
    """Each run's period, cut at every kink: the run, the first phase and the last of each piece."""
    kinks = np.unique([0, schedule.period, *schedule.starts, *schedule.ends])
    runs = np.append(np.arange(len(firsts)).repeat(len(kinks)), firsts.searchsorted(sharp_periods))
    phases = np.append(np.tile(kinks, len(firsts)), sharp_phases)
    order = np.lexsort((phases, runs))
    runs, phases = runs[order], phases[order]
    inside = runs[:-1] == runs[1:]
    return runs[1:][inside], phases[:-1][inside], phases[1:][inside]


def integral_rule(starts: Array, ends: Array) -> tuple[Array, Array]:
    """Gauss–Legendre's three nodes tⱼ and weights wⱼ for each interval: ∫g ≈ Σwⱼ·g(tⱼ)."""
    halves = (ends - starts)[:, None] / 2
    return starts[:, None] + halves * (1 + NODES), halves * WEIGHTS


def _sum_rule(firsts: Array, counts: Array) -> tuple[Array, Array]:
    """Three nodes and weights that sum any quintic over `counts` whole numbers from `firsts`.

    The nodes are the roots of the third discrete Chebyshev polynomial. Up to three terms are
    simply added.
    """
    squared_reach = np.maximum(3 * counts**2 - 7, 1) / 20
    outer = counts * ((counts**2 - 1) / (24 * squared_reach))
    nodes = (firsts + (counts - 1) / 2)[:, None] + np.sqrt(squared_reach)[:, None] * [-1, 0, 1]
    return nodes, np.column_stack([outer, counts - 2 * outer, outer])
