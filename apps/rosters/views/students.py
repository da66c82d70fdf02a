"""A student's page: their works, their deadlines, their group and their details."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, extensions, moves
from apps.courses.forms.guard import in_turn
from apps.courses.models import Enrolment
from apps.rosters import enrolments
from apps.rosters.forms.group import StudentForm
from apps.rosters.forms.student_terms import ExtendAllForm, MoveForm


@in_turn
def student_page(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    form = StudentForm(posted(request), enrolment=enrolment, actor=request.user)
    if not form.is_valid():
        return _page(request, enrolment, form=form)
    form.save_student()
    messages.success(request, _("The student’s details have been saved."))
    return redirect("rosters:group", enrolment.group_id)


@require_POST
@in_turn
def move(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    form = MoveForm(request.POST, enrolment)
    if not form.is_valid():
        return _page(request, enrolment, move_form=form)
    group = form.cleaned_data["group"]
    moves.move(request.user, enrolment, group, enrolments.number_on_arrival(enrolment, group))
    text = _("%(name)s is now in %(group)s, with all their works.")
    messages.success(request, text % {"name": enrolment.student, "group": group})
    return redirect("rosters:student", pk)


@require_POST
@in_turn
def extend(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    with timezone.override(enrolment.group.course.zone):
        form = ExtendAllForm(request.POST, enrolment)
        if not form.is_valid():
            return _page(request, enrolment, extend_form=form)
    if count := extensions.extend_all(request.user, enrolment, **form.cleaned_data):
        messages.success(request, _("Works extended: %(count)d.") % {"count": count})
    else:
        messages.warning(request, _("Nothing changed: every work is graded, or is due later."))
    return redirect("rosters:student", pk)


def _page(request: SignedInRequest, enrolment: Enrolment, **sent: Any) -> HttpResponse:
    course = enrolment.group.course
    context = {
        "course": course,
        "enrolment": enrolment,
        "form": StudentForm(None, enrolment=enrolment, actor=request.user),
        "skip_notices": [] if enrolment.archived else moves.skip_notices(enrolment),
        "move_form": MoveForm(None, enrolment),
        "extend_form": ExtendAllForm(None, enrolment),
    }
    with timezone.override(course.zone):
        return render(request, "rosters/student.html", context | sent)
