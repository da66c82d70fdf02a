import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, Points, Series, Spans, VLine
from apps.marking.quantities import Array
from apps.reliability.idle_time import Schedule
from apps.reliability.laws import Law
from apps.reliability.structures import Structure, like_probability, probability
from apps.tasks.inputs.schemes import scheme_diagram
from apps.tasks.shared.chart_parts import TIME_LABEL, computed, span_to
from apps.tasks.task import chart, figure

PERIODS_SHOWN = 3
STEADY, IDLE = _("Without a break, $P_c(t)$"), _("With idle time, $P_c^{*}(t)$")

block_diagram = figure(_("Reliability block diagram"))
windows_chart = chart(_("Working windows of the elements"), TIME_LABEL, _("Element"))
elements_chart = chart(
    _("Survival probability of the elements with idle time"), TIME_LABEL, "$P_i^{*}(t)$"
)
system_chart = chart(
    _("Survival probability of the system with and without idle time"), TIME_LABEL, "$P(t)$"
)

block_diagram.own(lambda scheme: scheme_diagram(scheme))


@windows_chart.own
def _windows(period: float, intervals: Array) -> list[Series]:
    rows = [
        (str(number), [(a + k * period, b + k * period) for k in range(PERIODS_SHOWN)])
        for number, (a, b) in enumerate(intervals, start=1)
    ]
    ends = (VLine(_("End of a period"), (k + 1) * period, style=1) for k in range(PERIODS_SHOWN))
    return [Spans(_("The element works"), rows, style=0), *ends]


def _element_name(index: int) -> str:
    return f"$P_{{{index + 1}}}^{{*}}(t)$"


def _fine_span(times: Array) -> Array:
    """Times dense enough to show where P(t) is flat, as far as the chart's width allows."""
    return np.union1d(np.linspace(0, times.max(), 301), times)


@elements_chart.true("idle_element_p", "idle_p")
def _elements(law: Law, schedule: Schedule, times: Array) -> list[Series]:
    span = _fine_span(times)
    curves = law.survival(schedule.worked(span)).T
    return [Curve(_element_name(n), span, curve, style=n) for n, curve in enumerate(curves)]


@elements_chart.own
def _own_elements(times: Array, idle_element_p: Array) -> list[Series]:
    # Named like the curves, so that each element takes one line of the legend.
    columns = enumerate(idle_element_p.T)
    return [Points(_element_name(n), times, column, style=n) for n, column in columns]


@system_chart.true("p", "mttf")
def _steady_system(scheme: Structure, law: Law, times: Array) -> Series:
    span = span_to(times.max())
    return Curve(STEADY, span, like_probability(scheme, law.survival(span)), style=0)


@system_chart.true("idle_p", "idle_mttf")
def _idle_system(scheme: Structure, law: Law, schedule: Schedule, times: Array) -> Series:
    span = _fine_span(times)
    return Curve(IDLE, span, probability(scheme, law.survival(schedule.worked(span))), style=1)


system_chart.own(lambda times, p: Points(computed("$P_c(t)$"), times, p, style=0))
system_chart.own(lambda times, idle_p: Points(computed("$P_c^{*}(t)$"), times, idle_p, style=1))
