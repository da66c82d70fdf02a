import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, HLine, Points, Series, VLine
from apps.figures.diagram import StateGraph
from apps.marking.quantities import Array
from apps.reliability.markov import Availability, two_state_availability
from apps.tasks.shared.chart_parts import CURVE_POINTS, TIME_LABEL, span_to
from apps.tasks.task import chart, figure

state_graph = figure(
    _("State graph: the system works in state 0, and repairs element $i$ in state $i$")
)
two_state_graph = figure(
    _("Two-state graph: the system works in state 0 and is under repair in state 1")
)
availability_chart = chart(
    _("Exact and approximate availability functions"),
    TIME_LABEL,
    r"$K_\tr[availability]{a}(t)$, $p_0(t)$",
)
risk_chart = chart(_("Risk of the system against time"), TIME_LABEL, _("Risk, units"))
hourly_risk_chart = chart(
    _("Mean risk per hour between its bounds"), TIME_LABEL, _("Risk per hour, units/h"), log_x=True
)

state_graph.own(lambda rates: StateGraph(state_graph.title, len(rates)))
two_state_graph.own(lambda: StateGraph(two_state_graph.title, 1, index="c"))

# Both functions fall from 1 at the slope λc and end at K, so either one gives all of these away.
INDICES = ("rate", "mtbf", "load", "repair_rate", "availability", "transient_time")
RISKS = (
    "load",
    "availability",
    "risk_rate",
    "risk_low",
    "risk_high",
    "risk_estimate",
    "exact_risk",
)


def _transient_span(end: float, transient_time: float) -> Array:
    """Keeps the first bend smooth even where the chart is far longer than the transient."""
    return np.union1d(span_to(end), span_to(min(end, 2 * transient_time)))


@availability_chart.true(*INDICES, "approx_availability")
def _approximate(
    availability: float, rate: float, repair_rate: float, times: Array, transient_time: float
) -> Series:
    span = _transient_span(max(times.max(), 1.2 * transient_time), transient_time)
    values = two_state_availability(availability, rate + repair_rate, span)
    return Curve(r"$K_\tr[availability]{a}(t)$", span, values, style=0)


@availability_chart.true(*INDICES, "exact_availability")
def _exact(process: Availability, times: Array, transient_time: float) -> Series:
    span = _transient_span(max(times.max(), 1.2 * transient_time), transient_time)
    return Curve("$p_0(t)$", span, process.at(span), style=1)


@availability_chart.own
def _own_approximate(times: Array, approx_availability: Array) -> Series:
    return Points(r"$K_\tr[availability]{a}(t)$", times, approx_availability, style=0)


@availability_chart.own
def _own_exact(times: Array, exact_availability: Array) -> Series:
    return Points("$p_0(t)$", times, exact_availability, style=1)


availability_chart.own(
    lambda availability: HLine(r"$K_\tr[availability]{a}$", availability, style=2)
)
availability_chart.own(lambda transient_time: VLine("$t_s$", transient_time, style=3))


@risk_chart.true(*RISKS)
def _risk(risk_rate: float, process: Availability, time: float) -> Series:
    span = span_to(time)
    return Curve("$R_c(t)$", span, risk_rate * process.uptime(span), style=0)


@risk_chart.own
def _own_estimate(time: float, risk_estimate: float, allowed_risk: float) -> list[Series]:
    estimate = Points("$R^{*}$", [time], [risk_estimate], style=3)
    allowed = HLine(_("Allowed risk $R$"), allowed_risk, style=4)
    # A limit far above the risk would press the curve flat against the axis.
    return [estimate, allowed] if allowed_risk <= 3 * risk_estimate else [estimate]


# On `risk_chart` the bounds would differ by less than a line's width; per hour they stand apart.
@hourly_risk_chart.true(*RISKS, *INDICES)
def _hourly_risk(
    risk_rate: float, process: Availability, time: float, transient_time: float
) -> Series:
    span = np.geomspace(min(time, transient_time) / 50, time, CURVE_POINTS)
    return Curve("$R_c(t)/t$", span, risk_rate * process.uptime(span) / span, style=0)


@hourly_risk_chart.own
def _own_hourly_bounds(time: float, risk_low: float, risk_high: float) -> list[Series]:
    return [
        HLine(_("Lower bound"), risk_low / time, style=1),
        HLine(_("Upper bound"), risk_high / time, style=2),
    ]


@hourly_risk_chart.own
def _own_hourly_risk(time: float, exact_risk: float) -> Series:
    return Points("$R_c(T)/T$", [time], [exact_risk / time], style=0)


@hourly_risk_chart.own
def _own_hourly_estimate(time: float, risk_estimate: float) -> Series:
    return Points("$R^{*}/T$", [time], [risk_estimate / time], style=3)
