from copy import copy

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, roster
from apps.courses.forms.group import GroupForm, StudentForm, StudentListForm
from apps.courses.models import Group


def new_group(request: SignedInRequest, pk: int) -> HttpResponse:
    return _list_form(request, Group(course=access.taught_course(request, pk)))


def add_students(request: SignedInRequest, pk: int) -> HttpResponse:
    return _list_form(request, access.taught_group(request, pk))


def group_page(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    form = GroupForm(posted(request), instance=copy(group))
    if form.is_valid():
        form.save()
        messages.success(request, _("The group has been renamed."))
        return redirect("courses:group", pk)
    enrolments = group.enrolments.select_related("student")
    active = [line for line in enrolments if not line.archived]
    context = {
        "course": group.course,
        "group": group,
        "form": form,
        "active": active,
        "archived": [line for line in enrolments if line.archived],
        "anyone_waiting": any(line.student.last_login is None for line in active),
    }
    return render(request, "courses/group.html", context)


@require_POST
def reset_unused_passwords(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    waiting = group.enrolments.filter(archived=False, student__last_login=None)
    return _slips_page(request, group, roster.reset_passwords(request.user, waiting))


def edit_student(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    form = StudentForm(posted(request), enrolment=enrolment)
    if form.is_valid():
        form.save_student()
        messages.success(request, _("The student’s details have been saved."))
        return redirect("courses:group", enrolment.group_id)
    context = {"course": enrolment.group.course, "enrolment": enrolment, "form": form}
    return render(request, "courses/student.html", context)


@require_POST
def archive_student(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    roster.set_archived(request.user, enrolment, "restore" not in request.POST)
    if enrolment.archived:
        message = _("%(name)s is now in the archive. Their work is kept.")
    else:
        message = _("%(name)s is back in the group.")
    messages.success(request, message % {"name": enrolment.student})
    return redirect("courses:group", enrolment.group_id)


@require_POST
def reset_password(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_enrolment(request, pk).group
    slips = roster.reset_passwords(request.user, group.enrolments.filter(pk=pk))
    return _slips_page(request, group, slips)


def _list_form(request: SignedInRequest, group: Group) -> HttpResponse:
    form = StudentListForm(posted(request), instance=group)
    if form.is_valid():
        slips = roster.add_students(group, form.cleaned_data["students"])
        return _slips_page(request, group, slips)
    context = {"course": group.course, "group": group, "form": form}
    return render(request, "courses/student_list_form.html", context)


def _slips_page(request: SignedInRequest, group: Group, slips: list[roster.Slip]) -> HttpResponse:
    """The answer to a POST, with no redirect, so that the passwords are never stored."""
    if not slips:
        messages.info(request, _("No password has been changed."))
        return redirect("courses:group", group.pk)
    context = {
        "course": group.course,
        "group": group,
        "slips": slips,
        "address": request.build_absolute_uri("/"),
    }
    response = render(request, "courses/slips.html", context)
    add_never_cache_headers(response)
    return response
