import math

import pytest

from apps.marking.answers import read_answers
from apps.marking.marker import mark
from apps.marking.other_variant import find_other_variant
from apps.marking.rules import Rules
from apps.tasks.registry import get_task
from tests.catalog.examples import example, marked

TASK = get_task("series-risk")
INPUTS, KEY = example("series-risk")["inputs"], example("series-risk")["answers"]


def steps(answers, **options):
    return marked("series-risk", answers, **options)


def worked_from(rate):
    """The lab done correctly on a calculator, from a system rate that may be wrong."""
    limit, time = KEY["risk_rate"] / rate, INPUTS["time"]
    return KEY | {
        "rate": rate,
        "mttf": 1 / rate,
        "p_at_time": math.exp(-rate * time),
        "risk_limit": limit,
        "risk_at_time": (1 - math.exp(-rate * time)) * limit,
        "risk_at_mttf": (1 - math.exp(-1)) * limit,
        "risk": [(1 - math.exp(-rate * time * n)) * limit for n in range(1, 11)],
        "mean_rate": rate / 10,
    }


def test_one_slip_is_wrong_once_and_the_rest_follows_it():
    found = steps(worked_from(1.3e-4))
    assert found["rate"].verdict == "wrong"
    for key in ("mttf", "p_at_time", "risk_limit", "risk_at_time", "risk", "mean_rate"):
        assert (found[key].verdict, found[key].origins) == ("follows", ["rate"]), key
        assert found[key].credit == 0.75
    assert found["p_at_mttf"].verdict == found["risk_rate"].verdict == "right"


def test_the_instructor_sets_the_share():
    assert steps(worked_from(1.3e-4), rules=Rules(follow_share=0.4))["mttf"].credit == 0.4


def test_an_error_is_followed_across_steps_left_empty():
    answers = {key: worked_from(1.3e-4)[key] for key in ("rate", "risk_at_mttf")}
    assert steps(answers)["risk_at_mttf"].origins == ["rate"]


def test_the_unrounded_wrong_value_is_followed_too():
    answers = {"rate": "1,00e-3", "p_at_time": f"{math.exp(-1.0049):.6f}"}
    assert steps(answers, rules=Rules(tolerance=0.001))["p_at_time"].verdict == "follows"


def test_rounding_on_the_way_never_hurts():
    inputs = INPUTS | {"time": 66}
    answers = {"p_at_time": "0,995", "risk_limit": "1275", "risk_at_time": "6,375"}
    assert steps(answers, inputs=inputs)["risk_at_time"].verdict == "right"
    assert steps({"risk_at_time": "6,375"}, inputs=inputs)["risk_at_time"].verdict == "wrong"


def test_a_coarse_value_earns_half_and_is_followed():
    found = steps({"risk_limit": "1300", "risk_at_mttf": "821,8"})
    assert (found["risk_limit"].verdict, found["risk_limit"].credit) == ("coarse", 0.5)
    assert found["risk_at_mttf"].origins == ["risk_limit"]


@pytest.mark.parametrize("impossible", ["2", "-0,5", "inf", "-", ""])
def test_an_impossible_value_is_not_carried(impossible):
    def verdict(risk):
        answers = {"p_at_time": impossible, "risk_limit": "2000", "risk_at_time": risk}
        return steps(answers)["risk_at_time"].verdict

    assert verdict((1 - KEY["p_at_time"]) * 2000) == "follows"
    assert verdict((1 - 2) * 2000) == verdict((1 + 0.5) * 2000) == "wrong"


def test_a_choice_follows_the_students_own_value():
    assert steps({"risk_at_time": "9000", "acceptable": "ні"})["acceptable"].verdict == "follows"
    assert steps({"risk_at_time": "900", "acceptable": False})["acceptable"].verdict == "wrong"


def test_a_table_earns_its_share_and_takes_its_worst_verdict():
    found = steps({"risk": ["5", "190", *KEY["risk"][2:]]})["risk"]
    assert found.cells[:3] == ["wrong", "coarse", "right"]
    assert (found.verdict, found.credit) == ("wrong", pytest.approx(0.85))


def test_a_shifted_table_is_named():
    assert steps({"risk": [0, *KEY["risk"][:-1]]})["risk"].mistake == "shifted-row"
    assert steps({"ratio": [*KEY["ratio"][1:], [0.7, 0.3, 0.2]]})["ratio"].mistake == "shifted-row"


def test_provided_and_switched_off_steps_are_not_counted():
    rules = Rules(provided={"rate": True}, off=("ratio",), weights={"mttf": 3})
    result = mark(TASK.solve(INPUTS), {"rate": "1", "mttf": KEY["mttf"]}, rules)
    assert result.steps["rate"].verdict == "provided" and "ratio" not in result.steps
    assert result.score == pytest.approx(3 / 15)


def other_variant(answers):
    solution = TASK.solve(TASK.variant(3).inputs)
    others = {number: TASK.solve(variant.inputs) for number, variant in TASK.variants.items()}
    read = read_answers(solution, answers)
    return find_other_variant(read, mark(solution, answers), others, Rules())


def test_the_answers_of_another_variant_are_noticed():
    assert other_variant(TASK.solve(TASK.variant(5).inputs).answers()).number == 5


def test_one_value_shared_with_another_variant_is_chance():
    fifth = TASK.solve(TASK.variant(5).inputs).answers()
    assert other_variant({key: fifth[key] for key in ("rate", "mttf")}) is None


def test_one_cell_of_a_coarse_table_meets_a_mistake_by_chance():
    # Row 4 rounds to 21, which is also within 0.5% of the linear risk.
    inputs = INPUTS | {"time": 50}
    rounded = [f"{(1 - math.exp(-KEY['rate'] * 50 * n)) * 1275:.1e}" for n in range(1, 11)]
    found = steps({"risk": rounded}, inputs=inputs)["risk"]
    assert (found.verdict, found.mistake) == ("coarse", None)
