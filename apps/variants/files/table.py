"""Finding the table of variants in a file, and cutting it into one block for each variant."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.marking.numbers import quoted, tidy
from apps.spreadsheets.reader import Grid
from apps.tasks.task import Task
from apps.variants.files.columns import NUMBER, fold, headings, known_headings

MAX_VARIANTS = 1000
LARGEST_NUMBER = 9999
MAX_TITLE_ROWS = 50
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = re.compile(r"(?:[^\W\d_]+\.? ?){0,2}(\d{1,9})(?:[.,]0*)?")


class Unimportable(ValueError):
    """Its `args` are the problems, in words for the instructor."""


@dataclass(frozen=True)
class VariantTable:
    grid: Grid
    header: int
    columns: dict[str, int]
    """By the input's name."""

    def text(self, row: int, name: str) -> str:
        text = self.grid.rows[row][self.columns[name]]
        return text if tidy(text) else ""

    def problem(self, row: int, name: str, message: str) -> str:
        place = {"row": row + 1, "column": self._column(self.columns[name]), "message": message}
        return _("Row %(row)d, column %(column)s: %(message)s") % place

    def _column(self, column: int) -> str:
        letter = self.grid.address(0, column).rpartition("!")[2].removesuffix("1")
        title = " ".join(self.grid.rows[self.header][column].split())
        return f"{letter} ({title[:80]})" if title else letter

    @property
    def ignored(self) -> list[str]:
        """The columns that hold something under a heading that names no input."""
        body = self.grid.rows[self.header + 1 :]
        others = sorted(set(range(len(self.grid.rows[0]))) - set(self.columns.values()))
        return [self._column(column) for column in others if any(row[column] for row in body)]

    def like_thousands(self, rows: list[int]) -> list[str]:
        """A warning for each cell such as "2,500", which some mean as two and a half thousand."""
        message = _("“%(text)s” was read as a decimal fraction, not as thousands")
        return [
            self.problem(row, name, message % {"text": text})
            for row in rows
            for name in self.columns
            if _LIKE_THOUSANDS.fullmatch(text := self.text(row, name))
        ]

    def blocks(self) -> dict[int, list[int]]:
        """The rows of each variant. A row without a number goes on with the variant above."""
        blocks: dict[int, list[int]] = {}
        problems, current = self._uncalculated(), 0
        for row in range(self.header + 1, len(self.grid.rows)):
            is_empty = not any(self.text(row, name) for name in self.columns)
            if is_empty or self.grid.rows[row] == self.grid.rows[self.header]:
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
        names = {column: name for name, column in self.columns.items()}
        return [
            self.problem(row, names[column], message)
            for row, column in sorted(self.grid.uncalculated)
            if row > self.header and column in names
        ]


def _variant_number(text: str) -> int:
    """From "3", "3." or "Variant 3"; 0 for anything else."""
    match = _NUMBER.fullmatch(tidy(text))
    return int(match[1]) if match and int(match[1]) <= LARGEST_NUMBER else 0


def find_table(task: Task, grids: Sequence[Grid]) -> VariantTable:
    known = known_headings(task)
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
    return tables[0]


def _in_grid(grid: Grid, known: dict[str, str]) -> VariantTable | None:
    for row, cells in enumerate(grid.rows[:MAX_TITLE_ROWS]):
        named = [(known[text], n) for n, text in enumerate(map(fold, cells)) if text in known]
        table = VariantTable(grid, row, dict(named))
        if NUMBER not in table.columns or all(name.startswith("#") for name in table.columns):
            continue
        for name, column in named:
            # A count of the rows, headed "№", may stand before the variant's number.
            if table.columns[name] != column and fold(cells[column]) != fold("№"):
                raise Unimportable(table.problem(row, name, _("an earlier column means the same")))
        return table
    return None
