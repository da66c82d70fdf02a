"""The sizes of the observation plans of GOST 27.502-83.

A row of plans.json holds its keys, then one size for each confidence.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.figures.numbers import number_text
from apps.marking.units import Text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.references.reference import Reference


@cache
def _figures() -> dict[str, Any]:
    return dict(json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8")))


@dataclass(frozen=True, eq=False)
class Plan:
    name: str
    title: Text
    size: Text
    """What its cells hold."""
    symbols: tuple[str, ...]
    """Of a row's keys."""
    notes: Sequence[Text]

    @property
    def slug(self) -> str:
        return self.name.replace("_", "-")

    @property
    def confidences(self) -> list[float]:
        return list(_figures()[self.name]["confidences"])

    @property
    def rows(self) -> dict[tuple[float, ...], list[int]]:
        count = len(self.symbols)
        return {tuple(row[:count]): row[count:] for row in _figures()[self.name]["rows"]}

    def look_up(self, confidence: float, *keys: float) -> int:
        """Never interpolates: raises LookupError or ValueError for what the table lacks."""
        return self.rows[keys][self.confidences.index(confidence)]

    def tables(self) -> list[Table]:
        """One for each value of the first key, where there are two."""
        header = [f"${self.symbols[-1]}$"]
        header += [rf"$\beta$ = {number_text(one)}" for one in self.confidences]
        return [
            Table(
                f"{self.size}; ${self.symbols[0]}$ = {number_text(*first)}" if first else self.size,
                header,
                [Row(number_text(keys[-1]), list(map(Cell.of, sizes))) for keys, sizes in rows],
            )
            for first, rows in groupby(self.rows.items(), lambda row: row[0][:-1])
        ]


UNITS, FAILURES = _("Number of units $N$"), _("Number of failures $r$")
BY_VARIATION = _("$v$ is the coefficient of variation of the life. The relative error is 0.1.")
BY_RATIO = _(r"$\kappa$ is the time of observation divided by the mean life.")
BY_GAMMA = _(r"$\gamma$ is the share of the units that must outlive the time being estimated.")
BY_ERROR = _(r"$\delta$ is the allowed relative error of the estimate.")
SOURCE = _(
    r"The figures are those of GOST 27.502-83, and $\beta$ is the confidence. "
    "Do not interpolate between them."
)

NUN_NORMAL = Plan("nun_normal", _("Plan [NUN], normal law"), UNITS, ("v",), [BY_VARIATION])
NUN_WEIBULL = Plan(
    "nun_weibull",
    _("Plan [NUN], Weibull law"),
    UNITS,
    ("v",),
    [BY_VARIATION, _("For the exponential law, take the row $v = 1$.")],
)
NUN_GAMMA = Plan(
    "nun_gamma",
    _("Plan [NUN], gamma-percent indices under the normal law"),
    UNITS,
    (r"\gamma", "v"),
    [BY_GAMMA, BY_VARIATION],
)
NUR = Plan(
    "nur",
    _("Plan [NUr], gamma-percent indices or survival probability"),
    UNITS,
    (r"\gamma", "r"),
    [
        BY_GAMMA,
        _("Observation stops at failure number $r$."),
        _(
            r"One cell is restored: at $\gamma$ = 0.9, $r$ = 2 and $\beta$ = 0.95 the source copy "
            "shows 4, while its neighbours call for 40."
        ),
    ],
)
NUT_WEIBULL = Plan(
    "nut_weibull",
    _("Plan [NUT], Weibull law"),
    UNITS,
    (r"\kappa", "v"),
    [
        BY_RATIO,
        BY_VARIATION,
        _(
            r"Two cells are restored: at $v$ = 3 and $\beta$ = 0.8 the source copy shows 3, while "
            "their neighbours call for 8."
        ),
    ],
)
NUT_NORMAL = Plan(
    "nut_normal", _("Plan [NUT], normal law"), UNITS, (r"\kappa", "v"), [BY_RATIO, BY_VARIATION]
)
NRR = Plan("nrr", _("Plans [NRr] and [NMr], exponential law"), FAILURES, (r"\delta",), [BY_ERROR])
NMR = Plan(
    "nmr",
    _("Plan [NMr], availability"),
    FAILURES,
    (r"\delta", "v"),
    [
        BY_ERROR,
        _("$v$ is the coefficient of variation of the uptime; that of the repair time is 0.2."),
    ],
)
NRT_FACTOR = Plan(
    "nrt_factor",
    _("Plans [NRT] and [NMT]"),
    _(r"Factor $\chi$"),
    (r"\delta",),
    [BY_ERROR, _(r"$\chi$ is the total running time of all the units, counted in mean lives.")],
)
PLANS = (NUN_NORMAL, NUN_WEIBULL, NUN_GAMMA, NUR, NUT_WEIBULL, NUT_NORMAL, NRR, NMR, NRT_FACTOR)
REFERENCES = tuple(Reference(p.slug, p.title, [*p.notes, SOURCE], p.tables) for p in PLANS)
