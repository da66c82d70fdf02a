"""Powers, logarithms, sums and products."""

from typing import Any

import numpy as np

from apps.formulas.functions.ranges import numbers_in
from apps.formulas.functions.registry import EVERY, function
from apps.formulas.values import Value

function("ABS", numeric=True)(lambda number: np.abs(number))
function("EXP", numeric=True)(lambda number: np.exp(number))
function("LN", numeric=True)(lambda number: np.log(number))
function("SQRT", numeric=True)(lambda number: np.sqrt(number))


@function("LOG", numeric=True)
def log(number: Any, base: Any = 10.0) -> Any:
    return np.log10(number) / np.log10(np.where(base > 0, base, np.nan))


@function("SUM", ranges=EVERY)
def total(first: Value, *others: Value) -> float:
    return numbers_in(first, *others).sum()
