"""Parting a sheet that has several lists beside each other."""

import re

from apps.rosters.lists import titles
from apps.rosters.lists.headers import NAME_ROLES, role_of
from apps.rosters.lists.rows import NUMBER

TOP_ROWS = 30
_WORDS = re.compile(r"[^\W\d_]{2}[ ,]+[^\W\d_]")
Cells = list[list[str]]


def blocks_of(rows: Cells) -> list[list[int]]:
    """The columns of each list. One column of row numbers may serve them all."""
    starts = _by_headings(rows) or _by_groups(rows) or [0]
    ends = [*starts[1:], len(rows[0])]
    blocks = [list(range(start, end)) for start, end in zip(starts, ends, strict=True)]
    return blocks[:1] + [
        block if _counts(rows, block[0]) or not _counts(rows, 0) else [0, *block]
        for block in blocks[1:]
    ]


def _by_headings(rows: Cells) -> list[int]:
    for cells in rows[:TOP_ROWS]:
        for heading in cells:
            if role_of(heading) in ("full", "last") and cells.count(heading) > 1:
                places = [n for n, cell in enumerate(cells) if cell == heading]
                lead = min(sum(map(bool, cells[: places[0]])), places[1] - places[0] - 1)
                return [0, *(place - lead for place in places[1:])]
    return []


def _by_groups(rows: Cells) -> list[int]:
    """Where groups' codes head the columns. «ЛР1» and «ЛР2» have no names under them."""
    for index, cells in enumerate(rows[:TOP_ROWS]):
        places = [n for n, cell in enumerate(cells) if cell and titles.group_in(cell)]
        if len(places) < 2 or any(role_of(cell) in NAME_ROLES for cell in cells):
            continue
        below, starts = rows[index + 1 :], [0]
        for before, place in zip(places, places[1:], strict=False):
            is_numbered = place - 1 > before and _counts(below, place - 1)
            starts.append(place - 1 if is_numbered and not _counts(below, place) else place)
        spans = zip(places, [*starts[1:], None], strict=True)
        if not any(_WORDS.search(cell) for cell in cells[: places[0]] if not role_of(cell)) and all(
            any(_WORDS.search(" ".join(row[start:end])) for row in below) for start, end in spans
        ):
            return starts
    return []


def _counts(rows: Cells, column: int) -> bool:
    filled = [row[column] for row in rows if row[column] and role_of(row[column]) != "number"]
    return 2 * sum(bool(NUMBER.fullmatch(cell)) for cell in filled) >= max(len(filled), 1)
