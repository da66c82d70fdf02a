"""Instructors' own tasks, as far as the apps under `authoring` need to know of them."""

import re
from typing import Protocol

from apps.tasks.syllabus import Syllabus
from apps.tasks.task import Task

PREFIX = "own-"
LINEAGE_LENGTH = len(PREFIX) + 10
_OWN_ID = re.compile(PREFIX + r"[0-9a-f]{10}-t?[0-9]{1,10}")


class Library(Protocol):
    def find(self, task_id: str) -> Task | None: ...

    def shelves(self, user_id: int) -> dict[Syllabus, list[Task]]:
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
