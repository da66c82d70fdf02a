"""Charts and tables of a `Sample`, with the chosen law beside the observed values.

Every layer is drawn from the viewer's own width, counts, mean, deviation and law, so none can
give a true value away.
"""

from collections.abc import Sequence

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.figures.chart import Bars, Curve, Points, Series, Stairs
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text, Unit
from apps.reliability.histogram import midpoints
from apps.reliability.law_fit import CANDIDATES, Moments, fit, law_index
from apps.tasks.inputs.laws import NOTATIONS, parameters
from apps.tasks.presentation.print_numbers import PRINTING, print_text, rounded_cell
from apps.tasks.presentation.tables import Cell, Row, Table, heading
from apps.tasks.shared.chart_parts import CURVE_POINTS
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Figure, chart, figure

DIGITS = 4
CLASS = pgettext_lazy("of a histogram", "Class")
LAW_NAMES = {
    "exponential": _("exponential law"),
    "normal": _("normal law"),
    "weibull": _("Weibull law"),
    "gamma": _("gamma law"),
    "uniform": _("uniform law"),
}


def _label(title: Text, symbol: str, unit: Unit) -> Text:
    return format_lazy("{} ${}$, {}" if title else "{}${}$, {}", title, symbol, unit.label)


def _chart(sample: Sample, title: Text, y_label: Text) -> Figure:
    x_label = _label(sample.time_title, "t", sample.unit)
    return chart(sample.titled(title), x_label, y_label, names=sample.names, when=sample.when)


def _table(sample: Sample, title: Text) -> Figure:
    return figure(sample.titled(title), names=sample.names, when=sample.when)


def _symbol(sample: Sample, index: str) -> str:
    return {"p": "P", "q": "Q", "density": sample.density_symbol, "hazard": r"\lambda"}[index]


def _observed(sample: Sample, index: str) -> str:
    return _("$%(symbol)s(t)$, observed") % {"symbol": _symbol(sample, index)}


def _add_law(sample: Sample, drawing: Figure, index: str, style: int) -> None:
    @drawing.own
    def _curve(law: str, moments: Moments, edges: Array) -> Series:
        # A falling density is unbounded at 0, which would flatten everything else.
        start = edges[0] if index in ("p", "q") else (3 * edges[0] + edges[1]) / 4
        span = np.linspace(start, edges[-1], CURVE_POINTS)
        values = law_index(fit(law, moments), index, span)
        if (law, index) == ("uniform", "hazard"):
            values = np.where(values * (edges[1] - edges[0]) > 2, np.nan, values)
        return Curve(f"${_symbol(sample, index)}(t)$, {LAW_NAMES[law]}", span, values, style=style)


def probability_chart(
    sample: Sample, indices: Sequence[str] = ("p", "q"), *, with_law: bool = True
) -> Figure:
    """The step functions P(t) and Q(t), or one of them."""
    titles = {"p": _("Observed survival probability"), "q": _("Observed failure probability")}
    title = titles.get("".join(indices), _("Survival and failure probabilities"))
    drawing = _chart(
        sample, title, ", ".join(f"${_symbol(sample, index)}(t)$" for index in indices)
    )

    def stairs(index: str, edges: Array, values: Array) -> Series:
        heights = np.append(1 if index == "p" else 0, values)
        return Stairs(_observed(sample, index), edges, heights, style=indices.index(index))

    if "p" in indices:
        drawing.own(lambda edges, p: stairs("p", edges, p))
    if "q" in indices:
        drawing.own(lambda edges, q: stairs("q", edges, q))
    for style, index in enumerate(indices if with_law else (), start=2):
        _add_law(sample, drawing, index, style)
    return drawing


def density_chart(sample: Sample, *, with_law: bool = True) -> Figure:
    y_label = _label("", f"{sample.density_symbol}(t)", sample.rate_unit)
    drawing = _chart(sample, _("Histogram and frequency polygon"), y_label)

    @drawing.own
    def _histogram(edges: Array, density: Array) -> list[Series]:
        return [
            Bars(_("Histogram"), edges, density, style=0),
            Points(_("Frequency polygon"), midpoints(edges), density, joined=True, style=1),
        ]

    if with_law:
        _add_law(sample, drawing, "density", 2)
    return drawing


def hazard_chart(sample: Sample, *, with_law: bool = True) -> Figure:
    y_label = _label("", r"\lambda(t)", sample.rate_unit)
    drawing = _chart(sample, _("Failure rate over time"), y_label)
    drawing.own(lambda edges, hazard: Bars(_observed(sample, "hazard"), edges, hazard, style=0))
    if with_law:
        _add_law(sample, drawing, "hazard", 2)
    return drawing


def _rows(*columns: Array, digits: int = DIGITS) -> list[Row]:
    return [
        Row(str(number), [Cell.of(value, digits) for value in line])
        for number, line in enumerate(np.transpose(columns).tolist(), start=1)
    ]


def classes_table(sample: Sample) -> Figure:
    table = _table(sample, _("Edges of the classes"))

    @table.own
    def _edges(edges: Array) -> Table:
        titles = (_("Left edge"), _("Right edge"), _("Midpoint"))
        header: list[Text] = [CLASS, *(heading(title, unit=sample.unit) for title in titles)]
        return Table(table.title, header, _rows(edges[:-1], edges[1:], midpoints(edges), digits=8))

    return table


def parameters_text(sample: Sample, law: str, moments: Moments) -> str:
    """Students copy them from the page into their formulas, so only a report rounds them."""
    pairs = zip(NOTATIONS[law].symbols, parameters(fit(law, moments)).values(), strict=True)
    if not PRINTING.get():
        return "; ".join(f"{symbol} = {number_text(value)}" for symbol, value in pairs)
    units = {"λ": sample.rate_unit, "α": ""}
    texts = (
        f"{sign} = {print_text(value)} {units.get(sign, sample.unit)}" for sign, value in pairs
    )
    return "; ".join(text.rstrip().replace(" ", "\N{NO-BREAK SPACE}") for text in texts)


def candidates_table(sample: Sample) -> Figure:
    """The fitted parameters, so that nobody solves for Weibull's shape. No hint of the best law."""
    table = _table(sample, _("Candidate laws with this mean and standard deviation"))

    @table.own
    def _candidates(moments: Moments) -> Table:
        rows = [
            Row(NOTATIONS[one].label, [Cell(parameters_text(sample, one, moments))])
            for one in CANDIDATES
        ]
        return Table(table.title, [_("Law of distribution"), _("Parameters")], rows)

    return table


def comparison_tables(sample: Sample) -> tuple[Figure, Figure]:
    """P and Q at the classes' right edges; f and λ at their midpoints."""
    at_edges = _table(sample, _("Observed probabilities and those of the chosen law"))
    at_midpoints = _table(
        sample, _("Observed density and failure rate and those of the chosen law")
    )

    def compare(title: Text, law: str, moments: Moments, times: Array, **observed: Array) -> Table:
        header: list[Text] = [CLASS, heading("", "t", sample.unit)]
        columns = [times]
        for index, values in observed.items():
            unit = None if index in ("p", "q") else sample.rate_unit
            header += [heading("", _symbol(sample, index) + end, unit) for end in ("_i", "(t)")]
            columns += [values, law_index(fit(law, moments), index, times)]
        return Table(title, header, _rows(*columns))

    @at_edges.own
    def _probabilities(law: str, moments: Moments, edges: Array, p: Array, q: Array) -> Table:
        table = compare(at_edges.title, law, moments, edges[1:], p=p, q=q)
        if not PRINTING.get():
            return table
        rows = [
            Row(label, [time, *(rounded_cell(cell.value or 0, DIGITS) for cell in shares)])
            for label, (time, *shares) in ((row.label, row.cells) for row in table.rows)
        ]
        return Table(table.title, table.header, rows)

    @at_midpoints.own
    def _rates(law: str, moments: Moments, edges: Array, density: Array, hazard: Array) -> Table:
        times = midpoints(edges)
        table = compare(at_midpoints.title, law, moments, times, density=density, hazard=hazard)
        # A bar is a mean over its class, which a steep law's value at the midpoint is not.
        means = -np.diff(law_index(fit(law, moments), "p", edges)) / np.diff(edges)
        title = heading(_("Mean over the class"), f"{sample.density_symbol}(t)", sample.rate_unit)
        rows = [
            Row(row.label, [*row.cells[:2], Cell.of(mean, DIGITS), *row.cells[2:]])
            for row, mean in zip(table.rows, means.tolist(), strict=True)
        ]
        return Table(table.title, [*table.header[:3], title, *table.header[3:]], rows)

    return at_edges, at_midpoints
