"""The deviations behind the report's sums of squares."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.task import figure

sample_deviations = figure(_("Deviations of the measurements from their mean"))
pair_deviations = figure(_("Deviations of the paired observations from their means"))


def _table(title: Text, columns: dict[str, Array]) -> Table:
    lines = np.column_stack(list(columns.values())).tolist()
    rows = [Row(str(number), list(map(Cell.of, line))) for number, line in enumerate(lines, 1)]
    return Table(title, ["$i$", *(f"${symbol}$" for symbol in columns)], rows)


@sample_deviations.own
def _sample(sample: Array, mean: float) -> Table:
    away = sample - mean
    columns = {"a_i": sample, r"a_i - \bar{a}": away, r"(a_i - \bar{a})^2": away**2}
    return _table(sample_deviations.title, columns)


@pair_deviations.own
def _pairs(x: Array, y: Array, x_mean: float, y_mean: float) -> Table:
    dx, dy, of_x, of_y = x - x_mean, y - y_mean, r"x_i - \bar{x}", r"y_i - \bar{y}"
    columns = {of_x: dx, of_y: dy, f"({of_x})^2": dx**2, f"({of_y})^2": dy**2}
    return _table(pair_deviations.title, columns | {f"({of_x})({of_y})": dx * dy})
