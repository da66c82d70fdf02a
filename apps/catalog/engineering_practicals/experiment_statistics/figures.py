import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Band, Columns, Curve, HLine, Points, Series
from apps.marking.quantities import Array
from apps.tasks.task import chart

GROUPS = (_("First group"), _("Second group"))
sample_chart = chart(_("Measurements and the confidence interval"), _("Measurement"), "$a_i$")
variance_chart = chart(_("Variances of the two groups"), "", "$s^2$")
scatter_chart = chart(_("Paired observations"), "$x$", "$y$")


@sample_chart.own
def _own_interval(size: int, interval: Array) -> Series:
    low, high = np.repeat(interval[:, None], 2, axis=1)
    return Band(_("Confidence interval of the mean"), [0.5, size + 0.5], low, high, style=1)


@sample_chart.own
def _measurements(sample: Array, size: int, true_value: float) -> list[Series]:
    return [
        Points(_("Measurements"), np.arange(1, size + 1), sample, style=0),
        HLine(_("True value of the quantity"), true_value, style=0),
    ]


sample_chart.own(lambda mean: HLine(_("Mean of the measurements"), mean, style=1))
variance_chart.own(lambda variances: Columns("", GROUPS, variances))
scatter_chart.own(lambda x, y: Points(_("Paired observations"), x, y, style=0))


@scatter_chart.own
def _own_line(x: Array, y: Array, correlation: float) -> Series:
    """With the right r this is the least-squares line."""
    span = np.array([x.min(), x.max()])
    line = y.mean() + correlation * y.std() / x.std() * (span - x.mean())
    return Curve(_("Regression line for the computed $r$"), span, line, style=1)
