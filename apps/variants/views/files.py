from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.spreadsheets.choices import Choices, any_changed
from apps.spreadsheets.writer import XLSX_TYPE
from apps.variants.files import import_plan
from apps.variants.files.table import Unimportable
from apps.variants.files.writer import write_set
from apps.variants.forms import carried
from apps.variants.forms.sets import ImportForm


@require_safe
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    part = access.taught_part(request, pk)
    name = f"{part.task.title}. {_('Variants')}.xlsx"
    response = HttpResponse(write_set(part.task, part.variants.all()), content_type=XLSX_TYPE)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def import_set(request: SignedInRequest, pk: int) -> HttpResponse:
    part = access.taught_part(request, pk)
    # Changed answers make another plan, which has to be seen before it is saved.
    confirmed = (
        "" if any_changed(request.POST) or "again" in request.POST else request.POST.get("changes")
    )
    form = ImportForm() if confirmed else ImportForm(posted(request), request.FILES or None)
    context = {"assignment": part.assignment, "part": part, "form": form}
    try:
        if confirmed:
            _tell(request, import_plan.apply(request.user, part, confirmed))
            return redirect("variants:list", part.assignment_id)
        if form.is_valid():
            data = form.cleaned_data["data"]
            choices = Choices(request.POST, carried.scope(data))
            context |= {"choices": choices, "source": partial(carried.pack, data)}
            plan = import_plan.plan(part, form.cleaned_data["grids"], choices)
            return render(request, "variants/import_preview.html", context | {"plan": plan})
    except Unimportable as error:
        context["problems"] = error.args[: import_plan.MOST_PROBLEMS]
        context["more_problems"] = len(error.args) > import_plan.MOST_PROBLEMS
    return render(request, "variants/import.html", context)


def _tell(request: SignedInRequest, imported: import_plan.Imported) -> None:
    message = _("Imported. Variants changed: %(edited)d; added: %(added)d.")
    messages.success(request, message % {"edited": imported.edited, "added": imported.added})
    if imported.kept:
        kept = ngettext(
            "%(count)d student has already opened the work and keeps the old data.",
            "%(count)d students have already opened the work and keep the old data.",
            imported.kept,
        ) % {"count": imported.kept}
        messages.warning(request, kept)  # The page itself offers the regrade.
