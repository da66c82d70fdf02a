"""An earlier attempt, for its student and their instructor."""

from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_work, visible_work
from apps.submissions import attempts, progress, workflow
from apps.submissions.models import Attempt
from apps.submissions.sheet_page import section_views
from apps.submissions.status import status_of


def attempt_page(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = get_object_or_404(Attempt, pk=pk)
    work = visible_work(request, attempt.sheet.work_id)
    reviewing = work.enrolment.student_id != request.user.pk
    work_status = status_of(work) if reviewing else status_of(work).for_student()
    try:
        latest = attempts.current_sheet(work_status, attempt.sheet_id)
    except workflow.Refused:
        raise Http404 from None
    overrides = latest.overrides if attempt == latest.attempt else ()
    one = replace(latest, attempt=attempt, overrides=overrides)
    attempts.note_shown([] if reviewing else [latest])
    key = one.key if reviewing or one.released else None
    back = ("grading:review", work.pk) if reviewing else ("submissions:sheet", one.sheet.pk)
    context = {
        "work_status": work_status,
        "one": one,
        "attempts": one.history,
        "sections": section_views(
            one.visible, one.answers, one.shown_result, key, hints=one.shows_hints
        ),
        "reviewing": reviewing,
        "edited": progress.has_unchecked_edits(work_status, latest),
        "back": reverse(back[0], args=[back[1]]),
    }
    return render(request, "submissions/attempt.html", context)


@require_POST
def load_attempt(request: SignedInRequest, pk: int) -> HttpResponse:
    attempt = get_object_or_404(Attempt, pk=pk)
    work_status = status_of(own_work(request, attempt.sheet.work_id))
    try:
        workflow.require_editable(work_status)
        attempts.load_attempt(attempts.current_sheet(work_status, attempt.sheet_id), attempt)
    except workflow.Refused as refusal:
        messages.warning(request, str(refusal))
    else:
        text = _("The answers of attempt %(number)d are in the form.")
        messages.success(request, text % {"number": attempt.number})
    return redirect("submissions:sheet", attempt.sheet_id)
