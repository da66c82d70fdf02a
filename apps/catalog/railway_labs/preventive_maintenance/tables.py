"""Lab 6's two summary tables: what maintenance changes, and where it is best."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.preventive_maintenance.figures import GAIN, SECRETS, service_names
from apps.catalog.railway_labs.preventive_maintenance.study import Finding, Study
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.task import figure

FINDINGS = {
    Finding.OPTIMUM: _("An optimum: maintenance pays"),
    Finding.DOES_NOT_PAY: _("Maintenance does not pay at any interval up to %(hours)s h"),
    Finding.STILL_RISING: _("Maintenance pays, and availability is still rising at %(hours)s h"),
    Finding.SHORTEST: _("The more frequent the services, the better"),
}

comparison = figure(_("The system without and with maintenance at the given interval"))
optima = figure(_("The optimal interval, from the study carried on beyond the table"))


def _share(availability: float) -> Cell:
    return Cell(number_text(availability, decimals=5), availability)


def gain_cell(maintained: float, unmaintained: float) -> Cell:
    gain = 100 * (maintained - unmaintained) / unmaintained
    near = round(gain, 2)
    return Cell(number_text(near, decimals=2), near) if near else Cell.of(float(f"{gain:.1g}"))


def reach(study: Study) -> str:
    """The longest interval studied."""
    return number_text(round(study.intervals[-1], 1), 4)


@comparison.own
def _comparison(
    availability: float,
    mttf: float,
    mttr: float,
    durations: Array,
    maintained_availability: Array,
    maintained_mtbf: float,
    maintained_mttr: Array,
) -> Table:
    plain = [_share(availability), Cell.of(mttf, 5), Cell.of(mttr, 5), Cell("—")]
    services = zip(service_names(durations), maintained_availability, maintained_mttr, strict=True)
    rows = [
        Row(
            name,
            [_share(k), Cell.of(maintained_mtbf, 5), Cell.of(stop, 5), gain_cell(k, availability)],
        )
        for name, k, stop in services
    ]
    header: list[Text] = [
        _("System"),
        r"$K_\tr[availability]{a}$",
        _("$T$, h"),
        _(r"$T_\tr[repair]{r}$, h"),
        GAIN,
    ]
    return Table(comparison.title, header, [Row(_("Without maintenance"), plain), *rows])


@optima.true(*SECRETS)
def _optima(study: Study, durations: Array) -> Table:
    rows = []
    for name, best in zip(service_names(durations), study.outcomes, strict=True):
        cells = [Cell("—")] * 3
        if best.finding is Finding.OPTIMUM:
            gain = gain_cell(best.availability, study.unmaintained)
            cells = [Cell.of(float(f"{best.interval:.3g}")), _share(best.availability), gain]
        rows.append(Row(name, [*cells, Cell(FINDINGS[best.finding] % {"hours": reach(study)})]))
    return Table(
        optima.title,
        [_("System"), _("$T_2$, h"), r"$K_{\tr[availability]{a}2}$", GAIN, _("Finding")],
        rows,
    )
