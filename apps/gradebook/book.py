"""The gradebook: students by assignments, with totals."""

from collections.abc import Iterable
from dataclasses import dataclass

from apps.courses.models import Assignment, Course, Enrolment, Group, Work
from apps.gradebook.cells import Cell, Status, cells_of
from apps.gradebook.scales import Band, band_of, bands, total_of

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
    total: int | None
    band: Band | None

    @property
    def grades(self) -> list[int | None]:
        return [cell.grade if cell else None for cell in self.cells]

    @property
    def given(self) -> int:
        return sum(cell is not None for cell in self.cells)

    @property
    def graded(self) -> int:
        return sum(grade is not None for grade in self.grades)


@dataclass(frozen=True)
class Gradebook:
    course: Course
    group: Group | None
    """None for the whole course."""
    columns: list[Column]
    rows: list[Row]
    """By group, then in the order of its list."""
    scale: list[Band]

    @property
    def waiting(self) -> int:
        """How many works are handed in and not yet graded."""
        cells = (cell for row in self.rows for cell in row.cells if cell)
        return sum(cell.state.key == Status.HANDED_IN for cell in cells)


def current_enrolments(course: Course, group: Group | None) -> list[Enrolment]:
    lines = Enrolment.objects.filter(group__course=course, archived=False)
    lines = lines.filter(group=group) if group else lines
    return list(lines.select_related("student", "group").order_by("group__code", "number", "pk"))


def gradebook_of(course: Course, group: Group | None = None) -> Gradebook:
    works = Work.objects.filter(assignment__course=course, enrolment__archived=False)
    cells = cells_of(works.filter(enrolment__group=group) if group else works)
    given = {assignment for _enrolment, assignment in cells}
    every_column = _columns(course.assignments.prefetch_related("parts"))
    columns = [column for column in every_column if column.assignment.pk in given]
    scale = bands(course.grade_cutoffs)
    rows = []
    for line in current_enrolments(course, group):
        own = [cells.get((line.pk, column.assignment.pk)) for column in columns]
        total = total_of([cell.grade for cell in own if cell])
        rows.append(Row(line, own, total, None if total is None else band_of(total, scale)))
    return Gradebook(course, group, columns, rows, scale)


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
