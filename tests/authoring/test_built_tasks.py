import math

import numpy as np
import pytest
from django.utils import translation

from apps.authoring.building.builder import build_task
from apps.authoring.limits import LONGEST_CHAIN
from apps.formulas.limits import work_limit
from apps.marking.inputs import InputError
from apps.marking.units import PER_HOUR
from apps.tasks.generator import generate
from apps.tasks.inputs.editor_texts import from_texts, to_texts
from apps.tasks.presentation.tables import input_tables, layout, step_heading
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import general_formula, worked_formula
from apps.tasks.variant_warnings import warnings_for
from apps.variants.files.columns import headings
from tests.authoring.definitions import built, column, defined, marked
from tests.authoring.factories import spares

FROM_TABLE = {"kind": "table"}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def test_an_input_left_out_keeps_its_value_and_numbers_may_be_typed():
    task = build_task(spares(), "own-test")
    assert task.solve({}).answers()["no_failure"] == pytest.approx(math.exp(-2))
    assert task.solve({"rate": "2,5e-5"}).answers()["demand"] == pytest.approx(1)


@pytest.mark.parametrize(
    "inputs, message",
    [
        ({"d": [1, 2]}, "d: expected 3 values, got 2"),
        ({"d": [1, "two", 3]}, "d: value 2: “two” is not a number"),
        ({"m": [[1, 2]]}, "m: expected 2 rows, got 1"),
        ({"m": [[1, 2], [3]]}, "m: value 2: expected 2 values, got 1"),
        ({"gaps": [1, "2,,5", 3]}, "gaps: value 2: .*decimal mark"),
    ],
)
def test_wrong_inputs_are_named(inputs, message):
    task = built({"d": [1, 2, 3], "m": [[1, 2], [3, 4]], "gaps": [1, None, 3]}, {"x": "SUM(d)"})
    with pytest.raises(InputError, match=message):
        task.solve(inputs)


def test_every_kind_of_cell_survives_the_variant_editor():
    inputs = {"law": "normal", "on": True, "gaps": [1, None, "n/a", None], "none": None}
    inputs |= {"m": [[1, 2], [3, 4]], "holed": [[1, None, 2], [3, 4, 5]], "tiny": 6.6e-34}
    task = built(inputs, {"x": 'IF(AND(on, law="normal"), COUNT(gaps)+none, 9)'})
    own = task.solve({})
    assert own.answers() == {"x": 1}
    assert from_texts(task, to_texts(own.inputs)).model_dump() == inputs


def test_constants_are_shown_to_students_but_not_edited():
    table = {"en": "Elements"}
    inputs = {
        "a": {"value": [1, 2], "table": table, "source": FROM_TABLE},
        "b": {"value": [3, 4], "table": table},
        "g": 9.81,
        "spare": 5,
    }
    task = built(inputs, {"x": "g*SUM(a*b)", "aside": {"formula": "spare", "role": "hidden"}})
    assert list(to_texts(task.solve({}).inputs)) == ["a"]
    assert list(headings(task))[1:-1] == ["a"]
    elements, singles = input_tables(task.solve({}).inputs)
    assert [[cell.value for cell in row.cells] for row in elements.rows] == [[1, 3], [2, 4]]
    assert [row.cells[0].value for row in singles.rows] == [9.81]


def test_steps_are_marked_in_working_order_and_hidden_ones_are_solved():
    steps = {"z": "2*y", "y": {"formula": "x+1", "role": "hidden"}, "x": "a^2"}
    task = built({"a": 3}, steps | {"word": {"formula": '"n="&a', "role": "hidden"}})
    assert task.solve({}).answers() == {"x": 9, "z": 20, "y": 10, "word": "n=3"}
    assert [step.key for step in task.sections[0].items] == ["z", "x"]
    assert marked(task, {"x": "7", "z": "16"})["z"].verdict == "follows"


def test_later_formulas_still_see_a_text_that_is_undefined_for_the_student():
    steps = {
        "x": column('IF(d[i]=0, "", IF(d[i]=1, "-", IF(d[i]=2, NA(), 10*d[i])))', 4),
        "y": column('IF(ISNA(x[i]), 1, IF(x[i]="", 2, IF(x[i]="-", 3, x[i]+4)))', 4),
    }
    task = built({"d": [0, 1, 2, 3]}, steps)
    assert task.solve({}).answers() == {"x": [None, None, None, 30], "y": [2, 3, 1, 34]}
    result = marked(task, {"x": ["-", "-", "-", "37"], "y": ["2", "3", "1", "41"]})
    assert result["x"].cells == ["right", "right", "right", "wrong"]
    assert result["y"].cells == ["right", "right", "right", "follows"]
    typed = np.array([np.nan, np.nan, np.nan, 37])
    assert task.steps["y"].compute({"x": typed}.get).tolist() == [2, 3, 1, 41]


def test_never_is_infinity():
    task = built({"a": 1}, {"t": 'IF(a>1, "ніколи", 5*a)', "y": 'IF(t="ніколи", 7, t)'})
    assert task.solve({"a": 2}).answers() == {"t": "inf", "y": 7}
    assert marked(task, {"t": "∞"}, {"a": 2})["t"].verdict == "right"


def test_choices_follow_the_students_number():
    options = [{"value": "Accept."}, {"value": 2, "label": {"en": "Repair"}}]
    steps = {
        "x": "a*1.7",
        "ok": {"formula": "x<20", "kind": "yes_no"},
        "act": {"formula": 'IF(ok, "accept.", 2)', "kind": "choice", "options": options},
        "cost": "IF(act=2, 100*a, 3*a)",
    }
    task = built({"a": 10}, steps)
    assert task.solve({}).answers() == {"x": 17, "ok": True, "act": "Accept.", "cost": 30}
    assert marked(task, {"act": "Accept."})["act"].verdict == "right"
    result = marked(task, {"x": "27", "ok": "ні", "act": "Repair", "cost": "1000"})
    assert [one.verdict for one in result.values()] == ["wrong", "follows", "follows", "follows"]


def test_precision_weight_and_units():
    steps = {
        "x": {"formula": "a/3", "decimals": 1, "weight": 3, "unit": {"uk": "1/год"}},
        "y": {"formula": "a*7", "tolerance": 0.05, "unit": {"uk": "м²"}},
    }
    task = built({"a": 10}, steps)
    result = marked(task, {"x": "3,3 1/h", "y": "73 м2"})
    assert [(one.verdict, one.weight) for one in result.values()] == [("right", 3), ("right", 1)]
    assert task.steps["x"].unit is PER_HOUR


def test_other_formulas_may_use_a_step_that_is_shown_later():
    p = {
        "formula": "EXP(-rate*t)",
        "accepted": [{"formula": "EXP(-t/life)"}, {"formula": "1-rate*t", "note": {"en": "Rough"}}],
        "mistakes": [{"key": "half", "formula": "EXP(-rate*t/2)", "label": {"en": "Half"}}],
    }
    task = built({"rate": 0.002, "t": 100}, {"p": p, "life": "1/rate"})
    assert marked(task, {"life": "400", "p": "0,7788"})["p"].verdict == "follows"
    assert marked(task, {"p": "0,8"})["p"].reading == "accepted-2"
    assert marked(task, {"p": "0,9048"})["p"].mistake == "half"


@pytest.mark.parametrize(
    "formula, answer, name",
    [
        ("SUM(d)", 13.7 + 29.3, "term-left-out"),
        ("AVERAGE(d)", (13.7 + 29.3) / 2, "term-left-out"),
        ("SQRT(SUM(d^2)/2)", math.sqrt((13.7**2 + 47.9**2) / 2), "term-left-out"),
        ("1/SUMPRODUCT(d, d)", 1 / (2 * 13.7**2 + 29.3**2 + 47.9**2), "term-twice"),
        ("d[1]+d[2]-d[3]", 13.7 - 47.9, "term-left-out"),
        ("2*PRODUCT(d)", 2 * 13.7 * 47.9, "factor-left-out"),
    ],
)
def test_a_lost_term_is_named(formula, answer, name):
    task = built({"d": [13.7, 29.3, 47.9]}, {"x": formula})
    assert marked(task, {"x": f"{answer:.6g}"})["x"].mistake == name


def test_headings_never_show_an_answer():
    steps = {
        "t": column("a*i", 2, role="hidden"),
        "x": column("t[i]^2", 2, row_labels="t"),
        "copy": column("x[i]", 2, role="hidden"),
        "y": column("x[i]+1", 2, row_labels="x"),
        "z": column("x[i]+2", 2, row_labels="copy"),
    }
    key = built({"a": 5}, steps).solve({})
    rows = [layout(key, step).rows for step in key.steps.values()]
    assert rows == [["5", "10"], ["1", "2"], ["1", "2"]]


def test_the_working_has_the_students_numbers_and_no_hidden_one():
    steps = {"x": "a*3", "h": {"formula": "a*11", "role": "hidden"}, "y": "h+x"}
    task = built({"a": 7}, steps | {"n": column("n[i-1]-a", 3, "y")})
    own = VisibleValues.own(task, {}, {"x": "25", "y": "102", "n": ["102", "96", "89"]})
    working = " ".join(worked_formula(own, task.steps["y"]))
    assert "25" in working and "11" in working and "77" not in working and "21" not in working
    assert "96 - 7 = 89" in " ".join(worked_formula(own, task.steps["n"], 2))
    assert "i = 1" in general_formula(task.steps["n"])


def test_a_hidden_column_is_written_into_the_sum_that_uses_it():
    steps = {"h": column("d[i]*t[i]", 2, role="hidden"), "m": "SUM(h)"}
    task = built({"d": [3, 5], "t": [7, 11]}, steps)
    working = " ".join(worked_formula(VisibleValues.key(task, {}), task.steps["m"]))
    assert working == r"m = 3 \cdot 7 + 5 \cdot 11 = 76"


def test_a_step_without_a_title_is_not_named_twice():
    steps = {"x": {"formula": "a", "name": "T1"}, "y": column("a", 2, name="λc")}
    task = built({"a": 1}, steps | {"z": {"formula": "a", "title": {"en": "Life"}}})
    found = list(map(step_heading, task.steps.values()))
    assert [text.partition("$")[0] for text in found] == ["", "", "Life "]


def test_drawn_variants_are_tidy_whole_and_meet_the_conditions():
    tenths = {"kind": "range", "low": 0.1, "high": 0.9, "step": 0.1}
    inputs = {
        "a": {"value": 0.5, "source": tenths},
        "t": {"value": [1, 2, 3], "source": tenths | {"ascending": True}},
        "b": {"value": 1, "source": FROM_TABLE},
        "c": {"value": 1, "source": FROM_TABLE},
        "g": 9.81,
    }
    rest = {"conditions": [{"formula": "x>0"}], "variants": {1: {"b": 1, "c": 2}, 2: {"b": 3}}}
    task = built(inputs, {"x": "LN(a*3)*g"}, **rest)
    drawn = [generate(task, seed) for seed in range(60)]
    assert {one["a"] for one in drawn} == {0.4, 0.5, 0.6, 0.7, 0.8, 0.9}
    assert {(one["b"], one["c"], one["g"]) for one in drawn} == {(1, 2, 9.81), (3, 1, 9.81)}
    assert all(one["t"] == sorted(set(one["t"])) for one in drawn)
    assert "condition" in warnings_for(task, {"a": 0.2})[0]
    assert "cannot be computed" in warnings_for(task, {"a": 0})[0]


def test_where_the_variants_come_from():
    inputs, steps = {"a": 1, "b": 2}, {"x": "a+b"}
    assert built(inputs, steps).stored_inputs == {1: inputs}
    assert generate(built(inputs, steps), 1) == inputs
    table = defined(inputs, steps, variants={4: {"a": 5}}, kind="practical", number=7)
    assert build_task(table, "own-test").stored_inputs == {4: {"a": 5, "b": 2}}
    task = build_task(table, "own-test", {"2": {"a": 8, "b": 9}})
    assert task.stored_inputs == {2: {"a": 8, "b": 9}}
    assert (task.kind, task.number, task.syllabus.title) == ("practical", 7, "Own tasks")


def test_a_computers_rounding_is_not_held_against_the_student():
    task = built({"d": [0.1, 0.2, 0.7, 1.3]}, {"x": "SUM(d-AVERAGE(d))+0.1+0.2-0.3"})
    assert task.solve({}).answers()["x"] != 0
    verdicts = [marked(task, {"x": text})["x"].verdict for text in ("0", "-2e-16", "0,001")]
    assert verdicts == ["right", "right", "wrong"]
    tiny = built({"a": 40.5}, {"x": "EXP(-a)"})
    assert marked(tiny, {"x": "0"})["x"].verdict == "wrong"


def test_a_provided_value_is_taken_as_it_is_printed():
    steps = {"p": {"formula": "a/3", "role": "provided"}, "x": "p-333.33"}
    steps["y"] = "ROUND(p*1.5015, 0)*1000-500000"
    task = built({"a": 1000}, steps)
    assert marked(task, {"x": "0,003"})["x"].verdict == "right"
    assert marked(task, {"x": "0,009"})["x"].verdict == "wrong"
    assert marked(task, {"y": "500"})["y"].verdict == "wrong"


def test_the_longest_chain_of_steps_can_be_followed():
    steps = {f"x{n}": f"x{n - 1}+1.5" for n in range(1, LONGEST_CHAIN)}
    task = built({"a": 200}, {"x0": "a*3"} | steps)
    last = f"x{LONGEST_CHAIN - 1}"
    assert marked(task, {"x0": 700, last: 700 + 1.5 * len(steps)})[last].verdict == "follows"


def test_a_whole_check_shares_one_allowance(monkeypatch):
    task = built({"a": 7}, {"x": "a*3"} | {f"y{n}": f"x+{n}" for n in range(40)})
    answers = {"x": 25} | {f"y{n}": 25 + n for n in range(40)}
    whole = marked(task, answers)
    assert whole["y39"].verdict == "follows"
    assert "cut_short" not in whole["x"].model_dump()
    monkeypatch.setattr(task, "limited_work", lambda: work_limit(20))
    result = marked(task, answers)
    assert (result["y0"].verdict, result["y39"].verdict) == ("follows", "wrong")
    assert {key for key, one in result.items() if one.cut_short} == {
        key for key, one in result.items() if one.verdict == "wrong" and key != "x"
    }
    with pytest.raises(InputError, match="too much calculation"):
        task.solve({"a": 8})
