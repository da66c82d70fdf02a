"""Charts drawn from a pasted copy of a column, which would be the same in every variant."""

import math
from collections.abc import Mapping

from apps.authoring.definition import Definition
from apps.formulas.parser import parse
from apps.formulas.tree import Matrix
from apps.formulas.values import Cell, Value, cells_of

FEWEST_POINTS, MOST_COMPARED = 3, 200


def follow_pasted(definition: Definition, values: Mapping[str, Value]) -> None:
    """Points such a series at the column that it repeats, whole or from its top."""
    keys = [one.key for one in definition.quantities()]
    lists = [(key, cells) for key in keys if len(cells := cells_of(values[key])) >= FEWEST_POINTS]
    lists = [one for one in lists if 1 in getattr(values[one[0]], "shape", ())][:MOST_COMPARED]
    lengths = {key: len(cells) for key, cells in lists}

    def source(text: str) -> tuple[str, int] | None:
        """The column, and how many of its cells are shown."""
        if text in lengths:
            return text, lengths[text]
        if not text or not isinstance(node := parse(text), Matrix):
            return None
        copy = [cell for row in node.rows for cell in row]
        for key, cells in lists if len(set(copy)) >= FEWEST_POINTS else ():
            # A last cell that cannot be calculated is often typed in by hand.
            if len(copy) <= len(cells) + 1 and all(map(_is_copy, copy, cells)):
                return key, min(len(copy), len(cells))
        return None

    for series in (one for chart in definition.charts for one in chart.series):
        x, y = source(series.x), source(series.y)
        if y and (x or not series.x):
            size = min(y[1], (x or y)[1])
            series.x, series.y = (
                "" if not one else one[0] if lengths[one[0]] == size else f"{one[0]}[1:{size}]"
                for one in (x, y)
            )


def _is_copy(pasted: Cell, own: Cell) -> bool:
    """It may have been pasted as it was shown, to three digits or more."""
    if isinstance(pasted, float) and isinstance(own, float):
        return math.isclose(pasted, own, rel_tol=5e-3)
    return pasted == own
