"""A student's page for one task."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db.models import prefetch_related_objects
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.archive import loads_its_course
from apps.submissions import attempts, progress
from apps.submissions.check_reply import (
    ScoreLine,
    check_reply,
    draft_changes,
    refusal_reply,
    wants_reply,
)
from apps.submissions.form_fields import fields_of, question_name
from apps.submissions.sheet_page import section_views
from apps.submissions.status import SheetStatus, WorkStatus
from apps.submissions.views.drafts import Autosave
from apps.submissions.views.own_sheet import opened_status
from apps.submissions.views.replies import charts_reply, outcome_reply, reading_reply
from apps.submissions.workbench import edited_place, workbench
from apps.submissions.workflow import Refused
from apps.tasks.presentation.tables import input_tables


@loads_its_course
@never_cache
def sheet_page(request: SignedInRequest, pk: int) -> HttpResponse:
    work_status = opened_status(request, pk)
    try:
        one = attempts.current_sheet(work_status, pk)
    except Refused as refusal:
        if wants_reply(request):
            return JsonResponse(refusal_reply(refusal))
        messages.warning(request, str(refusal))
        return redirect(progress.next_action(work_status).url)
    if request.method == "POST" and wants_reply(request):
        return _check_in_place(request, one)
    if request.method == "POST":
        try:
            taken = _take_answers(request, one)
        except attempts.LastAttempt:
            return redirect(reverse("submissions:sheet", args=[pk], query={"confirm": "last"}))
        # A refusal is explained at the top of the page.
        place = edited_place(one.visible, request.POST) if taken else None
        return redirect(reverse("submissions:sheet", args=[pk], fragment=place))
    prefetch_related_objects([work_status.work.assignment], "parts")
    attempts.note_shown([one])
    key = one.key if one.released else None
    typed = attempts.current_answers(work_status, one)
    visible = one.visible_with(typed)
    calculator = one.calculator or not work_status.submission.editable
    sections = section_views(
        visible, typed, one.shown_result, key, hints=one.shows_hints, calculator=calculator
    )
    control = {question_name(index): text for index, text in enumerate(one.control_answers)}
    fields = fields_of(one.visible, typed) | control
    context = {
        "draft": Autosave.of(request, "submissions:draft", pk, fields),
        "questions": list(zip(one.task.texts.questions, control, control.values(), strict=True)),
        "editable": work_status.submission.editable,
        "no_calculator": not calculator,
        "attempts_left": one.attempts_left,
        "confirming": "confirm" in request.GET and one.attempts_left == 1,
        "score_line": ScoreLine.of_sheet(one),
        **_result_context(work_status, one),
        **workbench(one.visible, sections, "submissions", pk, unfold="unfold" in request.GET),
    }
    return render(request, "submissions/sheet.html", context)


def _result_context(work_status: WorkStatus, one: SheetStatus) -> dict[str, Any]:
    following = work_status.sheets[work_status.sheets.index(one) + 1 :]
    return {
        "work_status": work_status,
        "current": one,
        "following": following[0] if following else None,
        "edited": one.attempt and progress.has_unchecked_edits(work_status, one),
        "first_to_fix": progress.first_to_fix(one),
    }


def _check_in_place(request: SignedInRequest, one: SheetStatus) -> HttpResponse:
    draft, conflicts = attempts.posted_draft(one, request.POST)
    try:
        if conflicts:
            raise attempts.ChangedElsewhere(conflicts)
        attempt = attempts.mark_draft(
            one, draft.answers, confirmed=attempts.CONFIRMED in request.POST
        )
    except Refused as refusal:
        reply = refusal_reply(refusal)
    else:
        if attempt == one.attempt:
            text = _("These answers are already checked, so no new attempt was used.")
            reply = check_reply(one, text)
        else:
            left, before = one.attempts_left, one.attempt.number if one.attempt else 0
            left = left and max(0, left - (attempt.number - before))
            reply = check_reply(replace(one, attempt=attempt, attempts_left=left))
    names, saved = attempts.field_names(one), attempts.fields_in(draft, one)
    reply["changes"] = draft_changes(request.POST, names, saved)
    return JsonResponse(reply, json_dumps_params={"ensure_ascii": False})


def _take_answers(request: SignedInRequest, one: SheetStatus) -> bool:
    """False where they were refused."""
    try:
        if "save-draft" in request.POST:
            attempts.save_draft(one, request.POST)
            messages.success(request, _("The draft is saved. It has not been checked."))
        elif attempts.submit(one, request.POST) == one.attempt:
            text = _("These answers are already checked, so no new attempt was used.")
            messages.success(request, text)
    except attempts.LastAttempt:
        raise
    except attempts.OnlyMeasured as news:
        messages.success(request, str(news))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return False
    return True


def solution_page(request: SignedInRequest, pk: int) -> HttpResponse:
    work_status = opened_status(request, pk)
    one = next((one for one in work_status.sheets if one.sheet.pk == pk), None)
    if one is None or not one.released:
        messages.warning(request, _("Your instructor has not released this solution."))
        return redirect("submissions:sheet", pk)
    prefetch_related_objects([work_status.work.assignment], "parts")
    attempts.note_shown([one])
    key = one.key
    context = {
        "work_status": work_status,
        "current": one,
        "data": input_tables(key.solution.inputs),
        "sections": section_views(key, {}, None, key),
    }
    return render(request, "submissions/solution.html", context)


def _own_sheet(request: SignedInRequest, pk: int) -> SheetStatus:
    try:
        return attempts.current_sheet(opened_status(request, pk), pk)
    except Refused:
        raise Http404 from None


@require_POST
def read_step(request: SignedInRequest, pk: int) -> HttpResponse:
    """What the reader makes of one step's fields. It neither marks nor saves them."""
    one = _own_sheet(request, pk)
    return reading_reply(request, one.visible, calculator=one.calculator)


@require_safe
@never_cache
def sheet_charts(request: SignedInRequest, pk: int) -> HttpResponse:
    one = _own_sheet(request, pk)
    attempts.note_shown([one])
    return charts_reply(request, one.visible)


@require_safe
@never_cache
def sheet_outcome(request: SignedInRequest, pk: int) -> HttpResponse:
    """The score card and the figures; with `?attempts`, the list that is folded in the card."""
    work_status = opened_status(request, pk)
    try:
        one = attempts.current_sheet(work_status, pk)
    except Refused:
        raise Http404 from None
    if "attempts" in request.GET:
        context = {"work_status": work_status, "attempts": one.history}
        return render(request, "submissions/parts/attempts.html", context)
    attempts.note_shown([one])
    card = render_to_string("submissions/parts/result.html", _result_context(work_status, one))
    charts = reverse("submissions:charts", args=[pk])
    return outcome_reply(request, one.visible, card, charts, verdicts_hidden=not one.shown_result)
