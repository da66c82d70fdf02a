"""The system's survival curve as a student tabulates it: the table's times, carried on."""

from dataclasses import dataclass

import numpy as np

from apps.marking.quantities import Array
from apps.reliability.idle_time import Schedule
from apps.reliability.laws import Law
from apps.reliability.structures import Structure, like_probability, probability

NEARLY_ZERO = 0.01
"""The earliest level at which a table may stop."""
MOST_ROWS = 20_000
MOST_STEPS = 30
ROUND_STEPS = np.array([1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10])


@dataclass(frozen=True, eq=False)
class SystemCurve:
    scheme: Structure
    law: Law
    schedule: Schedule | None = None
    """None for work without a break."""

    def at(self, times: Array) -> Array:
        if self.schedule is None:
            return like_probability(self.scheme, self.law.survival(times))
        return probability(self.scheme, self.law.survival(self.schedule.worked(times)))

    @property
    def horizon(self) -> float:
        """A time by which every element has all but surely failed."""
        age = float(self.law.survival_time(1e-6))
        if self.schedule is None:
            return age
        return (age / self.schedule.lengths.min() + 1) * self.schedule.period

    @property
    def end(self) -> float:
        """A time just after the curve has fallen below `NEARLY_ZERO`."""
        end = self.horizon
        # The horizon may be orders of magnitude too late, so each pass narrows it.
        for _pass in range(3):
            times = np.linspace(0, end, 201)[1:]
            end = times[np.argmax(self.at(times) < NEARLY_ZERO)]
        return float(end)

    def short_table(self) -> tuple[Array, Array]:
        """Time and P, with a round step of the curve's own, so that its trapezoids are close."""
        least = self.end / MOST_STEPS
        steps = ROUND_STEPS * 10 ** np.floor(np.log10(least))
        times = steps[steps.searchsorted(least * (1 - 1e-9))] * np.arange(MOST_STEPS + 2)
        values = self.at(times)
        count = np.argmax(values < NEARLY_ZERO) + 1
        return times[:count], values[:count]

    def table(self, times: Array) -> tuple[Array, Array] | None:
        """Times from 0, carried on with their last step, and P at them. None if that is endless."""
        grid = np.union1d(0, times)
        if grid.size < 2:
            return None
        step = grid[-1] - grid[-2]
        more = np.clip(np.ceil((self.horizon - grid[-1]) / step), 0, MOST_ROWS)
        grid = np.append(grid, grid[-1] + step * np.arange(1, more + 1))
        values = self.at(grid)
        return (grid, values) if values[-1] < NEARLY_ZERO else None

    def areas(self, times: Array) -> tuple[float, float] | None:
        """The least and the greatest sum of trapezoids: stopped at `NEARLY_ZERO`, and never."""
        if (table := self.table(times)) is None:
            return None
        grid, values = table
        rows = np.argmax(values < NEARLY_ZERO) + 1
        return float(np.trapezoid(values[:rows], grid[:rows])), float(np.trapezoid(values, grid))


def summed_areas(
    scheme: Structure, laws: list[Law], schedules: list[Schedule | None], times: Array
) -> Array:
    """A row of `SystemCurve.areas` for each accepted reading of the law and of the schedule."""
    found = (SystemCurve(scheme, law, one).areas(times) for law in laws for one in schedules)
    return np.reshape([areas for areas in found if areas], (-1, 2))


def is_among(answer: float, ranges: Array, tolerance: float) -> bool:
    """Within the tolerance of some range, or that range's rounding to three digits."""
    slack = np.maximum(tolerance * ranges, 0.005 * 10 ** np.floor(np.log10(ranges)))
    return bool(((ranges - slack)[:, 0] <= answer)[answer <= (ranges + slack)[:, 1]].any())
