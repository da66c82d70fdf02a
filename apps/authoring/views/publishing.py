"""Checking a draft, trying it as a student, and publishing it."""

import time

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest
from apps.authoring.access import own_task
from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.authoring.checks.trial_job import SECONDS_A_REQUEST, trial_of
from apps.authoring.checks.trials import TrialReport
from apps.authoring.checks.variant_set import variant_set
from apps.authoring.definition import Definition
from apps.authoring.models import OwnTask
from apps.authoring.store import library
from apps.authoring.store.versions import published
from apps.authoring.texts.task_texts import plain_title
from apps.courses.models import Part
from apps.marking.rules import DEFAULT_RULES
from apps.practice import exercises
from apps.submissions.workflow import Refused
from apps.tasks.own_tasks import lineage
from apps.tasks.registry import get_task


@never_cache
def publish_page(request: SignedInRequest, pk: int) -> HttpResponse:
    task = own_task(request, pk)
    version = published().filter(own_task=task).order_by("number").last()
    title = plain_title(task.draft.get("texts", {}).get("title", {}))
    context = {"own": task, "title": title, "version": version}
    if version and version.revision == task.revision:
        older = Part.objects.filter(
            task_id__lineage=lineage(version.task_id),
            assignment__course__instructors=request.user,
            assignment__course__archived=False,
            assignment__withdrawn=False,
        )
        context |= {
            "courses": request.user.courses.filter(archived=False),
            "older": older.exclude(task_id=version.task_id).select_related("assignment__course"),
        }
        return render(request, "authoring/published.html", context)
    trial = trial_of(task)
    if not isinstance(trial, TrialReport):
        return render(request, "authoring/publish.html", context | {"job": trial})
    if request.method != "POST":
        return render(request, "authoring/publish.html", context | {"report": trial})
    try:
        _publish(request, task, trial)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("authoring:publish", pk)


def _publish(request: SignedInRequest, task: OwnTask, trial: TrialReport) -> None:
    if request.POST.get("revision") != str(task.revision):
        raise Refused(_("The draft has changed since it was checked. Look over the new check."))
    library.publish(task, trial)


@require_POST
def try_as_student(request: SignedInRequest, pk: int) -> HttpResponse:
    task = own_task(request, pk)
    definition, variants = Definition.model_validate(task.draft), {}
    if definition.steps and not any(one.fatal for one in problems(definition)):
        deadline = time.monotonic() + SECONDS_A_REQUEST
        variants = variant_set(definition, build_task(definition, "trial"), deadline).inputs
    try:
        if not variants:
            raise Refused(_("The draft cannot be tried until its faults are corrected."))
        version = library.trial_version(task, variants)
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("authoring:publish", pk)
    exercise = exercises.start(request.user, get_task(version.task_id), DEFAULT_RULES)
    return redirect("practice:exercise", exercise.pk)
