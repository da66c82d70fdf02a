import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, Points, Series
from apps.tasks.shared.chart_parts import span_to
from apps.tasks.task import chart

mission_chart = chart(
    _("Operational availability against the length of the mission"),
    _("Length of the mission $t$, h"),
    r"$K_\tr[operational availability]{op}(t)$",
)


@mission_chart.true("mtbf", "flow", "availability", "operational_availability")
def _curve(availability: float, mtbf: float, mission_time: float) -> Series:
    span = span_to(2 * mtbf, mission_time)
    return Curve(
        r"$K_\tr[operational availability]{op}(t)$",
        span,
        availability * np.exp(-span / mtbf),
        style=0,
    )


@mission_chart.own
def _own_start(availability: float) -> Series:
    return Points(r"$K_\tr[availability]{a}$", [0], [availability], style=1)


@mission_chart.own
def _own_mission(mission_time: float, operational_availability: float) -> Series:
    return Points(
        r"$K_\tr[operational availability]{op}$",
        [mission_time],
        [operational_availability],
        style=2,
    )
