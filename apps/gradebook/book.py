"""The gradebook: students by assignments, with totals."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from apps.courses.models import Assignment, Course, Enrolment, Group, Work
from apps.gradebook.cells import Cell, Status, cells_of
from apps.gradebook.frames import with_none
from apps.gradebook.scales import Band, bands, letters_of, totals_of

if TYPE_CHECKING:
    import pandas as pd

MAX_NAME_LENGTH = 240  # Moodle keeps 255 characters of a grade item's name.


@dataclass(frozen=True)
class Column:
    assignment: Assignment
    name: str
    """Unique within the course."""


@dataclass(frozen=True)
class Row:
    enrolment: Enrolment
    cells: list[Cell | None]
    """One for each column; None where the student was not set that work."""
    given: int
    graded: int
    total: int | None
    band: Band | None


@dataclass(frozen=True, eq=False)
class Gradebook:
    course: Course
    group: Group | None
    """None for the whole course."""
    columns: list[Column]
    scale: list[Band]
    students: "pd.DataFrame"
    """The columns of `current_enrolments` and `totals_of`, and the `letter`."""
    works: "pd.DataFrame"
    """As `cells_of` gives them."""

    def pivot(self, values: str) -> "pd.DataFrame":
        """One column of `works`, laid out as students by assignments."""
        table = self.works.pivot(index="enrolment", columns="assignment", values=values)
        assignments = [column.assignment.pk for column in self.columns]
        return table.reindex(index=self.students.index, columns=assignments)

    @cached_property
    def rows(self) -> list[Row]:
        """By group, then in the order of its list."""
        by_letter = {band.letter: band for band in self.scale}
        students = with_none(self.students[["enrolment", "given", "graded", "total", "letter"]])
        cells = with_none(self.pivot("cell")).to_numpy().tolist()
        return [
            Row(enrolment, own, given, graded, total, by_letter.get(letter))
            for (enrolment, given, graded, total, letter), own in zip(
                students.itertuples(index=False), cells, strict=True
            )
        ]

    @property
    def waiting(self) -> int:
        """How many works are handed in and not yet graded."""
        return int(self.works["state"].eq(Status.HANDED_IN).sum())


def current_enrolments(course: Course, group: Group | None) -> "pd.DataFrame":
    """Indexed by their ids; by group, then in the order of its list."""
    import pandas as pd

    found = Enrolment.objects.filter(group__course=course, archived=False)
    found = found.filter(group=group) if group else found
    ordered = found.select_related("student", "group").order_by("group__code", "number", "pk")
    records = [
        (one, one.group, one.number, one.student, one.student.email, one.student.username)
        for one in ordered
    ]
    names = ["enrolment", "group", "number", "student", "email", "username"]
    return pd.DataFrame(records, index=[one.pk for one in ordered], columns=names)


def gradebook_of(course: Course, group: Group | None = None) -> Gradebook:
    current = Work.objects.filter(assignment__course=course, enrolment__archived=False)
    works = cells_of(current.filter(enrolment__group=group) if group else current)
    given = set(works["assignment"])
    every_column = _columns(course.assignments.prefetch_related("parts"))
    columns = [column for column in every_column if column.assignment.pk in given]
    scale = bands(course.grade_cutoffs)
    students = current_enrolments(course, group).join(totals_of(works))
    students[["given", "graded"]] = students[["given", "graded"]].fillna(0).astype(int)
    students["letter"] = letters_of(students["total"], scale)
    return Gradebook(course, group, columns, scale, students, works)


def _columns(assignments: Iterable[Assignment]) -> list[Column]:
    """A repeated title is numbered in the order of setting, so moving a deadline renames none."""
    ordered = list(assignments)
    names: dict[int, str] = {}
    for assignment in sorted(ordered, key=lambda one: one.pk):
        name = title = assignment.title[:MAX_NAME_LENGTH]
        number = 1
        while name in names.values():
            number += 1
            name = f"{title} ({number})"
        names[assignment.pk] = name
    return [Column(assignment, names[assignment.pk]) for assignment in ordered]
