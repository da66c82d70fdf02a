"""The tables behind χ² and D in a report. They hold only substeps that the viewer may see."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability import law_fit
from apps.reliability.histogram import Histogram, midpoints
from apps.reliability.law_fit import PREFERRED, Method, Moments
from apps.tasks.presentation.print_numbers import rounded_cell
from apps.tasks.presentation.tables import Cell, Row, Table, heading
from apps.tasks.shared.grouped_figures import CLASS
from apps.tasks.shared.law_choice_steps import OTHER_METHODS
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Figure, figure


def method_used(law: str, histogram: Histogram, moments: Moments, merged_expected: Array) -> Method:
    """The accepted method that comes nearest to the viewer's expected counts."""
    given, fitted = merged_expected[~np.isnan(merged_expected)], law_fit.fit(law, moments)

    def distance(method: Method) -> float:
        expected = law_fit.compared_counts(fitted, histogram, method)[1]
        return np.abs(expected - given).max() if len(expected) == len(given) else np.inf

    return min((PREFERRED, *(method for method, _note in OTHER_METHODS.values())), key=distance)


def _cells(*values: float) -> list[Cell]:
    return [Cell.of(float(value)) for value in values]


def expected_table(sample: Sample, edge: str) -> Figure:
    """`edge` is the symbol of a class's right edge."""
    title = sample.titled(_("Observed and expected numbers of failures"))
    table = figure(title, names=sample.names)

    @table.own
    def _expected(
        law: str, histogram: Histogram, moments: Moments, expected: Array, merged_expected: Array
    ) -> Table:
        method, edges = method_used(law, histogram, moments, merged_expected), histogram.edges
        counts = expected if method.merged else merged_expected
        if method.by_midpoints:
            times, values = midpoints(edges), counts / (histogram.size * np.diff(edges))
            density = heading("", f"{sample.density_symbol}(c_i)", sample.rate_unit)
            columns = [heading("", "c_i", sample.unit), density]
        else:
            times, values = np.append(edges[1:-1], np.inf), counts.cumsum() / histogram.size
            values = values.round(4)
            columns = [heading("", f"{edge}_i", sample.unit), f"$Q({edge}_i)$"]
        lines = zip(times, values, np.round(counts, 2), histogram.counts, strict=True)
        rows = [Row(str(number), _cells(*line)) for number, line in enumerate(lines, start=1)]
        return Table(title, [CLASS, *columns, "$E_i$", "$n_i$"], rows)

    return table


def _spans(expected: Array, count: int) -> list[str]:
    """Which classes each row holds, such as "1–3"."""
    starts = law_fit.merged_starts(expected)
    if len(starts) != count:
        return [str(number + 1) for number in range(count)]
    pairs = zip(starts, [*starts[1:], len(expected)], strict=True)
    return [f"{start + 1}–{end}" if end > start + 1 else str(end) for start, end in pairs]


def terms_table(sample: Sample) -> Figure:
    title = sample.titled(_("Calculation of Pearson's statistic"))
    table = figure(title, names=sample.names)

    @table.own
    def _terms(
        expected: Array, merged_counts: Array, merged_expected: Array, terms: Array
    ) -> Table:
        lines = np.transpose([merged_counts, merged_expected, terms])[~np.isnan(merged_expected)]
        labels: list[Text] = [*_spans(expected, len(lines)), _("Sum")]
        rows = [
            Row(label, [*_cells(line[0], round(line[1], 2)), rounded_cell(line[2], 3)])
            for label, line in zip(labels, [*lines, lines.sum(axis=0)], strict=True)
        ]
        return Table(title, [CLASS, "$n_i$", "$E_i$", "$(n_i - E_i)^2 / E_i$"], rows)

    return table


def gaps_table(sample: Sample) -> Figure:
    title = sample.titled(_("Gaps between the data and the law"))
    table = figure(title, names=sample.names)

    @table.own
    def _gaps(q: Array, law_q: Array, q_gaps: Array) -> Table:
        lines = np.round(np.transpose([q, law_q, q_gaps]), 4)
        rows = [Row(str(number), _cells(*line)) for number, line in enumerate(lines, start=1)]
        return Table(title, [CLASS, "$Q_i$", "$Q(t_i)$", "$D_i$"], rows)

    return table
