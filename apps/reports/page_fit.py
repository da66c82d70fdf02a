"""Fitting formulas and tables to the width of the page. Lengths are in points."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from apps.figures.formulas import formula_lines_html, plain_text
from apps.figures.svg_text import text_width
from apps.figures.tex import literal_runs
from apps.reports.type_sizes import FULL, Sizes, line_width
from apps.tasks.presentation.tables import Row, Table

MEASURED_SIZE = 12  # Of `text_width`.
CELL_PADDING = 6
SIGN_EMS = 1.2
REPEATED_SIGNS = ("=", "+", "-", r"\cdot", r"\times")
LONGEST_CENTRED_LABEL = 16


@dataclass(frozen=True)
class TablePart:
    """A table, or those of its columns that fit across the page."""

    table: Table
    number: int
    small: bool = False
    continued: bool = False
    roomy_width: float = math.inf
    """What it needs for no row's label to wrap."""

    @property
    def wordy(self) -> bool:
        """Whether the rows are named in words, which are set flush left."""
        return any(len(row.label) > LONGEST_CENTRED_LABEL for row in self.table.rows)


def at_break(piece: str) -> str:
    """A product is broken at a cross, never at a dot."""
    return re.sub(r"^\\cdot\b", r"\\times", piece)


def formula_lines(pieces: Sequence[str], ending: str, sizes: Sizes = FULL) -> list[SafeString]:
    """Breaks a formula between its pieces. The sign at a break is written on both lines."""
    ems = re.findall(r'<svg [^>]*?\bwidth="([\d.]+)em"', formula_lines_html(pieces))
    widths = [float(width) * sizes.text for width in ems]
    widths[-1] += _width(ending) * sizes.text / MEASURED_SIZE
    lines, room = [[pieces[0]]], line_width() - SIGN_EMS * sizes.text - widths[0]
    for piece, width in zip(pieces[1:], widths[1:], strict=True):
        if width <= room:
            lines[-1].append(piece)
            room -= width
            continue
        if (sign := piece.partition(" ")[0]) in REPEATED_SIGNS:
            piece = at_break(piece)
            lines[-1].append(at_break(sign) + "{}")
        lines.append(["{}" + piece])
        room = line_width() - SIGN_EMS * sizes.text - width
    return [formula_lines_html(line) for line in lines]


def grids(table: Table, number: int, sizes: Sizes = FULL) -> list[TablePart]:
    """The table whole, in smaller type if need be, or else in parts that repeat its labels."""
    label, *columns = (width * sizes.table / MEASURED_SIZE for width in _column_widths(table))
    labels = max((_width(plain_text(row.label)) for row in table.rows), default=0) + CELL_PADDING
    roomy = max(label, labels * sizes.table / MEASURED_SIZE) + sum(columns)
    for small, scale in ((False, 1), (True, sizes.small_table / sizes.table)):
        if (label + sum(columns)) * scale <= line_width() or len(columns) < 2:
            return [TablePart(table, number, small, roomy_width=roomy)]
    most = max(int((line_width() - label) // max(columns)), 1)
    each = math.ceil(len(columns) / math.ceil(len(columns) / most))
    return [
        TablePart(_columns(table, start, start + each), number, continued=start > 0)
        for start in range(0, len(columns), each)
    ]


def _columns(table: Table, start: int, stop: int) -> Table:
    header = [*table.header[:1], *table.header[1:][start:stop]]
    return Table(table.title, header, [Row(r.label, r.cells[start:stop]) for r in table.rows])


def _column_widths(table: Table) -> list[float]:
    """The least that each column needs: its longest word or number."""
    lines = [[plain_text(row.label), *(cell.text for cell in row.cells)] for row in table.rows]
    if table.header:
        lines.append([plain_text(text) for text in table.header])
    return [
        max(map(_width, set(" ".join(column).split(" ")))) + CELL_PADDING
        for column in zip(*lines, strict=True)
    ]


def _width(text: str) -> float:
    return text_width(literal_runs(text))
