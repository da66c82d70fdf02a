from itertools import zip_longest

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.idle_intervals.ordinates import SystemCurve
from apps.figures.chart import Curve, Points, Series, Spans, VLine
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.idle_time import Schedule
from apps.reliability.laws import Law
from apps.tasks.inputs.schemes import scheme_diagram
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared.chart_parts import TIME_LABEL
from apps.tasks.task import chart, figure

PERIODS_SHOWN = 3
UNSEEN_SHARE = 0.1  # Of the law’s standard deviation.
MOST_NAMED = 3
STEADY, IDLE = _("Without a break, $P_c(t)$"), _("With idle time, $P_c^{*}(t)$")

block_diagram = figure(_("Reliability block diagram"))
windows_chart = chart(_("Working windows of the elements"), TIME_LABEL, _("Element"))
elements_chart = chart(
    _("Survival probability of the elements with idle time"), TIME_LABEL, "$P_i^{*}(t)$"
)
system_chart = chart(
    _("Survival probability of the system with and without idle time"), TIME_LABEL, "$P(t)$"
)
worked_pieces = figure(_("Time worked by each element $w_i(t)$, h, piece by piece"))
whole_curves = figure(_("Both survival curves to their end, for checking the integrals"))

block_diagram.own(lambda scheme: scheme_diagram(scheme))


@windows_chart.own
def _windows(period: float, intervals: Array) -> list[Series]:
    rows = [
        (str(number), [(a + k * period, b + k * period) for k in range(PERIODS_SHOWN)])
        for number, (a, b) in enumerate(intervals, start=1)
    ]
    ends = (VLine(_("End of a period"), (k + 1) * period, style=1) for k in range(PERIODS_SHOWN))
    return [Spans(_("The element works"), rows, style=0), *ends]


def _pieces(start: float, end: float, period: float) -> list[Cell]:
    a, b, tau, length = (number_text(value, 6) for value in (start, end, period, end - start))
    d = "" if length == "1" else length
    within = f"{d}N + s − {a}" if start else f"{d}N + s"
    after = f"{d}(N + 1)" if d else "N + 1"
    piece = _("%(time)s for %(low)s ≤ s < %(high)s")
    return [
        Cell(piece % {"time": f"{d}N", "low": 0, "high": a} if start else "—"),
        Cell(piece % {"time": within, "low": a, "high": b}),
        Cell(piece % {"time": after, "low": b, "high": tau} if end < period else "—"),
    ]


@worked_pieces.own
def _worked_pieces(period: float, intervals: Array) -> Table:
    header: list[Text] = [
        _("Element"),
        _("Before the window"),
        _("Within the window"),
        _("After the window"),
    ]
    rows = [Row(str(n), _pieces(a, b, period)) for n, (a, b) in enumerate(intervals, start=1)]
    return Table(worked_pieces.title, header, rows)


def _alike(law: Law, intervals: Array) -> list[list[int]]:
    """Elements grouped where their curves would be drawn on top of one another.

    With windows of one length, the times worked differ by less than one window.
    """
    groups: dict[tuple[float, float], list[int]] = {}
    for index, (start, end) in enumerate(intervals):
        length = round(end - start, 9)
        shift = start if length > UNSEEN_SHARE * law.deviation else 0
        groups.setdefault((length, shift), []).append(index)
    return list(groups.values())


def _group_name(group: list[int]) -> str:
    if len(group) > MOST_NAMED:
        return f"$P_i^{{*}}(t)$, $i$ = {', '.join(str(index + 1) for index in group)}"
    return " ≈ ".join(f"$P_{{{index + 1}}}^{{*}}(t)$" for index in group)


def _fine_span(times: Array, curve: SystemCurve) -> Array:
    """Times dense enough to show where P(t) is flat, as far as the chart's width allows."""
    return np.union1d(np.linspace(0, max(times.max(), curve.end), 301), times)


@elements_chart.true("idle_element_p", "idle_p")
def _elements(
    law: Law, intervals: Array, schedule: Schedule, times: Array, idle_curve: SystemCurve
) -> list[Series]:
    span = _fine_span(times, idle_curve)
    curves = law.survival(schedule.worked(span)).T
    return [
        Curve(_group_name(group), span, curves[group[0]], style=style)
        for style, group in enumerate(_alike(law, intervals))
    ]


@elements_chart.own
def _own_elements(law: Law, intervals: Array, times: Array, idle_element_p: Array) -> list[Series]:
    # Named like the curves, so that each group takes one line of the legend.
    return [
        Points(_group_name(group), times, idle_element_p[:, index], style=style)
        for style, group in enumerate(_alike(law, intervals))
        for index in group
    ]


@system_chart.true("p", "mttf")
def _steady_system(steady_curve: SystemCurve, times: Array) -> Series:
    span = _fine_span(times, steady_curve)
    return Curve(STEADY, span, steady_curve.at(span), style=0)


@system_chart.true("idle_p", "idle_mttf")
def _idle_system(idle_curve: SystemCurve, times: Array) -> Series:
    span = _fine_span(times, idle_curve)
    return Curve(IDLE, span, idle_curve.at(span), style=1)


system_chart.own(lambda times, p: Points(STEADY, times, p, style=0))
system_chart.own(lambda times, idle_p: Points(IDLE, times, idle_p, style=1))


def _to_the_end(curve: SystemCurve) -> list[list[Cell]]:
    pairs = zip(*curve.short_table(), strict=True)
    return [[Cell.of(time, 6), Cell(number_text(p, decimals=4), p)] for time, p in pairs]


# Its rows would pass for cells of the two tables, and for an element's where there is only one.
@whole_curves.true("idle_element_p", "p", "idle_p")
def _whole_curves(steady_curve: SystemCurve, idle_curve: SystemCurve) -> Table:
    halves = zip_longest(
        _to_the_end(steady_curve), _to_the_end(idle_curve), fillvalue=[Cell("")] * 2
    )
    rows = [Row(str(number), steady + idle) for number, (steady, idle) in enumerate(halves)]
    return Table(
        whole_curves.title, [_("No."), TIME_LABEL, "$P_c(t)$", TIME_LABEL, "$P_c^{*}(t)$"], rows
    )
