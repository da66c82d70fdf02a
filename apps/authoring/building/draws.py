"""The variants of an instructor's task: those of its table, and those drawn at random."""

from decimal import Decimal
from typing import Any

import numpy as np

from apps.authoring.building.input_model import leaves, shape_of
from apps.authoring.building.scatter import Scatter, scattered_lines
from apps.authoring.definition import DRAWN, Around, Definition, FromTable, Given, OneOf, Range

MOST_STEPS = 10**15


def own_values(definition: Definition) -> dict[str, Given]:
    return {one.key: one.value for one in definition.inputs}


def is_random(definition: Definition) -> bool:
    return any(one.source.kind in DRAWN for one in definition.inputs)


def table_variants(definition: Definition) -> dict[int, dict[str, Given]]:
    """Whole inputs. Without a table, the one variant is the workbook's own."""
    own = own_values(definition)
    return {
        number: own | {key: value for key, value in row.items() if key in own}
        for number, row in sorted(definition.variants.items())
    } or {1: own}


def draw(definition: Definition, rng: np.random.Generator) -> dict[str, Any]:
    """Inputs that come from the table are taken from one row of it together."""
    rows = list(definition.variants.values())
    row = rows[rng.integers(len(rows))] if rows else {}
    inputs: dict[str, Any] = own_values(definition)
    for one in definition.inputs:
        if isinstance(one.source, Range | OneOf):
            inputs[one.key] = _drawn(one.value, one.source, rng)
        elif isinstance(one.source, Around):
            inputs[one.key] = _scattered(one.value, one.source, rng)
        elif isinstance(one.source, FromTable):
            inputs[one.key] = row.get(one.key, one.value)
    return inputs


def steps_in(source: Range) -> int:
    low, high, step = (Decimal(repr(one)) for one in (source.low, source.high, source.step))
    return max(0, min(int((high - low) / step + Decimal("1e-9")), MOST_STEPS))


def _scattered(value: Given, source: Around, rng: np.random.Generator) -> Any:
    rows = value if len(shape_of(value)) == 2 else [leaves(value)]
    lines = scattered_lines([[c for c in row if isinstance(c, float)] for row in rows])  # type: ignore[union-attr]
    drawn = (number for line in lines for number in Scatter(line, source.share).draw(rng))
    cells = [next(drawn) if isinstance(cell, float) else cell for cell in leaves(value)]
    return np.array(cells, object).reshape(shape_of(value)).tolist()


def _drawn(value: Given, source: Range | OneOf, rng: np.random.Generator) -> Any:
    """Texts and gaps among the numbers stay where they are."""
    cells = leaves(value)
    places = [n for n, cell in enumerate(cells) if isinstance(cell, float) or value is None]
    if isinstance(source, OneOf):
        numbers = rng.choice(source.values, len(places)).tolist()
    else:
        choices = steps_in(source) + 1
        if source.ascending:
            # Equal neighbours would make an interval of no length.
            picks = np.sort(rng.choice(choices, len(places), replace=choices < len(places)))
        else:
            picks = rng.integers(choices, size=len(places))
        # In decimals, since 0.1 + 2 · 0.1 is not 0.3 in binary.
        low, step = Decimal(repr(source.low)), Decimal(repr(source.step))
        numbers = [float(low + pick * step) for pick in picks.tolist()]
    for place, number in zip(places, numbers, strict=True):
        cells[place] = number
    return np.array(cells, object).reshape(shape_of(value)).tolist()
