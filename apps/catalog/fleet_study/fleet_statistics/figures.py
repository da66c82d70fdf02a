"""The charts of a fleet's shares, drawn from the viewer's own answers."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Bars, Points, Series
from apps.marking.quantities import Array
from apps.marking.units import HOURS, SQUARE_HOURS
from apps.reliability.histogram import midpoints
from apps.tasks.presentation.tables import Cell, Row, Table, heading
from apps.tasks.task import chart, figure

TIME = _("Time to failure $t$, h")

share_chart = chart(_("Histogram and polygon of the shares"), TIME, "$w$")
cumulative_chart = chart(_("Cumulative curve"), TIME, r"$\Sigma w$")


@share_chart.own
def _shares(edges: Array, share: Array) -> list[Series]:
    return [
        Bars(_("Histogram"), edges, share, style=0),
        Points(_("Frequency polygon"), midpoints(edges), share, joined=True, style=1),
    ]


@cumulative_chart.own
def _running_total(edges: Array, share: Array) -> Series:
    return Points(
        _("Running total of the shares"), edges, np.append(0, share.cumsum()), joined=True
    )


density_chart = chart(_("Density of the failures over time"), TIME, _("$f(t) = a(t)$, 1/h"))


@density_chart.own
def _density(edges: Array, density: Array) -> Series:
    return Points(_("Density in each class"), midpoints(edges), density, joined=True)


moments_table = figure(_("Calculation of the moments"))


@moments_table.own
def _moments(share: Array, middles: Array, mean: float, sd: float) -> Table:
    gaps = middles - mean
    terms = np.transpose(
        [share * one for one in (middles, gaps**2, (gaps / sd) ** 3, (gaps / sd) ** 4)]
    )
    rows = [
        Row(Cell.of(middle).text, list(map(Cell.of, line)))
        for middle, line in zip(middles.tolist(), terms.round(4).tolist(), strict=True)
    ]
    rows.append(Row(_("Sum"), list(map(Cell.of, terms.sum(axis=0).round(4).tolist()))))
    header = [
        heading("", "t_i", HOURS),
        heading("", "w_i t_i", HOURS),
        heading("", r"w_i (t_i - \bar{t})^2", SQUARE_HOURS),
    ]
    return Table(moments_table.title, [*header, "$w_i z_i^3$", "$w_i z_i^4$"], rows)
