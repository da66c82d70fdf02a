import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Band, Curve, HLine, Marker, Points, Series, VLine
from apps.marking.quantities import Array
from apps.reliability.laws import Normal
from apps.reliability.wear import Wear, worn_share
from apps.tasks.shared.chart_parts import CURVE_POINTS, span_to
from apps.tasks.task import chart

SIGMAS = 3
DENSITY_MILEAGES = (50, 150, 300)
MILEAGE_LABEL, WEAR_LABEL = _("Mileage $t$, thousand km"), _("Tyre wear $y$, mm")
LIMIT = _("Wear limit")
LINES = ("wear_rate", "variance_rate", "initial_mean", "initial_variance")
TABLE = ("mean", "variance", "sd", "low", "high")
MILEAGES = ("mean_mileage", "min_mileage", "max_mileage")
BAND = r"$m \pm 3\sigma$"

wear_chart = chart(_("Mean wear, its 3σ band and the limit"), MILEAGE_LABEL, WEAR_LABEL)
density_chart = chart(
    _("Density of wear at 50, 150 and 300 thousand km"), WEAR_LABEL, _("$f(y)$, 1/mm")
)
turning_chart = chart(_("Probability that the tyres need turning"), MILEAGE_LABEL, "$Q(t)$")


@wear_chart.true(*LINES, *TABLE, *MILEAGES)
def _band(wear: Wear, times: Array, max_mileage: float) -> list[Series]:
    span = span_to(times.max(), 1.05 * max_mileage)
    mean, reach = wear.mean(span), SIGMAS * wear.sd(span)
    return [Band(BAND, span, mean - reach, mean + reach, style=1)]


@wear_chart.true("wear_rate", "initial_mean", "mean", "mean_mileage")
def _mean(wear: Wear, times: Array, mean_mileage: float) -> Series:
    span = span_to(times.max(), 1.05 * mean_mileage)
    return Curve("$m(t)$", span, wear.mean(span), style=0)


wear_chart.own(lambda times, mean: Points("$m(t)$", times, mean, style=0))
wear_chart.own(lambda times, low: Points(BAND, times, low, style=1))
wear_chart.own(lambda times, high: Points(BAND, times, high, style=1))
# Needs `mean` so that the chart does not open with this line alone.
wear_chart.own(lambda limit, mean: HLine(LIMIT, limit, style=3))


@wear_chart.own
def _own_mileages(
    limit: float, min_mileage: float, mean_mileage: float, max_mileage: float
) -> list[Series]:
    found = (min_mileage, mean_mileage, max_mileage)
    return [Marker(_("Mileages to the limit"), mileage, limit, style=2) for mileage in found]


def _bells(wear: Wear, count: int) -> list[tuple[int, str, Array, Array]]:
    """A style, a name and points for each mileage at which the wear has any scatter."""
    bells = []
    for style, mileage in enumerate(DENSITY_MILEAGES):
        mean, sd = float(wear.mean(mileage)), float(wear.sd(mileage))
        if sd > 0:
            standard = np.linspace(-4, 4, count)
            density = Normal(mean=0, sd=1).density(standard) / sd
            bells.append((style, f"$t$ = {mileage}", mean + sd * standard, density))
    return bells


@density_chart.true(*LINES, *TABLE)
def _densities(wear: Wear) -> list[Series]:
    return [Curve(name, x, y, style=style) for style, name, x, y in _bells(wear, CURVE_POINTS)]


@density_chart.own
def _own_densities(wear: Wear, limit: float) -> list[Series]:
    points = [Points(name, x, y, style=style) for style, name, x, y in _bells(wear, 9)]
    return [*points, VLine(LIMIT, limit, style=3)]


@turning_chart.true(*LINES, *TABLE, *MILEAGES, "z", "probability")
def _turning(wear: Wear, limit: float, mileage: float, max_mileage: float) -> Series:
    span = span_to(1.05 * mileage, 1.1 * max_mileage)
    return Curve("$Q(t)$", span, worn_share(wear.margin(limit, span)), style=0)


turning_chart.own(lambda mileage, probability: Marker("$Q(T)$", mileage, probability, style=1))
