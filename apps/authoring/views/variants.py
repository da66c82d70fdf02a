"""What makes a draft's variants: the table from Excel, and the conditions."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.authoring.definition import Definition
from apps.authoring.editing import display, variant_table
from apps.authoring.editing.draft import Draft, with_draft
from apps.authoring.editing.review import Review
from apps.authoring.forms.conditions import ConditionsForm
from apps.authoring.views.editor_page import editor_page, is_ready, save
from apps.courses.forms.guard import digest
from apps.formulas.values import from_json
from apps.spreadsheets.choices import Choices, any_changed
from apps.spreadsheets.writer import XLSX_TYPE
from apps.variants.files.table import Unimportable
from apps.variants.forms import carried
from apps.variants.forms.sets import ImportForm


@with_draft
def conditions(request: SignedInRequest, draft: Draft) -> HttpResponse:
    form = ConditionsForm(draft, posted(request))
    if not is_ready(form):
        context = {"review": Review(draft), "tab": "conditions"}
        return editor_page(request, "conditions", form, context)
    save(request, form)
    return redirect("authoring:conditions", draft.pk)


@require_safe
@with_draft
def template(request: SignedInRequest, draft: Draft) -> HttpResponse:
    if not variant_table.columns(draft.definition):
        return redirect("authoring:table", draft.pk)
    try:
        response = HttpResponse(variant_table.template(draft.definition), content_type=XLSX_TYPE)
    except ValueError:
        messages.error(
            request,
            _("The table does not fit its inputs. Check their values, or send a new table."),
        )
        return redirect("authoring:table", draft.pk)
    name = f"{display.plain(draft.definition.texts.title)[:80]} {_('Variants')}.xlsx".strip()
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@with_draft
def table(request: SignedInRequest, draft: Draft) -> HttpResponse:
    definition, columns = draft.definition, variant_table.columns(draft.definition)
    form = ImportForm(posted(request), request.FILES or None)
    shown: Any = definition.variants
    links = list(map(Review(draft).display.link, columns))
    state = digest(repr(([one.key for one in columns], definition.variants)))
    context = {"draft": draft, "form": form, "columns": links, "tab": "table"}
    if columns and form.is_valid():
        data = form.cleaned_data["data"]
        choices = Choices(request.POST, carried.scope(data))
        context |= {"choices": choices, "source": partial(carried.pack, data)}
        try:
            read = variant_table.read_table(definition, form.cleaned_data["grids"], choices)
            changed = Definition.model_validate(
                definition.model_dump() | {"variants": read.variants}
            )
        except Unimportable as error:
            context["problems"] = error.args
        except ValueError:
            context["problems"] = [
                _("The table does not fit its inputs. Check their values, or send a new table.")
            ]
        else:
            # Only what was shown is saved, and only over the table that was there then.
            context["state"] = seen = state + carried.scope(data)
            if request.POST.get("confirm") == seen and not any_changed(request.POST):
                draft.save(changed)
                messages.success(request, _("The draft is saved."))
                return redirect("authoring:table", draft.pk)
            overtaken = not request.POST.get("confirm", state).startswith(state)
            context |= {"read": read, "overtaken": overtaken}
            shown = changed.variants
    context["rows"] = [
        (number, [display.value_text(from_json(row.get(one.key))) for one in columns])
        for number, row in sorted(shown.items())
    ]
    return render(request, "authoring/editor/table.html", context)
