import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.catalog.machine_reliability.life_test.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from tests.catalog.examples import example

INPUTS = example("life-test")["inputs"]
COUNTS = np.array([7, 7, 8, 2, 9, 6, 7, 4])
AT_END = 50 - COUNTS.cumsum()


def marked(key, answer):
    return mark(task.solve(INPUTS), {key: answer}).steps[key]


def test_classes_start_at_zero_and_hold_their_right_edges():
    key = task.solve({"times": [0, 0.3, 0.9, 2.1], "step": 0.3}).answers()
    assert key["counts"] == [2, 0, 1, 0, 0, 0, 1]


def test_one_element_is_enough():
    key = task.solve({"times": [250], "step": 100}).answers()
    assert (key["mean"], key["p"], key["hazard"]) == (250, [1, 1, 0], [0, 0, 0.02])


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.lists(st.integers(0, 900), min_size=1, max_size=30), st.integers(10, 1000))
def test_the_density_has_unit_area_and_the_last_rate_is_fixed(times, step):
    key = task.solve({"times": times, "step": step}).answers()
    assert sum(key["density"]) * step == pytest.approx(1)
    assert key["hazard"][-1] == pytest.approx(2 / step)


def test_rates_to_four_decimals_are_right_and_to_three_are_not():
    rates = COUNTS / (100 * (AT_END + COUNTS / 2))
    assert marked("hazard", [f"{rate:.4f}" for rate in rates]).verdict == "right"
    assert marked("hazard", [f"{rate:.3f}" for rate in rates]).verdict == "wrong"
    thirds = task.solve({"times": [50, 150, 160], "step": 100})
    assert mark(thirds, {"density": ["0,0033", "0,0067"]}).steps["density"].verdict == "right"


@pytest.mark.parametrize("last", ["∞", "inf", "-", "#DIV/0!"])
def test_dividing_by_the_number_at_the_end_leaves_the_last_rate_infinite(last):
    rates = [f"{rate:.4f}" for rate in COUNTS[:-1] / (100 * AT_END[:-1])]
    result = marked("hazard", [*rates, last])
    assert (result.verdict, result.reading) == ("right", "at-risk-end")


@pytest.mark.parametrize(
    ("key", "answer", "name"),
    [
        ("mean", (8 + 766) / 2, "middle-of-range"),
        ("counts", COUNTS.cumsum().tolist(), "running-total"),
        ("hazard", (COUNTS / 5000).tolist(), "density-for-hazard"),
    ],
)
def test_mistakes_are_named(key, answer, name):
    assert marked(key, answer).mistake == name


def test_a_step_too_narrow_for_the_times_is_refused():
    with pytest.raises(InputError, match="1000"):
        task.solve({"times": [5000], "step": 1})
