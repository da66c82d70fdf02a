"""The tab that says which student holds which variant."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, handout
from apps.courses.forms.guard import in_turn
from apps.courses.pagination import page_of
from apps.variants.forms.given_variants import GivenVariantsForm


@in_turn
def given_variants(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    form = GivenVariantsForm(posted(request), assignment=assignment)
    if not form.is_valid():
        page = page_of(request, form.rows)
        form.guard = form.guard_for(row["field"].name for row in page)
        context = {
            "assignment": assignment,
            "form": form,
            "page": page,
            "waiting": handout.waiting(assignment).count(),
        }
        return render(request, "variants/given.html", context)
    if changed := handout.change_variants(request.user, form.chosen):
        message = ngettext(
            "%(count)d student has a new variant.", "%(count)d students have new variants.", changed
        )
        messages.success(request, message % {"count": changed})
    else:
        messages.info(request, _("No variant has been changed."))
    return redirect(request.get_full_path())
