"""What the functions of ranges take from their arguments."""

import numpy as np

from apps.formulas.values import CellError, Error, Grid, Value, as_number, cells_of


def numbers_in(*arguments: Value) -> Grid:
    """Flat. A range gives its numbers alone, while a typed text or truth value is converted."""
    parts: list[Grid | list[float]] = []
    for one in arguments:
        if not isinstance(one, np.ndarray):
            parts.append([as_number(one)])
        elif one.dtype.kind == "f":
            parts.append(one.ravel())
        else:
            parts.append([as_number(c) for c in cells_of(one) if isinstance(c, float | Error)])
    numbers = np.concatenate(parts)
    if np.isnan(numbers).any():
        raise CellError(Error.NUM)
    return numbers
