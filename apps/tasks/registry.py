"""Finds tasks by themselves: a module in a course's folder with texts of the same name."""

from functools import cache
from importlib import import_module

from django.utils.translation import gettext as _

from apps.marking.inputs import invalid
from apps.marking.numbers import quoted
from apps.tasks.syllabus import Syllabus
from apps.tasks.task import CATALOG, Task


@cache
def _modules() -> dict[str, str]:
    texts = sorted(CATALOG.glob("*/texts/[a-z]*.py"))
    return {
        path.stem.replace("_", "-"): f"apps.catalog.{path.parents[1].name}.{path.stem}"
        for path in texts
        if (path.parents[1] / path.name).exists()
    }


def task_ids() -> list[str]:
    return list(_modules())


def get_task(task_id: object) -> Task:
    """Raises InputError for an unknown id."""
    if not isinstance(task_id, str) or task_id not in _modules():
        message = _("there is no task “%(task)s”; the tasks are: %(tasks)s")
        details = {"task": quoted(str(task_id)), "tasks": ", ".join(_modules())}
        raise invalid("task", message % details)
    task: Task = import_module(_modules()[task_id]).task
    return task


def all_tasks() -> list[Task]:
    return sorted(map(get_task, _modules()), key=lambda t: (t.syllabus.position, t.number))


def syllabi() -> dict[Syllabus, list[Task]]:
    courses: dict[Syllabus, list[Task]] = {}
    for task in all_tasks():
        courses.setdefault(task.syllabus, []).append(task)
    return courses
