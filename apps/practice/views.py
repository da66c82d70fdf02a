from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from pydantic import ValidationError

from apps.accounts.requests import SignedInRequest
from apps.catalog.display import input_tables
from apps.courses.access import own_works
from apps.practice import answering, starting
from apps.practice.models import Exercise
from apps.submissions.merging import edits_in, read_edits
from apps.submissions.sheet_page import section_views, understood_cell
from apps.submissions.typed import answer_names, asked_steps, read_entry, typed_in
from apps.submissions.views.drafts import Autosave
from apps.submissions.workflow import Refused


def _own_exercise(request: SignedInRequest, pk: int) -> Exercise:
    return get_object_or_404(Exercise, pk=pk, user=request.user)


def task_list(request: SignedInRequest) -> HttpResponse:
    own = Exercise.objects.filter(user=request.user).only("task_id").order_by("pk")
    latest = {one.task_id: one for one in own}
    tasks = starting.open_tasks(request.user, own_works(request))
    context = {"tasks": [(task, latest.get(task.id)) for task in tasks]}
    return render(request, "practice/tasks.html", context)


@require_POST
def start(request: SignedInRequest, task_id: str) -> HttpResponse:
    tasks = starting.open_tasks(request.user, own_works(request))
    task = next((task for task in tasks if task.id == task_id), None)
    if task is None:
        raise Http404
    try:
        return redirect("practice:exercise", starting.start(request.user, task, tasks[task]).pk)
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("practice:tasks")


@never_cache
def exercise_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    if request.method == "POST":
        return _take_answers(request, exercise)
    sections = section_views(exercise.showing, exercise.draft, exercise.result, exercise.key)
    steps = [view for section in sections for view in section.steps]
    context = {
        "exercise": exercise,
        "draft": Autosave.of(request, "practice:draft", pk, answering.draft_fields(exercise)),
        "data": input_tables(exercise.showing.solution.inputs),
        "sections": sections,
        "unreadable": [view for view in steps if view.entry and view.entry.error],
        "to_fix": [v.step for v in steps if v.entry and v.result and v.result.verdict != "right"],
        "has_charts": any(f.kind == "chart" for section in sections for f in section.figures),
    }
    return render(request, "practice/exercise.html", context)


def _take_answers(request: SignedInRequest, exercise: Exercise) -> HttpResponse:
    answering.edit_draft(exercise, edits_in(request.POST, answer_names(exercise.showing)))
    if "show-solution" in request.POST:
        answering.show_solution(exercise)
        return redirect("practice:solution", exercise.pk)
    try:
        answering.check(exercise)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("practice:exercise", exercise.pk)


def solution_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    if (key := exercise.key) is None:
        return redirect("practice:exercise", pk)
    context = {
        "exercise": exercise,
        "data": input_tables(key.solution.inputs),
        "sections": section_views(key, {}, None, key),
    }
    return render(request, "practice/solution.html", context)


@never_cache
def exercise_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    try:
        edits = read_edits(request.POST.get("edits", "{}"))
    except ValidationError:
        return JsonResponse({"error": _("The draft could not be read.")}, status=400)
    conflicts = answering.edit_draft(exercise, edits) if edits else []
    fields = answering.draft_fields(exercise)
    return JsonResponse({"fields": fields, "conflicts": conflicts, "token": get_token(request)})


@require_POST
def read_step(request: SignedInRequest, pk: int) -> HttpResponse:
    showing = _own_exercise(request, pk).showing
    step = {step.key: step for step in asked_steps(showing)}.get(request.POST.get("step-key", ""))
    if step is None:
        return JsonResponse({"error": _("This task has no such step.")}, status=400)
    entry = read_entry(showing.solution, step, typed_in(showing, request.POST))
    errors = entry.answer.errors
    cells = [
        {"text": text, "understood": understood_cell(step, entry, n), "error": errors.get(n, "")}
        for n, text in enumerate(entry.texts)
    ]
    return JsonResponse({"cells": cells, "error": entry.misfit_error})
