"""Small things that a lecturer sees in the editor, in a chart and in a worked solution."""

import numpy as np
import pytest

from apps.authoring.building.builder import build_task
from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.editing import display
from apps.authoring.texts.task_charts import chart_of
from apps.marking.graph import Solution, StepGraph
from apps.reports.document import report_html
from apps.reports.front_matter import front_matter
from apps.reports.report import worked_solution
from apps.tasks.presentation.tables import layout
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import Say
from tests.authoring.definitions import built, column, defined
from tests.authoring.imported_books import BOOKS
from tests.authoring.test_import import at, english, imported  # noqa: F401


def test_a_preview_gives_a_table_its_index_on_both_sides(monkeypatch):
    monkeypatch.setattr(display, "formula_html", lambda tex, **_options: tex)
    definition = defined({"c": [1, 2]}, {"w": column("2*c[i]", 2), "s": "SUM(w)"})
    shown = display.Display(definition, 1)
    assert shown.formula("2*c[i]", "w").startswith("w_{i} = ")
    assert shown.formula("SUM(w)", "s").startswith("s = ")


def test_names_that_differ_by_case_need_no_suffix():
    cells = {"A1:B1": ["w", 2], "A3:B3": ["W", "=B1*3"], "A5:B5": ["W", "=B3+1"]}
    definition = imported(cells)
    assert [one.name for one in definition.quantities()] == ["w", "W", "W_2"]
    definition.sections[0].prose = {"en": "{w} and {W}"}
    said = (one for one in build_task(definition, "own-test").prose.script if isinstance(one, Say))
    assert next(said).sentence == f"%(value.w)s and %(value.{definition.steps[0].key})s"


def test_a_worked_solution_outside_a_course_leaves_the_discipline_blank():
    report = worked_solution([VisibleValues.key(built({"a": 2}, {"b": "a*3"}), {})])
    markup = report_html(report)
    assert "Own tasks" not in markup
    assert 'in the discipline “<span class="blank long"></span>”' in markup
    assert front_matter(report, []).subject[-1].startswith("in the discipline “___")


@pytest.mark.parametrize(
    ("names", "legend"),
    [(["Rate"], [""]), (["Depot 2"], ["Depot 2"]), (["Rate", "Limit"], ["Rate", "Limit"])],
)
def test_a_lone_series_does_not_repeat_its_axis_title(names, legend):
    series = [{"y": "x", "name": {"en": name}} for name in names]
    chart = {"key": "plot", "y_label": {"en": "Rate, 1/h"}, "series": series}
    definition = defined({"x": [1, 2]}, {}, charts=[chart])
    drawn = chart_of(definition, definition.charts[0], calculate(definition))
    assert [str(one.name) for one in drawn.series] == legend


def test_columns_that_end_early_or_start_late_keep_their_row_labels():
    cells = {
        "A1:E1": ["t", "n", "L", "d", "q"],
        "A2:A6": [10, 20, 30, 40, 50],
        "B2:B6": [90, 70, 45, 30, 4],
        "C2:C5": "=(B2+B3)/2",
        "D3:D6": "=B2-B3",
        "E2:E6": "=B2/A2",
        "H2:H5": "=B2*3",
    }
    definition = imported(cells)
    assert not problems(definition)
    solution = build_task(definition, "own-test").solve({})
    rows = {
        cells: " ".join(layout(solution, solution.steps[step.key]).rows)
        for cells, step in at(definition.steps).items()
    }
    assert rows == {
        "C2:C5": "10 20 30 40",
        "D3:D6": "20 30 40 50",
        "E2:E6": "10 20 30 40 50",
        "H2:H5": "1 2 3 4",
    }


@pytest.mark.parametrize("name", BOOKS)
def test_a_key_worked_in_one_pass_is_that_of_the_steps_one_by_one(name):
    task = build_task(imported(*BOOKS[name]), "own-test")
    quick = task.solve({})
    inputs = {key: quick.values[key] for key in task.inputs.model_fields}
    slow = Solution(task, quick.inputs, values=inputs)
    with np.errstate(all="ignore"):
        StepGraph._work_out(task, slow)
    assert list(quick.answers().items()) == list(slow.answers().items())
    assert list(quick.steps) == list(slow.steps)
