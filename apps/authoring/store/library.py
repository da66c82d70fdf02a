"""What is done to an own task as a whole: adding, publishing, trying and deleting it."""

from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.authoring.checks.trials import TrialReport
from apps.authoring.definition import Definition
from apps.authoring.limits import LONGEST_LINE
from apps.authoring.models import OwnTask, TaskVersion
from apps.authoring.store.versions import published
from apps.practice.models import Exercise
from apps.submissions.workflow import Refused
from apps.tasks.own_tasks import PREFIX

COPY_MARKS = {"en": " (copy)", "uk": " (копія)"}
"""Each goes with the title in its own language, whichever the page has."""


def add(author: User, definition: Definition) -> OwnTask:
    return OwnTask.objects.create(author=author, draft=definition.model_dump(mode="json"))


def definition_for(user: User, task: OwnTask) -> Definition:
    """The author has the draft, and everybody else the latest published version."""
    if task.author_id == user.pk:
        return Definition.model_validate(task.draft)
    return Definition.model_validate(published().filter(own_task=task).latest("number").definition)


def copy(user: User, task: OwnTask) -> OwnTask:
    definition = definition_for(user, task)
    definition.texts.title = {
        language: title[: LONGEST_LINE - len(COPY_MARKS[language])] + COPY_MARKS[language]
        for language, title in definition.texts.title.items()
        if title
    }
    return add(user, definition)


@transaction.atomic
def publish(task: OwnTask, report: TrialReport) -> TaskVersion:
    """`report` is the trial of the draft as `task` holds it. Raises Refused."""
    if report.faults:
        raise Refused(_("The task has faults. Correct them, and then publish it."))
    _lock(task)
    versions = published().filter(own_task=task)
    # A button pressed twice must not make two versions.
    if same := versions.filter(revision=task.revision).first():
        return same
    number = (versions.aggregate(last=Max("number"))["last"] or 0) + 1
    _drop_trials(task)
    OwnTask.objects.filter(pk=task.pk).update(retired=False)
    return _store(task, str(number), report.variants, number=number)


@transaction.atomic
def trial_version(task: OwnTask, variants: dict[int, dict[str, Any]]) -> TaskVersion:
    """The draft as a task that only its author can open. It replaces earlier trials."""
    _lock(task)
    if same := task.versions.filter(number=None, revision=task.revision).first():
        return same
    _drop_trials(task)
    return _store(task, f"t{task.revision}", variants)


@transaction.atomic
def delete(task: OwnTask) -> None:
    """Raises Refused."""
    list(OwnTask.objects.select_for_update().filter(pk=task.pk).values("pk"))
    if published().filter(own_task=task).exists():
        raise Refused(_("A published task cannot be deleted, as work may rest on it. Retire it."))
    _drop_trials(task)
    task.delete()


def _lock(task: OwnTask) -> None:
    unchanged = OwnTask.objects.select_for_update().filter(pk=task.pk, revision=task.revision)
    if not unchanged.values("pk"):
        raise Refused(_("The draft has changed since it was checked. Look over the new check."))


def _store(
    task: OwnTask, ending: str, variants: dict[int, dict[str, Any]], number: int | None = None
) -> TaskVersion:
    return task.versions.create(
        task_id=f"{PREFIX}{task.token}-{ending}",
        number=number,
        revision=task.revision,
        definition=task.draft,
        variants={str(place): inputs for place, inputs in variants.items()},
    )


def _drop_trials(task: OwnTask) -> None:
    trials = task.versions.filter(number=None)
    Exercise.objects.filter(task_id__in=trials.values("task_id")).delete()
    trials.delete()
