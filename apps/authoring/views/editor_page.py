"""What the editor's views share."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest
from apps.authoring.editing.previews import previews
from apps.authoring.forms.base import DraftForm
from apps.authoring.forms.outline import PAGE_SIZE


def editor_page(
    request: SignedInRequest, name: str, form: DraftForm, context: dict[str, Any]
) -> HttpResponse:
    """Or, for a form sent while it is being typed, its previews."""
    if "preview" in request.POST:
        return JsonResponse(previews(form))
    context = {"draft": form.draft, "form": form, "parts": form.parts, **context}
    return render(request, f"authoring/editor/{name}.html", context)


def is_ready(form: DraftForm) -> bool:
    return "preview" not in form.data and form.is_valid()


def save(request: SignedInRequest, form: DraftForm) -> None:
    form.draft.save(form.definition)
    messages.success(request, _("The draft is saved."))


def place_of(form: DraftForm, focus: str) -> str:
    """The address of a step, a chart or `section-NUMBER` on the review page."""
    sections = form.definition.sections
    order = [key for section in sections for key in section.items]
    if focus in order:
        place, anchor = order.index(focus), f"item-{focus}"
    else:
        ahead = sections[: int(focus.removeprefix("section-"))]
        place, anchor = sum(len(one.items) for one in ahead), focus
    url = reverse("authoring:edit", args=[form.draft.pk])
    return f"{url}?page={place // PAGE_SIZE + 1}#{anchor}"
