from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.catalog.registry import syllabi
from apps.courses import access, giving, revising
from apps.courses.forms.assignment import AssignForm, GivenVariantsForm, SettingsForm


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


def settings(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    with timezone.override(assignment.course.zone):
        form = SettingsForm(posted(request), assignment=assignment)
        if not form.is_valid():
            untouched = revising.is_untouched(assignment)
            context = {"assignment": assignment, "form": form, "untouched": untouched}
            return render(request, "courses/settings.html", context)
    more_groups = form.cleaned_data.get("more_groups", [])
    reach = revising.change_settings(request.user, assignment, form.settings, more_groups)
    messages.success(request, _("The settings have been saved."))
    if reach.kept:
        warning = ngettext(
            "%(count)d student has already opened the lab and keeps the earlier marking rules.",
            "%(count)d students have already opened the lab and keep the earlier marking rules.",
            reach.kept,
        )
        messages.warning(request, warning % {"count": reach.kept})
    return redirect("courses:settings", pk)


@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    if revising.withdraw(request.user, assignment):
        messages.success(request, _("The assignment has been withdrawn."))
        return redirect("courses:course", assignment.course_id)
    messages.error(request, _("Work on this assignment has begun, so it cannot be withdrawn."))
    return redirect("courses:settings", pk)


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
