"""The tasks of the catalogue, each imported when it is first asked for."""

from importlib import import_module

from django.utils.translation import gettext as _

from apps.marking.inputs import invalid
from apps.marking.numbers import quoted
from apps.tasks.folders import task_files
from apps.tasks.syllabus import Syllabus
from apps.tasks.task import Task


def task_ids() -> list[str]:
    return list(task_files())


def get_task(task_id: object) -> Task:
    """Raises InputError for an unknown id."""
    if not isinstance(task_id, str) or task_id not in task_files():
        message = _("there is no task “%(task)s”; the tasks are: %(tasks)s")
        details = {"task": quoted(str(task_id)), "tasks": ", ".join(task_files())}
        raise invalid("task", message % details)
    task: Task = import_module(task_files()[task_id].module).task
    return task


def all_tasks() -> list[Task]:
    return sorted(map(get_task, task_files()), key=lambda t: (t.syllabus.position, t.number))


def syllabi() -> dict[Syllabus, list[Task]]:
    courses: dict[Syllabus, list[Task]] = {}
    for task in all_tasks():
        courses.setdefault(task.syllabus, []).append(task)
    return courses
