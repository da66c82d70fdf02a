import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, HLine, Marker, Points, Series
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.renewal import Renewal, maintained_share
from apps.tasks.shared.chart_parts import TIME_LABEL, computed
from apps.tasks.task import Figure, chart


def _history_chart(title: Text, y_label: Text, key: str, name: str) -> Figure:
    figure = chart(title, TIME_LABEL, y_label, names={"values": key})

    # Any one of the curves K, M and m gives the others away, so each waits for all three.
    @figure.true("ready", "failures", "uptime")
    def _curve(renewal: Renewal) -> Series:
        return Curve(name, renewal.curve.times, getattr(renewal.curve, key), style=0)

    figure.own(lambda times, values: Points(computed(name), times, values, style=0))
    return figure


ready_chart = _history_chart(_("Probability that the system works"), "$K(t)$", "ready", "$K(t)$")
failures_chart = _history_chart(_("Mean number of failures"), "$M(t)$", "failures", "$M(t)$")
uptime_chart = _history_chart(_("Mean time worked"), _("$m(t)$, h"), "uptime", "$m(t)$")
availability_chart = chart(
    _("Availability against the interval between services"),
    _("Interval between services $T_2$, h"),
    "$K_2$",
)


def _names(durations: Array) -> list[str]:
    return [_("Service of %(hours)s h") % {"hours": number_text(hours)} for hours in durations]


@availability_chart.true(
    *("mttr", "ready", "failures", "uptime", "maintained_availability", "worthwhile"),
    *("availability_table", "best_interval", "best_availability"),
)
def _curves(renewal: Renewal, mttr: float, durations: Array, times: Array) -> list[Series]:
    curve = renewal.curve
    # Towards 0 availability falls to nothing, which would flatten the part that matters.
    shown = curve.times >= times[0] * (1 - 1e-9)
    shares = maintained_share(curve.ready, curve.failures, curve.uptime, mttr, durations)[shown]
    return [
        Curve(name, curve.times[shown], shares[:, style], style=style)
        for style, name in enumerate(_names(durations))
    ]


@availability_chart.own
def _own_table(times: Array, durations: Array, availability_table: Array) -> list[Series]:
    return [
        Points(computed(name), times, availability_table[:, style], style=style)
        for style, name in enumerate(_names(durations))
    ]


@availability_chart.own
def _own_level(availability: float, durations: Array, availability_table: Array) -> Series:
    # Needs the table so that the chart does not open with this line alone.
    return HLine(_("Without maintenance"), availability, style=np.size(durations))


@availability_chart.own
def _own_optima(best_interval: Array, best_availability: Array) -> list[Series]:
    style = np.size(best_interval) + 1
    return [
        Marker("" if number else _("Best intervals"), interval, share, style=style)
        for number, (interval, share) in enumerate(
            zip(best_interval, best_availability, strict=True)
        )
    ]
