from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, revising
from apps.courses.forms.assignment import SettingsForm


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
