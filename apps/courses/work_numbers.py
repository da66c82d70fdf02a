"""The numbers of a course's works. Two works of one kind are never both number 1."""

from collections.abc import Iterable
from dataclasses import dataclass

from apps.courses.models import Assignment, Course
from apps.tasks.own_tasks import lineage


@dataclass(frozen=True)
class Claim:
    """What decides whether two works may have one label."""

    kind: str
    number: int | None
    tasks: frozenset[str]
    groups: frozenset[int]

    def clashes(self, other: "Claim") -> bool:
        """The same tasks, set apart to different groups, are one work and share its number."""
        parallel = self.tasks == other.tasks and self.groups.isdisjoint(other.groups)
        return (self.kind, self.number) == (other.kind, other.number) and not parallel

    def next_number(self, others: Iterable["Claim"]) -> int:
        return 1 + max(one.number or 1 for one in (self, *others) if one.kind == self.kind)


def claims_in(course: Course) -> dict[Assignment, Claim]:
    """A withdrawn work holds no number."""
    found = course.assignments.filter(withdrawn=False).prefetch_related("parts", "groups")
    return {
        one: Claim(
            one.kind,
            one.number,
            frozenset(lineage(part.task_id) for part in one.parts.all()),
            frozenset(group.pk for group in one.groups.all()),
        )
        for one in found
        if one.parts.all()
    }


def settle_number(assignment: Assignment) -> None:
    """Gives it the next number of its kind, if another work has its label."""
    others = claims_in(assignment.course)
    own = others.pop(assignment, None)
    if own and any(map(own.clashes, others.values())):
        assignment.own_number = own.next_number(others.values())
        assignment.save(update_fields=["own_number"])
