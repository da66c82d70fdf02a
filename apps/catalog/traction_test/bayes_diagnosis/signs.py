"""The states and signs of an axle-box bearing, as inputs and as tables in words."""

from collections.abc import Sequence
from enum import Enum
from itertools import accumulate, pairwise
from typing import Annotated

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import BeforeValidator, Field, PlainSerializer

from apps.marking.inputs import NonNegative, as_number
from apps.tasks.presentation.tables import Cell, Row, Table

STATES = {1: pgettext_lazy("bearing", "Sound"), 2: pgettext_lazy("bearing", "Faulty")}
SIGNS = (
    (_("Vibration"), (_("0.25–0.5 g"), _("0.5–0.75 g"), _("above 0.75 g"))),
    (_("Temperature"), (_("50–70 °C"), _("70–90 °C"), _("above 90 °C"))),
    (_("Dirt in the lubricant"), (_("within the norm"), _("above the norm"))),
)
SIZES = [len(levels) for _sign, levels in SIGNS]
EDGES = list(accumulate(SIZES, initial=0))
"""Where each sign's levels begin and end in a state's row."""
COUNTS, MATRIX = _("Bearings examined"), _("Diagnostic matrix")
OBSERVED = _("Signs of the bearing under test")


class State(Enum):
    SOUND = 1
    FAULTY = 2

    def __str__(self) -> str:
        return str(STATES[self.value])


def _state(given: object) -> State:
    if isinstance(given, State):
        return given
    if (number := as_number(given)) not in STATES:
        raise ValueError(gettext("must be 1 (sound) or 2 (faulty)"))
    return State(number)


def by_sign(row: Sequence[float]) -> list[list[float]]:
    return [list(row[start:end]) for start, end in pairwise(EDGES)]


def _in_one_row(given: object) -> object:
    if not isinstance(given, list | tuple):
        return given
    sizes = [len(part) if isinstance(part, list | tuple) else None for part in given]
    if sizes == SIZES:
        return [value for part in given for value in part]
    if sizes != [None] * EDGES[-1]:
        raise ValueError(
            gettext("expected 8 probabilities: 3 for vibration, 3 for temperature and 2 for dirt")
        )
    return given


StateInput = Annotated[State, BeforeValidator(_state)]
LevelsInput = Annotated[
    list[Annotated[NonNegative, Field(le=1)]],
    BeforeValidator(_in_one_row),
    PlainSerializer(by_sign, return_type=list[list[float]]),
]
"""Nested by sign in JSON, but one row of numbers in formulas, the editor and spreadsheets."""


def state_names() -> list[str]:
    return [f"{number}. {name}" for number, name in STATES.items()]


def level_names() -> list[str]:
    return [f"{sign}: {level}" for sign, levels in SIGNS for level in levels]


def counts_table(counts: Sequence[int]) -> Table:
    rows = [Row(name, [Cell.of(n)]) for name, n in zip(state_names(), counts, strict=True)]
    return Table(COUNTS, [_("State of the bearing"), "$N_i$"], rows)


def matrix_table(likelihoods: Sequence[Sequence[float]]) -> Table:
    lines = zip(level_names(), *likelihoods, strict=True)
    rows = [Row(name, list(map(Cell.of, values))) for name, *values in lines]
    return Table(MATRIX, [_("Sign and its level"), *state_names()], rows)


def observed_table(observed: Sequence[int]) -> Table:
    pairs = zip(SIGNS, observed, strict=True)
    rows = [Row(sign, [Cell(str(levels[level - 1]))]) for (sign, levels), level in pairs]
    return Table(OBSERVED, [_("Diagnostic sign"), _("Observed level")], rows)
