"""Telling the points at which something is calculated from the data that were observed."""

import math
from collections.abc import Sequence
from itertools import pairwise

FEWEST_EVEN, FEWEST_ROUND = 3, 5


def even_step(cells: Sequence[object]) -> float | None:
    """What each number adds to the one before, if that is always the same."""
    numbers = [cell for cell in cells if isinstance(cell, float)]
    gaps = [after - before for before, after in pairwise(numbers)]
    if len(numbers) >= FEWEST_EVEN and gaps[0] and all(math.isclose(g, gaps[0]) for g in gaps):
        return gaps[0]
    return None


def is_axis(cells: Sequence[object]) -> bool:
    """Distinct names, even steps, or rising round numbers such as 1, 2, 5, 10, 20."""
    filled = [cell for cell in cells if cell is not None]
    if not 1 < len(set(filled)) == len(filled):
        return False
    numbers = [cell for cell in filled if isinstance(cell, float)]
    if len(numbers) < len(filled) or even_step(numbers) or numbers in ([0, 1], [1, 2]):
        return True
    figures = [f"{abs(number):.9e}".partition("e")[0].rstrip("0") for number in numbers]
    are_round = all(len(one) <= 2 or (len(one) == 3 and one[-1] == "5") for one in figures)
    return len(numbers) >= FEWEST_ROUND and are_round and numbers == sorted(numbers)
