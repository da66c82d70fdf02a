"""Formulas, numbers and charts in templates."""

from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe
from pydantic_core import to_json

from apps.figures.chart import Chart
from apps.figures.description import chart_description
from apps.figures.diagram import Diagram, diagram_description, diagram_svg
from apps.figures.formulas import (
    formula_html,
    formula_lines_html,
    plain_text,
    powers_html,
    rich_text,
)
from apps.figures.marks import plot_of
from apps.figures.numbers import number_text

register = template.Library()

register.simple_tag(formula_html, name="formula")
register.simple_tag(formula_lines_html, name="formula_lines")
register.filter("rich", rich_text)
register.filter("powers", powers_html)
register.filter("plain", plain_text)


@register.filter
def number(value: float | str | None, digits: int = 6) -> str:
    """Text passes through, as does the empty string that stands for a missing variable."""
    return value if isinstance(value, str) else number_text(value, digits)


@register.filter
def script_json(value: object) -> SafeString:
    """For inside a script element. Django's `json_script` takes ten times as long over a chart."""
    text = to_json(value).decode()
    for sign in "<>&":
        text = text.replace(sign, f"\\u{ord(sign):04X}")
    return mark_safe(text)


@register.inclusion_tag("figures/chart.html", name="chart")
def chart_figure(
    chart: Chart, source: str = "", number: int = 0, words_url: str = ""
) -> dict[str, Any]:
    """With a `source`, the browser fetches the definition: that address lists it by `number`.

    With a `words_url` it fetches the description too. Without JavaScript, that page has it.
    """
    if words_url:
        return {"title": chart.title, "source": source, "number": number, "words_url": words_url}
    plot = plot_of(chart)
    context = {"title": chart.title, "description": chart_description(chart, plot)}
    if source:
        return context | {"source": source, "number": number}
    from apps.figures.plotly import plotly_figure

    return context | {"figure": plotly_figure(chart, plot)}


@register.inclusion_tag("figures/diagram.html", name="diagram")
def diagram_figure(diagram: Diagram) -> dict[str, Any]:
    return {
        "title": diagram.title,
        "svg": mark_safe(diagram_svg(diagram)),
        "description": diagram_description(diagram),
    }


@register.inclusion_tag("figures/chart_scripts.html")
def chart_scripts() -> dict[str, Any]:
    """Plotly and the script that draws every chart. A page with charts includes it once."""
    return {}
