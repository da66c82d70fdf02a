"""Which tasks a person may practise, and a fresh variant of one."""

import secrets
from contextlib import suppress
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from pydantic import ValidationError

from apps.accounts.models import User
from apps.courses.models import Sheet, Variant, Work
from apps.marking.inputs import Inputs
from apps.marking.rules import DEFAULT_RULES, Rules
from apps.practice.models import Exercise
from apps.submissions.workflow import Refused
from apps.tasks.generator import generate
from apps.tasks.registry import all_tasks
from apps.tasks.task import Task

KEPT_PER_TASK = 10
MAX_TRIES = 10


def open_tasks(user: User, works: QuerySet[Work]) -> dict[Task, Rules]:
    """Each with the rules that mark the person's own work on it."""
    sheets = Sheet.objects.filter(work__in=works, archived=False).order_by("pk")
    given = dict(sheets.values_list("part__task_id", "rules"))
    return {
        task: Rules.model_validate(given.get(task.id, DEFAULT_RULES))
        for task in all_tasks()
        if task.draw and (user.is_instructor or task.id in given)
    }


def start(user: User, task: Task, rules: Rules) -> Exercise:
    """Raises Refused where the generator has nothing new to give."""
    exercise = Exercise.objects.create(
        user=user, task_id=task.id, inputs=_fresh_inputs(task), rules=rules.model_dump(mode="json")
    )
    old = Exercise.objects.filter(user=user, task_id=task.id).values_list("pk", flat=True)[
        KEPT_PER_TASK:
    ]
    Exercise.objects.filter(pk__in=list(old)).delete()
    return exercise


def _fresh_inputs(task: Task) -> dict[str, Any]:
    """Its solution is shown on request, so it must be nobody's variant, in any course."""
    taken = _set_variants(task)
    for _try in range(MAX_TRIES):
        inputs = generate(task, secrets.randbits(63))
        if task.inputs.read(inputs) not in taken:
            return inputs
    raise Refused(_("No new variant of this task could be made just now. Try again."))


def _set_variants(task: Task) -> list[Inputs]:
    """Read through the schema, since the same data can be written in several ways."""
    stored = [variant.inputs for variant in task.variants.values()]
    for given in (Variant.objects.order_by(), Sheet.objects.order_by()):
        stored += given.filter(part__task_id=task.id).values_list("inputs", flat=True).distinct()
    taken = []
    for inputs in stored:
        with suppress(ValidationError):
            taken.append(task.inputs.model_validate(inputs))
    return taken
