from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.accounts.requests import SignedInRequest, posted
from apps.catalog.registry import syllabi
from apps.courses import access, giving
from apps.courses.forms.giving import AssignForm, GivenVariantsForm


def assign(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    with timezone.override(course.zone):
        form = AssignForm(posted(request), course=course)
        if not form.is_valid():
            context = {"course": course, "form": form, "catalogue": syllabi()}
            return render(request, "courses/assign.html", context)
    chosen = form.cleaned_data
    assignment = giving.assign(
        request.user, course, [chosen["task"]], chosen["groups"], chosen["deadline"]
    )
    messages.success(
        request, _("Assigned. Each student has a variant by their number in the list.")
    )
    return redirect("courses:given", assignment.pk)


def given_variants(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    form = GivenVariantsForm(posted(request), assignment=assignment)
    if not form.is_valid():
        return render(request, "courses/given.html", {"assignment": assignment, "form": form})
    if changed := giving.change_variants(request.user, form.chosen):
        message = ngettext(
            "%(count)d student has a new variant.", "%(count)d students have new variants.", changed
        )
        messages.success(request, message % {"count": changed})
    else:
        messages.info(request, _("No variant has been changed."))
    return redirect("courses:given", pk)
