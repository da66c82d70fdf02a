"""A long record of measurements, in one column or a block, from a file or a paste."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.inputs import as_number
from apps.marking.numbers import Unreadable, quoted, read_number, tidy
from apps.marking.quantities import Array
from apps.marking.tables import is_number
from apps.marking.units import Unit
from apps.spreadsheets import record_shapes as shapes
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import (
    TOTAL,
    as_unit,
    is_row_of_units,
    names_numbering,
    read_heading,
    with_unit,
)
from apps.spreadsheets.limits import Refusal
from apps.spreadsheets.loose_text import counts_up, with_separator
from apps.spreadsheets.problems import UnreadableFile, explain
from apps.spreadsheets.reader import read_tables
from apps.spreadsheets.scales import Usual, choose_factor, thousands_marks, times, ungrouped

MOST_VALUES = 100_000
FEWEST_LABELS = 3
_PLAIN = re.compile(r"[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_MAYBE_TWO = re.compile(r"[1-9]\d{0,2} \d{3}")
MOST_COLUMNS_OFFERED = 4
FEWEST_TO_TRUST_A_TOTAL = 5
READ, SKIP = "read", "skip"


@dataclass(frozen=True, eq=False)
class Measurements:
    values: Array
    notes: list[str]
    """What was left out or may have been meant otherwise, for the sender to check."""


def read_measurements(
    name: str,
    data: bytes,
    unit: Unit | None = None,
    choices: Choices | None = None,
    usual: Usual = lambda: None,
) -> Measurements:
    """From the first visible sheet that has numbers. Raises UnreadableFile.

    `choices` brings the user's answers, and collects what was decided or is still to be asked.
    """
    choices = choices or Choices()
    try:
        grids = [grid for grid in read_tables(name, with_separator(data)) if not grid.hidden]
    except Refusal as refusal:
        raise explain(refusal) from None
    for grid in grids:
        if grid.uncalculated:
            cause = _("The formula has no saved value. Open the file and save it again.")
            raise _at(*min(grid.uncalculated), cause)
        turned = _runs_along_rows(grid.rows, unit)
        rows = [list(cells) for cells in zip(*grid.rows, strict=True)] if turned else grid.rows
        if (top := _first_row(rows, unit)) is not None:
            if sum(bool(one.rows) for one in grids) > 1:
                note = _("Only the sheet “%(name)s” was read.") % {"name": quoted(grid.name)}
                choices.notes.append(note)
            values = _Sheet(rows, top, turned, unit, choices).read(usual)
            return Measurements(values, choices.sentences)
    raise UnreadableFile(_("No numbers were found."))


def _number(cell: str, unit: Unit | None) -> float:
    """Raises ValueError with a message for the user."""
    if _PLAIN.fullmatch(cell):
        return float(cell.replace(",", "."))
    # Unlike in an answer, "N = 250" is a title here and "12/05" a date.
    value = math.nan if "=" in cell or "/" in cell else read_number(cell, unit).value
    if not math.isfinite(value):
        message = _("“%(text)s” is not a number. Write it like 1.25 or 3.4e-6.")
        raise Unreadable(message % {"text": quoted(cell)})
    if value < 0:
        raise Unreadable(_("“%(text)s” is negative.") % {"text": quoted(cell)})
    return as_number(value)


def _is_value(cell: str, unit: Unit | None) -> bool:
    if _PLAIN.fullmatch(cell):
        return True
    return bool(re.match(r"\W*\d", cell)) and "/" not in cell and is_number(cell, unit, finite=True)


def _runs_along_rows(rows: list[list[str]], unit: Unit | None) -> bool:
    """Whether it is one row, or has its headings at the left, as in "t, min | 5 | 12 | 40"."""
    if len(rows) == 1:
        return len(rows[0]) > FEWEST_LABELS
    lines = [row for row in rows if any(_is_value(cell, unit) for cell in row[1:3])]
    if not 0 < len(lines) <= 3 or any(not row[0] or _is_value(row[0], unit) for row in lines):
        return False
    is_long = all(sum(map(bool, row)) > FEWEST_LABELS for row in lines)
    return is_long and any(
        read_heading(r[0]).has_scale or names_numbering(r[0]) for r in lines if not counts_up(r[1:])
    )


def _first_row(rows: list[list[str]], unit: Unit | None) -> int | None:
    """Under the titles and headings. A mistyped first value is not taken for one of them."""
    for index, row in enumerate(rows):
        cells = [cell for cell in row if cell and not as_unit(cell)]
        if not any(_is_value(c, unit) or re.fullmatch(r"\d[\d.,]*\S?[\d.,]*", c) for c in cells):
            continue
        numbers_columns = counts_up(cells) or counts_up(cells[1:]) and not cells[0][0].isdigit()
        if not numbers_columns or index == len(rows) - 1:
            return index
    return None


class _Sheet:
    """Rows are counted from `top`. A `turned` sheet has the file's rows as its columns."""

    def __init__(
        self, rows: list[list[str]], top: int, turned: bool, unit: Unit | None, choices: Choices
    ) -> None:
        self.top, self.turned, self.unit, self.choices = top, turned, unit, choices
        self.rows = rows[top:]
        self.columns = list(zip(*self.rows, strict=True))
        self.titles = [row for row in rows[:top] if any(row)]
        self.headings = self.titles.pop() if self.titles else [""] * len(self.columns)
        if self.titles and is_row_of_units(self.headings):
            self.headings = list(map(with_unit, self.titles.pop(), self.headings))

    def read(self, usual: Usual) -> Array:
        if shapes.has_survivors(self.columns, self.headings) or (
            len(self.rows) == 2 and shapes.has_survivors(self.rows)
        ):
            raise UnreadableFile(shapes.survivors_message())
        if any(self.headings) and not self.turned:
            self.choices.notes.append(_("The values start in row %(row)d.") % {"row": self.top + 1})
        totals = [n for n, row in enumerate(self.rows) if any(map(TOTAL.match, row))]
        kept = self._kept_columns(set(totals))
        skipped = {row for row in totals if self._leaves_out(row, kept, _total_text(), SKIP)}
        cells = {
            (row, column): line[column]
            for row, line in enumerate(self.rows)
            for column in kept
            if row not in skipped and line[column].strip("-–—") and not TOTAL.match(line[column])
        }
        if len(cells) > MOST_VALUES:
            raise UnreadableFile(_("There are more than %(most)d values.") % {"most": MOST_VALUES})
        if not cells:
            raise UnreadableFile(_("No numbers were found."))
        marks = thousands_marks(cells.values(), self.choices)
        values = {
            place: self._value(place, ungrouped(cell, marks)) for place, cell in cells.items()
        }
        spaced = [cell for cell in cells.values() if " " in cell]
        if spaced and all(map(_MAYBE_TWO.fullmatch, spaced)):
            note = _("“%(text)s” and the like were each read as one number.")
            self.choices.notes.append(note % {"text": spaced[0]})
        footer = self._footer(values, kept)
        values = {place: value for place, value in values.items() if place[0] not in footer}
        factors = self._factors(values, kept, usual)
        if self.choices.questions:
            raise UnreadableFile(" ".join(self.choices.questions))
        # A value such as "95 h" has its own unit.
        return np.array(
            [
                times(value, factors[place[1]]) if cells[place][-1].isdigit() else value
                for place, value in values.items()
            ]
        )

    def _value(self, place: tuple[int, int], cell: str) -> float:
        try:
            return _number(cell, self.unit)
        except ValueError as error:
            row, column = place[0] + self.top, place[1]
            raise _at(*((column, row) if self.turned else (row, column)), str(error)) from None

    def _kept_columns(self, totals: set[int]) -> list[int]:
        written = {
            index: [cell for row, cell in enumerate(cells) if cell and row not in totals]
            for index, cells in enumerate(self.columns)
        }
        filled = [index for index, cells in written.items() if cells]
        numeric = [i for i in filled if not _holds_labels(written[i], i == filled[0], self.unit)]
        numeric = numeric or filled
        counts = [i for i in numeric if counts_up(written[i], anywhere=True)]
        kept = [i for i in numeric if i not in counts and not names_numbering(self.headings[i])]
        if numeric and not kept and not names_numbering(self.headings[numeric[-1]]):
            kept = numeric[-1:]
        if plain := [i for i in filled if i not in kept and (i in counts or i not in numeric)]:
            note = _("Columns left out as row numbers or text: %(columns)s.")
            if not self.turned:
                self.choices.notes.append(
                    note % {"columns": quoted(", ".join(map(_letter, plain)))}
                )
        offered = [i for i in numeric if i not in plain]
        for index in kept[:MOST_COLUMNS_OFFERED] + kept[MOST_COLUMNS_OFFERED:][-1:]:
            others = [c for i in kept if i != index for c in written[i] if _PLAIN.fullmatch(c)]
            numbers = [_number(cell, None) for cell in others]
            is_total = bool(others and TOTAL.match(self.headings[index]))
            heading = read_heading(self.headings[index])
            has_unit = heading.name and heading.has_scale
            if is_total or (not has_unit and shapes.look_like_numbering(written[index], numbers)):
                kept.remove(index)
        few = 1 < len(offered) <= MOST_COLUMNS_OFFERED or len(self._kinds(kept)) > 1
        for index in [i for i in offered if few or i not in kept]:
            text = _("Row %(name)s: %(cells)s") if self.turned else _("Column %(name)s: %(cells)s")
            text %= {"name": self._name(index), "cells": _sample(written[index])}
            if index not in kept:
                text += " " + _("These look like machines’ numbers, years or totals.")
            chosen = self.choices.ask(
                f"column{index}", text, _options(), READ if index in kept else SKIP
            )
            kept = sorted({*kept, index} if chosen == READ else set(kept) - {index})
        # Years or prices beside the times must not be pooled with them unasked.
        if len(kinds := self._kinds(kept)) > 1 and not self.choices.answer(f"column{kept[0]}"):
            first, second = map(self._name, islice(kinds, 2))
            message = _(
                "Columns %(first)s and %(second)s have different headings. Choose which to read."
            )
            raise UnreadableFile(message % {"first": first, "second": second})
        return kept

    def _kinds(self, columns: list[int]) -> list[int]:
        headed = [index for index in columns if self.headings[index]]
        return list({re.sub(r"[\W\d]", "", tidy(self.headings[i])): i for i in headed}.values())

    def _name(self, column: int) -> str:
        name = str(column + 1) if self.turned else _letter(column)
        return f"{name} ({quoted(self.headings[column])})" if self.headings[column] else name

    def _leaves_out(self, row: int, kept: list[int], doubt: str, default: str) -> bool:
        line = self.rows[row]
        if not any(_is_value(line[column], self.unit) for column in kept):
            if re.search(r"\d", text := " ".join(line)):
                self.choices.notes.append(_("Left out: “%(text)s”.") % {"text": quoted(text)})
            return True
        text = _("Column %(name)s: %(cells)s") if self.turned else _("Row %(name)s: %(cells)s")
        name = _letter(row + self.top) if self.turned else row + self.top + 1
        text %= {"name": name, "cells": _sample([cell for cell in line if cell])}
        return self.choices.ask(f"row{row}", f"{text} {doubt}", _options(), default) == SKIP

    def _footer(self, values: dict[tuple[int, int], float], kept: list[int]) -> set[int]:
        """The last rows, where they hold sums or means without saying so."""
        rows = sorted({row for row, _column in values})
        last = rows[1:][-shapes.MOST_TOTAL_ROWS :]
        gaps = [row for row in last if not any(self.rows[row - 1])]
        is_solid = rows[-1] - rows[0] - len(rows) < shapes.MOST_TOTAL_ROWS
        for start in last:
            above: dict[int, list[float]] = {column: [] for column in kept}
            for (row, column), value in values.items():
                if row < start:
                    above[column].append(value)
            whole = [value for column in above.values() for value in column]
            footer = [row for row in last if row >= start]
            summing = [
                row
                for row in footer
                if all(
                    shapes.sums_up(cell, above[column]) or shapes.sums_up(cell, whole)
                    for column in kept
                    if (cell := self.rows[row][column])
                )
            ]
            is_apart = start in gaps and is_solid
            if summing == footer or is_apart:
                is_sure = summing and (is_apart or len(whole) >= FEWEST_TO_TRUST_A_TOTAL)
                apart = _("It stands apart from the other values.")
                return {
                    row
                    for row in footer
                    if self._leaves_out(
                        row,
                        kept,
                        _total_text() if row in summing else apart,
                        SKIP if is_sure else READ,
                    )
                }
        return set()

    def _scale_of(self, column: int) -> str:
        """Its own heading, or a title above it, whichever gives a unit or a power of ten."""
        own = self.headings[column]
        spanning = [] if own else self.headings[:column][::-1]
        # A title such as "Failures per year" gives no unit.
        titles = [cell for row in reversed(self.titles) for cell in row if not _is_rate(cell)]
        found = (text for text in (own, *spanning, *titles) if read_heading(text).has_scale)
        return next(found, own)

    def _factors(
        self, values: dict[tuple[int, int], float], kept: list[int], usual: Usual
    ) -> dict[int, Fraction]:
        texts = {column: self._scale_of(column) for column in kept}
        under: dict[str, list[float]] = {text: [] for text in texts.values()}
        for (_row, column), value in values.items():
            under[texts[column]].append(value)
        factors = {
            text: choose_factor(
                read_heading(text), self.unit, under[text], usual, self.choices, f"scale{column}"
            )
            for text, column in {text: column for column, text in texts.items()}.items()
        }
        return {column: factors[text] for column, text in texts.items()}


def _is_rate(title: str) -> bool:
    measure = read_heading(title).measure
    return bool(measure and "/" in measure.kind)


def _options() -> dict[str, str]:
    return {READ: _("Read as values"), SKIP: _("Left out")}


def _total_text() -> str:
    return _("It looks like a sum or a mean.")


def _sample(cells: Sequence[str]) -> str:
    return "; ".join(map(quoted, cells[:3])) + ("…" if len(cells) > 3 else ".")


def _holds_labels(cells: Sequence[str], is_first: bool, unit: Unit | None) -> bool:
    written = [cell for cell in cells if cell]
    enough = len(written) >= FEWEST_LABELS or is_first and written[0][0].isalpha()
    return enough and not any(_is_value(cell, unit) for cell in written)


def _letter(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(column + 1)


def _at(row: int, column: int, cause: str) -> UnreadableFile:
    place = {"row": row + 1, "column": _letter(column), "cause": cause}
    return UnreadableFile(_("Row %(row)d, column %(column)s: %(cause)s") % place)
