"""A draft's quantities, formulas and values as the editor shows them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.authoring.building.readable import Readable
from apps.authoring.definition import (
    Around,
    Chart,
    Condition,
    Definition,
    FromTable,
    Input,
    Measured,
    OneOf,
    Range,
    Step,
)
from apps.authoring.editing.names import Names
from apps.authoring.texts import markup
from apps.authoring.texts.words import in_own_language
from apps.figures.formulas import formula_html, plain_text, rich_text
from apps.figures.numbers import number_text
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import Name
from apps.formulas.typesetter import symbol_tex, typeset
from apps.formulas.values import Cell, Error, Value, as_grid, cells_of

FEW = 4
MOST_ROWS, MOST_COLUMNS = 12, 10
LONGEST_TYPESET = 1500
"""Characters of TeX. A longer formula takes seconds to draw, and is shown as it is typed."""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return _("yes") if cell else _("no")
    if isinstance(cell, Error):
        return cell.value
    return number_text(cell) if isinstance(cell, float) else cell or "—"


def value_text(value: Value) -> str:
    """Of a table, the first few and its size."""
    cells = cells_of(value)
    text = "; ".join(map(cell_text, cells[:FEW]))
    size = " × ".join(str(extent) for extent in np.shape(value) if extent > 1)  # type: ignore[arg-type]
    return f"{text}; … ({size})" if len(cells) > FEW else text


def value_rows(value: Value) -> list[list[str]]:
    """A table's top left corner. A list lies along one row."""
    grid = as_grid(value)
    grid = grid.T if grid.shape[1] == 1 else grid
    more = ["…"] * (grid.shape[1] > MOST_COLUMNS)
    rows = [[*map(cell_text, cells_of(row[:MOST_COLUMNS])), *more] for row in grid[:MOST_ROWS]]
    return rows + [["…"] * len(rows[0])] * (len(grid) > MOST_ROWS)


def error_text(value: Value) -> str:
    """Why Excel would show an error here, if it would."""
    causes = {
        Error.DIV0: _("something is divided by zero"),
        Error.REF: _("a row or a column lies outside its table"),
        Error.NUM: _("a function cannot take such a number, or the result is too large"),
        Error.NA: _("nothing was found, or the tables differ in size"),
    }
    for cell in cells_of(value):
        if isinstance(cell, Error):
            return f"{cell.value}: {causes.get(cell, _('a value is of the wrong kind'))}."
    return ""


def source_text(one: Input) -> str:
    match one.source:
        case Range(low=low, high=high, step=step):
            ends = {"low": number_text(low), "high": number_text(high), "step": number_text(step)}
            return _("from %(low)s to %(high)s in steps of %(step)s") % ends
        case Around(share=share):
            return _("each value within ±%(share)s%% of its own") % {
                "share": number_text(100 * share)
            }
        case OneOf(values=values):
            return _("one of: %(values)s") % {"values": value_text(np.array([values]))}
        case FromTable():
            return _("from the table of variants")
        case Measured(low=low, high=high):
            ends = {"low": number_text(low), "high": number_text(high)}
            return _("measured by the student, from %(low)s to %(high)s") % ends
    return _("the same for everyone")


def rich(text: str) -> SafeString:
    return rich_text(markup.safe_text(text))


def plain(words: Any) -> str:
    return plain_text(markup.safe_text(in_own_language(words)))


@dataclass(frozen=True)
class Link:
    text: str
    url: str


class Display:
    def __init__(self, definition: Definition, pk: int) -> None:
        self.definition, self.pk, self.names = definition, pk, Names(definition)

    @cached_property
    def symbols(self) -> dict[str, str]:
        return {
            one.key: markup.safe_tex(one.symbol) or symbol_tex(self.names.by_key[one.key])
            for one in self.definition.quantities()
        }

    @cached_property
    def tables(self) -> dict[str, tuple[int, ...]]:
        shapes = {one.key: np.array(one.value, object).shape for one in self.definition.inputs}
        shapes |= {step.key: step.shape for step in self.definition.steps}
        return {key: shape for key, shape in shapes.items() if shape}

    @cached_property
    def readable(self) -> Readable:
        return Readable(self.definition)

    def formula(self, text: str, key: str = "") -> str:
        """Typeset, as the value of `key` if there is one; failing that, as it is typed."""
        try:
            step = next((one for one in self.definition.steps if one.key == key), None)
            tex = typeset(self.readable(parse(text), step), self.symbols, self.tables)
            tex = f"{typeset(Name(key), self.symbols, self.tables)} = {tex}" if key else tex
        except (FormulaError, KeyError):
            return self.names.shown(text)
        if len(tex) > LONGEST_TYPESET or markup.tex_problem(tex):
            return self.names.shown(text)
        return formula_html(tex, display=True)

    def link(self, one: Input | Step | Chart | Condition) -> Link:
        if isinstance(one, Condition):
            text = _("Condition: %(formula)s") % {"formula": self.names.shown(one.formula)}
            return Link(text, reverse("authoring:conditions", args=[self.pk]))
        title = plain(one.title)
        if isinstance(one, Chart):
            return Link(title or _("Chart"), reverse("authoring:chart", args=[self.pk, one.key]))
        name = self.names.by_key[one.key]
        route = "authoring:step" if isinstance(one, Step) else "authoring:input"
        text = f"{title} ({name})" if title and title != name else name
        return Link(text, reverse(route, args=[self.pk, one.key]))
