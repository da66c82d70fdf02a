from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from apps.accounts.requests import SignedInRequest
from apps.authoring.store.version_move import Move, newer_version
from apps.courses.access import taught_part
from apps.courses.pagination import page_of
from apps.regrading.views import report_regrade
from apps.submissions.workflow import Refused


@never_cache
def move_page(request: SignedInRequest, pk: int) -> HttpResponse:
    part = taught_part(request, pk)
    if (newer := newer_version(part)) is None:
        messages.info(request, _("There is no newer version of this task."))
        return redirect("grading:overview", part.assignment_id)
    move = Move(part, newer.task_id)
    if request.method != "POST":
        answered = [c for c in move.changes if any(sheet.attempts for sheet in c.sheets)]
        context = {
            "assignment": part.assignment,
            "move": move,
            "page": page_of(request, [] if move.misfits else answered),
        }
        return render(request, "authoring/version_move.html", context)
    try:
        changes = move.carry_out(request.user, request.POST.get("token", ""))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("authoring:move", pk)
    messages.success(request, _("The assignment now has version %d.") % move.task.version)
    report_regrade(request, changes)
    return redirect("grading:overview", part.assignment_id)
