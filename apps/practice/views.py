from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_works
from apps.practice import attempts, exercises
from apps.practice.models import Exercise
from apps.submissions import progress
from apps.submissions.attempts import ChangedElsewhere, answers_as_edits
from apps.submissions.check_reply import (
    ScoreLine,
    draft_changes,
    refusal_reply,
    verdicts_reply,
    wants_reply,
)
from apps.submissions.draft_edits import Edits, Fields, edits_in
from apps.submissions.form_fields import answer_names
from apps.submissions.sheet_page import section_views
from apps.submissions.views.drafts import Autosave
from apps.submissions.views.replies import charts_reply, draft_reply, outcome_reply, reading_reply
from apps.submissions.views.workbooks import take_upload, workbook_response
from apps.submissions.workbench import edited_place, workbench
from apps.submissions.workbooks.hidden_labels import PRACTICE
from apps.submissions.workflow import Refused
from apps.tasks.presentation.tables import input_tables


def _own_exercise(request: SignedInRequest, pk: int) -> Exercise:
    return get_object_or_404(Exercise, pk=pk, user=request.user)


def task_list(request: SignedInRequest) -> HttpResponse:
    own = Exercise.objects.filter(user=request.user).only("task_id").order_by("pk")
    latest = {one.task_id: one for one in own}
    tasks = exercises.listed_tasks(request.user, own_works(request))
    context = {"tasks": [(task, latest.get(task.id)) for task in tasks]}
    return render(request, "practice/tasks.html", context)


@require_POST
def start(request: SignedInRequest, task_id: str) -> HttpResponse:
    if (found := exercises.open_task(request.user, own_works(request), task_id)) is None:
        raise Http404
    try:
        return redirect("practice:exercise", exercises.start(request.user, *found).pk)
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("practice:tasks")


@never_cache
def exercise_page(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    if request.method == "POST":
        return (_check_in_place if wants_reply(request) else _take_answers)(request, exercise)
    sections = section_views(exercise.visible, exercise.draft, exercise.result, exercise.key)
    context = {
        "draft": Autosave.of(request, "practice:draft", pk, attempts.draft_fields(exercise)),
        "editable": True,
        "attempts_left": None,
        "score_line": _score_line(exercise),
        **_result_context(exercise),
        **workbench(exercise.visible, sections, "practice", pk, unfold="unfold" in request.GET),
    }
    return render(request, "practice/exercise.html", context)


def _result_context(exercise: Exercise) -> dict[str, Any]:
    first = progress.first_error(exercise.visible, exercise.result) if exercise.result else None
    return {"exercise": exercise, "first_to_fix": first}


def _score_line(exercise: Exercise) -> ScoreLine:
    result = exercise.result
    return ScoreLine.of(exercise.visible, result, result.score) if result else ScoreLine()


def _check_in_place(request: SignedInRequest, exercise: Exercise) -> HttpResponse:
    names = answer_names(exercise.visible)
    try:
        if conflicts := attempts.edit_draft(exercise, edits_in(request.POST, names)):
            raise ChangedElsewhere(conflicts)
        attempts.check(exercise)
    except Refused as refusal:
        reply = refusal_reply(refusal)
    else:
        reply = verdicts_reply(exercise.visible, exercise.result, _score_line(exercise))
    reply["changes"] = draft_changes(request.POST, names, attempts.draft_fields(exercise))
    return JsonResponse(reply, json_dumps_params={"ensure_ascii": False})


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
    place = edited_place(exercise.visible, request.POST)
    return redirect(reverse("practice:exercise", args=[exercise.pk], fragment=place))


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
    return charts_reply(request, _own_exercise(request, pk).visible)


@require_POST
def read_step(request: SignedInRequest, pk: int) -> HttpResponse:
    return reading_reply(request, _own_exercise(request, pk).visible)


@require_safe
@never_cache
def exercise_outcome(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)
    card = render_to_string("practice/result.html", _result_context(exercise), request)
    charts = reverse("practice:charts", args=[pk])
    return outcome_reply(request, exercise.visible, card, charts, verdicts_hidden=False)


@require_safe
@never_cache
def download_workbook(request: SignedInRequest, pk: int) -> HttpResponse:
    return workbook_response(_own_exercise(request, pk).visible, PRACTICE)


@require_POST
def upload_workbook(request: SignedInRequest, pk: int) -> HttpResponse:
    exercise = _own_exercise(request, pk)

    def merge(answers: dict[str, Any]) -> None:
        attempts.edit_draft(exercise, answers_as_edits(exercise.visible, answers))

    take_upload(request, exercise.visible, PRACTICE, merge)
    return redirect("practice:exercise", pk)
