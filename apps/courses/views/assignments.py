"""An assignment's Settings tab."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, extensions, revisions
from apps.courses.forms.assignment import SettingsForm
from apps.courses.forms.extension import ExtensionForm
from apps.courses.forms.guard import in_turn
from apps.courses.forms.steps import StepsForm
from apps.courses.models import Extension


@in_turn
def settings(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    with timezone.override(assignment.course.zone):
        form = SettingsForm(posted(request), assignment=assignment)
        if not form.is_valid():
            context = {
                "assignment": assignment,
                "form": form,
                "has_others": assignment.course.assignments.filter(withdrawn=False)
                .exclude(pk=pk)
                .exists(),
            }
            return render(request, "courses/settings.html", context)
    more_groups = form.cleaned_data.get("more_groups", [])
    _report(
        request, revisions.change_settings(request.user, assignment, form.settings, more_groups)
    )
    if "copy" in request.POST:
        reaches = revisions.copy_rules(request.user, assignment)
        text = _("Other assignments that now have these rules: %(count)d.")
        messages.success(request, text % {"count": len(reaches)})
        if titles := [other.title for other, reach in reaches.items() if reach.kept]:
            text = _(
                "Work had begun under the earlier rules, so a regrade is offered in: %(list)s."
            )
            messages.warning(request, text % {"list": "; ".join(titles)})
    return redirect("courses:settings", pk)


@in_turn
def steps(request: SignedInRequest, pk: int) -> HttpResponse:
    part = access.taught_part(request, pk)
    form = StepsForm(posted(request), part=part)
    if not form.is_valid():
        context = {"assignment": part.assignment, "part": part, "form": form}
        return render(request, "courses/steps.html", context)
    _report(request, revisions.change_steps(request.user, part, form.step_rules))
    return redirect("courses:steps", pk)


def _report(request: SignedInRequest, reach: revisions.Reach) -> None:
    messages.success(request, _("The settings have been saved."))
    if reach.kept:
        warning = ngettext(
            "%(count)d student has already opened the work and keeps the earlier marking rules.",
            "%(count)d students have already opened the work and keep the earlier marking rules.",
            reach.kept,
        )
        messages.warning(request, warning % {"count": reach.kept})


@in_turn
def extension_list(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    with timezone.override(assignment.course.zone):
        form = ExtensionForm(posted(request), assignment=assignment)
        if not form.is_valid():
            granted = assignment.extensions.select_related(
                "group", "work__enrolment__student", "work__enrolment__group"
            )
            context = {"assignment": assignment, "form": form, "extensions": granted}
            return render(request, "courses/extensions.html", context)
    extension = extensions.grant(request.user, assignment, **form.cleaned_data)
    messages.success(request, _("%(who)s: the extension is granted.") % {"who": extension})
    if seen := extensions.have_seen_solution(extension):
        text = _(
            "These students have seen their solution, so their new attempts will count only on "
            "another variant: %(names)s."
        )
        messages.warning(request, text % {"names": "; ".join(map(str, seen))})
    return redirect("courses:extensions", pk)


@require_POST
def cancel_extension(request: SignedInRequest, pk: int) -> HttpResponse:
    extension = get_object_or_404(Extension, pk=pk)
    assignment = access.taught_assignment(request, extension.assignment_id)
    if request.POST.get("terms", extension.terms) != extension.terms:
        text = _("%(who)s: somebody has just changed this extension, so it was not cancelled.")
        messages.warning(request, text % {"who": extension})
        return redirect("courses:extensions", assignment.pk)
    extensions.cancel(request.user, extension)
    messages.success(request, _("%(who)s: the extension is cancelled.") % {"who": extension})
    return redirect("courses:extensions", assignment.pk)
