from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_works
from apps.practice import attempts, exercises
from apps.practice.models import Exercise
from apps.submissions.draft_edits import Edits, Fields, edits_in
from apps.submissions.form_fields import answer_names
from apps.submissions.sheet_page import section_views
from apps.submissions.views.drafts import Autosave
from apps.submissions.views.replies import charts_reply, draft_reply, reading_reply
from apps.submissions.workflow import Refused
from apps.tasks.presentation.tables import input_tables


def _own_exercise(request: SignedInRequest, pk: int) -> Exercise:
    return get_object_or_404(Exercise, pk=pk, user=request.user)


def task_list(request: SignedInRequest) -> HttpResponse:
    own = Exercise.objects.filter(user=request.user).only("task_id").order_by("pk")
    latest = {one.task_id: one for one in own}
    tasks = exercises.open_tasks(request.user, own_works(request))
    context = {"tasks": [(task, latest.get(task.id)) for task in tasks]}
    return render(request, "practice/tasks.html", context)


@require_POST
def start(request: SignedInRequest, task_id: str) -> HttpResponse:
    tasks = exercises.open_tasks(request.user, own_works(request))
    task = next((task for task in tasks if task.id == task_id), None)
    if task is None:
        raise Http404
    try:
        return redirect("practice:exercise", exercises.start(request.user, task, tasks[task]).pk)
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("practice:tasks")


@never_cache
def exercise_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    if request.method == "POST":
        return _take_answers(request, exercise)
    sections = section_views(exercise.visible, exercise.draft, exercise.result, exercise.key)
    steps = [view for section in sections for view in section.with_substeps]
    context = {
        "exercise": exercise,
        "draft": Autosave.of(request, "practice:draft", pk, attempts.draft_fields(exercise)),
        "data": input_tables(exercise.visible.solution.inputs),
        "sections": sections,
        "unreadable": [view for view in steps if view.entry and view.entry.error],
        "to_fix": [v.step for v in steps if v.entry and v.result and v.result.verdict != "right"],
        "charts_url": reverse("practice:charts", args=[pk]),
        "has_charts": any(f.kind == "chart" for section in sections for f in section.figures),
    }
    return render(request, "practice/exercise.html", context)


def _take_answers(request: SignedInRequest, exercise: Exercise) -> HttpResponse:
    attempts.edit_draft(exercise, edits_in(request.POST, answer_names(exercise.visible)))
    if "show-solution" in request.POST:
        attempts.show_solution(exercise)
        return redirect("practice:solution", exercise.pk)
    try:
        attempts.check(exercise)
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

    def exchange(edits: Edits) -> tuple[Fields, list[str]]:
        conflicts = attempts.edit_draft(exercise, edits) if edits else []
        return attempts.draft_fields(exercise), conflicts

    return draft_reply(request, exchange)


@require_safe
@never_cache
def exercise_charts(request: SignedInRequest, pk: int) -> HttpResponse:
    return charts_reply(_own_exercise(request, pk).visible)


@require_POST
def read_step(request: SignedInRequest, pk: int) -> HttpResponse:
    return reading_reply(request, _own_exercise(request, pk).visible)
