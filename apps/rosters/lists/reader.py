"""A whole file or a pasted text as a list of students."""

from collections import defaultdict
from dataclasses import replace
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.rosters.lists import names, titles
from apps.rosters.lists.blocks import blocks_of
from apps.rosters.lists.group_codes import usual_spellings
from apps.rosters.lists.sheets import SheetReader
from apps.rosters.lists.standing import Crossings
from apps.rosters.lists.students import ListedStudent, StudentList
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import Grid, read_document, read_tables

MOST_STUDENTS = 2000
MOST_CHARACTERS = 1_000_000
LONGEST_CELL = 1000
PROBLEMS_SHOWN = 10


def read_roster(source: str | IO[bytes]) -> StudentList:
    """From a pasted text or an open file. Raises ValidationError, naming the rows at fault."""
    try:
        grids = (
            read_tables("", source.encode()) if isinstance(source, str) else read_document(source)
        )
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
    if not whole.lines:
        raise ValidationError(_("There are no names in the list."))
    if len(whole.lines) > MOST_STUDENTS:
        raise too_long
    whole.lines = _with_shared_emails(_with_one_spelling(whole.lines))
    return whole


def remarks(line: ListedStudent) -> list[str]:
    """What the preview asks about a line, for where there is no preview."""
    if line.left_out:
        said = [_("Left out: %(reason)s.") % {"reason": line.reason}]
    else:
        said = [line.doubt]
        if line.groups:
            several = _("Several groups are named, so none is taken: %(groups)s.")
            said.append(several % {"groups": ", ".join(line.groups)})
        if line.order_in_doubt:
            said.append(_("The surname and the given name may be the other way round."))
    return [f"{line.full_name}: {text}" for text in said if text]


def _with_one_spelling(lines: list[ListedStudent]) -> list[ListedStudent]:
    usual = usual_spellings(code for line in lines for code in (line.group, *line.groups))
    return [
        replace(line, group=usual[line.group], groups=[usual[code] for code in line.groups])
        for line in lines
    ]


def _with_shared_emails(lines: list[ListedStudent]) -> list[ListedStudent]:
    places: defaultdict[str, list[int]] = defaultdict(list)
    for index, line in enumerate(lines):
        if line.email and not line.left_out:
            places[line.email.casefold()].append(index)
    for sharing in (indices for indices in places.values() if len(indices) > 1):
        for index in sharing:
            other = lines[sharing[1] if index == sharing[0] else sharing[0]]
            doubt = _("%(name)s has the same email address, %(email)s.") % {
                "name": other.full_name,
                "email": other.email,
            }
            lines[index] = replace(lines[index], doubt=f"{lines[index].doubt} {doubt}".strip())
    return lines


def _read_sheets(grids: list[Grid]) -> StudentList:
    readings = [(grid, one) for grid in grids for one in _read_sheet(grid, len(grids) > 1)]
    any_evident = any(one.is_evident for grid, one in readings if not grid.hidden)
    whole = StudentList()
    for grid, one in readings:
        is_list = one.is_evident or one.problems and one.lines or titles.group_in(grid.name)
        if grid.hidden or (any_evident and not is_list):
            whole.notes.append(
                _("The sheet “%(name)s” is left out: it is hidden or holds no list.")
                % {"name": grid.name}
            )
        else:
            whole.lines += one.lines
            whole.notes += one.notes
            whole.problems += one.problems
    return whole


def _read_sheet(grid: Grid, one_of_several: bool) -> list[StudentList]:
    cells = [[cell and names.tidy(cell[:LONGEST_CELL]) for cell in row] for row in grid.rows]
    # A text file's one sheet bears the file's name, which says nothing reliable.
    is_file = not one_of_several and "." in grid.name
    group = "" if is_file else titles.group_in(names.tidy(grid.name))
    readings = []
    for columns in blocks_of(cells):
        block = [[row[column] for column in columns] for row in cells]
        struck: defaultdict[int, list[str]] = defaultdict(list)
        for (row, column), text in grid.struck.items():
            if column in columns:
                struck[row].append(names.tidy(text[:LONGEST_CELL]))
        crossings = Crossings(grid.hidden_rows, struck)
        reader = SheetReader(block, grid.name if one_of_several else "", group, crossings)
        readings.append(reader.read())
        group = reader.group
    return readings
