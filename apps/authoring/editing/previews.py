"""What the editor shows under a box while it is typed in."""

from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.authoring.definition import Definition, Step
from apps.authoring.editing import display
from apps.authoring.editing.constants import constants_in
from apps.authoring.editing.outline import used_by
from apps.authoring.editing.values import value_of, values_of
from apps.authoring.forms.base import DraftForm
from apps.authoring.forms.chart import ChartForm
from apps.authoring.forms.input import InputForm
from apps.authoring.forms.step import StepForm
from apps.authoring.texts import markup
from apps.authoring.texts.task_charts import chart_of
from apps.figures.formulas import formula_html
from apps.figures.numbers import number_plain
from apps.formulas.limits import FormulaError
from apps.formulas.values import Value, as_grid, from_json

MOST_CONSTANTS, MOST_PREVIEWS = 6, 40


def previews(form: DraftForm) -> dict[str, str]:
    """HTML by the field's name, of a form that has been sent but will not be saved."""
    form.is_valid()
    names = [name for name in form.data.get("preview", "").split() if name in form.fields]
    found = {name: _context(form, name) for name in names[:MOST_PREVIEWS]}
    if isinstance(form, ChartForm):
        found["drawing"] = _chart(form)
    template = "authoring/editor/preview.html"
    return {name: render_to_string(template, context).strip() for name, context in found.items()}


def _context(form: DraftForm, name: str) -> dict[str, Any]:
    if not (text := str(form[name].data or "").strip()):
        return {}
    if name in form.errors:
        return {"problem": form.errors[name][0]}
    match form.fields[name].widget.attrs.get("data-live"):
        case "formula":
            return _formula(form, name)
        case "symbol":
            return {"typeset": formula_html(markup.safe_tex(text.strip("$")))}
        case "value" if isinstance(form, InputForm):
            return _value(from_json(form.input.value, across=form.input.across)) | {"typed": True}
    return _passage(form, text)


def _formula(form: DraftForm, name: str) -> dict[str, Any]:
    if not (formula := form.formulas.get(name)):
        return {}
    definition = form.definition
    step = form.step if isinstance(form, StepForm) else None
    own_key = step.key if step and name == "formula" else ""
    context: dict[str, Any] = {
        "typeset": display.Display(definition, form.draft.pk).formula(formula, own_key)
    }
    if isinstance(form, ChartForm):
        context.clear()
    if step and name.startswith("pieces"):
        return context
    try:
        if step and own_key:
            context["constants"] = _constants(definition, step)
            return context | _value(values_of(definition, [own_key])[own_key])
        return context | _value(value_of(definition, formula, step))
    except FormulaError as error:
        return context | {"problem": _("It cannot be calculated yet: %(cause)s") % {"cause": error}}


def _value(value: Value) -> dict[str, Any]:
    problem = display.error_text(value)
    if (grid := as_grid(value)).size == 1:
        return {"problem": problem, "value": "" if problem else display.value_text(value)}
    size = " × ".join(str(extent) for extent in grid.shape if extent > 1)
    return {"problem": problem, "size": size, "rows": display.value_rows(value)}


def _constants(definition: Definition, step: Step) -> list[dict[str, Any]]:
    numbers = constants_in(step)[:MOST_CONSTANTS]
    everywhere = (
        [one for other in definition.steps for one in constants_in(other)] if numbers else []
    )
    return [
        {"text": number_plain(one), "exact": repr(one), "steps": everywhere.count(one)}
        for one in numbers
    ]


def _passage(form: DraftForm, text: str) -> dict[str, Any]:
    """Plain text needs no preview."""
    if "$" not in text and "![" not in text:
        return {}
    paragraphs: list[dict[str, str]] = []
    for paragraph in markup.paragraphs(text.replace("\r\n", "\n")):
        if not (picture := markup.PICTURE.fullmatch(paragraph)):
            paragraphs.append({"text": display.rich(paragraph)})
        elif picture[2] in form.definition.pictures:
            paragraphs.append({"text": display.rich(picture[1]), "picture": picture[2]})
        else:
            return {"problem": _("There is no picture named “%(name)s”.") % {"name": picture[2]}}
    return {"paragraphs": paragraphs, "pk": form.draft.pk}


def _chart(form: ChartForm) -> dict[str, Any]:
    series = [one for one in form.chart.series if one.y]
    if not series:
        return {}
    try:
        values = values_of(form.definition, used_by(t for one in series for t in (one.x, one.y)))
        chart = form.chart.model_copy(update={"series": series})
        return {"chart": chart_of(form.definition, chart, values)}
    except FormulaError as error:
        return {"problem": _("It cannot be calculated yet: %(cause)s") % {"cause": error}}
