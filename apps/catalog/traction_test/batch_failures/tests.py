import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from apps.catalog.traction_test.batch_failures.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.marking.rules import Rules
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from tests.catalog.examples import example

INPUTS = example("batch-failures")["inputs"]
PEARSON, KOLMOGOROV = ("chi2", "dof", "fits"), ("kolmogorov",)


def marked(answers, inputs=INPUTS, off=()):
    return mark(task.solve(inputs), answers, Rules(off=off)).steps


def test_the_next_interval_holds_its_right_end_only():
    key = task.solve({"times": [0.7, 0.8, 0.8, 0.9], "time": 0.7, "step": 0.1}).answers()
    assert key["survivors"] == 3
    assert key["hazard_at_time"] == pytest.approx(2 / (3 * 0.1))


@pytest.mark.parametrize(
    ("answer", "verdict"), [("-", "right"), ("#DIV/0!", "right"), (0, "wrong")]
)
def test_the_rate_is_undefined_where_nobody_survives(answer, verdict):
    late = INPUTS | {"time": 18}
    assert task.solve(late).answers()["hazard_at_time"] is None
    assert marked({"hazard_at_time": answer}, late)["hazard_at_time"].verdict == verdict


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.lists(st.integers(0, 40), min_size=2, max_size=30, unique=True), st.integers(1, 50))
def test_grouping_loses_no_unit_and_moves_the_mean_by_half_a_class_at_most(times, step):
    key = task.solve({"times": times, "time": 3, "step": step}).answers()
    assert sum(key["counts"]) == len(times) and key["counts"][-1] > 0
    assert abs(key["grouped_mean"] - np.mean(times)) <= step / 2


def test_a_miscount_is_followed_into_the_rate():
    steps = marked(
        {"survivors": 20, "p_at_time": 0.4, "density_at_time": 0.13, "hazard_at_time": 0.325}
    )
    verdicts = {steps[key].verdict for key in ("p_at_time", "density_at_time", "hazard_at_time")}
    assert verdicts == {"follows"}


def test_the_working_shows_the_students_count_and_not_the_true_one():
    visible = VisibleValues.own(task, INPUTS, {"density_at_time": "0,09"})
    assert r"\frac{9}" in "".join(worked_formula(visible, task.steps["density_at_time"]))


@pytest.mark.parametrize(
    ("key", "answer", "name"),
    [
        ("survivors", 32, "failed-for-working"),
        ("density_at_time", 0.22, "no-width"),
        ("hazard_at_time", 0.11, "density-for-hazard"),
        ("grouped_mean", 12.66, "edges-for-midpoints"),
        ("kolmogorov", 0.03861, "gap-for-statistic"),
    ],
)
def test_mistakes_are_named(key, answer, name):
    assert marked({key: answer})[key].mistake == name


def test_kolmogorovs_statistic_is_marked_for_the_law_chosen():
    times, edges = np.array(INPUTS["times"]), np.arange(6.5, 19, 2)
    mean, variance = times.mean(), times.var(ddof=1)
    law = stats.gamma(mean**2 / variance, scale=variance / mean)
    gap = np.abs((times[:, None] <= edges).mean(axis=0) - law.cdf(edges)).max()
    for off in ((), PEARSON):
        steps = marked({"law": "gamma", "kolmogorov": gap * 50**0.5}, off=off)
        assert steps["law"].verdict == steps["kolmogorov"].verdict == "right"


@pytest.mark.parametrize(
    ("off", "verdict"),
    [((), "right"), (PEARSON, "right"), (KOLMOGOROV, "wrong"), (PEARSON + KOLMOGOROV, "right")],
)
def test_a_law_that_only_kolmogorovs_test_passes_needs_that_test(off, verdict):
    strict = INPUTS | {"significance": 0.999}
    assert marked({"law": "gamma"}, strict, off)["law"].verdict == verdict


@pytest.mark.parametrize("inputs", [{"times": [4, 4]}, {"times": [4]}, {"step": 1e-3}])
def test_times_that_cannot_be_grouped_are_refused(inputs):
    with pytest.raises(InputError):
        task.solve(INPUTS | inputs)


@pytest.mark.parametrize(
    ("off", "verdict"), [((), "right"), (KOLMOGOROV, "right"), (PEARSON, "wrong")]
)
def test_a_law_that_only_pearsons_test_passes_needs_that_test(off, verdict):
    assert marked({"law": "uniform"}, task.variants[1].inputs, off)["law"].verdict == verdict


def test_with_too_few_classes_for_pearsons_test_kolmogorovs_decides():
    inputs = {"times": [10] * 8 + [12] * 24 + [14] * 8, "time": 11}
    assert task.solve(inputs).answers()["chi2"] is None
    assert marked({"law": "exponential"}, inputs, ())["law"].verdict == "wrong"
    assert marked({"law": "exponential"}, inputs, PEARSON)["law"].verdict == "wrong"
    key = VisibleValues.key(task, inputs, Rules(off=PEARSON))
    assert key.value("law") != "exponential" and key.value("kolmogorov") <= 1
    assert mark(task.solve(inputs), key.solution.answers(), key.rules).all_right
    assert key.steps[-2].note is not task.steps["law"].note
