from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Bars, Series
from apps.marking.quantities import Array
from apps.tasks.task import chart

histogram_chart = chart(
    _("Histogram of the failures"), _("Time $t$, thousand h"), _("Failures $n_i$")
)


@histogram_chart.own
def _counts(edges: Array, counts: Array) -> Series:
    return Bars(_("Failures in each class"), edges, counts, style=0)
