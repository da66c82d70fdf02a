"""The search for the best interval between services, carried on beyond the student's table."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from apps.marking.quantities import Array
from apps.reliability.laws import Law
from apps.reliability.renewal import (
    History,
    Renewal,
    Unresolved,
    maintained_share,
    solve_renewal,
)

MEAN_LIVES = (2, 4, 8)
"""How far the study goes; each next one is tried while a gain is still growing."""
TIME_COUNT = 100
LEAST_GAIN = 1e-5
"""A smaller gain in availability is within the solver's error."""


class Finding(Enum):
    OPTIMUM = auto()
    DOES_NOT_PAY = auto()
    STILL_RISING = auto()
    SHORTEST = auto()


@dataclass(frozen=True)
class Outcome:
    """The highest availability for one duration of a service, and what it amounts to."""

    finding: Finding
    interval: float
    availability: float


@dataclass(frozen=True, eq=False)
class Study:
    intervals: Array
    shares: Array
    """Availability, interval × duration."""
    unmaintained: float

    @property
    def outcomes(self) -> list[Outcome]:
        return [self._outcome(column) for column in self.shares.T]

    def _outcome(self, column: Array) -> Outcome:
        best = int(column.argmax())
        finding = Finding.OPTIMUM
        if column[best] <= self.unmaintained + LEAST_GAIN:
            finding = Finding.DOES_NOT_PAY
        elif self.intervals[best] >= 0.999 * self.intervals[-1]:
            finding = Finding.STILL_RISING
        elif best == 0:
            finding = Finding.SHORTEST
        return Outcome(finding, float(self.intervals[best]), float(column[best]))


def study(failure_law: Law, repair_law: Law, durations: Array, renewal: Renewal) -> Study:
    """`renewal` is the solution up to the given interval, which the study extends."""
    life, repair = failure_law.expectation, repair_law.expectation

    def over(*histories: History) -> Study:
        times = np.concatenate([one.times for one in histories])
        shares = np.vstack(
            [maintained_share(h.ready, h.failures, h.uptime, repair, durations) for h in histories]
        )
        rows = np.flatnonzero(times > 0)
        rows = rows[np.argsort(times[rows])]
        return Study(times[rows], shares[rows], life / (life + repair))

    found = over(renewal.table, renewal.curve)
    for lives in MEAN_LIVES:
        try:
            longer = solve_renewal(failure_law, repair_law, lives * life, TIME_COUNT)
        except Unresolved:
            break
        found = over(renewal.table, renewal.curve, longer.curve)
        if all(one.finding is not Finding.STILL_RISING for one in found.outcomes):
            break
    return found
