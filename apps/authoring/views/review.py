"""The review of a draft: its steps, and its inputs."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.authoring.editing.draft import Draft, with_draft
from apps.authoring.editing.review import Review
from apps.authoring.forms.input import SpreadForm
from apps.authoring.forms.outline import OutlineForm
from apps.authoring.forms.step import roles
from apps.authoring.views.editor_page import editor_page, place_of, save


@with_draft
def review(request: SignedInRequest, draft: Draft) -> HttpResponse:
    form = OutlineForm(draft, posted(request), page=request.GET.get("page"))
    if form.is_valid():
        save(request, form)
        if opened := form.items.get(request.POST.get("open", "")):
            return redirect(form.display.link(opened).url)
        page = request.POST.get("page", "")
        if page.isdecimal() or not form.focus:
            page = page[:6] if page.isdecimal() else str(form.page.number)
            return redirect(f"{reverse('authoring:edit', args=[draft.pk])}?page={page}#steps")
        return redirect(place_of(form, form.focus))
    shown = Review(draft)
    context = {"review": shown, "sections": shown.sections(form), "roles": roles(), "tab": "steps"}
    return editor_page(request, "review", form, context)


@with_draft
def inputs(request: SignedInRequest, draft: Draft) -> HttpResponse:
    form = SpreadForm(draft, posted(request))
    if form.is_valid():
        save(request, form)
        if form.unchanged:
            names = ", ".join(draft.names.by_key[one.key] for one in form.unchanged)
            message = _("No range fits these, so they are as they were: %(names)s.")
            messages.warning(request, message % {"names": names})
        if form.spared:
            names = "; ".join(f"{draft.names.by_key[one.key]} ({why})" for one, why in form.spared)
            message = _("Left the same for everyone: %(names)s. To vary one, tick it alone.")
            messages.info(request, message % {"names": names})
        to_table = request.POST.get("action") == "table"
        return redirect("authoring:table" if to_table else "authoring:inputs", draft.pk)
    context = {"review": Review(draft), "ticked": request.POST.getlist("keys"), "tab": "inputs"}
    return editor_page(request, "inputs", form, context)
