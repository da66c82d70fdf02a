"""Numbers drawn around an input's own, so that a variant still looks like the workbook's data."""

import math
from decimal import Decimal
from itertools import pairwise

import numpy as np

MOST_DIGITS = 6
"""A pasted result has fifteen, which no student should have to type."""
ALIKE = 10
"""Numbers within this factor of each other are taken to be written to the same decimals."""


class Scatter:
    """Zeros, signs, a rising or falling order and a total of 1 are kept."""

    def __init__(self, numbers: list[float], share: float) -> None:
        self.own = [Decimal(repr(number)).normalize() for number in numbers]
        part = Decimal(repr(share))
        self.are_shares = all(0 <= one <= 1 for one in self.own)
        # A reliability of 0.99 varies by a share of its 0.01.
        self.reaches = [
            part * (min(one, 1 - one) if self.are_shares and one > 0.9 else abs(one))
            for one in self.own
        ]
        if self.are_shares:
            self.reaches = [min(r, 1 - one) for r, one in zip(self.reaches, self.own, strict=True)]
        self.units = self._units()
        self.is_whole = self.are_shares and len(self.own) > 1 and sum(self.own) == 1

    @property
    def can_vary(self) -> bool:
        return any(reach >= unit for reach, unit in zip(self.reaches, self.units, strict=True))

    def draw(self, rng: np.random.Generator) -> list[float]:
        shift, reaches = Decimal(0), self.reaches
        if not self.can_vary:
            return list(map(float, self.own))
        span, unit = max(self.own) - min(self.own), max(self.units)
        if len(self.own) > 2 and span < min(reaches) and not self.is_whole:
            # Repeated readings move together, or their scatter would grow out of all reason.
            own_reach = min(max(span / 2, unit) if span else span, min(reaches))
            most = int((min(reaches) - own_reach) / unit)
            shift, reaches = int(rng.integers(-most, most + 1)) * unit, [own_reach] * len(reaches)
        limits = self._limits(reaches)
        moves = [int(rng.integers(low, high + 1)) * unit for low, high, unit in limits]
        for place in rng.permutation(len(moves)).tolist() if self.is_whole else ():
            low, high, unit = limits[place]
            moves[place] = min(max(moves[place] - sum(moves), low * unit), high * unit)
        return [
            float((one + shift + move).quantize(unit) if move else one + shift)
            for one, move, unit in zip(self.own, moves, self.units, strict=True)
        ]

    def _units(self) -> list[Decimal]:
        """The last place of each number."""
        places = [
            max(min(int(one.as_tuple().exponent), 0), one.adjusted() + 1 - MOST_DIGITS)
            for one in self.own
        ]
        sizes = [abs(one) for one in self.own if one]
        if sizes and (max(sizes) <= ALIKE * min(sizes) or sum(self.own) == 1):
            places = [min(places)] * len(places)
        units = [Decimal(10) ** place for place in places]
        is_stuck = all(reach < unit for reach, unit in zip(self.reaches, units, strict=True))
        return [unit / 10 if is_stuck and unit < 1 else unit for unit in units]

    def _limits(self, reaches: list[Decimal]) -> list[tuple[int, int, Decimal]]:
        """How many units each may go down and up."""
        gaps = [after - before for before, after in pairwise(self.own)]
        is_ordered = len(gaps) > 1 and (min(gaps) >= 0 or max(gaps) <= 0)
        limits = []
        for place, (reach, unit) in enumerate(zip(reaches, self.units, strict=True)):
            down = up = int(reach / unit)
            near = [-gap for gap in gaps[max(place - 1, 0) : place]] + gaps[place : place + 1]
            for gap in near if is_ordered else ():
                room = max(math.ceil(abs(gap) / 2 / unit) - 1, 0)
                up = min(up, room) if gap >= 0 else up
                down = min(down, room) if gap <= 0 else down
            limits.append((-down, up, unit))
        return limits


def scattered_lines(rows: list[list[float]]) -> list[list[float]]:
    """A table is one sample, unless each row is a distribution of its own."""
    if all(math.isclose(sum(row), 1) for row in rows):
        return rows
    return [[number for row in rows for number in row]]
