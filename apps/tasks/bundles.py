"""Several tasks set as one work: which they are, the kind of work, and its variants."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from apps.tasks.registry import get_task, syllabi, task_ids
from apps.tasks.syllabus import WorkKind
from apps.tasks.task import PrintedVariant, Task

MOST_TITLES = 4


def tasks_named(name: object) -> list[Task]:
    """The task with that id, or all those of that ready course. Raises InputError."""
    if name not in task_ids():
        for syllabus, tasks in syllabi().items():
            if syllabus.id == name:
                return tasks
    return [get_task(name)]


def usual_title(tasks: Sequence[Task]) -> str:
    first, *others = tasks
    if others and list(tasks) == syllabi().get(first.syllabus):
        return str(first.syllabus.title)
    if len(tasks) > MOST_TITLES:
        return _("%(title)s, and other tasks") % {"title": first.title}
    return "; ".join(str(task.title) for task in tasks)


def usual_kind(tasks: Sequence[Task]) -> WorkKind:
    """The kind of work that most of the tasks are; in a tie, that of the earliest."""
    kinds = [task.kind for task in tasks]
    return max(kinds, key=kinds.count)


def printed_set(task: Task, among: Sequence[Task]) -> dict[int, PrintedVariant]:
    """The task's printed variant for each number. With 10 variants, number 11 gets the first."""
    own = list(task.variants.values())
    numbers = sorted({number for one in among for number in one.variants}) if own else []
    return {n: task.variants.get(n) or own[(n - 1) % len(own)] for n in numbers}
