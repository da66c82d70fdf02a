"""The charts of a fleet's shares, drawn from the viewer's own answers."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Bars, Points, Series
from apps.marking.quantities import Array
from apps.reliability.histogram import midpoints
from apps.tasks.task import chart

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
