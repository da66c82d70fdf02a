from copy import copy

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.links import absolute_url
from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.forms.guard import in_turn
from apps.rosters import account_rights, enrolments, slips
from apps.rosters.forms.group import GroupForm
from apps.rosters.models import JoinLink
from apps.rosters.views.slip_pages import qr_code


@in_turn
def group_page(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    form = GroupForm(posted(request), instance=copy(group))
    if form.is_valid():
        form.save()
        messages.success(request, _("The group has been renamed."))
        return redirect("rosters:group", pk)
    listed = group.enrolments.select_related("student")
    active = [enrolment for enrolment in listed if not enrolment.archived]
    waiting = {one.student_id: one.student for one in active if slips.is_waiting(one.student)}
    shared = account_rights.out_of_reach(request.user, waiting)
    context = {
        "course": group.course,
        "group": group,
        "form": form,
        "active": active,
        "archived": [enrolment for enrolment in listed if enrolment.archived],
        "waiting": len(waiting) - len(shared),
        "without_slips": [student for pk, student in waiting.items() if pk in shared],
        "whom_to_ask": account_rights.whom_to_ask,
        "requests": group.join_requests.count(),
    }
    if link := JoinLink.objects.filter(group=group).first():
        address = absolute_url(request, reverse("rosters:join", args=[link.token]))
        context |= {"link": address, "link_qr": qr_code(address)}
    return render(request, "rosters/group.html", context)


@require_POST
def archive_student(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    enrolments.set_archived(request.user, enrolment, "restore" not in request.POST)
    if enrolment.archived:
        message = _("%(name)s is now in the archive. Their work is kept.")
    else:
        message = _("%(name)s is back in the group.")
    messages.success(request, message % {"name": enrolment.student})
    return redirect("rosters:group", enrolment.group_id)
