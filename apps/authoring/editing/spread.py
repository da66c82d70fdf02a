"""A tidy range around the values that an input has in the workbook."""

import math
from decimal import Decimal
from itertools import pairwise

import numpy as np

from apps.authoring.building.scatter import Scatter
from apps.authoring.definition import Around, Input, Range

FEWEST_STEPS = 8


def numbers_of(one: Input) -> list[float]:
    """Empty if it holds anything but numbers and blanks."""
    cells = [cell for cell in np.array(one.value, dtype=object).flat if cell is not None]
    return cells if all(isinstance(cell, float) for cell in cells) else []


def spread_of(one: Input, share: float) -> Range | Around | None:
    """One range would not do for a list, whose numbers may differ in size or have an order."""
    if not isinstance(one.value, list):
        return range_around(one, share)
    return Around(share=share) if Scatter(numbers_of(one), share).can_vary else None


def range_around(one: Input, share: float) -> Range | None:
    """Whole numbers stay whole, and fractions of one stay below it. None if nothing would vary."""
    numbers = [Decimal(repr(number)) for number in numbers_of(one)]
    if not any(numbers):
        return None
    least, most, part = min(numbers), max(numbers), Decimal(repr(share))
    low, high = least - abs(least) * part, most + abs(most) * part
    is_share = least >= 0 and most < 1
    if is_share:
        # A reliability of 0.99 varies by a share of its 0.01.
        low, high = max(low, least - (1 - least) * part), min(high, most + (1 - most) * part)
    rough = (high - low) / (FEWEST_STEPS * min(len(numbers), 10))
    power = Decimal(10) ** rough.adjusted()
    step = max(power * factor for factor in (1, 2, 5) if power * factor <= rough)
    if all(number == int(number) for number in numbers):
        step = max(step, Decimal(1))
    low, high = math.ceil(low / step) * step, math.floor(high / step) * step
    if low >= high or not math.isfinite(float(high - low)) or not float(step):
        return None
    ascending = len(numbers) > 2 and least < most and all(a <= b for a, b in pairwise(numbers))
    return Range(low=float(low), high=float(high), step=float(step), ascending=ascending)
