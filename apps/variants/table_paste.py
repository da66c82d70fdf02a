"""A block of cells pasted into a table of the editor: which goes where, and in what scale."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.marking.numbers import Unreadable, quoted
from apps.marking.tables import MAX_LENGTH
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import (
    TOTAL,
    as_unit,
    is_row_of_units,
    names_numbering,
    read_heading,
    with_unit,
)
from apps.spreadsheets.scales import thousands_marks, ungrouped
from apps.tasks.inputs.fields import InputField, Kind
from apps.tasks.inputs.scaled_values import factor_for, scaled
from apps.tasks.presentation.tables import datum_heading
from apps.tasks.task import Task
from apps.variants.files.columns import ColumnNames
from apps.variants.forms.editor_controls import ENDS

MOST_CELLS = 50_000
LEFT_OUT = "-"
_FIGURES = re.compile(r"^\[?[-+−]?[.,]?\d|^\w+ ?\([.,]?\d[\d.,;eE +-]*\)$")
_INTERVAL = re.compile(r"\[(.+?)\s*(?:;|,\s|,(?=[^,;]*$))\s*(.+)\]")
_SPACED = re.compile(r"(\D.*?)((?: +[\d.,]+(?:[eE][-+]?\d+)?){2,}) *")
Rows = list[list[str]]


@dataclass(frozen=True)
class Column:
    title: str
    cells: list[str]
    name: str
    """Of the input that its heading names."""


class TablePaste:
    """Places count a row's boxes from 0; an interval has two."""

    def __init__(self, task: Task, fields: list[InputField], left: int, choices: Choices) -> None:
        self.task, self.fields, self.left, self.choices = task, fields, left, choices
        self.boxes = [one for one in fields for _end in range(1 + (one.kind is Kind.INTERVAL))]
        self.names = ColumnNames(task)
        self.height, self.width, self.headed = 0, 0, False

    def read(self, text: str) -> dict[int, list[str]]:
        """The texts that go down each place. Raises Unreadable."""
        rows = self._rows(text)
        # Guides print lists along rows, so the block is also tried on its side.
        layouts = [self._columns(rows), self._columns([list(r) for r in zip(*rows, strict=True)])]
        layouts.sort(key=lambda columns: -sum(map(self._is_understood, columns)))
        for columns in layouts:
            if (places := self._places(columns)) is not None:
                return self._fill(columns, places)
        raise Unreadable(
            _("Nothing was pasted: the copied cells have more columns than fit from here.")
        )

    def replaces(self, *, at_top: bool, over_rows: bool) -> bool:
        """A whole table takes the place of the old one; a few cells do not."""
        is_whole = self.headed or (at_top and self.height > 1)
        if not (is_whole and over_rows):
            return is_whole
        if self.width < len(self.boxes):
            self.choices.notes.append(_("The columns that were not pasted keep their values."))
        options = {"replace": _("Replaced by the pasted ones"), "keep": _("Kept around the paste")}
        return self.choices.ask("rows", _("The former rows:"), options, "replace") == "replace"

    def _rows(self, text: str) -> Rows:
        lines = [line for line in text.splitlines() if line.strip()]
        rows = [_cells(line, by_tabs="\t" in text) for line in lines]
        width = max(map(len, rows), default=0)
        if len(text) > MAX_LENGTH or width * len(rows) > MOST_CELLS:
            raise Unreadable(_("The pasted text is too long for this table."))
        while width > 1 and len(rows) > 1 and not any(rows[0][1:]) and not _is_figure(rows[0][0]):
            if self.names.find(rows[0][0], self.fields)[0]:
                break
            self._note_left_out(rows.pop(0)[0])
        return [row + [""] * (width - len(row)) for row in rows]

    def _note_left_out(self, text: str) -> None:
        self.choices.notes.append(_("Left out: “%(text)s”.") % {"text": quoted(text)})

    def _columns(self, rows: Rows) -> list[Column]:
        if not rows:
            return []
        titles = [""] * len(rows[0])
        has_figures = any(_is_figure(cell) for row in rows[1:] for cell in row)
        is_heading = has_figures or any(self.names.find(c, self.fields)[0] for c in rows[0])
        if len(rows) > 1 and is_heading and not any(map(_is_figure, rows[0])):
            titles, rows = rows[0], rows[1:]
            if len(rows) > 1 and is_row_of_units(rows[0]):
                titles, rows = list(map(with_unit, titles, rows[0])), rows[1:]
        columns = []
        for title, cells in zip(titles, zip(*rows, strict=True), strict=True):
            name = title and (self.names.find(title)[0] or self.names.find(title, self.fields)[0])
            ends = [found.groups() if (found := _INTERVAL.fullmatch(c)) else (c,) for c in cells]
            parts = zip_longest(*ends, fillvalue="")
            columns += [Column(title, list(part), name) for part in parts if any(part) or title]
        return columns

    def _is_understood(self, column: Column) -> bool:
        return self._is_ours(column) or read_heading(column.title).has_scale

    def _is_ours(self, column: Column) -> bool:
        return any(one.name == column.name for one in self.fields)

    def _places(self, columns: list[Column]) -> dict[int, int] | None:
        """By the column's index. None if they do not fit."""
        places: dict[int, int] = {}
        for index, column in enumerate(columns):
            boxes = [n for n, one in enumerate(self.boxes) if one.name == column.name]
            if free := [place for place in boxes if place not in places.values()]:
                places[index] = free[0]
        start = 0 if places else self.left
        free = [n for n in range(start, len(self.boxes)) if n not in places.values()]
        rest = [n for n, one in enumerate(columns) if n not in places and not one.name]
        rest = [n for n in rest if not names_numbering(columns[n].title)]
        if len(rest) > len(free) and _numbers_rows(columns[rest[0]].cells):
            rest = rest[1:]
        if len(rest) > len(free):
            return places or None
        return places | dict(zip(rest, free, strict=False)) or None

    def _fill(self, columns: list[Column], places: dict[int, int]) -> dict[int, list[str]]:
        self.headed = any(column.title for column in columns)
        for index, column in enumerate(columns):
            if index not in places and _numbers_rows(column.cells):
                self._note_left_out("; ".join(column.cells))
            elif index not in places or (column.title and not self._is_ours(column)):
                self._offer(index, column, places)
        lines = list(zip(*(column.cells for column in columns), strict=True))
        totals = [n for n, line in enumerate(lines) if any(map(TOTAL.match, line))]
        for row in totals:
            self._note_left_out(" ".join(lines[row]))
        kept = {
            n: [c for row, c in enumerate(columns[n].cells) if row not in totals] for n in places
        }
        self.height, self.width = len(lines) - len(totals), len(places)
        marks = thousands_marks((cell for cells in kept.values() for cell in cells), self.choices)
        filled = {}
        for index, place in places.items():
            cells, title = [ungrouped(cell, marks) for cell in kept[index]], columns[index].title
            field, key = self.boxes[place], f"scale{[one.title for one in columns].index(title)}"
            # Both ends of an interval stand under one heading, and so have one scale.
            alike = [cell for n in places if columns[n].title == title for cell in kept[n]]
            factor = factor_for(self.task, field, title, alike, self.choices, key)
            filled[place] = [scaled(cell, factor) for cell in cells]
        return filled

    def _offer(self, index: int, column: Column, places: dict[int, int]) -> None:
        """Says where a column with an unknown heading went, and lets that be changed."""
        options = {LEFT_OUT: _("Left out")}
        for place, one in enumerate(self.boxes):
            end = ENDS[place - self.boxes.index(one)] if one.kind is Kind.INTERVAL else ""
            options[str(place)] = str(end) or plain_text(datum_heading(one.datum))
        text = _("Column %(column)s:") % {"column": quoted(column.title or "; ".join(column.cells))}
        chosen = self.choices.ask(f"column{index}", text, options, str(places.pop(index, LEFT_OUT)))
        if chosen != LEFT_OUT:
            for other in [n for n, place in places.items() if place == int(chosen)]:
                del places[other]
            places[index] = int(chosen)


def _cells(line: str, by_tabs: bool) -> list[str]:
    if not by_tabs and ";" in line and not re.search(r"[(\[][^)\]]*;", line):
        return [cell.strip() for cell in line.split(";")]
    if not by_tabs and (spaced := _SPACED.fullmatch(line)):
        return [spaced[1].strip(), *spaced[2].split()]
    return [cell.strip() for cell in line.split("\t")]


def _is_figure(cell: str) -> bool:
    is_heading = as_unit(cell) or (cell.startswith("10") and read_heading(cell).name.isalpha())
    return bool(_FIGURES.search(cell)) and not is_heading


def _numbers_rows(cells: list[str]) -> bool:
    """Whether they are the rows' numbers or names."""
    cells = [cell.rstrip(".)") for cell in cells if not TOTAL.match(cell)]
    counts = cells == [str(number + 1) for number in range(len(cells))]
    return len(cells) > 1 and (counts or not any(map(_is_figure, cells)))
