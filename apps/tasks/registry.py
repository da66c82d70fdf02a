"""The tasks by id, each loaded when it is first asked for. The lists hold the catalogue's only."""

from importlib import import_module

from django.utils.translation import gettext as _

from apps.marking.inputs import invalid
from apps.marking.numbers import quoted
from apps.tasks import own_tasks
from apps.tasks.folders import task_files
from apps.tasks.syllabus import Syllabus
from apps.tasks.task import Task


def task_ids() -> list[str]:
    return list(task_files())


def find_task(task_id: object) -> Task | None:
    if not isinstance(task_id, str):
        return None
    if files := task_files().get(task_id):
        task: Task = import_module(files.module).task
        return task
    return own_tasks.library.find(task_id) if own_tasks.is_own(task_id) else None


def get_task(task_id: object) -> Task:
    """Raises InputError for an unknown id."""
    if (task := find_task(task_id)) is None:
        message = _("there is no task “%(task)s”; the tasks are: %(tasks)s")
        details = {"task": quoted(str(task_id)), "tasks": ", ".join(task_files())}
        raise invalid("task", message % details)
    return task


def all_tasks() -> list[Task]:
    return sorted(map(get_task, task_files()), key=lambda t: (t.syllabus.position, t.number))


def syllabi() -> dict[Syllabus, list[Task]]:
    courses: dict[Syllabus, list[Task]] = {}
    for task in all_tasks():
        courses.setdefault(task.syllabus, []).append(task)
    return courses
