"""Lists and ragged tables of numbers, as people paste them from Excel or Word."""

import re
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from apps.marking.numbers import Unreadable, tidy
from apps.marking.tables import MAX_LENGTH, is_number
from apps.spreadsheets.headings import as_unit, is_row_of_units, names_numbering, read_heading

EMPTY_ROW = "—"
FEWEST_TO_BE_A_COUNT = 3
_NAME = r"[^\W\d_]\D*(?:\d+\D*)?"


@dataclass(frozen=True)
class Pasted:
    rows: list[list[str]]
    had_header: bool = False
    had_labels: bool = False
    headings: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    """One for each row, if it had them."""

    @property
    def values(self) -> list[str]:
        return [cell for row in self.rows for cell in row]


def read_pasted(text: str) -> Pasted:
    """Blank cells and lines are skipped; a line of dashes is an empty row. Raises Unreadable."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(_("The pasted text is too long for this table."))
    lines = [line for line in text.splitlines() if tidy(line)]
    rows = [_cells(line) for line in lines]
    headings: list[str] = []
    if had_header := len(rows) > 1 and _is_header(rows[0]):
        headings, lines, rows = rows[0], lines[1:], rows[1:]
        if len(rows) > 1 and is_row_of_units(rows[0]):
            headings, lines, rows = headings + rows[0], lines[1:], rows[1:]
    is_numbered = (
        len(headings) > 1
        and names_numbering(headings[0])
        and _is_word(headings[1])
        and all(len(row) > 1 for row in rows)
    )
    labels = []
    if had_labels := is_numbered or _are_labelled(lines, rows):
        labels, rows = [row[0] for row in rows], [row[1:] for row in rows]
    rows = [[cell for cell in row if tidy(cell).strip("-")] for row in rows]
    return Pasted(rows, had_header, had_labels, headings, labels)


def _cells(line: str) -> list[str]:
    parts = [part.strip(" []").removesuffix(",") for part in re.split(r"[\t;]", line)]
    return [cell for part in parts if tidy(part) for cell in _split(part, len(parts) == 1)]


def _split(text: str, whole_line: bool) -> list[str]:
    """Splits at spaces. "155 147" is two values as a whole line, but 155147 within a cell."""
    pieces = re.split(r",? +", text)
    if _is_word(text):
        return [text]
    if not all(map(is_number, pieces)):
        return [text] if is_number(text) else pieces
    if any(re.match(r"0\d\d", piece) for piece in pieces) and not is_number(text):
        return [text]  # Thousands among values: better refused than guessed.
    grouped = re.search(r" 0\d\d", text) or (len(pieces) == 2 and not whole_line)
    return [text] if grouped and is_number(text) else pieces


def _is_header(row: list[str]) -> bool:
    return bool(row) and _is_word(row[0]) and (all(map(_is_word, row)) or _counts_up(row[1:]))


def _are_labelled(lines: list[str], rows: list[list[str]]) -> bool:
    if not rows or not all(rows) or max(map(len, rows)) == 1:
        return False
    firsts = [row[0] for row in rows]
    # The editor itself writes rows with semicolons, and they may well begin with 1, 2, 3.
    from_a_table = not any(";" in line.partition("\t")[0] for line in lines)
    return all(map(_is_word, firsts)) or (from_a_table and _counts_up(firsts))


def _counts_up(cells: list[str]) -> bool:
    count = [str(number + 1) for number in range(len(cells))]
    return len(cells) >= FEWEST_TO_BE_A_COUNT and [tidy(c).rstrip(".)") for c in cells] == count


def _is_word(text: str) -> bool:
    """Whether it is a label, such as "Unit 3". "x 12 15" is not: dropping it would lose values."""
    if not is_number(text) and (heading := read_heading(text)).has_scale:
        return bool(as_unit(text) or re.fullmatch(_NAME, heading.name))
    return bool(re.fullmatch(_NAME, tidy(text))) and not is_number(text)
