import re
import secrets
from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, revisions
from apps.courses.forms.guard import in_turn
from apps.courses.models import Part, Variant
from apps.marking.numbers import Unreadable
from apps.spreadsheets.choices import Choices
from apps.tasks.generator import generate
from apps.tasks.inputs.fields import by_table, input_fields
from apps.tasks.presentation.tables import input_tables
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task
from apps.tasks.variant_warnings import warnings_for, which_warn
from apps.variants.answer_key import key_sections
from apps.variants.copying_warnings import copying_warnings
from apps.variants.forms.editor import VariantForm
from apps.variants.forms.raw_values import RawValuesForm
from apps.variants.input_preview import has_preview, preview
from apps.variants.table_paste import TablePaste


def variant_list(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    holders = defaultdict(list)
    works = assignment.works.counted().select_related("enrolment__student")
    for work in works.order_by("enrolment__group__code", "enrolment__number"):
        holders[work.variant_number].append(work.enrolment.student.signed_name)
    parts, unchecked = {}, 0
    for part in assignment.parts.prefetch_related("variants"):
        # The generator has already checked those that it drew, so they come last.
        queue = sorted(part.variants.all(), key=lambda variant: variant.drawn)
        warned = dict(zip(queue, which_warn(part.task, (v.inputs for v in queue)), strict=True))
        parts[part] = [(one, holders[one.number], warned[one]) for one in part.variants.all()]
        unchecked += list(warned.values()).count(None)
    context = {
        "assignment": assignment,
        "parts": [(part, rows, copying_warnings(part, holders)) for part, rows in parts.items()],
        "unchecked": unchecked,
    }
    return render(request, "variants/list.html", context)


def answer_key(request: SignedInRequest, pk: int) -> HttpResponse:
    variant = access.taught_variant(request, pk)
    part = variant.part
    visible = VisibleValues.key(part.task, variant.inputs, part.rules)
    context = {
        "assignment": part.assignment,
        "variant": variant,
        "input_tables": input_tables(visible.solution.inputs),
        "warnings": warnings_for(part.task, variant.inputs),
        "sections": key_sections(visible),
        "previous": part.variants.filter(number__lt=variant.number).last(),
        "next": part.variants.filter(number__gt=variant.number).first(),
    }
    return render(request, "variants/answer_key.html", context)


def new_variant(request: SignedInRequest, pk: int) -> HttpResponse:
    part = access.taught_part(request, pk)
    if "generate" in request.POST and part.task.draw:
        return _generated(request, part, None)
    if RawValuesForm.is_sent(request, part.task):
        return _from_raw_values(request, part, None)
    model = {str(one.number): one for one in part.variants.all()}.get(request.GET.get("copy", ""))
    form = VariantForm(posted(request), part=part, inputs=model.inputs if model else None)
    if not form.is_valid():
        return _editor(request, form, part, None)
    chosen = form.cleaned_data
    variant = revisions.add_variant(request.user, part, chosen["number"], chosen["inputs"])
    messages.success(
        request, _("The variant has been added. Give it out on the “Students’ variants” tab.")
    )
    return redirect("variants:answer_key", variant.pk)


def edit_variant(request: SignedInRequest, pk: int) -> HttpResponse:
    variant = access.taught_variant(request, pk)
    if "generate" in request.POST and variant.part.task.draw:
        return _generated(request, variant.part, variant)
    if RawValuesForm.is_sent(request, variant.part.task):
        return _from_raw_values(request, variant.part, variant)
    return _edit(request, pk)


@in_turn
def _edit(request: SignedInRequest, pk: int) -> HttpResponse:
    variant = access.taught_variant(request, pk)
    form = VariantForm(posted(request), part=variant.part, variant=variant)
    if not form.is_valid():
        return _editor(request, form, variant.part, variant)
    chosen = form.cleaned_data
    reach = revisions.edit_variant(
        request.user, variant, chosen["inputs"], drop_note=chosen["drop_note"]
    )
    _tell_reach(request, reach)
    return redirect("variants:answer_key", pk)


@require_POST
def preview_input(request: SignedInRequest, pk: int) -> HttpResponse:
    task = access.taught_part(request, pk).task
    if "column" in request.POST:
        return _pasted_table(request, task)
    fields = filter(has_preview, input_fields(task.inputs))
    field = {one.name: one for one in fields}.get(request.POST.get("field", ""))
    if field is None:
        return HttpResponseBadRequest()
    shown = preview(task, field, request.POST.get("text", ""))
    return render(request, "variants/editor/preview.html", {"preview": shown})


def _pasted_table(request: SignedInRequest, task: Task) -> HttpResponse:
    tables = {group[0].name: group for group in by_table(input_fields(task.inputs))}
    fields, column = tables.get(request.POST.get("field", "")), request.POST["column"]
    if not fields or not fields[0].table or not re.fullmatch(r"[0-9]{1,2}", column):
        return HttpResponseBadRequest()
    choices = Choices(request.POST, fields[0].name)
    try:
        paste = TablePaste(task, fields, int(column), choices)
        columns = paste.read(request.POST.get("text", ""))
    except Unreadable as error:
        return JsonResponse({"problem": str(error)})
    replaces = paste.replaces(
        at_top=request.POST.get("row") == "0", over_rows=bool(request.POST.get("filled"))
    )
    html = render_to_string("variants/choices.html", {"choices": choices})
    return JsonResponse(
        {"columns": {} if choices.questions else columns, "replaces": replaces, "html": html}
    )


def _generated(request: SignedInRequest, part: Part, variant: Variant | None) -> HttpResponse:
    inputs = generate(part.task, secrets.randbits(32))
    form = VariantForm(None, part=part, variant=variant, inputs=inputs)
    if number := request.POST.get("number"):
        form.initial["number"] = number
    messages.info(request, _("The form holds newly generated figures. They are not saved yet."))
    return _editor(request, form, part, variant)


def _from_raw_values(request: SignedInRequest, part: Part, variant: Variant | None) -> HttpResponse:
    raw = RawValuesForm(request.POST, request.FILES, task=part.task)
    form = VariantForm(None, part=part, variant=variant)
    if not raw.is_valid():
        form.refill(request.POST, {})
        return _editor(request, form, part, variant, raw)
    form.refill(request.POST, raw.cleaned_data["inputs"])
    messages.info(request, raw.cleaned_data["summary"])
    return _editor(request, form, part, variant, raw.emptied())


def _editor(
    request: SignedInRequest,
    form: VariantForm,
    part: Part,
    variant: Variant | None,
    raw: RawValuesForm | None = None,
) -> HttpResponse:
    if not form.is_bound:
        form.carry_guard(request.POST)
    context = {
        "assignment": part.assignment,
        "variant": variant,
        "form": form,
        # They are about the saved figures, which a sent form no longer holds.
        "warnings": warnings_for(part.task, variant.inputs) if variant and not request.POST else [],
        "can_generate": part.task.draw is not None,
        "raw": raw or (RawValuesForm(task=part.task) if part.task.raw_values else None),
    }
    return render(request, "variants/editor.html", context)


def _tell_reach(request: SignedInRequest, reach: revisions.Reach) -> None:
    saved = _("The variant has been saved.")
    if reach.refreshed:
        saved += " " + ngettext(
            "%(count)d student who had not opened it gets the new data.",
            "%(count)d students who had not opened it get the new data.",
            reach.refreshed,
        ) % {"count": reach.refreshed}
    messages.success(request, saved)
    if reach.kept:
        kept = ngettext(
            "%(count)d student has already opened it and keeps the old data.",
            "%(count)d students have already opened it and keep the old data.",
            reach.kept,
        ) % {"count": reach.kept}
        advice = _("You can give out the new data on the “Students’ variants” tab.")
        messages.warning(request, f"{kept} {advice}")
