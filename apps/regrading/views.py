from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from apps.accounts.requests import SignedInRequest
from apps.courses.access import taught_assignment
from apps.courses.pagination import page_of
from apps.regrading.outdated import corrections
from apps.regrading.preview import WorkChange, changes_of, outdated_ids
from apps.regrading.regrade import regrade
from apps.submissions.workflow import Refused


@never_cache
def preview_page(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method != "POST":
        # Each work shown is marked again, and an upgrade may have outdated thousands.
        due = corrections(assignment)
        page = page_of(request, outdated_ids(assignment, due))
        context = {
            "assignment": assignment,
            "page": page,
            "changes": changes_of(assignment, due, set(page)),
        }
        return render(request, "regrading/preview.html", context)
    try:
        changes = regrade(request.user, assignment, request.POST.getlist("work"))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("regrading:preview", pk)
    report_regrade(request, changes)
    return redirect("regrading:preview", pk)


def report_regrade(request: SignedInRequest, changes: list[WorkChange]) -> None:
    messages.success(request, _("Works regraded: %(count)d.") % {"count": len(changes)})
    if names := [
        str(one.work_status.work.enrolment.student) for one in changes if one.grade_differs
    ]:
        text = _("These grades stay as you gave them, and now differ from the score: %(names)s.")
        messages.warning(request, text % {"names": ", ".join(names)})
