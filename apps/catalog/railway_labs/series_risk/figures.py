import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, HLine, Marker, Points, Series
from apps.marking.quantities import Array
from apps.reliability.risk import failure_probability, independent_risk, risk_ratio
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared.chart_parts import TIME_LABEL, own_columns, span_to
from apps.tasks.task import chart, figure

RISK_LABEL = _("Risk, units")
survival_chart = chart(_("Survival probability of the system"), TIME_LABEL, "$P_c(t)$")
risk_chart = chart(_("Exact and approximate risk of the system"), TIME_LABEL, RISK_LABEL)
equal_chart = chart(_("Risk of $k$ equally reliable elements"), TIME_LABEL, RISK_LABEL)
equal_table = figure(_("Risk of $k$ equally reliable elements, units"))
ratio_chart = chart(_("Ratio of the exact risk to the approximate one"), TIME_LABEL, "$G_R(t, k)$")


@survival_chart.true("rate", "mttf", "p_at_time", "p_at_mttf")
def _survival(rate: float, time: float) -> Series:
    span = span_to(3 / rate, time)
    return Curve("$P_c(t)$", span, np.exp(-rate * span), style=0)


survival_chart.own(lambda time, p_at_time: Points("$P_c(T)$", [time], [p_at_time], style=1))
survival_chart.own(lambda mttf, p_at_mttf: Points("$P_c(T_1)$", [mttf], [p_at_mttf], style=2))


def _risk_span(times: Array, mttf: float, critical_time: float) -> Array:
    return span_to(times[-1], 1.1 * mttf, 1.1 * critical_time)


EXACT_RISKS = ("rate", "mttf", "risk_rate", "risk_limit", "risk_at_time", "risk_at_mttf", "risk")


@risk_chart.true(*EXACT_RISKS, "acceptable", "critical_time")
def _exact_risk(rate: float, risk_limit: float, times: Array, critical_time: float) -> Series:
    span = _risk_span(times, 1 / rate, critical_time)
    return Curve("$R_c(t)$", span, failure_probability(rate, span) * risk_limit, style=0)


@risk_chart.true("mttf", "risk_rate", "approx_risk_at_time", "approx_risk_at_mttf", "critical_time")
def _approximate_risk(
    rates: Array, risks: Array, times: Array, mttf: float, critical_time: float
) -> Series:
    span = _risk_span(times, mttf, critical_time)
    return Curve("$R^{*}(t)$", span, independent_risk(rates, risks, span), style=1)


@risk_chart.own
def _own_risk(times: Array, risk: Array) -> Series:
    return Points("$R_c(t)$", times, risk, style=0)


@risk_chart.own
def _own_approximate_risk(
    time: float, mttf: float, approx_risk_at_time: float, approx_risk_at_mttf: float
) -> Series:
    risks = [approx_risk_at_time, approx_risk_at_mttf]
    return Points("$R^{*}(t)$", [time, mttf], risks, style=1)


@risk_chart.own
def _allowed_line(allowed_risk: float, risk: Array) -> Series:
    # Needs `risk` so that the chart does not open with this line alone.
    return HLine(_("Allowed risk $R$"), allowed_risk, style=2)


@risk_chart.own
def _own_critical_time(critical_time: float, allowed_risk: float) -> Series | None:
    reached = np.isfinite(critical_time)
    return Marker(r"$\tau$", critical_time, allowed_risk, style=3) if reached else None


@equal_chart.true(*EXACT_RISKS, "mean_rate", "ratio")
def _equal_risks(mean_rate: float, risk_limit: float, times: Array, sizes: Array) -> list[Series]:
    span = span_to(times[-1])
    return [
        Curve(
            f"$k$ = {size}", span, failure_probability(size * mean_rate, span) * risk_limit, style=n
        )
        for n, size in enumerate(sizes)
    ]


@equal_chart.own
def _own_equal_risks(
    mean_rate: float, risk_limit: float, times: Array, sizes: Array, ratio: Array
) -> list[Series]:
    risks = ratio * sizes * failure_probability(mean_rate, times[:, None]) * risk_limit
    return own_columns(_names(sizes), times, risks)


@equal_table.true(*EXACT_RISKS, "mean_rate", "ratio")
def _equal_table(mean_rate: float, risk_limit: float, times: Array, sizes: Array) -> Table:
    risks = failure_probability(sizes * mean_rate, times[:, None]) * risk_limit
    rows = [
        Row(Cell.of(time).text, [Cell.of(risk) for risk in line])
        for time, line in zip(times, risks, strict=True)
    ]
    return Table(equal_table.title, [TIME_LABEL, *_names(sizes)], rows)


@ratio_chart.true("rate", "mean_rate", "ratio")
def _ratios(mean_rate: float, times: Array, sizes: Array) -> list[Series]:
    span = span_to(times[-1])[1:]
    return [
        Curve(f"$k$ = {size}", span, risk_ratio(mean_rate, span, size), style=n)
        for n, size in enumerate(sizes)
    ]


@ratio_chart.own
def _own_ratios(times: Array, sizes: Array, ratio: Array) -> list[Series]:
    return own_columns(_names(sizes), times, ratio)


def _names(sizes: Array) -> list[str]:
    return [f"$k$ = {size}" for size in sizes]
