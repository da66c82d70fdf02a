"""The gradebook: students by columns, with totals."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from django.db.models import Exists, OuterRef, QuerySet

from apps.courses.models import Course, Enrolment, Group, Work
from apps.gradebook.cells import Cell, Status, cells_of
from apps.gradebook.columns import Column, columns_of
from apps.gradebook.frames import with_none
from apps.gradebook.scales import Band, bands, letters_of, totals_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Row:
    enrolment: Enrolment
    cells: list[Cell | None]
    """One for each column; None where the student was not set that work."""
    given: int
    graded: int
    so_far: int | None
    total: int | None
    """The final one; None while anything is still to come."""
    band: Band | None


@dataclass(frozen=True, eq=False)
class Gradebook:
    course: Course
    group: Group | None
    """None for the whole course."""
    columns: list[Column]
    scale: list[Band]
    students: "pd.DataFrame"
    """By the enrolment's id: who they are, the columns of `totals_of`, and the `letter`."""
    cells: "pd.DataFrame"
    """As `cells_of` gives them."""

    def pivot(self, values: str) -> "pd.DataFrame":
        """One column of `cells`, laid out as students by the gradebook's columns."""
        table = self.cells.pivot(index="enrolment", columns="column", values=values)
        return table.reindex(index=self.students.index, columns=[one.key for one in self.columns])

    @cached_property
    def rows(self) -> list[Row]:
        """By group, then in the order of its list."""
        by_letter = {band.letter: band for band in self.scale}
        names = ["enrolment", "given", "graded", "so_far", "total", "letter"]
        students = with_none(self.students[names]).itertuples(index=False)
        cells = with_none(self.pivot("cell")).to_numpy().tolist()
        return [
            Row(enrolment, own, given, graded, so_far, total, by_letter.get(letter))
            for (enrolment, given, graded, so_far, total, letter), own in zip(
                students, cells, strict=True
            )
        ]

    @property
    def waiting(self) -> int:
        """How many works are handed in and not yet graded, on whatever page."""
        works = _works(self.course, self.group).filter(excused=False)
        return works.filter(submission__status=Status.HANDED_IN).count()


def current_enrolments(course: Course, group: Group | None) -> QuerySet[Enrolment]:
    """By group, then in the order of its list."""
    found = Enrolment.objects.filter(group__course=course, archived=False)
    found = found.filter(group=group) if group else found
    return found.order_by("group__code", "number", "pk").select_related("student", "group")


def gradebook_of(
    course: Course, group: Group | None = None, only: Iterable[Enrolment] | None = None
) -> Gradebook:
    """With `only`, it has just those students' rows, under the columns of the whole."""
    import pandas as pd

    works = _works(course, group)
    in_use = course.assignments.filter(Exists(works.filter(assignment=OuterRef("pk"))))
    given = set(in_use.values_list("pk", flat=True))
    columns = [
        one for one in columns_of(course) if not one.assignment or one.assignment.pk in given
    ]
    people = list(current_enrolments(course, group) if only is None else only)
    cells = cells_of(
        course, columns, works if only is None else works.filter(enrolment__in=people), people
    )
    students = pd.DataFrame(
        [
            (one, one.group, one.number, one.student, one.student.email, one.student.username)
            for one in people
        ],
        index=[one.pk for one in people],
        columns=["enrolment", "group", "number", "student", "email", "username"],
    ).join(totals_of(cells))
    students[["given", "graded"]] = students[["given", "graded"]].fillna(0).astype(int)
    scale = bands(course.grade_cutoffs)
    students["letter"] = letters_of(students["total"], scale)
    return Gradebook(course, group, columns, scale, students, cells)


def _works(course: Course, group: Group | None) -> QuerySet[Work]:
    works = Work.objects.counted().filter(assignment__course=course)
    return works.filter(enrolment__group=group) if group else works
