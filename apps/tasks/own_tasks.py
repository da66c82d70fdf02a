"""Instructors' own tasks, as far as the apps under `authoring` need to know of them."""

import re
from dataclasses import dataclass
from typing import Protocol

from apps.marking.units import Text
from apps.tasks.syllabus import Syllabus, WorkKind
from apps.tasks.task import Task

PREFIX = "own-"
LINEAGE_LENGTH = len(PREFIX) + 10
_OWN_ID = re.compile(PREFIX + r"[0-9a-f]{10}-t?[0-9]{1,10}")


@dataclass(frozen=True, eq=False)
class Listing:
    """What a list shows of a task. An own task has it without being built."""

    id: str
    title: Text
    kind: WorkKind
    number: int
    variant_count: int
    has_practice: bool

    @classmethod
    def of(cls, task: Task) -> "Listing":
        return cls(
            task.id, task.title, task.kind, task.number, len(task.variants), task.has_practice
        )


class Library(Protocol):
    def find(self, task_id: str) -> Task | None: ...

    def shelves(self, user_id: int) -> dict[Syllabus, list[Listing]]:
        """What that instructor may set."""

    def may_see(self, user_id: int, task_id: str) -> bool:
        """Whether that instructor may see the task with its keys."""

    def from_file(self, path: object, numbered: bool) -> Task:
        """If `numbered`, with its variants. Raises InputError."""


library: Library
"""Set by `authoring` when Django starts."""


def is_own(task_id: str) -> bool:
    return _OWN_ID.fullmatch(task_id) is not None


def lineage(task_id: str) -> str:
    """What the ids of all the versions of one task share."""
    return task_id[:LINEAGE_LENGTH] if task_id.startswith(PREFIX) else task_id
