"""Inputs and answers as tables of text, for pages, reports and spreadsheets alike."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, zip_longest
from typing import Any
from unicodedata import normalize

import numpy as np
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.figures.numbers import number_plain, number_text
from apps.marking.graph import Solution
from apps.marking.inputs import Datum, Inputs, InputTable
from apps.marking.numbers import quoted
from apps.marking.steps import Axis, Step
from apps.marking.units import Text, Unit
from apps.reliability.laws import Law
from apps.tasks.inputs.laws import NOTATIONS, write_law
from apps.tasks.presentation.visible_values import VisibleValues

VALUES_PER_ROW = 10
KEY_DIGITS = 6
TYPED_DIGITS = 8


@dataclass(frozen=True)
class Cell:
    text: str
    """Plain text: it may be a user's, so it is never typeset."""
    value: float | None = None
    probability: bool = field(default=False, compare=False)
    """Whether rounding it for print must keep 1 − p."""

    @classmethod
    def of(cls, value: Any, digits: int = 12) -> "Cell":
        if isinstance(value, bool):
            return cls(_("Yes") if value else _("No"))
        if isinstance(value, int | float):
            return cls(number_text(value, digits), value)
        if isinstance(value, Law):
            return cls(f"{NOTATIONS[value.name].label} {write_law(value, number_text)}")
        return cls("" if value is None else str(value))

    @property
    def pasteable(self) -> str:
        if self.value is not None and math.isfinite(self.value):
            return number_plain(self.value)
        return "'" + self.text if self.text.startswith(("=", "+", "-", "@")) else self.text


@dataclass(frozen=True)
class Row:
    label: Text
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """The title, header and labels are the project's own text, with `$...$` for TeX."""

    title: Text
    header: Sequence[Text]
    """Starts above the labels; empty for a table without one."""
    rows: Sequence[Row]

    @property
    def pasteable(self) -> str:
        """Tab-separated, in the numbers that a spreadsheet of the active language reads."""
        if not self.header:
            # A bare block of values: a column of row numbers would slip into a student's formulas.
            return "\n".join("\t".join(cell.pasteable for cell in row.cells) for row in self.rows)
        lines = [[plain_text(str(text)) for text in self.header]]
        lines += [[plain_text(str(r.label)), *(c.pasteable for c in r.cells)] for r in self.rows]
        return "\n".join("\t".join(line) for line in lines)


def only_spells(title: Text, symbol: str) -> bool:
    """Whether the title says no more than the symbol, as an imported “T1” for $T_1$."""
    words = str(title)
    if not symbol or words.count(" ") > 1 or len(words) > len(symbol):
        return False
    spelt, letters = (
        re.sub(r"[\W_]", "", normalize("NFKC", plain_text(text))) for text in (words, f"${symbol}$")
    )
    return spelt in (letters, *(letters.replace(index, "", 1) for index in ("i", "ij"))) or (
        letters in (f"{spelt}i", f"{spelt}ij")
    )


def heading(title: Text, symbol: str = "", unit: Unit | None = None) -> str:
    """Such as "Failure rate $\\lambda$, 1/h"; either the title or the symbol may be empty."""
    title = "" if only_spells(title, symbol) else title
    name = " ".join(filter(None, (str(title), f"${symbol}$" if symbol else "")))
    if symbol and (formula := re.fullmatch(r"\$([^$]+)\$", str(title))):
        # Side by side, the two would read as a product.
        name = f"${symbol}$" if formula[1] == symbol else f"${symbol} = {formula[1]}$"
    elif symbol and re.search(r": \$[^$]+\$$", str(title)):
        name = f"{title}, ${symbol}$"
    return f"{name}, {unit}" if unit else name


def datum_heading(datum: Datum) -> str:
    return heading(datum.label, datum.symbol, datum.unit)


def step_heading(step: Step) -> str:
    return heading(step.title, step.symbol, step.unit)


def input_tables(
    inputs: Inputs,
    without: Sequence[str] = (),
    headers: Mapping[str, tuple[Text, Text]] | None = None,
    *,
    as_declared: bool = False,
) -> list[Table]:
    """A variant's data: its lists and tables, then its single values.

    A list of lists named in `headers` gets those two columns, with each inner list in one cell.
    Tables of several columns come first, unless `as_declared`.
    """
    tables: list[Table] = []
    singles = []
    places: dict[InputTable, int] = {}
    grouped: dict[InputTable, dict[Datum, list[Any]]] = {}
    for name, datum in inputs.data().items():
        value = getattr(inputs, name)
        if value is None or not datum.shown or name in (*without, *inputs.measured_fields):
            continue
        if headers and name in headers:
            rows = [Row(str(n), [_joined(line)]) for n, line in enumerate(value, start=1)]
            tables.append(Table(datum_heading(datum), headers[name], rows))
        elif datum.tabulate:
            tables.append(datum.tabulate(value))
        elif datum.table:
            places.setdefault(datum.table, len(tables) * as_declared + len(places))
            grouped.setdefault(datum.table, {})[datum] = value
        elif isinstance(value, list | tuple):
            tables.append(_list_table(datum, value))
        else:
            singles.append(Row(datum_heading(datum), [Cell.of(value)]))
    for table, columns in grouped.items():
        tables.insert(places[table], _columns_table(table, columns))
    if singles:
        tables.append(Table(_("Given values"), [_("Quantity"), _("Value")], singles))
    return tables


def _columns_table(table: InputTable, columns: dict[Datum, list[Any]]) -> Table:
    lines = zip(*columns.values(), strict=True)
    rows = [Row(str(n), [_joined(v) for v in line]) for n, line in enumerate(lines, start=1)]
    return Table(table.title, [table.row_title, *map(datum_heading, columns)], rows)


def _joined(value: Any) -> Cell:
    if isinstance(value, list | tuple):
        return Cell("; ".join(_joined(one).text for one in value))
    return Cell.of(value)


def _list_table(datum: Datum, values: Sequence[Any]) -> Table:
    if values and isinstance(values[0], list | tuple):
        labels, lines = [str(number + 1) for number in range(len(values))], list(values)
    else:
        starts = range(0, len(values), VALUES_PER_ROW)
        lines = [values[start : start + VALUES_PER_ROW] for start in starts]
        sign = _("No.")
        labels = [
            f"{sign}\N{NO-BREAK SPACE}{start + 1}"
            + (f"–{start + len(line)}" if len(line) > 1 else "")
            for start, line in zip(starts, lines, strict=True)
        ]
    padded = zip(*zip_longest(*lines), strict=True)
    rows = [
        Row(label, list(map(_joined, line))) for label, line in zip(labels, padded, strict=True)
    ]
    return Table(datum_heading(datum), [], rows)


@dataclass(frozen=True)
class Layout:
    """The headings of a step's table."""

    corner: str
    rows: list[str]
    columns: list[str]


def layout(solution: Solution, step: Step) -> Layout:
    shape = solution.cells[step.key].shape
    axis = step.rows or Axis(_("No."))
    corner = heading("" if axis.symbol else axis.title, axis.symbol, axis.unit)
    rows = [Cell.of(value, KEY_DIGITS).text for value in solution.axis_values(axis, shape[0])]
    if len(shape) == 1:
        return Layout(
            corner, rows, [heading("" if step.symbol else step.title, step.symbol, step.unit)]
        )
    values = solution.axis_values(step.columns, shape[1])
    return Layout(corner, rows, [axis_heading(step.columns, value) for value in values])


def axis_heading(axis: Axis | None, value: Any) -> str:
    text = Cell.of(value, KEY_DIGITS).text
    if axis is None or not isinstance(value, int | float):
        return text
    label = f"${axis.symbol}$ = {text}" if axis.symbol else f"{axis.title} {text}"
    return f"{label} {axis.unit}" if axis.unit else label


def answer_cell(step: Step, value: float, digits: int = KEY_DIGITS) -> Cell:
    quantity, decimals = step.quantity, step.precision.decimals
    if quantity.options and not math.isnan(value):
        return Cell(str(list(quantity.options.values())[int(value)]))
    if word := quantity.word(value):
        return Cell(word)
    if decimals is not None and digits == KEY_DIGITS:
        return Cell(number_text(value, decimals=decimals + 1), value, quantity.probability)
    text = number_text(value, digits, probability=quantity.probability)
    return Cell(text, value, quantity.probability)


def step_cells(showing: VisibleValues, step: Step) -> list[Cell]:
    """Row by row. An unanswered cell is blank, and an unreadable one shows what was typed."""
    values, answer = showing.cells(step).ravel().tolist(), showing.own_answer(step)
    if showing.awaited_by(step):
        return [Cell("")] * len(values)
    if answer is None:
        return [answer_cell(step, value) for value in values]
    return [
        answer_cell(step, value, TYPED_DIGITS) if filled else Cell(quoted(text))
        for value, filled, text in zip(values, answer.filled, answer.texts, strict=True)
    ]


def step_table(showing: VisibleValues, step: Step, *, whole: bool = False) -> Table | None:
    """None for a single value. Unless `whole`, a key's substep loses its unused rows."""
    if not showing.solution.cells[step.key].ndim:
        return None
    headings, cells = layout(showing.solution, step), step_cells(showing, step)
    width = len(headings.columns)
    rows = [Row(label, cells[n * width : (n + 1) * width]) for n, label in enumerate(headings.rows)]
    if step.optional and showing.answers is None and not whole:
        needed = ~np.isnan(showing.cells(step).reshape(len(rows), -1)).all(axis=1)
        rows = list(compress(rows, np.ravel(needed)))
    return Table(step_heading(step), [headings.corner, *headings.columns], rows)
