"""A draft's texts and pictures."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.authoring.editing.draft import Draft, with_draft
from apps.authoring.editing.review import Review
from apps.authoring.forms.texts import TextsForm
from apps.authoring.texts.pictures import png_of
from apps.authoring.views.editor_page import editor_page, is_ready, save


@with_draft
def texts(request: SignedInRequest, draft: Draft) -> HttpResponse:
    form = TextsForm(draft, posted(request), request.FILES or None)
    if not is_ready(form):
        return editor_page(request, "texts", form, {"review": Review(draft), "tab": "texts"})
    save(request, form)
    if form.added_picture:
        message = _("The picture is added. Click in a text, then press “Insert” under the picture.")
        messages.info(request, message)
    return redirect("authoring:texts", draft.pk)


@require_safe
@with_draft
def picture(request: SignedInRequest, draft: Draft, key: str) -> HttpResponse:
    if key not in draft.definition.pictures or not (png := png_of(draft.definition.pictures[key])):
        raise Http404
    return HttpResponse(png, content_type="image/png")
