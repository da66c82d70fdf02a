from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, Points, Series
from apps.figures.diagram import Block, BlockDiagram, InParallel, InSeries
from apps.figures.diagram_parts import Spare
from apps.figures.numbers import UNDEFINED
from apps.marking.quantities import Array
from apps.marking.steps import Formula
from apps.marking.units import HOURS, Text
from apps.reliability import redundancy
from apps.tasks.presentation.tables import Cell, Row, Table, heading
from apps.tasks.shared.chart_parts import TIME_LABEL, span_to
from apps.tasks.shared.reserve_diagrams import abridged, chain, numbered, with_spares
from apps.tasks.task import Figure, Layer, chart, figure

SCHEMES: dict[str, Text] = {
    "plain_p": _("Scheme 0: no reserve"),
    "hot_p": _("Scheme 1: general hot reserve"),
    "cold_p": _("Scheme 2: general cold reserve"),
    "warm_p": _("Scheme 3: general warm reserve"),
    "separate_hot_p": _("Scheme 4: separate hot reserve"),
    "separate_cold_p": _("Scheme 5: separate cold reserve"),
    "majority_p": _("Scheme 6: majority reserve"),
    "sliding_p": _("Scheme 7: sliding reserve"),
}


def _general(key: str, kind: Spare) -> Figure:
    def draw(rates: Array, reserves: int) -> BlockDiagram:
        return BlockDiagram(scheme.title, with_spares(chain(len(rates)), reserves, kind))

    scheme = figure(SCHEMES[key])
    scheme.own(draw)
    return scheme


def _separate(key: str, kind: Spare) -> Figure:
    def draw(element_reserves: Array) -> BlockDiagram:
        pairs = zip(numbered(len(element_reserves)), element_reserves, strict=True)
        groups = [with_spares(element, spares, kind) for element, spares in pairs]
        return BlockDiagram(scheme.title, InSeries(abridged(groups)))

    scheme = figure(SCHEMES[key])
    scheme.own(draw)
    return scheme


plain_scheme = figure(SCHEMES["plain_p"])
hot_scheme = _general("hot_p", "")
cold_scheme = _general("cold_p", "cold")
warm_scheme = _general("warm_p", "warm")
separate_hot_scheme = _separate("separate_hot_p", "")
separate_cold_scheme = _separate("separate_cold_p", "cold")
majority_scheme = figure(SCHEMES["majority_p"])
sliding_scheme = figure(SCHEMES["sliding_p"])
survival_chart = chart(_("Survival probability of each scheme"), TIME_LABEL, "$P(t)$")

plain_scheme.own(lambda rates: BlockDiagram(plain_scheme.title, chain(len(rates))))


@majority_scheme.own
def _majority(units: int, needed: int) -> BlockDiagram:
    copies = abridged([Block("1")] * units)
    return BlockDiagram(majority_scheme.title, InParallel(copies, needed, units))


@sliding_scheme.own
def _sliding(units: int, needed: int) -> BlockDiagram:
    working = abridged([Block("1")] * needed)
    waiting = abridged([Block("1", spare="cold")] * (units - needed))
    return BlockDiagram(sliding_scheme.title, InParallel([*working, *waiting], needed, units))


def chart_span(time: float) -> Array:
    """Well past the operating time, so that the curves part and cross."""
    return span_to(3 * time)


def _curve(key: str, *reveals: str) -> Callable[..., object]:
    return survival_chart.true(key, "element_p", "rate", "plain_p", "plain_mttf", *reveals)


def _drawn(key: str, span: Array, survival: Array) -> Series:
    return Curve(SCHEMES[key], span, survival, style=list(SCHEMES).index(key))


@_curve("plain_p")
def _plain(rate: float, span: Array) -> Series:
    return _drawn("plain_p", span, np.exp(-rate * span))


@_curve("hot_p", "hot_mttf")
def _hot(rate: float, span: Array, reserves: int) -> Series:
    return _drawn("hot_p", span, redundancy.hot_survival(np.exp(-rate * span), reserves))


@_curve("cold_p", "cold_mttf")
def _cold(rate: float, span: Array, reserves: int) -> Series:
    return _drawn("cold_p", span, redundancy.cold_survival(rate, span, reserves))


@_curve("warm_p", "warm_mttf")
def _warm(rate: float, span: Array, reserves: int, standby_ratio: float) -> Series:
    return _drawn("warm_p", span, redundancy.warm_survival(rate, span, reserves, standby_ratio))


@_curve("separate_hot_p")
def _separate_hot(rates: Array, span: Array, element_reserves: Array) -> Series:
    groups = redundancy.hot_survival(np.exp(-np.outer(span, rates)), element_reserves)
    return _drawn("separate_hot_p", span, groups.prod(axis=1))


@_curve("separate_cold_p")
def _separate_cold(rates: Array, span: Array, element_reserves: Array) -> Series:
    groups = redundancy.cold_survival(rates, span[:, None], element_reserves)
    return _drawn("separate_cold_p", span, groups.prod(axis=1))


@_curve("majority_p")
def _voting(rates: Array, span: Array, units: int, needed: int) -> Series:
    survival = redundancy.majority_survival(np.exp(-rates[0] * span), units, needed)
    return _drawn("majority_p", span, survival)


@_curve("sliding_p")
def _shared_spares(rates: Array, span: Array, units: int, needed: int) -> Series:
    return _drawn("sliding_p", span, redundancy.sliding_survival(rates[0], span, units, needed))


def _own_point(number: int, key: str) -> Layer:
    def draw(time: float, survival: float) -> Series:
        return Points(SCHEMES[key], [time], [survival], style=number)

    return Layer(Formula(draw, survival=key))


survival_chart.layers += [_own_point(number, key) for number, key in enumerate(SCHEMES)]


def comparison(title: Text, *keys: str) -> Figure:
    """Some of `survival_chart`'s schemes: in black and white, all eight run together."""
    places = [list(SCHEMES).index(key) for key in keys]
    part = chart(title, TIME_LABEL, "$P(t)$")
    part.layers += [survival_chart.layers[at + n] for at in (0, len(SCHEMES)) for n in places]
    return part


def _results(found: list[tuple[str, float]]) -> Table:
    """A dash stands for what is not asked, or not answered."""
    cells = {key: Cell("", value, key in SCHEMES) for key, value in found}
    rows = [
        Row(title, [cells.get(one, Cell(UNDEFINED)) for one in (key, _mttf(key))])
        for key, title in SCHEMES.items()
        if key in cells or _mttf(key) in cells
    ]
    header: list[Text] = [_("Scheme"), "$P$", heading("", "T", HOURS)]
    return Table(results_table.title, header, rows)


def _mttf(key: str) -> str:
    return key.removesuffix("p") + "mttf"


def _result(key: str) -> Layer:
    def found(value: float) -> tuple[str, float] | None:
        return (key, float(value)) if np.isfinite(value) else None

    return Layer(Formula(found, value=key))


results_table = figure(_("Reliability indices of the schemes"), _results)
results_table.layers += map(_result, [*SCHEMES, "plain_mttf", "hot_mttf", "cold_mttf", "warm_mttf"])
