"""Follow-through is for a student who worked their own variant and slipped."""

import math

import pytest

from apps.marking.answers import read_answers
from apps.marking.marker import mark, mark_read
from apps.marking.other_variant import OtherKeys
from apps.marking.rules import Rules
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from apps.tasks.simulation.no_work import copied_key, filled_with
from tests.catalog.examples import example, marked
from tests.marking.test_follow_through import KEY, worked_from


def variant(task_id, number):
    task = get_task(task_id)
    return task.solve(task.variant(number).inputs)


def lab_2(answers):
    return marked("series-risk", answers)


@pytest.mark.parametrize("task_id, text", [("hot-redundancy", "1"), ("mixed-series", "0")])
def test_one_number_in_every_box_earns_nothing(task_id, text):
    solution = variant(task_id, 1)
    assert mark(solution, filled_with(solution, text)).score == 0


def test_another_variants_key_earns_only_what_is_really_right():
    own = variant("hot-redundancy", 1)
    result = mark(own, copied_key(variant("hot-redundancy", 2), own))
    # A few cells of `load_gain`, near its minimum, are the same for both rates.
    earning = {key for key, step in result.steps.items() if step.credit > 0.2}
    assert earning == {"mttf_gain", "critical_x"}
    assert (result.steps["mttf"].verdict, result.steps["mttf"].mend_first) == (
        "follows",
        "base_mttf",
    )


@pytest.mark.parametrize("factor, credit", [(1.3, 0.75), (0.11, 0.75), (37, 0), (1000, 0.75)])
def test_an_error_beyond_ten_times_is_a_slip_only_if_it_has_a_name(factor, credit):
    mttf = lab_2(worked_from(KEY["rate"] * factor))["mttf"]
    assert (mttf.verdict, mttf.credit) == ("follows", credit)
    assert mttf.mend_first == (None if credit else "rate")


def test_a_certainty_is_no_slip_in_a_probability():
    found = lab_2(KEY | {"p_at_time": "0", "risk_at_time": KEY["risk_limit"]})["risk_at_time"]
    assert (found.verdict, found.credit, found.mend_first) == ("follows", 0, "p_at_time")


def test_a_slip_that_leaves_a_table_of_zeros_earns_nothing():
    block = example("block-redundancy")["answers"]
    slipped = {"block_rate": block["block_rate"] * 1e6, "block_p": [0] * len(block["block_p"])}
    found = marked("block-redundancy", block | slipped)["block_p"]
    assert (found.verdict, found.credit) == ("follows", 0)


@pytest.mark.parametrize(
    "beside, credit",
    [
        ({}, 0),
        ({"p_at_mttf": math.exp(-1), "acceptable": True}, 0),
        ({"risk_rate": KEY["risk_rate"]}, 0.75),
    ],
)
def test_it_takes_a_number_of_this_variant_to_show_work(beside, credit):
    assert lab_2({"rate": 1.3e-4, "mttf": 1 / 1.3e-4} | beside)["mttf"].credit == credit


def test_a_named_mistake_shows_work():
    assert lab_2({"rate": KEY["rate"] * 1e5, "mttf": KEY["mttf"] / 1e5})["mttf"].credit == 0.75


def test_a_shared_input_does_not_turn_a_copied_key_into_work():
    task, inputs = get_task("block-redundancy"), example("block-redundancy")["inputs"]
    own, other = (
        task.solve(inputs),
        task.solve(inputs | {"block_mttf": inputs["block_mttf"] * 1.37}),
    )
    answers = read_answers(own, other.answers())
    assert mark_read(own, answers, Rules()).steps["block_p"].credit == 0.75
    assert mark_read(own, answers, Rules(), [OtherKeys({2: other})]).steps["block_p"].credit == 0


def test_guessable_cells_earn_as_the_rest_of_their_table_does():
    solution = variant("mixed-series", 1)
    key = solution.answers()["p"]
    telling = [at for at, p in enumerate(key) if 5e-6 < p < 0.9995]
    assert 1 < len(telling) < len(key) - 1 and key[0] == 1

    def credit(cells):
        return mark(solution, {"p": cells}).steps["p"].credit

    assert credit(key) == 1
    assert credit([round(p) for p in key]) == 0
    assert credit(["0,5", *key[1:]]) == pytest.approx(1 - 1 / len(key))
    one_missing = ["" if at == telling[0] else p for at, p in enumerate(key)]
    assert credit(one_missing) == pytest.approx(1 - 1 / len(telling))


def test_a_provided_value_waits_for_the_steps_that_it_would_pass_for():
    task, solution = get_task("repairable-risk"), variant("repairable-risk", 2)
    inputs, exact = task.variant(2).inputs, solution.steps["exact_risk"]

    def shown(answers, **options):
        visible = VisibleValues.own(task, inputs, answers, mark(solution, answers), **options)
        return float(visible.cells(exact))

    assert math.isnan(shown({}))
    assert math.isnan(shown(solution.answers() | {"risk_high": "1"}))
    assert shown(solution.answers()) == shown({}, released=True) == pytest.approx(1840.72, abs=0.01)


def test_a_provided_table_that_is_needed_is_shown_but_copying_it_earns_nothing():
    task = get_task("preventive-maintenance")
    solutions = (task.solve(one.inputs) for one in task.variants.values())
    for solution in solutions:
        last = float(solution.cells["ready"][-1])
        if (result := mark(solution, {"availability": last})).keys_with("right"):
            break
    assert result.steps["availability"].verdict == "right" and result.score == 0
    visible = VisibleValues.own(task, solution.inputs.to_json(), {})
    assert visible.cells(solution.steps["ready"])[-1] == last
    worked = {"availability": last, "failure_sd": solution.answers()["failure_sd"]}
    assert mark(solution, worked).steps["availability"].credit == 1
