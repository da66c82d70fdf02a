"""Stored versions as tasks, and who may have them. `tasks.own_tasks` sees this as its library."""

from functools import lru_cache

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from apps.authoring.models import TaskVersion
from apps.courses.models import Part
from apps.tasks.syllabus import Syllabus, WorkKind
from apps.tasks.task import Task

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
    from apps.authoring.builder import build_task
    from apps.authoring.definition import Definition

    version = TaskVersion.objects.get(task_id=task_id)
    # PostgreSQL does not keep the order of keys.
    variants = {key: version.variants[key] for key in sorted(version.variants, key=int)}
    definition = Definition.model_validate(version.definition)
    task = build_task(definition, task_id, variants)
    if not task.draws_at_random:
        # It could only repeat the stored variants, so neither generating nor practice is offered.
        task.draw = None
    task.version = version.number or 1
    return task


class StoredTasks:
    def find(self, task_id: str) -> Task | None:
        try:
            return _built(task_id)
        except TaskVersion.DoesNotExist:
            return None

    def shelves(self, user_id: int) -> dict[Syllabus, list[Task]]:
        found: dict[Syllabus, list[Task]] = {MINE: [], SHARED: []}
        for task_id, author in offered_to(user_id).values_list("task_id", "own_task__author"):
            found[MINE if author == user_id else SHARED].append(_built(task_id))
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
        from apps.authoring.command_files import task_in_file

        return task_in_file(path, numbered)
