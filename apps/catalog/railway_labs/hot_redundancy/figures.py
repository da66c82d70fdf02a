from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, HLine, Marker, Points, Series
from apps.figures.diagram import Block, BlockDiagram, InParallel, Omitted
from apps.marking.quantities import Array
from apps.reliability.redundancy import (
    aftereffect_life,
    gain_over_derating,
    hot_failure_gain,
    hot_hazard,
)
from apps.tasks.shared.chart_parts import CURVE_POINTS, TIME_LABEL, own_columns, span_to
from apps.tasks.task import chart, figure

MULTIPLICITY = _("Multiplicity of the reserve")
OVERLOAD = _("Overload factor")

scheme = figure(_("The main system 0 and its $m$ hot spares"))
mttf_gain_chart = chart(
    _("Gain in the mean time to failure"), _("Multiplicity of the reserve $m$"), "$G_T(m)$"
)
q_gain_chart = chart(_("Gain in the failure probability"), TIME_LABEL, "$G_q(t, m)$", log_y=True)
hazard_chart = chart(
    _("Failure rate of the system with the reserve"), TIME_LABEL, _(r"$\lambda_c(t, m)$, 1/h")
)
load_chart = chart(_("Gain of duplication over derating"), TIME_LABEL, "$G(t, n)$", log_y=True)
aftereffect_chart = chart(
    _("Mean time to failure of a duplicated system with after-effect"),
    _("Overload factor $k$"),
    _("$T(k)$, h"),
)


@scheme.own
def _scheme() -> BlockDiagram:
    return BlockDiagram(scheme.title, InParallel([Block("0"), Block("1"), Omitted(), Block("$m$")]))


@mttf_gain_chart.own
def _own_mttf_gains(all_spares: Array, mttf_gain: Array) -> Series:
    return Points("$G_T(m)$", all_spares, mttf_gain, joined=True)


def _names(symbol: str, values: Array) -> list[str]:
    return [f"${symbol}$ = {value}" for value in values]


def _curves(
    function: Callable[..., Array], rate: float, span: Array, symbol: str, values: Array
) -> list[Series]:
    return [
        Curve(name, span, function(rate, span, value), style=style)
        for style, (name, value) in enumerate(zip(_names(symbol, values), values, strict=True))
    ]


def _gain_span(*times: float) -> Array:
    """A gain is infinite at t = 0 and steep near it, so the points crowd towards the start."""
    return np.geomspace(0.7 * min(times), max(times), CURVE_POINTS)


@q_gain_chart.true("q_gain")
def _q_gains(rate: float, times: Array, spares: Array) -> list[Series]:
    return _curves(hot_failure_gain, rate, _gain_span(*times), "m", spares)


@q_gain_chart.own
def _own_q_gains(times: Array, spares: Array, q_gain: Array) -> list[Series]:
    return own_columns(_names("m", spares), times, q_gain)


@hazard_chart.true("hazard")
def _hazards(rate: float, times: Array, spares: Array) -> list[Series]:
    return _curves(hot_hazard, rate, span_to(times.max(), 4 / rate), "m", spares)


@hazard_chart.own
def _own_hazards(rate: float, times: Array, spares: Array, hazard: Array) -> list[Series]:
    limit = HLine(_(r"Without reserve, $\lambda$"), rate, style=len(spares))
    return [*own_columns(_names("m", spares), times, hazard), limit]


@load_chart.true("load_gain", "critical_x", "critical_time")
def _load_gains(rate: float, times: Array, deratings: Array, critical_time: Array) -> list[Series]:
    crossings = critical_time[:, 0]
    span = _gain_span(*times, crossings.min(), 1.15 * crossings.max())
    return _curves(gain_over_derating, rate, span, "n", deratings)


@load_chart.own
def _own_load_gains(times: Array, deratings: Array, load_gain: Array) -> list[Series]:
    parity = HLine("$G$ = 1", 1, style=len(deratings))
    return [*own_columns(_names("n", deratings), times, load_gain), parity]


@load_chart.own
def _own_crossings(deratings: Array, critical_time: Array) -> list[Series]:
    return [Marker("$t^{*}$", time, 1, style=len(deratings) + 1) for time in critical_time[:, 0]]


@aftereffect_chart.true("base_mttf", "mttf", "aftereffect_mttf")
def _aftereffect(rate: float, overloads: Array) -> Series:
    span = np.linspace(overloads[0], overloads[-1], CURVE_POINTS)
    return Curve("$T(k)$", span, aftereffect_life(rate, span), style=0)


@aftereffect_chart.own
def _own_aftereffect(overloads: Array, aftereffect_mttf: Array) -> Series:
    return Points("$T(k)$", overloads, aftereffect_mttf, style=0)


@aftereffect_chart.own
def _own_single_system(base_mttf: float, overloads: Array, aftereffect_mttf: Array) -> Series:
    # Needs `aftereffect_mttf` so that the chart does not open with this line alone.
    span = np.linspace(overloads[0], overloads[-1], CURVE_POINTS)
    return Curve(_("One system under the whole load, $T_0/k$"), span, base_mttf / span, style=1)
