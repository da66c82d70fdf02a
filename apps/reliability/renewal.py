"""A unit that alternates between work and repair, starting new: the renewal equation.

Each law is moved onto a lattice in the way that keeps its mean, so a jump, a spike at 0 or a repair
shorter than a cell needs no special case. There the equation is a division of power series, done by
FFT. The cell is halved, with Richardson's extrapolation, until the results stand still.

A plain normal law keeps its P(t) for t ≥ 0, so its mass below 0 is a time of zero length.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from apps.reliability.arrays import Array
from apps.reliability.laws import (
    Exponential,
    Gamma,
    Law,
    Normal,
    Rayleigh,
    TruncatedNormal,
    Uniform,
    Weibull,
)

ACCURACY = 1e-4
"""Relative; for K and M below `SMALL` it is taken of `SMALL`."""
SMALL = 0.1
SAFETY = 8
"""The last halving must move a result this many times less than the accuracy allows."""
CURVE_CELLS = 16
FIRST_CELLS = 8
"""Both count the cells between two tabulated times."""
MAX_CELLS = 400_000
WRAP_AROUND = 1e-10
"""How far the series are damped over the FFT's period, to keep their tails out of their heads."""


class Unresolved(ArithmeticError):
    """The largest lattice allowed does not reach the accuracy."""


@dataclass(frozen=True, eq=False)
class History:
    """The unit's indices at each of `times`."""

    times: Array
    ready: Array
    """K(t), the probability of working at t."""
    failures: Array
    """M(t), the mean number of failures by t."""
    uptime: Array
    """m(t) = ∫K, the mean time worked by t."""


@dataclass(frozen=True, eq=False)
class Renewal:
    """The solution: an accurate table, and a curve to draw."""

    table: History
    """Holds `ACCURACY`."""
    curve: History
    """Denser, from t = 0, and good only for drawing."""


def solve_renewal(life: Law, repair: Law, horizon: float, count: int) -> Renewal:
    """K, M and m at `count` equally spaced times up to `horizon`. Raises Unresolved.

    K = P + (f∗g)∗K, M = Q + (f∗g)∗M and m = ∫K, where ∗ is convolution, P, Q and f are the life's,
    and g is the density of the repair.
    """
    times = horizon * np.arange(1, count + 1) / count
    with np.errstate(all="ignore"):
        table, later = _refine(life, repair, times)
        dense = np.linspace(0, horizon, count * CURVE_CELLS + 1)
        low, high = _bounds(life, repair, dense)
        curve = np.clip(low + later, low, high)
    return Renewal(History(times, *table), History(dense, *curve))


def _refine(life: Law, repair: Law, times: Array) -> tuple[Array, Array]:
    """The table, and the later cycles' part of the curves. Rows are K, M and m."""
    low, high = _bounds(life, repair, times)
    floor = np.array([[SMALL], [SMALL], [0.0]])
    widest_cell = np.where(
        (high - low <= ACCURACY / SAFETY * np.maximum(low, floor)).all(axis=0),
        np.inf,
        _widest_cell(life, repair, times),
    )
    table, plain, moved = np.full((3, 3, times.size), np.nan)
    count, cells = times.size, FIRST_CELLS
    # Early times settle last, and a lattice that ends at them can be much finer.
    while count * cells <= MAX_CELLS:
        now, cell = np.s_[:, :count], times[0] / cells
        later = _later_cycles(life, repair, cell, count * cells)
        if count == times.size and cells >= CURVE_CELLS:
            curve = later[:, :: cells // CURVE_CELLS]
        finer = later[:, cells::cells]
        estimate = np.clip(low[now] + finer + (finer - plain[now]) / 3, low[now], high[now])
        change = np.abs(estimate - table[now]) / (ACCURACY * np.maximum(estimate, floor))
        # Two halvings in a row, since one may agree by chance.
        settled = ((change <= 1 / SAFETY) & (moved[now] <= 1)).all(axis=0)
        table[now], plain[now], moved[now] = estimate, finer, change
        unsettled = np.flatnonzero(~settled | (cell > widest_cell[:count]))
        if not unsettled.size:
            return table, curve
        count, cells = int(unsettled[-1]) + 1, 2 * cells
    raise Unresolved


def _bounds(life: Law, repair: Law, times: Array) -> tuple[Array, Array]:
    """The first life alone gives the lower ones. They keep zeros and tiny values free of noise."""
    survival, failure, worked = life.survival(times), life.failure(times), limited_mean(life, times)
    restarted = failure * repair.failure(times)
    most_lives = 1 / (survival + failure * repair.survival(times))
    most_failures, most_uptime = failure * most_lives, np.fmin(worked * most_lives, times)
    low = np.array([survival, failure, worked])
    return low, np.array([np.minimum(survival + restarted, 1), most_failures, most_uptime])


def _widest_cell(life: Law, repair: Law, times: Array) -> Array:
    """Lattices too coarse for a cycle's spread all smooth its waves away, and so agree falsely."""
    mean = life.expectation + repair.expectation
    spread = math.hypot(life.deviation, repair.deviation)
    # The waves fade as exp(−2π²·(σ/μ)²·t/μ).
    faded = (spread / mean) ** 2 * times / mean > 1
    return np.where(faded, np.inf, spread / 4)


def _later_cycles(life: Law, repair: Law, cell: float, cells: int) -> Array:
    """What everything after the first life adds to K, M and m at 0, `cell` … `cells`·`cell`."""
    from scipy import fft

    edges = cell * np.arange(cells + 2)
    size = fft.next_fast_len(2 * edges.size, real=True)
    decay = math.log(WRAP_AROUND) / size
    damping = np.exp(decay * np.arange(cells + 1))
    # The series in z of P averaged over each cell. The lattice law's own is 1 − (1 − z) times it.
    working, repairing = (
        fft.rfft(np.diff(limited_mean(law, edges)) / cell * damping, size) for law in (life, repair)
    )
    difference = -np.expm1(decay - 2j * np.pi * np.arange(working.size) / size)
    failed, repaired = 1 - difference * working, 1 - difference * repairing
    # FG/(1 − FG), with a denominator that does not cancel when a cycle is far shorter than a cell.
    restarts = failed * repaired / (difference * (working + failed * repairing))
    series = fft.irfft([restarts * working, restarts * failed / difference], size)
    averages = series[:, : cells + 1] / damping
    later = np.zeros((3, cells + 1))
    later[:2] = averages
    later[:2, 1:] = (averages[:, :-1] + averages[:, 1:]) / 2
    later[2, 1:] = cell * np.cumsum(averages[0, :-1])
    return later


def limited_mean(law: Law, times: Array) -> Array:
    """∫P from 0 to each time: the mean of a life that is cut off there."""
    match law:
        case Exponential(rate):
            return -np.expm1(-rate * times) / rate
        case Rayleigh(rate):
            return law.expectation * special.erf(math.sqrt(rate) * times)
        case Weibull(shape, scale):
            power = (times / scale) ** shape
            ended = special.gammainc(1 + 1 / shape, power)
            return times * np.exp(-power) + law.expectation * ended
        case Gamma(shape, scale):
            ended = special.gammainc(shape + 1, times / scale)
            return times * special.gammaincc(shape, times / scale) + law.expectation * ended
        case Uniform(a, b):
            inside = np.clip(times - a, 0, b - a)
            return np.minimum(times, a) + inside * (1 - inside / (2 * (b - a)))
        case Normal():
            return _normal_limited_mean(law, times)
        case TruncatedNormal():
            return _normal_limited_mean(law.untruncated, times) / law.untruncated.survival(0)
    raise TypeError(f"No limited mean is known for {law}")


def _normal_limited_mean(law: Normal, times: Array) -> Array:
    def tail(time: Array | float) -> Array:
        """The area between P and the unit step at the mean, from `time` outwards."""
        z = -np.abs(time - law.mean) / law.sd
        return law.sd * (z * special.ndtr(z) + np.exp(-z * z / 2) / math.sqrt(2 * math.pi))

    means = np.minimum(times, law.mean) + (tail(0.0) - tail(times))
    # Far below σ the two tails cancel, while Simpson's rule is exact to the last digit.
    short = times < 1e-3 * law.sd
    ends = times[short]
    means[short] = ends * (law.survival(0) + 4 * law.survival(ends / 2) + law.survival(ends)) / 6
    return means


def maintained_share(
    ready: Array, failures: Array, uptime: Array, mean_repair: float, durations: Array
) -> Array:
    """m/(m + Tᵣ·M + Tₛ·K): availability under maintenance, with the mean repair time Tᵣ.

    The last axis holds the durations Tₛ of a service.
    """
    uptime, repairs = np.expand_dims(uptime, -1), np.expand_dims(mean_repair * failures, -1)
    return uptime / (uptime + repairs + np.multiply.outer(ready, durations))
