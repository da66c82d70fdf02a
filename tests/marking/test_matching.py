from typing import Annotated

import pytest

from apps.marking.graph import StepGraph
from apps.marking.inputs import Datum, Inputs, Number
from apps.marking.marker import mark
from apps.marking.mistakes import WEAK_MISTAKES, describe_mistake
from apps.marking.quantities import COUNT, PROBABILITY, REAL
from apps.marking.rules import Rules
from apps.marking.steps import Precision


class OneValue(Inputs):
    given: Annotated[Number, Datum("Given")]


def result(value, typed, quantity=REAL, tolerance=0.005, **precision):
    graph = StepGraph(OneValue)
    graph.step("Value", quantity, key="value", precision=Precision(**precision))(
        lambda given: given
    )
    solution = graph.solve({"given": value})
    return mark(solution, {"value": typed}, Rules(tolerance=tolerance)).steps["value"]


@pytest.mark.parametrize(
    "value, typed, verdict",
    [
        (0.9946, "0.995", "right"),
        (0.9946, "99,5%", "right"),
        (0.9946, "0.99", "coarse"),
        (0.9946, "0.997", "wrong"),
        (0.9704, "0,97", "right"),
        (0.9704, "97%", "right"),
        (0.9706, "0,97", "coarse"),
        (0.9004, "0,9", "right"),
        (0.904, "0,9", "coarse"),
        (0.91, "0,9", "wrong"),
        (0.9996, "1", "wrong"),
        (0.9996, "1,0", "right"),
        (0.9946, "0.9950", "wrong"),
        (0.9946, "1", "wrong"),
        (0.9946, "0.994627", "right"),
        (0.9946, "0.994628", "wrong"),
        (0.999996, "1", "right"),
        (2e-21, "0", "right"),
        (1.23e-5, "0,00001", "right"),
        (1.23e-5, "0,000012", "right"),
        (1.23e-5, "0,000014", "wrong"),
        (1.23e-5, "0", "wrong"),
    ],
)
def test_probabilities(value, typed, verdict):
    assert result(value, typed, PROBABILITY).verdict == verdict


@pytest.mark.parametrize(
    "value, typed, verdict",
    [
        (200, "201", "right"),
        (200, "199", "right"),
        (200, "201,001", "wrong"),
        (0.07, "0,07035", "right"),
        (5e-9, "0", "wrong"),
        (0, "0", "right"),
        (12136, "12000", "coarse"),
        (12136, "1,2e4", "coarse"),
        (12136, "12000,0", "wrong"),
        (12136, "10000", "wrong"),
        (960, "1000", "wrong"),
        (8.24e-5, "8e-5", "wrong"),
        (0.14, "7/50", "right"),
        (5, "inf", "wrong"),
        (5, "-", "wrong"),
        (5, " ", "empty"),
        (5, "five", "unreadable"),
    ],
)
def test_other_values(value, typed, verdict):
    assert result(value, typed).verdict == verdict


def test_a_correct_rounding_survives_a_tight_tolerance():
    assert result(12136, "12100", tolerance=1e-5).verdict == "right"
    assert result(12136, "12140", tolerance=1e-5).verdict == "right"
    assert result(12136, "12130", tolerance=1e-5).verdict == "wrong"


@pytest.mark.parametrize(
    "value, typed, verdict",
    [
        (0.5004, "0,5", "right"),
        (2.004e-5, "2e-5", "right"),
        (2.006e-5, "2e-5", "coarse"),
        (0.09996, "0,1", "right"),
        (0.0997, "0,1", "coarse"),
        (0.096, "0,1", "wrong"),
    ],
)
def test_trailing_zeros_need_not_be_typed(value, typed, verdict):
    assert result(value, typed, tolerance=1e-5).verdict == verdict


def test_a_bare_one_is_a_rounding_in_a_table():
    graph = StepGraph(OneValue)
    graph.step("Values", PROBABILITY, key="values")(lambda given: [given, 0.997])
    found = mark(graph.solve({"given": 0.9996}), {"values": ["1", "1"]}).steps["values"]
    assert found.cells == ["right", "wrong"]


def test_a_mistake_may_be_a_test_of_the_answer():
    graph = StepGraph(OneValue)
    step = graph.step("Value", key="value")(lambda given: given)
    step.mistake("doubled", "Doubled", "Halve it.")(lambda given: 2 * given)
    step.mistake_if("too-far", "Too far", "Start nearer.")(lambda answer, given: answer > given)
    solution = graph.solve({"given": 12.7})
    found = [mark(solution, {"value": t}).steps["value"] for t in ("69,15", "25,4", "13", "3")]
    assert [one.mistake for one in found] == ["too-far", "doubled", None, None]
    assert found[2].verdict == "coarse"
    assert describe_mistake(step, "too-far").hint == "Start nearer."
    assert "too-far" in WEAK_MISTAKES


def test_counts_are_exact():
    assert [result(1001, typed, COUNT).verdict for typed in ("1001,0", "1000")] == [
        "right",
        "wrong",
    ]


def test_asked_decimals_replace_the_usual_rules():
    typed = ("0,799201", "0,799200", "0,799203", "0,799")
    verdicts = [result(0.7992008, one, PROBABILITY, decimals=6).verdict for one in typed]
    assert verdicts == ["right", "right", "wrong", "coarse"]


def test_a_step_may_add_a_way_to_match():
    assert result(0.00074, "0,0007", also_decimals=4).verdict == "right"
    assert result(0.00074, "0,0008", also_decimals=4).verdict == "wrong"
    assert result(1019, "1049", also_relative=0.03).verdict == "right"
    assert result(1019, "1051", also_relative=0.03).verdict == "wrong"


@pytest.mark.parametrize(
    "value, quantity, typed, mistake",
    [
        (8.24e-5, REAL, "8,24", "power-of-ten"),
        (0.9209, PROBABILITY, "92,09", "power-of-ten"),
        (0.9209, PROBABILITY, "0,0791", "complement"),
        (12136, REAL, "8,24e-5", "reciprocal"),
        (-1.667, REAL, "1,667", "sign"),
        (12136, REAL, "17000", None),
        (12136, REAL, "0", None),
    ],
)
def test_mistakes_that_any_task_has(value, quantity, typed, mistake):
    found = result(value, typed, quantity)
    assert (found.verdict, found.mistake) == ("wrong", mistake)
