"""Checks the renewal solver on random laws: `python -m scripts.benchmarks.renewal_accuracy [N]`.

The reference shares no code with the solver. It takes its laws from scipy.stats, rounds each time
to the nearest node of a very fine grid, and adds up the cycles by repeated doubling. A value is
compared only where a second grid shows the reference itself to be good enough.
"""

import sys
from typing import Any

import numpy as np
from scipy import signal, stats

from apps.reliability import laws
from apps.reliability.laws import Array, Law
from apps.reliability.renewal import ACCURACY, SMALL, Unresolved, solve_renewal

COUNT = 20
GRIDS = COUNT * 2531, COUNT * 4096
"""Not nested: nested grids may round a short repair to the same wrong mean, and so agree."""
REFERENCE_ERROR = ACCURACY / 5


def random_law(rng: np.random.Generator, size: float) -> tuple[Law, Any]:
    """A law whose times are of about this size, and the same from scipy.stats."""
    shape, spread = 10 ** rng.uniform(-0.5, 1.5), size * 10 ** rng.uniform(-2.5, 0)
    pairs = [
        (laws.Exponential(1 / size), stats.expon(scale=size)),
        (laws.Uniform(size - spread, size + spread), stats.uniform(size - spread, 2 * spread)),
        (laws.Gamma(shape, size / shape), stats.gamma(shape, scale=size / shape)),
        (laws.Weibull(shape, size), stats.weibull_min(shape, scale=size)),
        (laws.Rayleigh(size**-2), stats.rayleigh(scale=size / np.sqrt(2))),
        (laws.Normal(size, spread), stats.norm(size, spread)),
        (laws.TruncatedNormal(size, spread), stats.truncnorm(-size / spread, np.inf, size, spread)),
    ]
    return pairs[rng.integers(len(pairs))]


def reference(life: Any, repair: Any, horizon: float, cells: int) -> Array:
    """Rows of K, M and m."""

    def convolve(one: Array, other: Array) -> Array:
        return np.asarray(signal.fftconvolve(one, other)[: cells + 1])

    cell = horizon / cells
    middles = cell * (np.arange(cells + 1) + 0.5)
    failed = life.cdf(middles)
    power = convolve(np.diff(failed, prepend=0), np.diff(repair.cdf(middles), prepend=0))
    starts = np.eye(1, cells + 1)[0]
    while power.sum() > 1e-10:
        starts, power = starts + convolve(starts, power), convolve(power, power)
    ready, failures = convolve(starts, 1 - failed), convolve(starts, failed)
    ends = np.arange(1, COUNT + 1) * (cells // COUNT)
    at_ends = [(values[ends - 1] + values[ends]) / 2 for values in (ready, failures)]
    return np.array([*at_ends, cell * np.cumsum(ready)[ends - 1]])


def main(cases: int) -> int:
    rng, floor = np.random.default_rng(6), np.array([[SMALL], [SMALL], [0]])
    worst, compared, refused = 0.0, 0, 0
    for _case in range(cases):
        life, life_twin = random_law(rng, 100)
        repair, repair_twin = random_law(rng, 10 ** rng.uniform(-2, 2.5))
        horizon = 10 ** rng.uniform(1.3, 3.7)
        try:
            found = solve_renewal(life, repair, horizon, COUNT).table
        except Unresolved:
            refused += 1
            continue
        rough, fine = (reference(life_twin, repair_twin, horizon, n) for n in GRIDS)
        scale = np.maximum(fine, floor)
        trusted = np.abs(fine - rough) <= REFERENCE_ERROR * scale
        errors = np.abs([found.ready, found.failures, found.uptime] - fine) / scale
        error = errors[trusted].max(initial=0)
        if error > ACCURACY:
            print(f"{error:.1e} for {life}, {repair} over {horizon}")
        worst, compared = max(worst, error), compared + trusted.sum()
    print(f"{cases} cases, {refused} refused; {compared} of {3 * COUNT * cases} values compared")
    print(f"The largest difference is {worst:.1e}; the target is {ACCURACY:.0e}.")
    return int(worst > ACCURACY)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 200))
