"""A long record of measurements, in one column or a block, from a file or a paste."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.inputs import as_number
from apps.marking.numbers import Unreadable, quoted, read_number, tidy
from apps.marking.quantities import Array
from apps.marking.tables import is_number
from apps.marking.units import Unit
from apps.spreadsheets.limits import Refusal
from apps.spreadsheets.loose_text import counts_up, with_separator
from apps.spreadsheets.problems import UnreadableFile, explain
from apps.spreadsheets.reader import Grid, read_tables

MOST_VALUES = 100_000
FEWEST_LABELS = 3
_PLAIN = re.compile(r"[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_MAYBE_GROUPED = re.compile(r"[1-9]\d{0,2}[,. ]\d{3}")
_NUMBER_HEADING = re.compile(r"(?:no|n|nr|#|id|number|номер)(?![^\W\d])\D*|.*[зп]/п")
_TOTAL = re.compile(
    r"(?:total|sum|mean|average|разом|[ув]сього|сума|середн|итого|всего|сумма|средн)\w{0,2}\b", re.I
)


@dataclass(frozen=True, eq=False)
class Measurements:
    values: Array
    notes: list[str]
    """What was left out or may have been meant otherwise, for the sender to check."""


def read_measurements(name: str, data: bytes, unit: Unit | None = None) -> Measurements:
    """From the first visible sheet that has numbers. Raises UnreadableFile."""
    try:
        grids = [grid for grid in read_tables(name, with_separator(data)) if not grid.hidden]
    except Refusal as refusal:
        raise explain(refusal) from None
    for grid in grids:
        if grid.uncalculated:
            cause = _("The formula has no saved value. Open the file and save it again.")
            raise _at(*min(grid.uncalculated), cause)
        if (top := _first_row(grid, unit)) is not None:
            read = _read_sheet(grid, top, unit)
            if sum(bool(one.rows) for one in grids) == 1:
                return read
            note = _("Only the sheet “%(name)s” was read.") % {"name": quoted(grid.name)}
            return replace(read, notes=[note, *read.notes])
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
    return bool(re.match(r"\W*\d", cell)) and "/" not in cell and is_number(cell, unit, finite=True)


def _first_row(grid: Grid, unit: Unit | None) -> int | None:
    """Under the titles and headings. A mistyped first value is not taken for one of them."""
    for index, row in enumerate(grid.rows):
        cells = [cell for cell in row if cell]
        if not any(_is_value(c, unit) or re.fullmatch(r"\d[\d.,]*\S?[\d.,]*", c) for c in cells):
            continue
        numbers_columns = counts_up(cells) or counts_up(cells[1:]) and not cells[0][0].isdigit()
        if not numbers_columns or index == len(grid.rows) - 1:
            return index
    return None


def _read_sheet(grid: Grid, top: int, unit: Unit | None) -> Measurements:
    columns = list(zip(*grid.rows[top:], strict=True))
    headings = next((row for row in reversed(grid.rows[:top]) if any(row)), [""] * len(columns))
    filled = [index for index, cells in enumerate(columns) if any(cells)]
    numeric = [i for i in filled if not _holds_labels(columns[i], i == filled[0], unit)] or filled
    kept = [i for i in numeric if not _numbers_rows(columns[i], headings[i])]
    if not kept and not _NUMBER_HEADING.fullmatch(tidy(headings[numeric[-1]])):
        kept = numeric[-1:]
    _check_one_quantity({index: headings[index] for index in kept})
    values = np.fromiter(islice(_values(grid, top, kept, unit), MOST_VALUES + 1), float)
    if len(values) > MOST_VALUES:
        raise UnreadableFile(_("There are more than %(most)d values.") % {"most": MOST_VALUES})
    if not len(values):
        raise UnreadableFile(_("No numbers were found."))
    notes = []
    if any(headings):
        notes.append(_("The values start in row %(row)d.") % {"row": top + 1})
    if left_out := [_letter(index) for index in filled if index not in kept]:
        note = _("Columns left out as row numbers or text: %(columns)s.")
        notes.append(note % {"columns": quoted(", ".join(left_out))})
    cells = [cell for index in kept for cell in columns[index] if not cell.isdigit()]
    return Measurements(values, [*notes, *_doubts(cells)])


def _doubts(cells: list[str]) -> Iterator[str]:
    """Warnings for values like "2,500", where the mark might have been meant for thousands."""
    decimals = _("“%(text)s” and the like were read as decimals, not thousands.")
    notes = {",": decimals, ".": decimals}
    notes[" "] = _("“%(text)s” and the like were each read as one number.")
    for mark, note in notes.items():
        marked = [cell for cell in cells if mark in cell]
        if marked and all(map(_MAYBE_GROUPED.fullmatch, marked)):
            yield note % {"text": marked[0]}


def _holds_labels(cells: Sequence[str], is_first: bool, unit: Unit | None) -> bool:
    written = [cell for cell in cells if cell]
    enough = len(written) >= FEWEST_LABELS or is_first and written[0][0].isalpha()
    return enough and not any(_is_value(cell, unit) for cell in written)


def _numbers_rows(cells: Sequence[str], heading: str) -> bool:
    # "№" is tidied into "no".
    written = [cell for cell in cells if cell and not _TOTAL.match(cell)]
    return bool(_NUMBER_HEADING.fullmatch(tidy(heading))) or counts_up(written, anywhere=True)


def _check_one_quantity(headings: dict[int, str]) -> None:
    """Years or prices beside the times must not be pooled with them."""
    kinds = {re.sub(r"[\W\d]", "", tidy(text)): index for index, text in headings.items() if text}
    if len(kinds) > 1:
        named = [f"{_letter(i)} ({quoted(headings[i])})" for i in islice(kinds.values(), 2)]
        message = _(
            "Columns %(first)s and %(second)s have different headings. Keep only the column "
            "that you need, or remove the headings if all hold the same quantity."
        )
        raise UnreadableFile(message % {"first": named[0], "second": named[1]})


def _values(grid: Grid, top: int, kept: list[int], unit: Unit | None) -> Iterator[float]:
    for row, cells in enumerate(grid.rows[top:], start=top):
        for column, cell in enumerate(cells):
            if _TOTAL.match(cell):
                cause = _("“%(text)s” looks like a total, not a value. Remove it with its figure.")
                raise _at(row, column, cause % {"text": quoted(cell)})
        for column in kept:
            try:
                if cells[column].strip("-–—"):
                    yield _number(cells[column], unit)
            except ValueError as error:
                raise _at(row, column, str(error)) from None


def _letter(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(column + 1)


def _at(row: int, column: int, cause: str) -> UnreadableFile:
    place = {"row": row + 1, "column": _letter(column), "cause": cause}
    return UnreadableFile(_("Row %(row)d, column %(column)s: %(cause)s") % place)
