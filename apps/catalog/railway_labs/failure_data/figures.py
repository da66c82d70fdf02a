from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Bars, HLine, Series
from apps.marking.quantities import Array
from apps.reliability.histogram import renewal_gaps
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared.chart_parts import TIME_LABEL
from apps.tasks.task import chart, figure

flow_chart = chart(_("Failure flow over time"), TIME_LABEL, _(r"$\omega(t)$, 1/h"))


@flow_chart.own
def _flow(flow_edges: Array, flow: Array) -> list[Series]:
    return [
        Bars(r"$\omega(t)$", flow_edges, flow, style=0),
        HLine(_("Mean over the period"), flow.mean(), style=1),
    ]


gaps_table = figure(_("Times between the failures of each unit, h"))


@gaps_table.own
def _gaps(renewal_times: list[Array]) -> Table:
    rows = [
        Row(
            str(number),
            [Cell("; ".join(Cell.of(gap).text for gap in renewal_gaps([row]).tolist()))],
        )
        for number, row in enumerate(renewal_times, start=1)
    ]
    return Table(gaps_table.title, [_("Tested unit"), _("Times between failures")], rows)
