"""The gradebook's columns: works by kind and number, then the manual ones."""

from dataclasses import dataclass

from django.utils.translation import pgettext_lazy

from apps.courses.models import Assignment, Course
from apps.gradebook.models import ManualColumn
from apps.submissions.models import TOP_GRADE
from apps.tasks.syllabus import WorkKind

MAX_NAME_LENGTH = 240  # Moodle keeps 255 characters of a grade item's name.
SHORT_KINDS = {
    WorkKind.LAB: pgettext_lazy("kind of work, in short", "Lab"),
    WorkKind.PRACTICAL: pgettext_lazy("kind of work, in short", "Pr."),
    WorkKind.TEST_PAPER: pgettext_lazy("kind of work, in short", "Test"),
}


@dataclass(frozen=True, eq=False)
class Column:
    key: str
    heading: str
    name: str
    """Unique within the course."""
    points: float
    top: float
    """The highest grade of a cell."""
    bonus: bool = False
    assignment: Assignment | None = None
    manual: ManualColumn | None = None


def columns_of(course: Course) -> list[Column]:
    """No date has a part in the order or the names, so moving a deadline changes neither."""
    names: set[str] = set()

    def unique(title: str) -> str:
        name, number = title[:MAX_NAME_LENGTH], 1
        while name in names:
            number += 1
            name = f"{title[:MAX_NAME_LENGTH]} ({number})"
        names.add(name)
        return name

    kinds = list(SHORT_KINDS)
    found = course.assignments.filter(withdrawn=False).prefetch_related("parts")
    columns = []
    for one in sorted(found, key=lambda one: (kinds.index(one.kind), one.number or 0, one.pk)):
        heading = f"{SHORT_KINDS[one.kind]} {one.number or ''}".strip()
        name = unique(f"{heading.removesuffix('.')}. {one.title}")
        columns.append(Column(f"w{one.pk}", heading, name, one.points, TOP_GRADE, assignment=one))
    for own in course.manual_columns.all():
        name = unique(own.title)
        columns.append(
            Column(f"m{own.pk}", name, name, own.points, own.points, own.bonus, manual=own)
        )
    return columns
