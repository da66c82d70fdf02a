"""The pages of one step, input or chart."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.authoring import limits
from apps.authoring.definition import Step
from apps.authoring.editing import outline
from apps.authoring.editing.constants import constants_in, make_input
from apps.authoring.editing.draft import Draft, with_draft
from apps.authoring.editing.review import Review
from apps.authoring.forms.chart import ChartForm
from apps.authoring.forms.input import InputForm
from apps.authoring.forms.outline import in_use_problem
from apps.authoring.forms.step import StepForm
from apps.authoring.views.editor_page import editor_page, is_ready, place_of, save
from apps.courses.forms import guard


@with_draft
def step(request: SignedInRequest, draft: Draft, key: str = "") -> HttpResponse:
    saved, data = _opened(request, draft, "steps", key)
    form = StepForm(draft, data, key=key if saved else "")
    if "delete" in request.POST and key:
        return _delete(request, form, "step", "authoring:edit")
    if not is_ready(form):
        return _page(request, form, "step", cells=saved.cells if saved else "")
    made = _make_input(form, request.POST.get("constant", ""))
    _save(request, form, key)
    if made:
        messages.info(
            request, _("The number is now an input. Give it a title, and say how it varies.")
        )
        return redirect("authoring:input", draft.pk, made)
    if "next" in request.POST:
        steps = {one.key for one in form.definition.steps}
        order = [k for section in form.definition.sections for k in section.items if k in steps]
        if following := order[order.index(form.key) + 1 :]:
            return redirect("authoring:step", draft.pk, following[0])
        return redirect("authoring:new_step", draft.pk)
    return redirect(place_of(form, form.key))


def _make_input(form: StepForm, sent: str) -> str:
    """The new input's key, if a number in the formula was chosen."""
    where, _colon, exact = sent.partition(":")
    for number in constants_in(form.step):
        if repr(number) == exact and len(form.definition.inputs) < limits.MAX_QUANTITIES:
            steps: list[Step] = [
                one for one in form.definition.steps if where == "all" or one.key == form.key
            ]
            return make_input(form.definition, number, steps).key
    return ""


@with_draft
def given(request: SignedInRequest, draft: Draft, key: str = "") -> HttpResponse:
    saved, data = _opened(request, draft, "inputs", key)
    form = InputForm(draft, data, key=key if saved else "")
    if "delete" in request.POST and key:
        return _delete(request, form, "input", "authoring:inputs")
    if not is_ready(form):
        return _page(request, form, "input", cells=saved.cells if saved else "")
    _save(request, form, key)
    if "next" in request.POST:
        order = [one.key for one in form.definition.inputs]
        if following := order[order.index(form.key) + 1 :]:
            return redirect("authoring:input", draft.pk, following[0])
        return redirect("authoring:new_input", draft.pk)
    return redirect("authoring:inputs", draft.pk)


@with_draft
def chart(request: SignedInRequest, draft: Draft, key: str = "") -> HttpResponse:
    saved, data = _opened(request, draft, "charts", key)
    form = ChartForm(draft, data, key=key if saved else "")
    if "delete" in request.POST and key:
        return _delete(request, form, "chart", "authoring:edit")
    if not is_ready(form):
        return _page(request, form, "chart")
    _save(request, form, key)
    return redirect(place_of(form, form.key))


def _opened(
    request: SignedInRequest, draft: Draft, group: str, key: str
) -> tuple[Any, QueryDict | None]:
    """What is saved under the key, and what was sent. One deleted meanwhile is added anew."""
    data = posted(request)
    try:
        return draft.find(group, key) if key else None, data
    except Http404:
        if data is None or guard.FIELD not in data:
            raise
    data = data.copy()
    # Otherwise each field that was not retyped would take the emptiness of a new one.
    del data[guard.FIELD]
    return None, data


def _save(request: SignedInRequest, form: StepForm | InputForm | ChartForm, key: str) -> None:
    save(request, form)
    if key and form.is_new:
        message = _("It was deleted while your page was open, so it has been added anew.")
        messages.warning(request, message)


def _page(
    request: SignedInRequest, form: StepForm | InputForm | ChartForm, name: str, cells: str = ""
) -> HttpResponse:
    review, key = Review(form.draft), "" if form.is_new else form.key
    saved = {one.key: one for one in review.definition.quantities()} | outline.items(
        review.definition
    )
    context = {
        "review": review,
        "tab": "inputs" if name == "input" else "steps",
        "cells": cells,
        "heading": review.display.link(saved[key]).text if key else "",
        "problems": lambda: review.problems_of(key),
        "users": lambda: list(map(review.display.link, outline.users(review.definition, [key]))),
    }
    return editor_page(request, name, form, context)


def _delete(
    request: SignedInRequest, form: StepForm | InputForm | ChartForm, name: str, route: str
) -> HttpResponse:
    draft = form.draft
    if form.is_new:
        messages.success(request, _("It is deleted from the draft."))
        return redirect(route, draft.pk)
    if problem := in_use_problem(Review(draft).display, [form.key]):
        form.add_error(None, problem)
        return _page(request, form, name)
    definition = outline.arranged(draft.definition)
    outline.remove(definition, [form.key])
    draft.save(definition)
    messages.success(request, _("It is deleted from the draft."))
    return redirect(route, draft.pk)
