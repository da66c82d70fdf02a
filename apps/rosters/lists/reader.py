"""A whole file or a pasted text as a list of students."""

from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.rosters.lists import names, titles
from apps.rosters.lists.headers import side_by_side
from apps.rosters.lists.sheets import SheetReader, StudentList
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import Grid, read_file, read_tables

MOST_STUDENTS = 2000
MOST_CHARACTERS = 1_000_000
LONGEST_CELL = 1000
PROBLEMS_SHOWN = 10


def read_roster(source: str | IO[bytes]) -> StudentList:
    """From a pasted text or an open file. Raises ValidationError, naming the rows at fault."""
    try:
        grids = read_tables("", source.encode()) if isinstance(source, str) else read_file(source)
    except UnreadableFile as error:
        raise ValidationError(str(error)) from None
    too_long = ValidationError(
        _("The list is too long. Import at most %(limit)d students at once.")
        % {"limit": MOST_STUDENTS}
    )
    filled = ["".join(row) for grid in grids for row in grid.rows if any(row)]
    if len(filled) > 3 * MOST_STUDENTS or sum(map(len, filled)) > MOST_CHARACTERS:
        raise too_long
    whole = _read_sheets([grid for grid in grids if grid.rows])
    if whole.problems:
        raise ValidationError(whole.problems[:PROBLEMS_SHOWN])
    if not whole.students:
        raise ValidationError(_("There are no names in the list."))
    if len(whole.students) > MOST_STUDENTS:
        raise too_long
    return whole


def _read_sheets(grids: list[Grid]) -> StudentList:
    readings = [(grid, one) for grid in grids for one in _read_sheet(grid, len(grids) > 1)]
    any_evident = any(one.is_evident for grid, one in readings if not grid.hidden)
    whole = StudentList()
    for grid, one in readings:
        is_list = one.is_evident or one.problems and one.students or titles.group_in(grid.name)
        if grid.hidden or (any_evident and not is_list):
            whole.notes.append(
                _("The sheet “%(name)s” is left out: it is hidden or holds no list.")
                % {"name": grid.name}
            )
        else:
            whole.students += one.students
            whole.notes += one.notes
            whole.problems += one.problems
    return whole


def _read_sheet(grid: Grid, one_of_several: bool) -> list[StudentList]:
    cells = [[cell and names.tidy(cell[:LONGEST_CELL]) for cell in row] for row in grid.rows]
    # A text file's one sheet bears the file's name, which says nothing reliable.
    is_file = not one_of_several and "." in grid.name
    group = "" if is_file else titles.group_in(names.tidy(grid.name))
    starts = side_by_side(cells)
    readings = []
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        block = [row[start:end] for row in cells]
        reader = SheetReader(block, grid.name if one_of_several else "", group)
        readings.append(reader.read())
        group = reader.group
    return readings
