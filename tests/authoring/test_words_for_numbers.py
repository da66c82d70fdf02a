"""A numeric step whose formula may end in a text."""

import numpy as np
import pytest
from django.utils import translation

from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.checks.trials import try_out
from apps.authoring.importer.kinds import set_kinds
from apps.tasks.presentation.tables import step_cells
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from apps.tasks.simulation.students import Student
from tests.authoring.definitions import built, column, defined, marked

ONE = 'IF(x>0, 1/x, "none")'
TWO = 'IF(x>0, 1/x, IF(x=0, "zero", "No root."))'


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


@pytest.mark.parametrize(
    "formula, x, key, right, wrong",
    [
        (ONE, -2, "none", ["none", " «None» ", "-"], ["-0,5", "0"]),
        (ONE, 4, 0.25, ["0,25"], ["none", "-"]),
        (TWO, -2, "No root.", ["no root"], ["zero", "-"]),
        ('IF(x>0, 1/x, "0")', -2, "0", ["0", "0,0"], ["1", "-"]),
        ('IF(x>0, 1/x, "below "&x)', -2, "below -2", ["below -2", "-"], ["2"]),
        ("IF(x>0, 1/x)", -2, "FALSE", ["false", "-"], ["0"]),
        ('IF(x>0, 1/x, IF(x=0, "zero", ""))', -2, None, ["-"], ["zero"]),
    ],
)
def test_the_text_is_the_answer(formula, x, key, right, wrong):
    task = built({"x": 5}, {"y": formula})
    assert task.solve({"x": x}).answers() == {"y": key}
    verdicts = [marked(task, {"y": text}, {"x": x})["y"].verdict for text in right + wrong]
    assert verdicts == ["right"] * len(right) + ["wrong"] * len(wrong)


def test_the_key_shows_it_and_the_note_names_it_in_every_variant():
    task = built({"x": 5}, {"y": ONE})
    step, key = task.steps["y"], VisibleValues.key(task, {"x": -2})
    assert step_cells(key, step)[0].text == "none"
    assert worked_formula(key, step)[-1] == r"= \text{none}"
    assert str(step.note).endswith("the answer is its text: “none”.")


def test_an_error_is_followed_through_a_word():
    task = built({"a": 7}, {"x": "a-5", "y": ONE, "z": 'IF(y="none", a*3, y*a)'})
    result = marked(task, {"x": "-2", "y": "none", "z": "21"})
    assert [one.verdict for one in result.values()] == ["wrong", "follows", "follows"]


def test_a_table_may_mix_them():
    task = built({"d": [4, 0, -1]}, {"y": column(TWO.replace("x", "d[i]"), 3)})
    paper = Student(task.solve({}), 4, np.random.default_rng(0)).work()
    assert paper["y"][1:] == ["zero", "No root."]
    assert marked(task, paper)["y"].verdict == "right"
    assert marked(task, {"y": "0,25\nno root\nno root"})["y"].cells == ["right", "wrong", "right"]


def test_the_workbooks_own_data_may_lead_to_the_word():
    definition = defined({"x": -2}, {"y": ONE})
    set_kinds(definition, calculate(definition))
    assert (definition.steps[0].role, definition.steps[0].kind) == ("asked", "number")
    assert not problems(definition)


def test_the_author_is_told_in_which_variants():
    rows = {1: {"x": 7}, 2: {"x": -3}, 3: {"x": 0}}
    inputs = {"x": {"value": 7, "source": {"kind": "table"}}}
    report = try_out(defined(inputs, {"y": TWO}, variants=rows))
    told = "In variants 2, 3 this step gives a text in place of a number: “No root.”, “zero”."
    assert told in [one.text for one in report.doubts]
    assert not report.faults
    assert try_out(defined(inputs, {"y": TWO, "z": "2*y"}, variants=rows)).faults
