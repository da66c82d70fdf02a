import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.preventive_maintenance.study import Finding, Study
from apps.figures.chart import Curve, HLine, Marker, Points, Series
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.renewal import Renewal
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


def service_names(durations: Array) -> list[str]:
    return [_("Service of %(hours)s h") % {"hours": number_text(hours)} for hours in durations]


SECRETS = (
    *("mttf", "mttr", "availability", "ready", "failures", "uptime", "maintained_availability"),
    *("worthwhile", "availability_table", "best_interval", "best_availability"),
)
"""The steps that the study would give away."""


@availability_chart.true(*SECRETS)
def _curves(study: Study, durations: Array, times: Array) -> list[Series]:
    optima = [one for one in study.outcomes if one.finding is Finding.OPTIMUM]
    peaks = [one.interval for one in optima]
    # Towards 0 availability falls to nothing, which would flatten the part that matters.
    start = min([times[0], *(0.7 * peak for peak in peaks)])
    span = np.union1d(np.linspace(start, study.intervals[-1], 241), [*times, *peaks])
    curves: list[Series] = [
        Curve(name, span, np.interp(span, study.intervals, study.shares[:, style]), style=style)
        for style, name in enumerate(service_names(durations))
    ]
    style = durations.size + 1
    return curves + [
        Marker(
            "" if number else _("Optimal intervals"), one.interval, one.availability, style=style
        )
        for number, one in enumerate(optima)
    ]


@availability_chart.own
def _own_table(times: Array, durations: Array, availability_table: Array) -> list[Series]:
    return [
        Points(computed(name), times, availability_table[:, style], style=style)
        for style, name in enumerate(service_names(durations))
    ]


@availability_chart.own
def _own_level(availability: float, durations: Array, availability_table: Array) -> Series:
    # Needs the table so that the chart does not open with this line alone.
    return HLine(_("Without maintenance"), availability, style=np.size(durations))
