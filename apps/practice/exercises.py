"""Which tasks a person may practise, and a fresh variant of one."""

import secrets
from contextlib import suppress
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from pydantic import ValidationError

from apps.accounts.models import User
from apps.courses.models import Enrolment, Sheet, Variant, Work
from apps.marking.inputs import InputError, Inputs
from apps.marking.rules import DEFAULT_RULES, Rules
from apps.practice.models import Exercise
from apps.submissions.workflow import Refused
from apps.tasks import own_tasks
from apps.tasks.generator import generate
from apps.tasks.own_tasks import Listing, lineage
from apps.tasks.registry import all_tasks, get_task
from apps.tasks.shared_answers import gives_away
from apps.tasks.task import Task

KEPT_PER_TASK = 10
KEPT_SOLUTIONS = 40
MAX_TRIES = 30


def listed_tasks(user: User, works: QuerySet[Work]) -> list[Listing]:
    """Also those that they were set and cannot practise, so that the page can say why."""
    given = _given(works)
    ready = (task for task in all_tasks() if task.draw and (user.is_instructor or task.id in given))
    own = (get_task(task_id) for task_id in given if own_tasks.is_own(task_id))
    found = {task.id: Listing.of(task) for task in (*ready, *own) if task.usable}
    if user.is_instructor:
        shelves = own_tasks.library.shelves(user.pk).values()
        found |= {one.id: one for shelf in shelves for one in shelf if one.has_practice}
    return list(found.values())


def _given(works: QuerySet[Work]) -> dict[str, Any]:
    """By task, the rules that mark the person's own work on it."""
    sheets = Sheet.objects.filter(work__in=works, archived=False).order_by("pk")
    return dict(sheets.values_list("part__task_id", "rules"))


def open_task(user: User, works: QuerySet[Work], task_id: str) -> tuple[Task, Rules] | None:
    """The version that is open to them now, where the id names another."""
    if _may_see_keys(user, task_id):
        return get_task(task_id), DEFAULT_RULES
    for one in listed_tasks(user, works):
        if one.has_practice and lineage(one.id) == lineage(task_id):
            return get_task(one.id), Rules.model_validate(_given(works).get(one.id, DEFAULT_RULES))
    return None


def _may_see_keys(user: User, task_id: str) -> bool:
    own = user.is_instructor and own_tasks.is_own(task_id)
    return own and own_tasks.library.may_see(user.pk, task_id)


def start(user: User, task: Task, rules: Rules) -> Exercise:
    """Raises Refused where the generator has nothing new to give."""
    if _may_see_keys(user, task.id):
        # An own task may have no variants but those that are set.
        inputs = secrets.choice(list(task.stored_inputs.values()))
    else:
        inputs = _fresh_inputs(user, task, rules)
    exercise = Exercise.objects.create(
        user=user, task_id=task.id, inputs=inputs, rules=rules.model_dump(mode="json")
    )
    own = Exercise.objects.filter(user=user, task_id=task.id).values_list("pk", flat=True)
    # An opened solution is kept longer, so that answers copied from it are still recognised.
    kept = {*own[:KEPT_PER_TASK], *own.filter(solution_shown=True)[:KEPT_SOLUTIONS]}
    Exercise.objects.filter(pk__in=set(own) - kept).delete()
    return exercise


def solved_inputs(sheet: Sheet, **signal: Any) -> list[dict[str, Any]]:
    student = Enrolment.objects.filter(works=sheet.work_id).values("student")
    opened = Exercise.objects.filter(
        user__in=student, task_id__lineage=lineage(sheet.task.id), solution_shown=True
    )
    return list(opened.values_list("inputs", flat=True))


def _fitting(task: Task, rows: QuerySet[Any]) -> list[dict[str, Any]]:
    """Their inputs, but for those of another version that this one cannot solve."""
    found = []
    for inputs in rows.values_list("inputs", flat=True):
        with suppress(InputError):
            task.solve(inputs)
            found.append(inputs)
    return found


def _fresh_inputs(user: User, task: Task, rules: Rules) -> dict[str, Any]:
    """Its solution is shown on request, so it is nobody's variant, nor any part of one's own."""
    taken = _set_variants(task)
    sheets = Sheet.objects.filter(
        work__enrolment__student=user, part__task_id__lineage=lineage(task.id)
    )
    own = list(map(task.solve, _fitting(task, sheets.filter(archived=False))))
    for _try in range(MAX_TRIES):
        try:
            inputs = generate(task, secrets.randbits(63))
        except RuntimeError:
            break
        if task.inputs.read(inputs) in taken:
            continue
        if not any(gives_away(task.solve(inputs), solution, rules) for solution in own):
            return inputs
    raise Refused(_("No new variant of this task could be made just now. Try again."))


def _set_variants(task: Task) -> list[Inputs]:
    """Read through the schema, since the same data can be written in several ways."""
    stored = [variant.inputs for variant in task.variants.values()]
    for given in (Variant.objects.order_by(), Sheet.objects.order_by()):
        stored += (
            given.filter(part__task_id__lineage=lineage(task.id))
            .values_list("inputs", flat=True)
            .distinct()
        )
    taken = []
    for inputs in stored:
        with suppress(ValidationError):
            taken.append(task.inputs.model_validate(inputs))
    return taken
