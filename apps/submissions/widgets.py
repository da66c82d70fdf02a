"""The parts of a step in the answer form, as markup.

A page has hundreds of them, and a template takes ten times as long over one. So those with a
student's text are written here, and the others are templates that are rendered once.
"""

from html import escape

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from apps.figures.formulas import formula_html, plain_text, rich_text
from apps.marking.results import Verdict
from apps.marking.units import Text
from apps.submissions.fragments import fragment
from apps.submissions.sheet_page import Block, Field, StepView


def verdict_html(
    verdict: Verdict, *, brief: bool = False, count: int = 0, label: Text = ""
) -> SafeString:
    """A `brief` one shows the sign alone, and keeps its words for screen readers."""
    return fragment(
        "submissions/parts/verdict.html",
        verdict=verdict,
        brief=brief,
        count=count,
        label=str(label),
    )


def form_step(view: StepView, editable: bool, *, in_grid: bool = False) -> SafeString:
    """What a step asks, with its answer and marks. A table's cells are in its grid."""
    step, key = view.step, escape(view.step.key)
    if view.entry:
        answer = (
            f'<div class="step-answer">{"" if view.layout else _single_answer(view, editable)}\n'
            f'<div id="marks-{key}">{step_verdict(view)}</div></div>\n'
            f'<div class="step-note" id="note-{key}">{step_feedback(view)}</div>'
        )
        if view.key and not step.optional:
            answer += _about(view, "submissions/steps/worked.html")
    else:
        answer = f'<div class="step-answer" id="given-{key}">{given_value(view)}</div>'
    shape = " column" if in_grid else " wide" * bool(view.layout or len(view.options) > 2)
    return mark_safe(
        f'<div class="step{shape}{" stale" * view.stale}" id="step-{key}" data-step="{key}">\n'
        f"{step_question(view)}{answer}</div>\n"
    )


def given_value(view: StepView) -> SafeString:
    return _about(view, "submissions/steps/given.html")


def _single_answer(view: StepView, editable: bool) -> SafeString:
    if not view.options:
        return answer_box(view, editable)
    return _about(view, "submissions/steps/choice.html", field=view.fields[0], editable=editable)


def _about(view: StepView, template: str, **more: object) -> SafeString:
    return render_to_string(template, {"view": view, "step": view.step, **more})


def grid_head(block: Block) -> SafeString:
    assert block.views[0].layout
    steps = tuple((v.step, v.number, tuple(v.layout.columns)) for v in block.views if v.layout)
    corner = block.views[0].layout.corner
    return fragment("submissions/steps/grid_head.html", corner=corner, steps=steps)


def step_question(view: StepView) -> SafeString:
    return fragment(
        "submissions/steps/question.html",
        step=view.step,
        number=view.number,
        formula=view.formula,
        precision=view.precision,
        tabular=bool(view.layout),
        asked=bool(view.entry),
    )


def recipe_html(recipe: Text) -> SafeString:
    """What stands in backticks is a spreadsheet's formula, so its `$` is not TeX."""
    paragraphs = (
        "".join(
            f"<code>{escape(piece)}</code>" if place % 2 else rich_text(piece)
            for place, piece in enumerate(line.split("`"))
        )
        for line in str(recipe).splitlines()
    )
    return mark_safe("".join(f"<p>{text}</p>" for text in paragraphs))


def step_feedback(view: StepView) -> str:
    if not (view.result and view.feedback):
        return ""
    return fragment(
        "submissions/steps/feedback.html",
        verdict=view.result.verdict,
        lines=tuple(view.feedback),
    )


def step_verdict(view: StepView) -> str:
    if not view.result:
        return ""
    return fragment(
        "submissions/steps/verdict.html",
        step=view.step,
        verdict=view.result.verdict,
        label=str(view.result.label),
        origins=tuple(view.origins) if view.hints else (),
    )


def answer_box(view: StepView, editable: bool) -> SafeString:
    """For a step that is one number, with what was made of it."""
    step, key, field = view.step, escape(view.step.key), view.fields[0]
    symbol = f'<span class="nowrap">{formula_html(step.symbol)} =</span>' if step.symbol else ""
    described = f"reading-{key} marks-{key} note-{key}{f' precision-{key}' * bool(view.precision)}"
    labels = f'aria-labelledby="title-{key} unit-{key}" aria-describedby="{described}"'
    return mark_safe(
        f'<div class="entry" {_holder(field)}>{symbol} {_input(field, labels, editable)}'
        f' <span class="unit" id="unit-{key}">{escape(str(step.unit or ""))}</span></div>\n'
        f'<p class="reading{" unread" * bool(field.error)}" id="reading-{key}"'
        f' aria-live="polite">{escape(view.reading)}</p>'
    )


def answer_rows(block: Block, editable: bool) -> SafeString:
    lines = zip(*(_cells_by_row(view, editable) for view in block.views), strict=True)
    headings = (escape(row[0].row) for row in block.views[0].rows)
    return mark_safe(
        "".join(
            f'<tr><th scope="row">{heading}</th>{"".join(line)}</tr>\n'
            for heading, line in zip(headings, lines, strict=True)
        )
    )


def cell_signs(view: StepView) -> dict[Verdict, SafeString]:
    if not (result := view.result):
        return {}
    return {v: verdict_html(v, brief=True, label=result.label_of(v)) for v in set(result.cells)}


def _cells_by_row(view: StepView, editable: bool) -> list[str]:
    assert view.layout
    corner = plain_text(view.layout.corner)
    name = f"{plain_text(view.step.title)}: " if len(view.layout.columns) > 1 else ""
    labels = [f"{name}{plain_text(column)}; {corner}: " for column in view.layout.columns]
    options = {value: plain_text(label) for value, label in view.options.items()}
    signs = cell_signs(view)
    return [
        "".join(
            _cell(field, _control(field, label + field.row, options, editable), signs)
            for field, label in zip(row, labels, strict=True)
        )
        for row in view.rows
    ]


def _cell(field: Field, control: str, signs: dict[Verdict, SafeString]) -> str:
    if not field.verdict:
        return f"<td {_holder(field)}>{control}</td>"
    return (
        f'<td {_holder(field)} class="is-{field.verdict}{" stale" * field.stale}">{control} <span'
        f' class="cell-verdict" id="verdict-{escape(field.name)}">{signs[field.verdict]}</span>'
        "</td>"
    )


def _holder(field: Field) -> str:
    """The attributes by which the page's script knows a field, and that it has been edited."""
    return "data-field" + f' data-marked="{escape(field.marked_text)}"' * bool(field.verdict)


def _control(field: Field, label: str, options: dict[str, str], editable: bool) -> str:
    name = escape(field.name)
    labels = f'id="cell-{name}" aria-label="{escape(label)}"'
    labels += f' aria-describedby="verdict-{name}"' * bool(field.verdict)
    if not options:
        return _input(field, labels, editable)
    offered = options | {field.text: field.text} if field.error else options
    choices = "".join(
        f'<option value="{escape(value)}"{" selected" * (value == field.text)}>'
        f"{escape(text)}</option>"
        for value, text in offered.items()
    )
    state = ' aria-invalid="true"' * bool(field.error) + " disabled" * (not editable)
    return f'<select name="{name}" {labels}{state}><option value=""></option>{choices}</select>'


def _input(field: Field, labels: str, editable: bool) -> str:
    state = ' aria-invalid="true"' * bool(field.error) + " readonly" * (not editable)
    return (
        f'<input type="text" name="{escape(field.name)}" value="{escape(field.text)}"'
        f' spellcheck="false" autocapitalize="off" enterkeyhint="next" {labels}{state}>'
    )
