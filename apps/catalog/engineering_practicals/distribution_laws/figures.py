import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from apps.figures.chart import Band, Bars, Curve, Points, Series, VLine
from apps.marking.quantities import Array
from apps.reliability.laws import Exponential, Normal
from apps.tasks.shared.chart_parts import CURVE_POINTS, TIME_LABEL, span_to
from apps.tasks.task import chart

STANDARD = Normal(0, 1)
binomial_chart = chart(_("Binomial law of the number of defective units"), "$k$", "$P_n(k)$")
exponential_chart = chart(_("Density of the exponential law"), TIME_LABEL, _("$f(t)$, 1/h"))
normal_chart = chart(_("Density of the standard normal law"), "$z$", r"$\varphi(z)$")


@binomial_chart.true("binomial_mean", "binomial_variance", "binomial_sd")
def _binomial(
    units: int, defect_probability: float, binomial_mean: float, binomial_sd: float
) -> Series:
    low, high = np.clip(binomial_mean + (4 * binomial_sd + 1) * np.array([-1, 1]), 0, units)
    counts = np.unique(np.linspace(low, high, CURVE_POINTS).round()).astype(int)
    up_to, below = special.bdtr([counts, np.maximum(counts - 1, 0)], units, defect_probability)
    return Points("$P_n(k)$", counts, up_to - below * (counts > 0), joined=True, style=0)


binomial_chart.own(lambda binomial_mean: VLine("$M$", binomial_mean, style=1))


@binomial_chart.own
def _own_spread(binomial_mean: float, binomial_sd: float) -> Series:
    ends = [binomial_mean - binomial_sd, binomial_mean + binomial_sd]
    return Points(r"$M \pm \sigma_k$", ends, [0, 0], style=2)


@exponential_chart.true("exponential_p")
def _exponential(rate: float, ends: Array) -> Series:
    span = span_to(1.5 * ends[1], min(1 / rate, 4 * ends[1]) or 1 / rate)
    return Curve("$f(t)$", span, Exponential(rate).density(span), style=0)


@exponential_chart.own
def _own_area(ends: Array, exponential_p: float) -> Series:
    return Bars(_("A rectangle of area $P_E$"), ends, exponential_p / np.diff(ends), style=1)


@normal_chart.own
def _own_normal(z: Array) -> list[Series]:
    span, ends = np.linspace(-4, 4, CURVE_POINTS), np.clip(z, -4, 4)
    inside = np.linspace(ends[0], ends[1], CURVE_POINTS)
    return [
        Band(_("The area $P_N$"), inside, 0 * inside, STANDARD.density(inside), style=1),
        Curve(r"$\varphi(z)$", span, STANDARD.density(span), style=0),
        Points("$z_1$, $z_2$", z, STANDARD.density(z), style=1),
    ]
