"""Finding the table of variants in a file, and cutting it into one block for each variant."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from apps.marking.numbers import quoted, tidy
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import as_unit, with_unit
from apps.spreadsheets.reader import Grid
from apps.tasks.task import Task
from apps.variants.files.columns import NOTE, NUMBER, ColumnNames, fold, headings

MAX_VARIANTS = 1000
LARGEST_NUMBER = 9999
MAX_TITLE_ROWS = 50
MOST_COLUMNS_OFFERED = 30
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = re.compile(r"(?:[^\W\d_]+\.? ?){0,2}(\d{1,9})(?:[.,]0*)?")


class Unimportable(ValueError):
    """Its `args` are the problems, in words for the instructor."""


@dataclass(frozen=True)
class VariantTable:
    grid: Grid
    header: int
    titles: list[str]
    """Each column's heading, with what the rows of units and of numbers under it add."""
    top: int
    """The first row under those."""
    columns: dict[str, list[int]]
    """By the input's name. A list may be spread over several: λ1, λ2…"""

    def cell(self, row: int, column: int) -> str:
        text = self.grid.rows[row][column]
        return text if tidy(text) else ""

    def cells(self, row: int, name: str) -> list[tuple[int, str]]:
        """With their columns. A spread list ends at its last filled cell."""
        cells = [(column, self.cell(row, column)) for column in self.columns[name]]
        while len(cells) > 1 and not tidy(cells[-1][1]).strip("-"):
            cells.pop()
        return cells

    def text(self, row: int, name: str) -> str:
        return "\n".join(text for _column, text in self.cells(row, name))

    def problem(self, row: int, name: str, message: str, column: int | None = None) -> str:
        column = self.columns[name][0] if column is None else column
        place = {"row": row + 1, "column": self.column_name(column), "message": message}
        return _("Row %(row)d, column %(column)s: %(message)s") % place

    def column_name(self, column: int) -> str:
        letter = self.grid.address(0, column).rpartition("!")[2].removesuffix("1")
        title = " ".join(self.titles[column].split())
        return f"{letter} ({title[:80]})" if title else letter

    @cached_property
    def body(self) -> list[int]:
        """Without repeats of the headings, as on each page of a printed table."""
        head = self.grid.rows[self.header : self.top]
        return [n for n in range(self.top, len(self.grid.rows)) if self.grid.rows[n] not in head]

    @property
    def unread(self) -> list[int]:
        """The columns that hold something under a heading that names no input."""
        read = {column for columns in self.columns.values() for column in columns}
        others = [column for column in range(len(self.titles)) if column not in read]
        return [column for column in others if any(self.cell(row, column) for row in self.body)]

    @property
    def ignored(self) -> list[str]:
        return list(map(self.column_name, self.unread))

    def like_thousands(self, rows: list[int], grouping: str) -> list[str]:
        """A warning for each cell such as "2,500", which some mean as two and a half thousand."""
        message = _("“%(text)s” was read as a decimal fraction, not as thousands")
        return [
            self.problem(row, name, message % {"text": text}, column)
            for row in rows
            for name in self.columns
            for column, text in self.cells(row, name)
            if _LIKE_THOUSANDS.fullmatch(text) and text[-4] not in grouping
        ]

    def blocks(self) -> dict[int, list[int]]:
        """The rows of each variant. A row without a number goes on with the variant above."""
        blocks: dict[int, list[int]] = {}
        problems, current = self._uncalculated(), 0
        for row in self.body:
            if not any(self.text(row, name) for name in self.columns):
                continue
            text = self.text(row, NUMBER)
            number = _variant_number(text) if text else current
            if not number:
                message = _("expected a variant’s number from 1 to %(limit)d, got “%(text)s”")
                words = {"limit": LARGEST_NUMBER, "text": quoted(text)}
                problems.append(self.problem(row, NUMBER, message % words))
                continue
            if number != current and number in blocks:
                message = _("variant %(number)d is already in row %(row)d")
                words = {"number": number, "row": blocks[number][0] + 1}
                problems.append(self.problem(row, NUMBER, message % words))
            blocks.setdefault(current := number, []).append(row)
        if problems:
            raise Unimportable(*problems)
        if not blocks:
            raise Unimportable(_("There are no variants under the headings."))
        if len(blocks) > MAX_VARIANTS:
            message = _("The table has more than %(limit)d variants. Import it in parts.")
            raise Unimportable(message % {"limit": MAX_VARIANTS})
        return blocks

    def _uncalculated(self) -> list[str]:
        message = _("the formula has no saved value; open the file and save it again")
        names = {column: name for name, columns in self.columns.items() for column in columns}
        return [
            self.problem(row, names[column], message, column)
            for row, column in sorted(self.grid.uncalculated)
            if row > self.header and column in names
        ]


def _variant_number(text: str) -> int:
    """From "3", "3." or "Variant 3"; 0 for anything else."""
    match = _NUMBER.fullmatch(tidy(text))
    return int(match[1]) if match and int(match[1]) <= LARGEST_NUMBER else 0


def find_table(task: Task, grids: Sequence[Grid], choices: Choices | None = None) -> VariantTable:
    known = ColumnNames(task)
    tables = [table for grid in grids if not grid.hidden and (table := _in_grid(grid, known))]
    if not tables:
        message = _(
            "No row has the headings of this task’s variants: %(headings)s. "
            "Export the set to see the layout."
        )
        expected = "; ".join(list(headings(task).values())[:-1])
        raise Unimportable(message % {"headings": expected})
    if len(tables) > 1:
        message = _("Several sheets hold variants: %(sheets)s. Leave only one.")
        raise Unimportable(message % {"sheets": ", ".join(one.grid.name for one in tables)})
    _offer_unread(task, tables[0], choices or Choices())
    return tables[0]


def _offer_unread(task: Task, table: VariantTable, choices: Choices) -> None:
    """Lets the instructor say which input a column with an unknown heading holds."""
    titles = headings(task)
    missing = {name: titles[name] for name in titles if name not in (*table.columns, NOTE)}
    for column in table.unread[:MOST_COLUMNS_OFFERED] if missing else ():
        text = _("Column %(column)s:") % {"column": table.column_name(column)}
        name = choices.ask(f"column{column}", text, {"-": _("Left out"), **missing}, "-")
        if name in missing:
            table.columns.setdefault(name, []).append(column)


def _in_grid(grid: Grid, known: ColumnNames) -> VariantTable | None:
    for row, cells in enumerate(grid.rows[:MAX_TITLE_ROWS]):
        numbers = [n for n, cell in enumerate(cells) if known.exact.get(fold(cell)) == NUMBER]
        if not numbers:
            continue
        titles, places, top = _titles(grid, row, numbers[-1])
        table = VariantTable(grid, row, titles, top, {})
        found: dict[str, dict[int, int]] = {}
        clashes = []
        for column, title in enumerate(titles):
            name, place = known.find(cells[column] if column in numbers else title)
            if not name:
                continue
            place, taken = places.get(column, place), found.setdefault(name, {})
            # A count of the rows, headed "№", may stand before the variant's number.
            is_count = place in taken and fold(cells[taken[place]]) == fold("№")
            if taken and not is_count and (place in taken or not place or 0 in taken):
                clashes.append((name, column))
            taken[place] = column
        table.columns.update({n: [at[k] for k in sorted(at)] for n, at in found.items()})
        if all(name.startswith("#") for name in table.columns):
            continue
        for name, column in clashes:
            raise Unimportable(
                table.problem(row, name, _("an earlier column means the same"), column)
            )
        return table
    return None


def _titles(grid: Grid, header: int, number: int) -> tuple[list[str], dict[int, int], int]:
    """The headings, the places of columns under a merged one, and the first row of data."""
    titles, top = list(grid.rows[header]), header + 1
    places: dict[int, int] = {}
    for cells in grid.rows[top : top + 2]:
        if re.search(r"\d", cells[number]):
            break
        written = [cell for column, cell in enumerate(cells) if cell and column != number]
        if written and all(as_unit(cell) or not re.search(r"\d", cell) for cell in written):
            spread = list(cells)
            for column, place in places.items():
                spread[column] = cells[column] or cells[column - place + 1]
            titles = list(map(with_unit, titles, spread))
        elif "1" in cells and all(cell.isdecimal() for cell in cells if cell):
            runs = [n for n in range(len(cells) - 1) if cells[n : n + 2] == ["1", "2"]]
            if not (runs := [n for n in runs if titles[n] and not titles[n + 1]]):
                break
            for start in runs:
                for place, column in enumerate(range(start, len(cells)), start=1):
                    if cells[column] != str(place):
                        break
                    titles[column], places[column] = titles[start], place
        else:
            break
        top += 1
    return titles, places, top
