"""Rectangles of cells on any sheet, and the allowance of work for one import."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.authoring.importer.contents import Cell, Contents, Rectangle
from apps.formulas.values import Error
from apps.spreadsheets.problems import UnreadableFile

MAX_EFFORT = 4_000_000
"""In visits to a cell or to a term of a formula."""
_EMPTY = Cell()


class Way(NamedTuple):
    rows: int
    columns: int

    def turned(self) -> "Way":
        return Way(self.columns, self.rows)


DOWN, ACROSS = Way(1, 0), Way(0, 1)


class Area(NamedTuple):
    """A single cell is an area too. They sort in reading order."""

    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def first(self) -> "Area":
        return cell_at(self.sheet, self.top, self.left)

    @property
    def last(self) -> "Area":
        return cell_at(self.sheet, self.bottom, self.right)

    @property
    def rectangle(self) -> Rectangle:
        return Rectangle(*self[1:])

    def length(self, way: Way) -> int:
        return self.height if way == DOWN else self.width

    def cells(self) -> Iterator["Area"]:
        """Row by row."""
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield Area(self.sheet, row, column, row, column)

    def lines(self, way: Way) -> list["Area"]:
        """Its columns, which run down, or its rows."""
        if way == DOWN:
            return [self._replace(left=n, right=n) for n in range(self.left, self.right + 1)]
        return [self._replace(top=n, bottom=n) for n in range(self.top, self.bottom + 1)]

    def moved(self, way: Way, times: int = 1) -> "Area":
        sheet, top, left, bottom, right = self
        rows, columns = way.rows * times, way.columns * times
        return Area(sheet, top + rows, left + columns, bottom + rows, right + columns)

    def holds(self, other: "Area") -> bool:
        return (
            self.sheet == other.sheet
            and self.top <= other.top <= other.bottom <= self.bottom
            and self.left <= other.left <= other.right <= self.right
        )

    def is_followed_by(self, other: "Area", way: Way) -> bool:
        """Whether the two make a rectangle."""
        across = way.turned()
        beside = self.first.moved(way, self.length(way)) == other.first
        return beside and self.length(across) == other.length(across)

    def halves(self) -> tuple["Area", "Area"]:
        """Cut at a round binary number, so that overlapping ranges share most of their parts."""
        if self.height >= self.width:
            cut = _roundest(self.top, self.bottom)
            return self._replace(bottom=cut - 1), self._replace(top=cut)
        cut = _roundest(self.left, self.right)
        return self._replace(right=cut - 1), self._replace(left=cut)


def _roundest(low: int, high: int) -> int:
    bits = (low ^ high).bit_length() - 1
    return high >> bits << bits


def cell_at(sheet: int, row: int, column: int) -> Area:
    return Area(sheet, row, column, row, column)


def hull(areas: Iterable[Area]) -> Area:
    sheets, tops, lefts, bottoms, rights = zip(*areas, strict=True)
    return Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))


def rectangles(cells: Iterable[Area]) -> list[Area]:
    """The same cells as a few rectangles, in reading order."""
    areas = sorted(cells)
    for way in (DOWN, ACROSS):
        by_next: dict[tuple[Area, int], Area] = {}
        for area in areas:
            breadth = area.length(way.turned())
            whole = hull([by_next.pop((area.first, breadth), area), area])
            by_next[whole.first.moved(way, whole.length(way)), breadth] = whole
        areas = sorted(by_next.values())
    return areas


def _as_read(cell: Cell) -> Cell:
    """No input can hold an error, so a typed #N/A is a formula that gives it."""
    is_typed = cell.value is Error.NA and not cell.is_calculated
    return replace(cell, formula=f"={Error.NA.value}") if is_typed else cell


class Book:
    """A workbook's cells by area."""

    def __init__(self, contents: Contents) -> None:
        self.contents = contents
        self.cells = {
            cell_at(number, *place): _as_read(cell)
            for number, sheet in enumerate(contents.sheets)
            for place, cell in sheet.cells.items()
        }
        self._effort = 0

    def __getitem__(self, cell: Area) -> Cell:
        return self.cells.get(cell, _EMPTY)

    def is_text(self, cell: Area) -> bool:
        return isinstance(self[cell].value, str) and not self[cell].is_calculated

    def is_number(self, cell: Area) -> bool:
        return isinstance(self[cell].value, float) and not self[cell].is_calculated

    def address(self, area: Area) -> str:
        return f"{self.contents.sheets[area.sheet].name[:400]}!{area.rectangle}"

    def spend(self, effort: int) -> None:
        """Call it before the work is done. Raises UnreadableFile."""
        self._effort += effort
        if self._effort > MAX_EFFORT:
            raise too_much_work()


def too_much_work() -> UnreadableFile:
    return UnreadableFile(
        _("The workbook takes too much calculation. Remove the sheets and rows that the lab lacks.")
    )
