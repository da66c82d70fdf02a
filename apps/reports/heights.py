"""How tall text and tables will be printed, in points, found from the font's widths.

Asking WeasyPrint would mean laying each report out twice.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import unescape

from apps.figures.formulas import powers_html, rich_text
from apps.figures.svg_text import SIZE, text_width
from apps.figures.tex import Run
from apps.reports.line_breaks import TO_SVG_END, kept_together
from apps.reports.type_sizes import POINTS_PER_MM, Sizes
from apps.tasks.presentation.tables import Table

INDENT = 12.5 * POINTS_PER_MM
SPACE = 0.25  # In ems, as are the next four.
ABOVE_MIDDLE = 0.3374  # How far the middle of a line is above its baseline.
CELL_SIDES, CELL_ENDS, CELL_SPACING = 0.4, 0.34, 1.2
BORDER = 0.5
WORDY_SIDE, SLACK = 0.3, 0.2  # In ems: more padding before words, and room for a wrong estimate.
FEWEST_FIXED_ROWS = 4  # WeasyPrint measures fewer as quickly as it reads their columns' widths.
TOKEN = re.compile(
    r'<svg [^>]*width="([\d.]+)em" height="[\d.]+em" viewBox="\S+ (\S+) \S+ (\d+)"'
    rf"{TO_SVG_END}|<su[bp][^>]*>(.*?)</su[bp]>|<[^>]*>|([^<]+)"
)
FORMULA_UNITS = 400

# Its width, and how far its formulas reach above and below the baseline, in ems.
Word = tuple[float, float, float]


def text_lines(html: str, size: float, spacing: float, width: float, indent: float) -> list[float]:
    lines = _lines(_words(html), width / size, indent / size)
    return [_line_height(line, spacing) * size for line in lines]


def equation_height(html: str, sizes: Sizes) -> float:
    """Of one line. Its formulas have a margin above them."""
    words = [(width, above + 0.25, below) for width, above, below in _words(html)]
    return _line_height(words, sizes.spacing) * sizes.text


def row_heights(table: Table, size: float, width: float) -> list[float]:
    """The header's, if there is one, and then each row's."""
    cells = _cells(table)
    widths = _column_widths(cells, width / size)
    return [
        max(
            sum(_line_height(line, CELL_SPACING) for line in _lines(words, room + 0.01, 0))
            for words, room in zip(row, widths, strict=False)
        )
        * size
        + CELL_ENDS * size
        + BORDER
        for row in cells
    ]


def column_shares(table: Table, size: float, width: float, wordy: bool) -> list[float]:
    """The percentages that CSS would give the columns, or none where an estimate will not do."""
    cells = _cells(table)
    if len(cells) < FEWEST_FIXED_ROWS or len(set(map(len, cells))) > 1:
        return []
    columns, room = list(zip(*cells, strict=True)), width / size
    sides = [CELL_SIDES + BORDER / size] * len(columns)
    sides[0] += WORDY_SIDE * wordy
    least, most = [], []
    for column, side in zip(columns, sides, strict=True):
        least.append(side + max((word[0] for cell in column for word in cell), default=0))
        most.append(side + max(0, *(sum(w[0] + SPACE for w in cell) - SPACE for cell in column)))
    if sum(most) + SLACK * len(columns) <= room:
        widths = [high * room / sum(most) for high in most]
    elif sum(least) + SLACK * len(columns) <= room < sum(most):
        # What CSS would fit exactly gets some slack, lest it wrap or touch a border.
        least, most = [low + SLACK for low in least], [high + SLACK for high in most]
        share = (room - sum(least)) / (sum(most) - sum(least))
        widths = [low + (high - low) * share for low, high in zip(least, most, strict=True)]
    else:
        return []
    return [100 * one / room for one in widths]


def _cells(table: Table) -> list[list[tuple[Word, ...]]]:
    rows: list[list[str]] = [[rich_text(text) for text in table.header]] if table.header else []
    for row in table.rows:
        texts = (cell.text for cell in row.cells)
        rows.append([rich_text(row.label), *(powers_html(t) if "·" in t else t for t in texts)])
    return [[_words(text) for text in row] for row in rows]


def _column_widths(cells: list[list[tuple[Word, ...]]], width: float) -> list[float]:
    """As in CSS: each column's longest word, and the rest shared by how much more each wants."""
    columns = list(zip(*cells, strict=False))
    least = [max((word[0] for cell in column for word in cell), default=0) for column in columns]
    most = [max(sum(word[0] + SPACE for word in cell) for cell in column) for column in columns]
    spare = width - sum(least) - (CELL_SIDES + 0.04) * len(columns)
    wanted = [max(high - SPACE - low, 0) for low, high in zip(least, most, strict=True)]
    share = max(spare, 0) / (sum(wanted) or 1)
    return [low + more * share for low, more in zip(least, wanted, strict=True)]


def _lines(words: Sequence[Word], width: float, indent: float) -> list[list[Word]]:
    lines: list[list[Word]] = [[]]
    used = indent
    for word in words:
        if lines[-1] and used + word[0] > width:
            lines.append([])
            used = 0
        lines[-1].append(word)
        used += word[0] + SPACE
    return lines


def _line_height(words: Sequence[Word], spacing: float) -> float:
    above = max([spacing / 2 + ABOVE_MIDDLE, *(word[1] for word in words)])
    return above + max([spacing / 2 - ABOVE_MIDDLE, *(word[2] for word in words)])


@lru_cache(maxsize=2048)
def _words(html: str) -> tuple[Word, ...]:
    words = [[0.0, 0.0, 0.0]]
    for ems, top, height, script, text in TOKEN.findall(kept_together(html)):
        last = words[-1]
        if ems:
            above, below = -int(top) / FORMULA_UNITS, (int(top) + int(height)) / FORMULA_UNITS
            last[:] = last[0] + float(ems), max(last[1], above), max(last[2], below)
        elif script:
            last[0] += text_width([Run(re.sub("<[^>]*>", "", script), script="sub")]) / SIZE
        elif text:
            first, *others = map(_ems, unescape(text).split(" "))
            last[0] += first
            words += [[width, 0, 0] for width in others]
    return tuple((width, above, below) for width, above, below in words if width)


@lru_cache(maxsize=8192)
def _ems(word: str) -> float:
    return text_width([Run(word.replace("\u200b", "").replace("\u202f", " "))]) / SIZE
