"""The gradebook as an Excel workbook, as a file for Moodle and as grade sheets."""

from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from apps.courses.models import Group
from apps.gradebook.book import Gradebook, Row
from apps.gradebook.frames import csv_file, xlsx_file
from apps.gradebook.scales import NATIONAL, Band

if TYPE_CHECKING:
    import pandas as pd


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


def _table(book: Gradebook, before: dict[str, str], after: dict[str, str]) -> "pd.DataFrame":
    """The grades, between columns about the student that are given with their headers."""
    import pandas as pd

    students = book.students.assign(
        full_name=book.students["student"].map(lambda student: student.full_name),
        national=book.students["letter"].astype(object).map(NATIONAL),
    )
    parts = [students[list(before)], book.pivot("grade"), students[list(after)]]
    headers = [*before.values(), *(column.name for column in book.columns), *after.values()]
    return pd.concat(parts, axis="columns").set_axis(headers, axis="columns")


def _scale_table(book: Gradebook) -> "pd.DataFrame":
    """The bands, and under them the rule for the total in a column of its own."""
    import pandas as pd

    rows: list[list[object]] = [[one.letter, one.low, one.high, one.national] for one in book.scale]
    headers = ["ECTS", _("Lowest total"), _("Highest total"), _("National scale")]
    rule = pd.DataFrame({"": [None, total_rule()]})
    return pd.concat([pd.DataFrame(rows, columns=headers), rule], ignore_index=True)


def workbook(book: Gradebook) -> bytes:
    who = {
        "group": _("Group"),
        "number": _("Number in the list"),
        "full_name": _("Student"),
        "email": _("Email"),
    }
    results = {
        "graded": _("Works graded"),
        "given": _("Works set"),
        "total": _("Total out of 100"),
        "letter": "ECTS",
        "national": _("National scale"),
    }
    grades = _table(book, who, results)
    return xlsx_file({_("Gradebook"): grades, _("Grading scale"): _scale_table(book)})


def _lacks_own_email(book: Gradebook) -> "pd.Series":
    emails = book.students["email"].map(str.lower)
    return emails.eq("") | emails.duplicated(keep=False)


def without_own_email(book: Gradebook) -> list[Row]:
    """Those whom Moodle cannot find by email: it is missing, or another row has it too."""
    return list(compress(book.rows, _lacks_own_email(book)))


def moodle_csv(book: Gradebook, *, everyone: bool) -> bytes:
    """Moodle maps columns by hand, so the headers' language is free. A blank is no grade."""
    who = {"email": _("Email"), "username": "ID", "student": _("Student"), "group": _("Group")}
    table = _table(book, who, {})
    return csv_file(table if everyone else table.loc[~_lacks_own_email(book)])


@dataclass(frozen=True)
class GradeSheet:
    group: Group
    rows: list[Row]
    counts: list[tuple[Band, int]]
    ungraded: int


def grade_sheets(book: Gradebook) -> list[GradeSheet]:
    """One for each group."""
    rows = {row.enrolment.pk: row for row in book.rows}
    sheets = []
    for _group, members in book.students.groupby("group", sort=False):
        counts = members["letter"].value_counts()
        sheets.append(
            GradeSheet(
                group=members["group"].iloc[0],
                rows=[rows[pk] for pk in members.index],
                counts=[(band, int(counts[band.letter])) for band in book.scale],
                ungraded=int(members["letter"].isna().sum()),
            )
        )
    return sheets
