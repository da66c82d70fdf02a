"""The review of one work."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest
from apps.courses.access import taught_work
from apps.courses.models import Work
from apps.grading import audit_log, comments, decisions, review
from apps.grading.forms import CheckForm, OverrideForm
from apps.grading.models import Shares
from apps.grading.queue import Filter, Place
from apps.submissions import workflow

RECENT_CHANGES = 5


def review_page(request: SignedInRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    # Read before the work, so that a change made in between is not taken as already seen.
    since = audit_log.latest(work.assignment)
    place = Place.of(work, Filter.read(request.GET))
    overriding = "step" in request.POST
    form = CheckForm(request.POST if request.method == "POST" and not overriding else None)
    refusal = ""
    try:
        if overriding and (sent := OverrideForm(request.POST)).is_valid():
            return _override(request, work, sent.cleaned_data)
        if form.is_valid():
            _decide(request, work, form.cleaned_data)
            return redirect(place.onward_url)
    except workflow.Refused as error:
        refusal = str(error)
        place = Place.of(work, place.chosen)
    context = _page(request, place, form) | {"since": since, "refusal": refusal}
    if request.method == "POST" and request.POST.get("seen") != context["seen"]:
        # Warn even if the form only had a typo: the page sent back can overwrite the change.
        context["refusal"] = str(workflow.CHANGED)
        context["conflicts"] = audit_log.changes_since([work], request.POST.get("since", ""))
    return render(request, "grading/review.html", context)


@require_POST
def forget_comment(request: SignedInRequest, pk: int) -> HttpResponse:
    get_object_or_404(request.user.saved_comments, pk=pk).delete()
    return HttpResponse(status=204)


def _decide(request: SignedInRequest, work: Work, decision: dict[str, Any]) -> None:
    decisions.decide(request.user, work, seen=request.POST.get("seen", ""), **decision)
    grade = decision["grade"]
    text = _("%(student)s: returned.") if grade is None else _("%(student)s: graded %(n)d.")
    messages.success(request, text % {"student": work.enrolment.student, "n": grade})


def _override(request: SignedInRequest, work: Work, marks: dict[str, Any]) -> HttpResponse:
    decisions.override(request.user, work, seen=request.POST.get("seen", ""), **marks)
    request.session[f"typed-{work.pk}"] = _typed(request)
    return redirect(f"{request.get_full_path()}#step-{marks['sheet']}-{marks['step']}")


def _typed(request: SignedInRequest) -> dict[str, str]:
    """The unsent decision, which the page sends along with an override so as not to lose it."""
    sent = request.POST.dict()
    return {name: str(sent[name]) for name in CheckForm.base_fields if name in sent}


def _page(request: SignedInRequest, place: Place, form: CheckForm) -> dict[str, Any]:
    work_status = place.row.work_status
    work, submission = work_status.work, work_status.submission
    parts = decisions.proposed_parts(work_status, Shares.of(work.assignment))
    initial: dict[str, Any] = {"conclusions": parts.conclusions, "defence": parts.defence}
    if submission.graded:
        initial |= {"grade": submission.grade, "comment": submission.comment}
    elif work_status.score is not None:
        initial["grade"] = parts.suggested
    typed = request.session.pop(f"typed-{work.pk}", {}) | _typed(request)
    form.initial = initial | typed
    return {
        "place": place,
        "row": place.row,
        "work_status": work_status,
        "reviews": review.review_sheets(place.row, request.POST),
        "comparisons": review.comparisons(place.row),
        "form": form,
        "parts": parts,
        "typed": typed,
        "seen": workflow.fingerprint(work_status),
        "saved_comments": comments.offered(request.user),
        "changes": audit_log.in_words(
            audit_log.with_names(work.audit_entries.all())[:RECENT_CHANGES]
        ),
    }
