"""A series stands once in a legend, and a step shows the formula of the variant's own law."""

from collections import Counter

import pytest
from django.utils import translation

from apps.figures.formulas import formula_html
from apps.figures.marks import Trace, plot_of
from apps.figures.plotly import plotly_figure
from apps.reliability.laws import LAWS
from apps.submissions.sheet_page import numbered_figures
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import own_equations, variant_formula
from apps.tasks.registry import get_task, task_ids
from apps.tasks.shared import law_formulas


@pytest.mark.parametrize("task_id", task_ids())
def test_a_series_stands_once_in_a_legend(task_id):
    task = get_task(task_id)
    with translation.override("en"):
        figures = numbered_figures(VisibleValues.key(task, task.variants[1].inputs))
        for chart in (one.content for one in figures if one.kind == "chart"):
            marks = [mark for mark in plot_of(chart).marks if mark.name]
            entries = Counter(name for name, _style in {(m.name, m.style) for m in marks})
            assert set(entries.values()) <= {1}
            figure = plotly_figure(chart)
            drawn = [*figure["data"], *figure["layout"]["shapes"]]
            assert sum(one["showlegend"] for one in drawn) == len(entries)
            traces = [mark for mark in marks if isinstance(mark, Trace) and not mark.highlighted]
            for points in (one for one in traces if not one.line):
                for curve in (one for one in traces if one.line and one.name != points.name):
                    assert points.name not in curve.name and curve.name not in points.name


@pytest.mark.parametrize("task_id", task_ids())
def test_points_and_own_formulas_are_well_declared(task_id):
    task = get_task(task_id)
    assert all(task.section_of(point.step) for point in task.texts.points)
    steps = [step for step in task.steps.values() if step.own_formula]
    for variant in list(task.variants.values())[:7] if steps else ():
        for step in steps:
            assert set(step.own_formula.needs) <= set(task.inputs.model_fields)
            assert "<svg" in formula_html(variant_formula(task.solve(variant.inputs), step))


def test_every_law_has_its_formulas():
    for name in ("MEAN", "DEVIATION", "SURVIVAL", "DENSITY"):
        assert set(getattr(law_formulas, name)) == set(LAWS)


def test_a_weibull_variant_shows_weibulls_formulas():
    task = get_task("idle-intervals")
    solutions = (task.solve(variant.inputs) for variant in task.variants.values())
    solution = next(one for one in solutions if one.inputs.law.name == "weibull")
    assert own_equations(solution, task.steps["element_mttf"]) == [
        r"T_1 = \beta \, \Gamma(1 + 1/\alpha)"
    ]
    assert r"P(t) = \exp({-}(t/\beta)^{\alpha})" in own_equations(solution, task.steps["p"])
