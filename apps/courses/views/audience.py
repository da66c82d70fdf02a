"""An assignment's groups, and hiding or withdrawing it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, audience, handout, single_copies
from apps.courses.forms.audience import LateGroupsForm
from apps.courses.models import Assignment
from apps.courses.student_limits import has_passed, released_to_all
from apps.courses.views.new_assignments import SECONDS_A_REQUEST


def group_list(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    with timezone.override(assignment.course.zone):
        form = LateGroupsForm(posted(request), assignment=assignment)
        if not form.is_valid():
            own = dict(assignment.extensions.values_list("group", "deadline"))
            context = {
                "assignment": assignment,
                "form": form,
                "groups": [
                    (group, max(own.get(group.pk) or assignment.deadline, assignment.deadline))
                    for group in assignment.groups.all()
                ],
            }
            return render(request, "courses/groups.html", context)
    audience.add_groups(request.user, assignment, **form.cleaned_data)
    codes = ", ".join(group.code for group in form.cleaned_data["groups"])
    messages.success(request, _("Assigned to %(groups)s.") % {"groups": codes})
    if not form.cleaned_data["deadline"]:
        _warn_if_overdue(request, assignment)
        if released_to_all(assignment):
            text = _("The solutions are released, so they see theirs at once.")
            messages.warning(request, text)
    return _onward(assignment, redirect("courses:groups", pk))


@require_POST
def remove_group(request: SignedInRequest, pk: int, group_pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    group = get_object_or_404(assignment.course.groups, pk=group_pk)
    audience.remove_group(request.user, assignment, group)
    text = _("%(group)s no longer has this assignment. Add the group again and its work returns.")
    messages.success(request, text % {"group": group})
    return _onward(assignment, redirect("courses:groups", pk))


@require_POST
def set_hidden(request: SignedInRequest, pk: int, hidden: bool) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    audience.set_hidden(request.user, assignment, hidden)
    if not hidden:
        messages.success(request, _("The assignment is no longer hidden."))
        _warn_if_overdue(request, assignment)
    return redirect("courses:settings", pk)


@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    audience.withdraw(request.user, assignment)
    messages.success(request, _("The assignment has been withdrawn."))
    return _onward(assignment, redirect("courses:course", assignment.course_id))


@require_POST
def bring_back(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    lost = audience.bring_back(request.user, assignment)
    messages.success(request, _("The assignment is back, with all its work."))
    _warn_if_overdue(request, assignment)
    if lost:
        text = _(
            "Left out, as they now have the task in another assignment: %(groups)s. "
            "Remove them there, and you can add them here."
        )
        messages.warning(request, text % {"groups": ", ".join(group.code for group in lost)})
    return _onward(assignment, redirect("courses:course", assignment.course_id))


def _warn_if_overdue(request: SignedInRequest, assignment: Assignment) -> None:
    if has_passed(assignment.deadline):
        text = _("The deadline has passed, so work not handed in is overdue until you extend it.")
        messages.warning(request, text)


def _onward(assignment: Assignment, then: HttpResponse) -> HttpResponse:
    """Through the page that generates variants, if many students now wait for one."""
    touched = [assignment, *single_copies.alike(assignment)]
    generated = [one for one in touched if one.source == Assignment.Source.GENERATED]
    if handout.generate_missing(generated, SECONDS_A_REQUEST):
        return then
    return redirect("courses:preparing", assignment.course_id)
