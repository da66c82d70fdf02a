"""The gradebook as an Excel workbook, as a file for Moodle and as grade sheets."""

from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from apps.courses.models import Group
from apps.gradebook.book import Gradebook, Row
from apps.gradebook.cells import EXCUSED
from apps.gradebook.frames import csv_file, xlsx_file
from apps.gradebook.scales import NATIONAL, Band

if TYPE_CHECKING:
    import pandas as pd


def total_rule() -> str:
    return _(
        "Each grade counts in proportion to its column’s points. The total so far takes in what is "
        "graded, and overdue work as 0. Work that is excused, not yet due or waiting to be checked "
        "is left out. A bonus is added on top, up to 100. The final total and its letter appear "
        "once nothing is still to come. A student with no grades at all has no total."
    )


def file_name(book: Gradebook, purpose: str, extension: str) -> str:
    name = ". ".join(str(part) for part in (purpose, book.group, book.course) if part)
    safe = "".join(c if c.isprintable() and c not in '\\/:*?"<>|' else " " for c in name)
    return f"{' '.join(safe.split())[:100]}.{extension}"


def _table(
    book: Gradebook, before: dict[str, str], after: dict[str, str], excused: str | None = None
) -> "pd.DataFrame":
    """The grades, between columns about the student that are given with their headers."""
    import pandas as pd

    students = book.students.assign(
        full_name=book.students["student"].map(lambda student: student.full_name),
        national=book.students["letter"].astype(object).map(NATIONAL),
    )
    grades = book.pivot("grade").astype(object).mask(book.pivot("excused").eq(True), excused)
    parts = [students[list(before)], grades, students[list(after)]]
    headers = [*before.values(), *(column.name for column in book.columns), *after.values()]
    return pd.concat(parts, axis="columns").set_axis(headers, axis="columns")


def _scale_table(book: Gradebook) -> "pd.DataFrame":
    """The bands, and under them the rule for the total in a column of its own."""
    import pandas as pd

    rows: list[list[object]] = [[one.letter, one.low, one.high, one.national] for one in book.scale]
    headers = ["ECTS", _("Lowest total"), _("Highest total"), _("National scale")]
    rule = pd.DataFrame({"": [None, total_rule()]})
    return pd.concat([pd.DataFrame(rows, columns=headers), rule], ignore_index=True)


def _points_table(book: Gradebook) -> "pd.DataFrame":
    import pandas as pd

    rows = [
        [one.name, one.top, one.points, _("yes") if one.bonus else None] for one in book.columns
    ]
    return pd.DataFrame(rows, columns=[_("Column"), _("Highest grade"), _("Points"), _("Bonus")])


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
        "so_far": _("Total so far"),
        "total": _("Final total"),
        "letter": "ECTS",
        "national": _("National scale"),
    }
    return xlsx_file(
        {
            _("Gradebook"): _table(book, who, results, str(EXCUSED.sign)),
            _("Grading scale"): _scale_table(book),
            _("Points"): _points_table(book),
        }
    )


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
    unfinished: int = 0
    """Those with a total so far, and no final one."""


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
                ungraded=int(members["so_far"].isna().sum()),
                unfinished=int((members["so_far"].notna() & members["total"].isna()).sum()),
            )
        )
    return sheets
