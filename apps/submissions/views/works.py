"""A student's list of works, and the page where one is finished and handed in."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import given_works, own_work
from apps.courses.models import Work
from apps.submissions import progress, workflow
from apps.submissions.attempts import note_shown
from apps.submissions.conclusions_page import box_views
from apps.submissions.draft_edits import edits_in
from apps.submissions.forms import ConclusionsForm
from apps.submissions.status import WorkStatus, status_of, statuses_of
from apps.submissions.views.drafts import Autosave


def due(request: SignedInRequest) -> HttpResponse:
    works = given_works(request).prefetch_related("assignment__parts")
    given = sorted(statuses_of(works.order_by("pk")), key=lambda one: one.deadline)
    archived = [one for one in given if one.work.assignment.course.archived]
    given = [one for one in given if not one.work.assignment.course.archived]
    work_statuses = [one.for_student() for one in given if one.work.assignment.is_open]
    context = {
        "to_do": [one for one in work_statuses if _to_do(one)],
        "coming": [one for one in given if not one.work.assignment.is_open],
        "archived": [one.for_student() for one in archived if one.work.assignment.is_open],
        "done": [one for one in reversed(work_statuses) if not _to_do(one)],
    }
    return render(request, "submissions/due.html", context)


def _to_do(work_status: WorkStatus) -> bool:
    return work_status.submission.editable and not work_status.work.excused


@never_cache
def work_page(request: SignedInRequest, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    work_status = status_of(work).for_student()
    boxes = work_status.conclusion_boxes
    # A box that the sent form lacks keeps its text.
    sent = [box.name for box in boxes if box.name in request.POST]
    kept = {box.name: box.text for box in boxes}
    form = ConclusionsForm(
        None if posted(request) is None else kept | request.POST.dict(), boxes=boxes
    )
    if form.is_valid():
        try:
            workflow.edit_conclusions(work, edits_in(request.POST, sent), in_boxes=len(sent) > 1)
            if response := _after_saving(request, work):
                return response
        except workflow.Refused as refusal:
            messages.warning(request, str(refusal))
        work_status = status_of(work).for_student()
    form.initial = saved = {box.name: box.text for box in work_status.conclusion_boxes}
    views = box_views(work_status, form)
    note_shown(view.status for view in views if view.status and view.charts)
    context = {
        "work_status": work_status,
        "form": form,
        "boxes": views,
        "has_charts": any(view.charts for view in views),
        "draft": Autosave.of(request, "submissions:conclusions", work.pk, saved),
        "gaps": progress.gaps(work_status) if work_status.submission.editable else [],
        "confirming": "hand-in" in request.POST and form.is_valid() and work_status.attempts,
    }
    return render(request, "submissions/work.html", context)


def _after_saving(request: SignedInRequest, work: Work) -> HttpResponse | None:
    """None where the student has yet to confirm handing in unfinished work."""
    if "report" in request.POST:
        return redirect(
            "reports:word" if request.POST["report"] == "word" else "reports:report", work.pk
        )
    if "hand-in" in request.POST:
        work_status = status_of(work)
        if (
            work_status.attempts
            and progress.gaps(work_status)
            and request.POST["hand-in"] != "anyway"
        ):
            return None
        workflow.hand_in(request.user, work)
    else:
        messages.success(request, _("The conclusions are saved."))
    return redirect("submissions:work", work.pk)


@require_POST
def take_back(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        workflow.take_back(request.user, own_work(request, pk))
        messages.success(request, _("The work is yours again. Remember to hand it in."))
    except workflow.Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("submissions:work", pk)
