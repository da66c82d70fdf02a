"""The gradebook as an Excel workbook, as a file for Moodle and as grade sheets."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from django.utils.translation import gettext as _

from apps.courses.models import Group
from apps.gradebook.book import Gradebook, Row
from apps.gradebook.scales import Band
from apps.spreadsheets.writer import Value, write_csv, write_xlsx


def total_rule() -> str:
    return _(
        "The total is the mean of the grades for all the work set to the student, rounded to a "
        "whole number, a half upwards. A work without a grade counts as 0. A student with no "
        "grades at all has no total."
    )


def file_name(book: Gradebook, purpose: str, extension: str) -> str:
    name = ". ".join(str(part) for part in (purpose, book.group, book.course) if part)
    safe = "".join(c if c.isprintable() and c not in '\\/:*?"<>|' else " " for c in name)
    return f"{' '.join(safe.split())[:100]}.{extension}"


def workbook(book: Gradebook) -> bytes:
    header = [
        *(_("Group"), _("Number in the list"), _("Student"), _("Email")),
        *(column.name for column in book.columns),
        *(_("Works graded"), _("Works set"), _("Total out of 100"), "ECTS", _("National scale")),
    ]
    grades: list[Sequence[Value]] = [header]
    for row in book.rows:
        line, band = row.enrolment, row.band
        who = [line.group.code, line.number, line.student.full_name, line.student.email or None]
        scales = [band.letter, band.national] if band else []
        grades.append([*who, *row.grades, row.graded, row.given, row.total, *scales])
    scale: list[Sequence[Value]] = [
        ["ECTS", _("Lowest total"), _("Highest total"), _("National scale")],
        *([band.letter, band.low, band.high, band.national] for band in book.scale),
        [],
        [None, None, None, None, total_rule()],
    ]
    return write_xlsx({_("Gradebook"): grades, _("Grading scale"): scale})


def without_own_email(book: Gradebook) -> list[Row]:
    """Those whom Moodle cannot find by email: it is missing, or another row has it too."""
    uses = Counter(row.enrolment.student.email.lower() for row in book.rows)
    emails = ((row, row.enrolment.student.email.lower()) for row in book.rows)
    return [row for row, email in emails if not email or uses[email] > 1]


def moodle_csv(book: Gradebook, *, everyone: bool) -> bytes:
    """Moodle maps columns by hand, so the headers' language is free. A blank is no grade."""
    left_out = set() if everyone else {row.enrolment.pk for row in without_own_email(book)}
    header = [_("Email"), "ID", _("Student"), _("Group"), *(one.name for one in book.columns)]
    lines: list[Sequence[Value]] = [header]
    for row in book.rows:
        if row.enrolment.pk not in left_out:
            student, group = row.enrolment.student, row.enrolment.group
            lines.append([student.email, student.username, student, group, *row.grades])
    return write_csv(lines)


@dataclass(frozen=True)
class GradeSheet:
    group: Group
    rows: list[Row]
    counts: list[tuple[Band, int]]
    ungraded: int


def grade_sheets(book: Gradebook) -> list[GradeSheet]:
    """One for each group."""
    sheets = []
    for group, members in groupby(book.rows, key=lambda row: row.enrolment.group):
        rows = list(members)
        counts = Counter(row.band for row in rows)
        by_band = [(band, counts[band]) for band in book.scale]
        sheets.append(GradeSheet(group, rows, by_band, counts[None]))
    return sheets
