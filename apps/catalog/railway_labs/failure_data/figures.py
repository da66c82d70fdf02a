from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Bars, HLine, Series
from apps.marking.quantities import Array
from apps.tasks.shared.chart_parts import TIME_LABEL
from apps.tasks.task import chart

flow_chart = chart(_("Failure flow over time"), TIME_LABEL, _(r"$\omega(t)$, 1/h"))


@flow_chart.own
def _flow(flow_edges: Array, flow: Array) -> list[Series]:
    return [
        Bars(r"$\omega(t)$", flow_edges, flow, style=0),
        HLine(_("Mean over the period"), flow.mean(), style=1),
    ]
