"""The deviations behind the report's sums of squares."""

import math
from functools import partial

from django.utils.translation import gettext_lazy as _

from apps.figures.numbers import UNDEFINED, number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import DIGITS, half_up, print_text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.task import figure

MOST_PLACES = 8
"""Smaller figures are written with a power of ten."""

sample_deviations = figure(_("Deviations of the measurements from their mean"))
pair_deviations = figure(_("Deviations of the paired observations from their means"))


def _column(values: Array, total: float | None = None) -> list[Cell]:
    """To the same decimals, as figures that are added up should be."""
    power = math.floor(
        math.log10((abs(values).max() if total is None else abs(values).mean()) or 1)
    )
    places = max(DIGITS - 1 - power, 0)
    # Subtracting a mean leaves float noise, which would decide how a final 5 is rounded.
    lines = [float(f"{one:.10g}") for one in ([*values] if total is None else [*values, total])]
    while places and all(round(one, places) == round(one, places - 1) for one in lines):
        places -= 1
    write = print_text if places > MOST_PLACES else partial(number_text, decimals=places)
    cells = [Cell(write(half_up(one)), one) for one in lines]
    return cells + [Cell(UNDEFINED)] * (total is None)


def _table(title: Text, columns: dict[str, list[Cell]]) -> Table:
    *lines, sums = zip(*columns.values(), strict=True)
    rows = [Row(str(number), line) for number, line in enumerate(lines, 1)]
    header = ["$i$", *(f"${symbol}$" for symbol in columns)]
    return Table(title, header, [*rows, Row(_("Sum"), sums)])


@sample_deviations.own
def _sample(sample: Array, mean: float, sample_squares: float) -> Table:
    away, symbol = sample - mean, r"a_i - \bar{a}"
    columns = {symbol: _column(away), f"({symbol})^2": _column(away**2, sample_squares)}
    return _table(sample_deviations.title, columns)


@pair_deviations.own
def _pairs(
    x: Array,
    y: Array,
    x_mean: float,
    y_mean: float,
    x_squares: float,
    y_squares: float,
    products: float,
) -> Table:
    dx, dy, of_x, of_y = x - x_mean, y - y_mean, r"x_i - \bar{x}", r"y_i - \bar{y}"
    columns = {
        of_x: _column(dx),
        of_y: _column(dy),
        f"({of_x})^2": _column(dx**2, x_squares),
        f"({of_y})^2": _column(dy**2, y_squares),
        f"({of_x})({of_y})": _column(dx * dy, products),
    }
    return _table(pair_deviations.title, columns)
