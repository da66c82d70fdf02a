"""The JSON that a form's scripts ask for, on a sheet and in practice alike."""

from collections.abc import Callable

from django.http import HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.utils.translation import gettext as _
from pydantic import ValidationError
from pydantic_core import to_json

from apps.accounts.requests import SignedInRequest
from apps.submissions.draft_edits import Edits, Fields, read_edits
from apps.submissions.form_fields import form_steps, read_entry, typed_in
from apps.submissions.sheet_page import numbered_figures, understood_cell
from apps.submissions.workflow import Refused
from apps.tasks.presentation.visible_values import VisibleValues


def draft_reply(
    request: SignedInRequest, exchange: Callable[[Edits], tuple[Fields, list[str]]]
) -> HttpResponse:
    """`exchange` merges the posted edits, and gives the draft's fields and the conflicts."""
    try:
        fields, conflicts = exchange(read_edits(request.POST.get("edits", "{}")))
    except ValidationError:
        return JsonResponse({"error": _("The draft could not be read.")}, status=400)
    except Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)
    return JsonResponse({"fields": fields, "conflicts": conflicts, "token": get_token(request)})


def reading_reply(request: SignedInRequest, visible: VisibleValues) -> HttpResponse:
    """How one step's posted fields were read."""
    step = {step.key: step for step in form_steps(visible)}.get(request.POST.get("step-key", ""))
    if step is None:
        return JsonResponse({"error": _("This task has no such step.")}, status=400)
    entry = read_entry(visible.solution, step, typed_in(visible, request.POST))
    errors = entry.answer.errors
    cells = [
        {"text": text, "understood": understood_cell(step, entry, n), "error": errors.get(n, "")}
        for n, text in enumerate(entry.texts)
    ]
    return JsonResponse({"cells": cells, "error": entry.misfit_error})


def charts_reply(visible: VisibleValues) -> HttpResponse:
    """The definitions of a page's charts by their numbers. Apart, they delay no verdict."""
    from apps.figures.plotly import plotly_figure

    definitions = {}
    for figure in numbered_figures(visible):
        if figure.kind == "chart":
            definitions[figure.number] = plotly_figure(figure.content)
    return HttpResponse(to_json(definitions), content_type="application/json")
