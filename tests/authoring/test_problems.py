import pytest
from django.utils import translation

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from tests.authoring.definitions import column, defined
from tests.authoring.factories import spares

INPUTS = {"a": 2, "d": [1, 2, 3]}
BACKWARDS = {"kind": "range", "low": 5, "high": 1, "step": 1}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def test_a_sound_task_has_none():
    assert problems(spares()) == []


@pytest.mark.parametrize(
    "inputs, steps, place, words",
    [
        ({}, {"x": "1+"}, "x.formula", "cannot be read"),
        ({}, {"x": "b"}, "x.formula", "no value named"),
        ({}, {"x": "x"}, "x.formula", "circle"),
        ({}, {"x": "d"}, "x.formula", "3 × 1"),
        ({}, {"a": "1"}, "a.key", "more than once"),
        ({"copy": 1}, {"x": "a"}, "copy.key", "reserved"),
        ({"m": [[1, 2], [3]]}, {"x": "a"}, "m.value", "one length"),
        ({"m": []}, {"x": "a"}, "m.value", "Give it a value"),
        ({}, {"x": {"formula": "1", "shape": (50000, 50000)}}, ".steps", "at most 50000"),
        ({}, {"x": column("i", 20000), "y": column("MEDIAN(x[1:i])", 20000)}, ".steps", "too much"),
    ],
)
def test_what_stops_a_task_from_being_built(inputs, steps, place, words):
    found = problems(defined(INPUTS | inputs, steps))[0]
    assert (f"{found.key}.{found.field}", found.fatal) == (place, True)
    assert words in found.message


@pytest.mark.parametrize(
    "step, rest, place, words",
    [
        ({"formula": "1/0"}, {}, "x.formula", "#DIV/0!"),
        ({"formula": '"good"'}, {}, "x.kind", "not a number"),
        ({"kind": "probability"}, {}, "x.kind", "probability, but comes out as 2"),
        ({"formula": "a/3", "kind": "count"}, {}, "x.kind", "count"),
        ({"kind": "choice", "options": [{"value": 1}, {"value": 3}]}, {}, "x.options", "gives “2”"),
        ({"kind": "choice", "options": [{"value": 2}]}, {}, "x.options", "at least two"),
        ({"role": "provided"}, {}, ".steps", "nothing to do"),
        ({"name": "a"}, {}, "a.name", "more than once"),
        ({"name": "my x"}, {}, "x.name", "cannot be a name"),
        ({"symbol": r"\frac{"}, {}, "x.symbol", "frac"),
        ({"note": {"uk": r"$\oops$"}}, {}, "x.note", "oops"),
        ({"accepted": [{"formula": "a+1"}]}, {}, "x.accepted", "another value"),
        ({"accepted": [{"formula": "y/2"}]}, {}, "x.accepted", "comes after"),
        ({"accepted": [{"formula": "d"}]}, {}, "x.accepted", "3 × 1"),
        ({"mistakes": [{"key": "m", "formula": "a"}]}, {}, "x.mistakes", "same formula"),
        ({"mistakes": [{"key": "m", "formula": "("}]}, {}, "x.mistakes", "brackets"),
        ({"shape": (4,), "row_labels": "d"}, {}, "x.row_labels", "list of 4"),
        ({"shape": (3,), "row_labels": "x"}, {}, "x.row_labels", "give an answer away"),
        ({}, {"conditions": [{"formula": "a+1"}]}, ".conditions", "comparison"),
        ({}, {"conditions": [{"formula": "b>1"}]}, ".conditions", "no value named"),
        ({}, {"charts": [{"key": "c", "series": [{"y": "b"}]}]}, "c.series", "no value named"),
        ({}, {"variants": {3: {"d": [1]}}}, ".variants", "Variant 3: d: expected 3 values"),
        ({}, {"texts": {"theory": {"uk": "![A](lost)"}}}, ".theory", "no picture"),
    ],
)
def test_what_makes_no_sense(step, rest, place, words):
    steps = {"x": {"formula": "a"} | step, "y": {"formula": "SUM(x)", "role": "hidden"}}
    definition = defined(INPUTS, steps, **rest)
    found = problems(definition)[0]
    assert (f"{found.key}.{found.field}", found.fatal) == (place, False)
    assert words in found.message
    assert "x" in build_task(definition, "own-test").steps


@pytest.mark.parametrize(
    "value, source, words",
    [(1, BACKWARDS, "least value"), (1, {"kind": "table"}, "no values for it")],
)
def test_a_source_that_gives_nothing(value, source, words):
    [found] = problems(defined({"a": {"value": value, "source": source}}, {"x": "a"}))
    assert found.field == "source" and words in found.message
