"""Fitting formulas and tables to the width of the page. Lengths are in points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from apps.figures.formulas import formula_lines_html, plain_text
from apps.figures.svg_text import text_width
from apps.figures.tex import literal_runs, split_math
from apps.reports.blocks import Equation, Grid
from apps.reports.formula_fit import broken_lines
from apps.reports.line_breaks import MAY_BREAK, NO_BREAK, breakable, with_firm_spaces
from apps.reports.type_sizes import FULL, Sizes, line_width
from apps.tasks.presentation.tables import Row, Table

MEASURED_SIZE = 12  # Of `text_width`.
CELL_PADDING = 6
AIR = 4  # More of it, where there is room.
LONGEST_CENTRED_LABEL = 16
MOST_UNSPLIT_ROWS = 12
MOST_CELL_LINES = 10
WIDEST_SHARE = 0.4  # Of a line: what a column may claim to keep its cells low.


@dataclass(frozen=True)
class TablePart(Grid):
    """A table, or those of its columns that fit across the page."""

    small: bool = False
    continued: bool = False
    roomy_width: float = math.inf
    """What it needs for no row's label to wrap."""

    @property
    def wordy(self) -> bool:
        """Whether the rows are named in words, which are set flush left."""
        return any(len(row.label) > LONGEST_CENTRED_LABEL for row in self.table.rows)

    @property
    def short(self) -> bool:
        """Whether it is better kept on one page."""
        return len(self.table.rows) <= MOST_UNSPLIT_ROWS


def formula_lines(pieces: Sequence[str], ending: str, sizes: Sizes = FULL) -> list[SafeString]:
    """A formula broken between its pieces, as HTML."""
    lines = broken_lines(Equation([pieces], ending), sizes.text)
    return [formula_lines_html([line]) for line in lines]


def grids(table: Table, number: int, sizes: Sizes = FULL) -> list[TablePart]:
    """The table whole, in smaller type if need be, or else in parts that repeat its labels."""
    label, *columns = (width * sizes.table / MEASURED_SIZE for width in _column_widths(table))
    labels = max((_width(plain_text(row.label)) for row in table.rows), default=0) + CELL_PADDING
    roomy = max(label, labels * sizes.table / MEASURED_SIZE) + sum(columns)
    for small, scale in ((False, 1), (True, sizes.small_table / sizes.table)):
        if (label + sum(columns)) * scale <= line_width() or len(columns) < 2:
            return [TablePart(table, number, small, roomy_width=roomy)]
    for count in range(2, len(columns) + 1):
        each = math.ceil(len(columns) / count)
        parts = (columns[start : start + each] for start in range(0, len(columns), each))
        if label + max(map(sum, parts)) <= line_width():
            break
    return [
        TablePart(_columns(table, start, start + each), number, continued=start > 0)
        for start in range(0, len(columns), each)
    ]


def fitting_size(table: Table, size: float, room: float) -> float:
    """Less than `size` only where no column can be cut off, and a word would leave its cell."""
    return min(size, MEASURED_SIZE * room / sum(_column_widths(table)))


def column_widths(table: Table, size: float, room: float) -> list[float]:
    """Each gets its longest word. What is left stops their wrapping, and then evens them."""
    scale, columns = size / MEASURED_SIZE, zip(*cell_texts(table), strict=True)
    least = [width * scale for width in _column_widths(table)]
    most = [(max(map(_width, set(column))) + CELL_PADDING) * scale for column in columns]
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    if sum(most) <= room:
        return _levelled(_aired(most, room, 2 * AIR), room)
    airy = _aired(least, room, AIR)
    wants = [high - low for low, high in zip(least, most, strict=True)]
    share = (room - sum(airy)) / sum(wants)
    return [width + want * share for width, want in zip(airy, wants, strict=True)]


def _aired(widths: list[float], room: float, air: float) -> list[float]:
    return [width + min(air, (room - sum(widths)) / len(widths)) for width in widths]


def _levelled(widths: list[float], room: float) -> list[float]:
    """The narrowest are widened to one width, until the room is filled."""
    widest = sorted(widths, reverse=True)
    level = min((room - sum(widest[:kept])) / (len(widths) - kept) for kept in range(len(widths)))
    return [max(width, level) for width in widths]


def cell_texts(table: Table) -> list[list[str]]:
    """The header, if there is one, and the rows, as plain text in which a formula is one word."""
    rows = [[_plain(one.label), *(breakable(c.text) for c in one.cells)] for one in table.rows]
    return [list(map(_plain, table.header))] * bool(table.header) + rows


def _plain(text: object) -> str:
    return "".join(
        plain_text(f"${part}$").replace(" ", NO_BREAK)
        if is_math
        else breakable(with_firm_spaces(part))
        for part, is_math in split_math(str(text))
    )


def _columns(table: Table, start: int, stop: int) -> Table:
    header = [*table.header[:1], *table.header[1:][start:stop]]
    return Table(table.title, header, [Row(r.label, r.cells[start:stop]) for r in table.rows])


def _column_widths(table: Table) -> list[float]:
    return [_least_width(set(column)) for column in zip(*cell_texts(table), strict=True)]


def _least_width(texts: set[str]) -> float:
    """A column needs its longest word or number, and room for no cell to be very tall."""
    words = set(" ".join(texts).replace(MAY_BREAK, " ").split(" "))
    low = min(_width(max(texts, key=len)) / MOST_CELL_LINES, WIDEST_SHARE * line_width())
    return max(low, *map(_width, words)) + CELL_PADDING


def _width(text: str) -> float:
    return text_width(literal_runs(text.replace(MAY_BREAK, "")))
