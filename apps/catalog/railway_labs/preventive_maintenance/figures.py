import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.preventive_maintenance.study import Finding, Study
from apps.figures.chart import Curve, HLine, Marker, Points, Series, VLine
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.renewal import Renewal
from apps.tasks.shared.chart_parts import TIME_LABEL
from apps.tasks.task import Figure, chart

GAIN = _(
    r"Gain $(K_{\tr[availability]{a}2} - "
    r"K_{\tr[availability]{a}1})/K_{\tr[availability]{a}1}$, %"
)


def _history_chart(title: Text, y_label: Text, key: str, name: str) -> Figure:
    figure = chart(title, TIME_LABEL, y_label, names={"values": key})

    # Any one of the curves K, M and m gives the others away, so each waits for all three.
    @figure.true("ready", "failures", "uptime")
    def _curve(renewal: Renewal) -> Series:
        return Curve(name, renewal.curve.times, getattr(renewal.curve, key), style=0)

    figure.own(lambda times, values: Points(name, times, values, style=0))
    return figure


ready_chart = _history_chart(_("Probability that the system works"), "$K(t)$", "ready", "$K(t)$")
failures_chart = _history_chart(_("Mean number of failures"), "$M(t)$", "failures", "$M(t)$")
uptime_chart = _history_chart(_("Mean time worked"), _("$m(t)$, h"), "uptime", "$m(t)$")
availability_chart = chart(
    _("Availability against the interval between services"),
    _("Interval between services $T_2$, h"),
    r"$K_{\tr[availability]{a}2}$",
)
gain_chart = chart(
    _("Gain from maintenance near the optimum"), _("Interval between services $T_2$, h"), GAIN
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
    peaks = [one.interval for one in study.outcomes if one.finding is Finding.OPTIMUM]
    # Towards 0 availability falls to nothing, which would flatten the part that matters.
    start = min([times[0], *(0.7 * peak for peak in peaks)])
    span = np.union1d(np.linspace(start, study.intervals[-1], 241), [*times, *peaks])
    curves: list[Series] = [
        Curve(name, span, np.interp(span, study.intervals, study.shares[:, style]), style=style)
        for style, name in enumerate(service_names(durations))
    ]
    # Stars would be lost among the table’s points; the close-up has them.
    return curves + [
        VLine(_("Optimal intervals"), peak, style=durations.size + 1) for peak in peaks
    ]


@availability_chart.own
def _own_table(times: Array, durations: Array, availability_table: Array) -> list[Series]:
    return [
        Points(name, times, availability_table[:, style], style=style)
        for style, name in enumerate(service_names(durations))
    ]


@availability_chart.own
def _own_level(availability: float, durations: Array, availability_table: Array) -> Series:
    # Needs the table so that the chart does not open with this line alone.
    return HLine(_("Without maintenance"), availability, style=np.size(durations))


@gain_chart.true(*SECRETS)
def _gains(study: Study, durations: Array) -> list[Series]:
    """A close-up: on the whole table's scale, a gain of a per cent or two is hard to see."""
    gains = 100 * (study.shares / study.unmaintained - 1)
    tops = gains.max(axis=0)
    floor = min(1.5 * tops.min(), -0.5 * np.abs(tops).max())
    end = study.intervals[-1]
    if all(best.finding is Finding.OPTIMUM for best in study.outcomes):
        end = min(end, 2.5 * max(best.interval for best in study.outcomes))
    curves: list[Series] = []
    peaks: list[Series] = []
    for style, (name, best) in enumerate(
        zip(service_names(durations), study.outcomes, strict=True)
    ):
        column = gains[:, style]
        start = study.intervals[np.argmax(column >= floor)]
        span = np.union1d(np.linspace(start, end, 161), best.interval)
        curves.append(Curve(name, span, np.interp(span, study.intervals, column), style=style))
        if best.finding is Finding.OPTIMUM:
            label = "" if peaks else _("Optimal intervals")
            peaks.append(Marker(label, best.interval, column.max(), style=durations.size + 1))
    return [*curves, HLine(_("Without maintenance"), 0, style=durations.size), *peaks]
