"""Stored versions as tasks, and who may have them. `tasks.own_tasks` sees this as its library."""

import logging
from functools import lru_cache
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from apps.authoring.models import TaskVersion
from apps.courses.models import Part
from apps.tasks.own_tasks import Listing
from apps.tasks.syllabus import Syllabus, WorkKind
from apps.tasks.task import Task

logger = logging.getLogger(__name__)

MOST_KEPT = 256
MINE = Syllabus("own-mine", 100, _("My tasks"), "", WorkKind.LAB)
SHARED = Syllabus("own-shared", 101, _("Shared by colleagues"), "", WorkKind.LAB)


def published() -> QuerySet[TaskVersion]:
    return TaskVersion.objects.exclude(number=None)


def latest() -> QuerySet[TaskVersion]:
    """Of each task."""
    newer = published().filter(own_task=OuterRef("own_task"), number__gt=OuterRef("number"))
    return published().exclude(Exists(newer))


def offered_to(user_id: int) -> QuerySet[TaskVersion]:
    theirs = Q(own_task__author=user_id) | Q(own_task__shared=True)
    return latest().filter(theirs, own_task__retired=False).order_by("own_task")


@lru_cache(maxsize=MOST_KEPT)
def _built(task_id: str) -> Task:
    """A version never changes, so no process need hear from another. A miss is not kept."""
    # A site or a command that has only the catalogue's tasks never loads the formulas.
    from apps.authoring.building.builder import build_task
    from apps.authoring.definition import Definition
    from apps.authoring.store.broken_task import BrokenTask

    version = TaskVersion.objects.get(task_id=task_id)
    # PostgreSQL does not keep the order of keys.
    variants = {key: version.variants[key] for key in sorted(version.variants, key=int)}
    try:
        task = build_task(Definition.model_validate(version.definition), task_id, variants)
    except MemoryError:
        raise  # It may pass, so it must not be kept.
    except Exception:
        logger.exception("The task %s can no longer be built", task_id)
        task = BrokenTask(version, _listing(task_id, version.listing))
    if not task.draws_at_random:
        # It could only repeat the stored variants, so neither generating nor practice is offered.
        task.draw = None
    task.version = version.number or 1
    return task


def _listing(task_id: str, stored: dict[str, Any]) -> Listing:
    from apps.authoring.texts.task_texts import lazy_title

    shown: dict[str, Any] = {"title": lazy_title(stored["title"]), "kind": WorkKind(stored["kind"])}
    return Listing(task_id, **(stored | shown))


class StoredTasks:
    def find(self, task_id: str) -> Task | None:
        try:
            return _built(task_id)
        except TaskVersion.DoesNotExist:
            return None

    def shelves(self, user_id: int) -> dict[Syllabus, list[Listing]]:
        found: dict[Syllabus, list[Listing]] = {MINE: [], SHARED: []}
        offered = offered_to(user_id).values_list("task_id", "own_task__author", "listing")
        for task_id, author, stored in offered:
            found[MINE if author == user_id else SHARED].append(_listing(task_id, stored))
        return {
            shelf: sorted(tasks, key=lambda task: task.number)
            for shelf, tasks in found.items()
            if tasks
        }

    def may_see(self, user_id: int, task_id: str) -> bool:
        shared = Q(own_task__shared=True, own_task__retired=False, number__isnull=False)
        taught = Part.objects.filter(task_id=task_id, assignment__course__instructors=user_id)
        allowed = Q(own_task__author=user_id) | shared | Q(Exists(taught))
        return TaskVersion.objects.filter(allowed, task_id=task_id).exists()

    def from_file(self, path: object, numbered: bool) -> Task:
        from apps.authoring.store.command_files import task_in_file

        return task_in_file(path, numbered)
