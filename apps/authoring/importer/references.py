"""What the references in a workbook's formulas point at."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.authoring.importer.areas import Area, Book
from apps.authoring.importer.contents import LAST_COLUMN, LAST_ROW, Rectangle, Table
from apps.authoring.importer.offsets import Reaches
from apps.formulas.limits import FormulaError

_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!\[\]]*(?:\[[^\]]*\][^'!\[\]]*)?))!(.*)", re.S)
_TABLE = re.compile(r"([^\[\]]*)\[(.*)\]", re.S)
_TABLE_PART = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.S)


class Target(NamedTuple):
    area: Area
    is_range: bool = False
    """Written with two ends, though they may be the same cell."""
    anchored: tuple[bool, bool] = (True, True)
    """Whether filling down, and filling across, leaves an end of it in place."""


class References:
    def __init__(self, book: Book) -> None:
        self.book, self.reaches = book, Reaches(book)
        sheets = book.contents.sheets
        self._sheets = {sheet.name.casefold(): number for number, sheet in enumerate(sheets)}
        self._names = {
            (number, name.casefold()): formula
            for number, owner in [(-1, book.contents), *enumerate(sheets)]
            for name, formula in owner.names.items()  # type: ignore[attr-defined]
        }
        self._tables = {
            table.name.casefold(): (number, table)
            for number, sheet in enumerate(sheets)
            for table in sheet.tables
        }
        self.open_ended: set[Area] = set()
        """The cells that have a range cut short at its `filled_end`."""
        self._last_rows: list[dict[int, int]] = [{} for _sheet in sheets]
        for sheet, row, column, *_rest in book.cells:
            self._last_rows[sheet][column] = max(row, self._last_rows[sheet].get(column, 1))
        self._ends = [
            (max(rows.values(), default=1), max(rows, default=1)) for rows in self._last_rows
        ]

    def find(self, text: str, home: Area) -> Target | str:
        """Cells, or the formula of a defined name. Raises FormulaError."""
        sheet, rest = self._sheet_of(text, home)
        if "#REF!" in rest.upper():
            raise FormulaError(_("It refers to cells that were deleted."))
        if found := _TABLE.fullmatch(rest):
            return self._in_table(found[1], found[2], home)
        try:
            area = Area(sheet, *Rectangle.parse(rest))
        except ValueError:
            for scope in (sheet, -1):
                if formula := self._names.get((scope, rest.casefold())):
                    return formula
            return self._in_table(rest, "", home)
        rows = bool(re.search(r"\$[0-9]", rest)) or area.height == LAST_ROW
        columns = bool(re.search(r"\$[A-Za-z]", rest)) or area.width == LAST_COLUMN
        return Target(area, ":" in rest, (rows, columns))

    def make_room(self, areas: Iterable[Area]) -> bool:
        """Takes these cells as filled, since a variant may fill them. Tells if any were not."""
        grown = False
        for area in areas:
            rows = self._last_rows[area.sheet]
            self.book.spend(area.width)
            for column in range(area.left, area.right + 1):
                if area.bottom > rows.get(column, 1):
                    rows[column], grown = area.bottom, True
        return grown

    def filled_end(self, area: Area, home: Area) -> tuple[int, int]:
        """The row and the column beyond which it is empty."""
        self.open_ended.add(home.first)
        last_row, last_column = self._ends[area.sheet]
        if area.width < 30:
            rows = self._last_rows[area.sheet]
            last_row = max(rows.get(column, 1) for column in range(area.left, area.right + 1))
        return last_row, last_column

    def _sheet_of(self, text: str, home: Area) -> tuple[int, str]:
        if not (found := _SHEET.fullmatch(text)) or text.upper().startswith("#REF!"):
            return home.sheet, text
        name = (found[1] or "").replace("''", "'") or found[2]
        if (sheet := self._sheets.get(name.casefold())) is not None:
            return sheet, found[3].replace(text[: found.start(3)], "")
        if "[" in name or re.search(r"\.xls\w?$", name, re.I):
            raise FormulaError(_("It refers to another file."))
        if ":" in name:
            raise FormulaError(_("It refers to several sheets at once."))
        raise _unknown(name)

    def _in_table(self, name: str, inside: str, home: Area) -> Target:
        sheet, table = self._table(name, home)
        parts = _TABLE_PART.findall(inside) or [inside.removeprefix("@")]
        parts = [part.strip().casefold() for part in parts if part.strip()]
        kinds = [part for part in parts if part.startswith("#")] or ["#data"]
        top, left, bottom, right = table.rectangle
        first, last = top + table.header_rows, bottom - table.totals_rows
        spans = {
            "#all": (top, bottom),
            "#data": (first, last),
            "#headers": (top, first - 1),
            "#totals": (last + 1, bottom),
            "#this row": (max(home.top, first), min(home.top, last)),
        }
        kinds = ["#this row"] if inside.startswith("@") else kinds
        titles = {title.strip().casefold(): left + n for n, title in enumerate(table.columns)}
        self.book.spend(len(titles) // 10)
        named = [re.sub("'(.)", r"\1", part) for part in parts if not part.startswith("#")]
        if any(k not in spans or spans[k][0] > spans[k][1] for k in kinds) or {*named} - {*titles}:
            raise _unknown(f"{name}[{inside}]")
        rows = [row for kind in kinds for row in spans[kind]]
        columns = [titles[title] for title in named] or [left, right]
        area = Area(sheet, min(rows), min(columns), max(rows), max(columns))
        return Target(area, area.size > 1)

    def _table(self, name: str, home: Area) -> tuple[int, Table]:
        if found := self._tables.get(name.casefold()):
            return found
        for table in () if name else self.book.contents.sheets[home.sheet].tables:
            if table.rectangle.holds(home.top, home.left):
                return home.sheet, table
        raise _unknown(name)


def _unknown(name: str) -> FormulaError:
    return FormulaError(_("The workbook has nothing named “%(name)s”.") % {"name": name[:60]})
