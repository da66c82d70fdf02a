from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Columns, Points, Series
from apps.marking.quantities import Array
from apps.tasks.task import chart

MOST_COLUMNS = 25
failures_chart = chart(
    _("Distribution of the number of failures"), _("Number of failures $k$"), "$P_N(k)$"
)


@failures_chart.own
def _own_distribution(failure_counts: Array, exactly: Array) -> Series:
    if len(failure_counts) > MOST_COLUMNS:
        return Points("", failure_counts, exactly)
    return Columns("", list(map(str, failure_counts)), exactly)
