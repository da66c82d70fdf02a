from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.machine_reliability.mixed_series.substeps import simpson_weights
from apps.figures.chart import Curve, Points, Series
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import HOURS, Text
from apps.reliability.laws import Law
from apps.reliability.series import any_fails, series_density
from apps.tasks.presentation.print_numbers import DASH
from apps.tasks.presentation.tables import Cell, Row, Table, heading
from apps.tasks.shared.chart_parts import TIME_LABEL, own_columns
from apps.tasks.task import Figure, chart, figure

PROBABILITIES = ("element_p", "element_q")
RATES = ("element_density", "element_hazard")
NEGLIGIBLE_HAZARD = 1e-4
"""Per length of the table. Lower rates would take up most of a logarithmic axis."""
TERM_DECIMALS = 4


def _span(times: Array) -> Array:
    # The system and its weakest element die out long before the table ends, and need close points.
    return np.linspace(0, times[-1], 201)


def _element_chart(
    title: Text, y_label: Text, key: str, index: str, sign: str, *, log_y: bool = False
) -> Figure:
    """The table `key`, whose curves are each law's method `index`."""
    figure = chart(title, TIME_LABEL, y_label, names={"table": key}, log_y=log_y)

    def names(count: int) -> list[str]:
        return [f"${sign}_{{{number}}}$" for number in range(1, count + 1)]

    def shown(values: Array, times: Array) -> Array:
        return np.where(log_y & (values * times[-1] < NEGLIGIBLE_HAZARD), np.nan, values)

    @figure.true(*(PROBABILITIES if key in PROBABILITIES else RATES))
    def curves(laws: Sequence[Law], times: Array) -> list[Series]:
        span = _span(times)
        return [
            Curve(name, span, shown(getattr(law, index)(span), times), style=style)
            for style, (name, law) in enumerate(zip(names(len(laws)), laws, strict=True))
        ]

    figure.own(lambda times, table: own_columns(names(table.shape[1]), times, shown(table, times)))
    return figure


survival_chart = _element_chart(
    _("Survival probability of each element"), "$P_i(t)$", "element_p", "survival", "P"
)
failure_chart = _element_chart(
    _("Failure probability of each element"), "$Q_i(t)$", "element_q", "failure", "Q"
)
density_chart = _element_chart(
    _("Density of each element's time to failure"),
    _("$f_i(t)$, 1/h"),
    *("element_density", "density", "f"),
)
hazard_chart = _element_chart(
    _("Failure rate of each element"),
    _(r"$\lambda_i(t)$, 1/h"),
    *("element_hazard", "hazard", r"\lambda"),
    log_y=True,
)
system_chart = chart(
    _("Survival and failure probabilities of the system"), TIME_LABEL, _("Probability")
)
system_density_chart = chart(
    _("Density of the system's time to failure"), TIME_LABEL, _("$f_c(t)$, 1/h")
)


@system_chart.true("p", "q", "mttf")
def _system_curves(laws: Sequence[Law], times: Array) -> list[Series]:
    span = _span(times)
    failed = any_fails(np.column_stack([law.failure(span) for law in laws]))
    return [Curve("$P_c(t)$", span, 1 - failed, style=0), Curve("$Q_c(t)$", span, failed, style=1)]


system_chart.own(lambda times, p: Points("$P_c(t)$", times, p, style=0))
system_chart.own(lambda times, q: Points("$Q_c(t)$", times, q, style=1))


@system_density_chart.true("hazard", "density", "mttf")
def _system_density(laws: Sequence[Law], times: Array) -> Series:
    span = _span(times)
    survivals = np.column_stack([law.survival(span) for law in laws])
    densities = np.column_stack([law.density(span) for law in laws])
    return Curve("$f_c(t)$", span, series_density(survivals, densities), style=0)


system_density_chart.own(lambda times, density: Points("$f_c(t)$", times, density, style=0))


simpson_table = figure(_("Terms of Simpson's sum"))


def rows_that_count(terms: Array) -> int:
    """As far as the last term that does not print as zero."""
    return int(np.flatnonzero(terms.round(TERM_DECIMALS)).max(initial=0)) + 1


@simpson_table.own
def _simpson(times: Array, simpson_terms: Array) -> Table:
    def fixed(value: float) -> Cell:
        return Cell(number_text(value, decimals=TERM_DECIMALS), value)

    lines = zip(times.tolist(), simpson_weights(len(times)).tolist(), simpson_terms, strict=True)
    rows = [
        Row(str(number), [Cell.of(time), Cell.of(weight), fixed(term)])
        for number, (time, weight, term) in enumerate(lines)
    ][: rows_that_count(simpson_terms)]
    rows.append(Row(_("Sum $S$"), [DASH, DASH, fixed(simpson_terms.sum())]))
    header = ["$j$", heading("", "t", HOURS), "$w_j$", "$w_j P_c(jh)$"]
    return Table(simpson_table.title, header, rows)
