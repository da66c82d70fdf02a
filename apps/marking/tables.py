"""Finding a table of answers in what was pasted from a spreadsheet or a word processor."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from apps.marking.numbers import Unreadable, read_number, tidy
from apps.marking.units import HOURS, Unit

Grid = list[list[str]]
IsValue = Callable[[str], bool]

MAX_LENGTH = 200_000
MAX_LABEL_LINES = 3
_CALCULATION = re.compile(r"=[^\t\n]*")
_HIDDEN = "\ue000"


def is_number(text: str, unit: Unit | None = None, *, finite: bool = False) -> bool:
    """Infinity and a dash count as numbers, unless `finite`."""
    try:
        value = read_number(text, unit).value
    except Unreadable:
        return False
    return not finite or math.isfinite(value)


def split_grid(text: str, is_value: IsValue) -> Grid:
    """Cuts pasted text into cells. Tabs part them; failing that, semicolons or spaces."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(_("The pasted text is too long for this table."))
    text = re.sub(r"\r\n?|[\v\x07\u2028\u2029]", "\n", text).replace("\0", "")
    if "=" not in text or ";" not in text:
        return _split(text, is_value)
    grid = _split(_CALCULATION.sub(_with_inner_semicolons_hidden, text), is_value)
    return [[cell.replace(_HIDDEN, ";") for cell in row] for row in grid]


def _with_inner_semicolons_hidden(found: re.Match[str]) -> str:
    """Those in =ROUND(1/3;2) part no cells."""
    depth, letters = 0, []
    for letter in found[0]:
        depth += (letter in "({") - (letter in ")}")
        letters.append(_HIDDEN if letter == ";" and depth > 0 else letter)
    return "".join(letters)


def _split(text: str, is_value: IsValue) -> Grid:
    if delimiter := next((mark for mark in "\t;" if mark in text), None):
        try:
            return list(csv.reader(io.StringIO(text), delimiter=delimiter, strict=True))
        except csv.Error:
            return [line.split(delimiter) for line in text.split("\n")]
    return [_split_line(line.strip(), is_value) for line in text.split("\n")]


def _split_line(line: str, is_value: IsValue) -> list[str]:
    if not line or is_value(line):
        return [line]
    # Split at plain spaces only if every piece is a value. Never split at a no-break space.
    for gap in (r",? {2,}|, ", r",? +"):
        cells = re.split(gap, line)
        if all(map(is_value, cells)):
            return cells
    return [line]


def fit_grid(
    grid: Grid,
    shape: tuple[int, ...],
    is_value: IsValue,
    row_values: Sequence[object] = (),
    column_values: Sequence[object] = (),
) -> list[str]:
    """The cells of a table of `shape`, row by row, without any header or label column."""
    rows, columns = (*shape, 1)[:2]
    if not any(tidy(cell) for row in grid for cell in row):
        return [""] * (rows * columns)
    for candidate in _trimmings(grid):
        straight = _body(candidate, rows, columns, is_value, row_values, column_values)
        if straight is not None:
            return [cell for row in straight for cell in row]
        turned = _body(candidate, columns, rows, is_value, column_values, row_values)
        if turned is not None:
            return [cell for row in _turned(turned) for cell in row]
    found = _without_blank_edges(grid)
    raise Unreadable(
        _("Expected a table of %(rows)d × %(columns)d (rows × columns), got %(got)s.")
        % {"rows": rows, "columns": columns, "got": f"{len(found)} × {len(found[0])}"}
    )


def _trimmings(grid: Grid) -> Iterator[Grid]:
    """The grid with ever more blanks cut off. Untrimmed first: a blank may be an empty answer."""
    yield _padded(grid)
    if len(grid) > 1 and not any(grid[-1]):
        yield _padded(grid[:-1])
    yield _without_blank_edges(grid)
    yield _without_blank_edges([row for row in grid if _filled(row)])


def _filled(cells: Sequence[str]) -> bool:
    return any(tidy(cell) for cell in cells)


def _padded(grid: Grid) -> Grid:
    width = max(map(len, grid))
    if width * len(grid) > MAX_LENGTH:
        raise Unreadable(_("The pasted text is too long for this table."))
    return [row + [""] * (width - len(row)) for row in grid]


def _turned(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def _without_blank_edges(grid: Grid) -> Grid:
    grid = _padded(grid)
    for _side in ("rows", "columns"):
        filled = [index for index, row in enumerate(grid) if _filled(row)]
        grid = _turned(grid[filled[0] : filled[-1] + 1])
    return grid


def _body(
    grid: Grid,
    rows: int,
    columns: int,
    is_value: IsValue,
    row_values: Sequence[object],
    column_values: Sequence[object],
) -> Grid | None:
    top, left = len(grid) - rows, len(grid[0]) - columns
    if not (0 <= top <= MAX_LABEL_LINES and 0 <= left <= MAX_LABEL_LINES):
        return None
    headers = [_header_cells(row, left) for row in grid[:top]]
    labels = _turned(grid[top:])[:left]
    if all(_are_labels(line, column_values, is_value) for line in headers) and all(
        _are_labels(line, row_values, is_value) for line in labels
    ):
        return [row[left:] for row in grid[top:]]
    return None


def _header_cells(row: list[str], left: int) -> list[str]:
    # A header typed without the corner cell is shifted left, so its blanks are at the end.
    return row[:-left] if left and not _filled(row[-left:]) and tidy(row[0]) else row[left:]


def _are_labels(cells: Sequence[str], axis: Sequence[object], is_value: IsValue) -> bool:
    """Words, the axis's own values, or an even rising run such as 1, 2, 3 or class edges."""
    written = [cell for cell in cells if tidy(cell)]
    if not written:
        return len(cells) > 1
    if sum(is_value(cell) or _is_axis_value(cell) for cell in written) * 2 <= len(written):
        return True
    if len(cells) < 2 or not all(map(_is_axis_value, cells)):
        return False
    numbers = [read_number(cell, HOURS).value for cell in cells]
    if len(axis) == len(numbers) and all(
        isinstance(value, int | float) and math.isclose(number, value, rel_tol=0.005)
        for number, value in zip(numbers, axis, strict=True)
    ):
        return True
    gaps = [after - before for before, after in pairwise(numbers)]
    if len(numbers) < 4:
        return numbers == list(range(1, len(numbers) + 1))
    return min(gaps) > 0 and math.isclose(min(gaps), max(gaps), rel_tol=0.02)


def _is_axis_value(text: str) -> bool:
    return is_number(text, HOURS, finite=True)
