"""The JSON that a form's scripts ask for, on a sheet and in practice alike."""

from collections.abc import Callable

from django.http import HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from pydantic import ValidationError
from pydantic_core import to_json

from apps.accounts.requests import SignedInRequest
from apps.figures.description import chart_description
from apps.figures.marks import plot_of
from apps.marking.calculations import Allowance
from apps.submissions.draft_edits import Edits, Fields, read_edits
from apps.submissions.form_fields import cell_names, entry_of, form_steps, typed_in
from apps.submissions.sheet_page import numbered_figures, understood_cell
from apps.submissions.workflow import Refused
from apps.tasks.presentation.explanations import reading_note
from apps.tasks.presentation.visible_values import Drawn, VisibleValues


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


def reading_reply(
    request: SignedInRequest, visible: VisibleValues, *, calculator: bool = True
) -> HttpResponse:
    """How the posted fields of a step, or of a grid's steps, were read."""
    keys = request.POST.getlist("step-key")
    steps = [step for step in form_steps(visible) if step.key in keys]
    if not steps:
        return JsonResponse({"error": _("This task has no such step.")}, status=400)
    typed, cells, error = typed_in(visible, request.POST), [], ""
    allowance = Allowance(switched_off=not calculator)
    for step in steps:
        entry = entry_of(visible, step, typed, allowance)
        error = error or entry.misfit_error
        for index, (name, text) in enumerate(
            zip(cell_names(visible, step), entry.texts, strict=True)
        ):
            understood = understood_cell(step, entry, index)
            cells.append(
                {
                    "name": name,
                    "text": text,
                    "understood": understood,
                    "note": reading_note(step, text, understood),
                    "error": entry.answer.errors.get(index, ""),
                }
            )
    return JsonResponse({"cells": cells, "error": error})


def _wanted(request: SignedInRequest, figure: Drawn) -> bool:
    """`?open=1,3` names the figures that are unfolded. Without it, all are."""
    listed = request.GET.get("open")
    return listed is None or str(figure.number) in listed.split(",")


def outcome_reply(
    request: SignedInRequest,
    visible: VisibleValues,
    result_html: str,
    charts_url: str,
    *,
    verdicts_hidden: bool,
) -> HttpResponse:
    """What follows the verdicts of a check in place, by the ids of its places on the page."""
    figures = numbered_figures(visible)
    context = {
        "verdicts_hidden": verdicts_hidden,
        "charts_url": charts_url,
        "put_off": {figure.number for figure in figures if not _wanted(request, figure)},
    }
    parts = {
        f"figure-{figure.number}": render_to_string(
            "submissions/parts/figure.html", context | {"figure": figure}
        )
        for figure in figures
    }
    return JsonResponse(parts | {"outcome": result_html}, json_dumps_params={"ensure_ascii": False})


def charts_reply(request: SignedInRequest, visible: VisibleValues) -> HttpResponse:
    """The definitions of a page's charts by their numbers; `?words` adds their descriptions."""
    from apps.figures.plotly import plotly_figure

    definitions = {}
    for figure in numbered_figures(visible):
        if figure.kind == "chart" and _wanted(request, figure):
            plot = plot_of(figure.content)
            definition = definitions[figure.number] = dict(plotly_figure(figure.content, plot))
            if "words" in request.GET:
                definition["words"] = chart_description(figure.content, plot)
    return HttpResponse(to_json(definitions), content_type="application/json")
