import numpy as np
import pytest

from apps.catalog.railway_labs.hot_redundancy.figures import aftereffect_chart, load_chart
from apps.catalog.railway_labs.hot_redundancy.steps import task
from apps.figures.chart import Curve
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.tasks.presentation.visible_values import VisibleValues
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
X = 0.1 * np.array(INPUTS["times"])[:, None]
Q, M, N = 1 - np.exp(-X), np.arange(1, 5), np.array([2, 5, 10])


def test_it_has_the_printed_variants_with_the_default_times():
    assert list(task.variants) == list(range(1, 26))
    assert task.solve(task.variant(2).inputs).inputs.times == list(range(5000, 50_001, 5000))


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("mttf_gain", [0, *KEY["mttf_gain"][:-1]], "m-for-m-plus-one"),
        ("mttf_gain", range(1, 11), "cold-reserve"),
        ("mttf", [10, 15, 18.33, 20.83], "m-for-m-plus-one"),
        ("mttf", [20, 30, 40, 50], "cold-reserve"),
        ("mttf", [5, 3.333, 2.5, 2], "series-for-parallel"),
        ("q_gain", Q ** -(M + 1), "extra-power"),
        ("q_gain", (1 - Q) ** -M, "survival-for-failure"),
        ("hazard", 0.1 * (M + 1) * (1 - Q) * Q**M, "density-for-hazard"),
        ("hazard", 0.1 * M * (1 - Q) * Q ** (M - 1) / (1 - Q**M), "m-for-m-plus-one"),
        ("load_gain", (1 - np.exp(-X * N)) / Q**2, "raised-rate"),
        ("load_gain", (1 - np.exp(-X / N)) / Q, "m-for-m-plus-one"),
        ("critical_x", [[0, *row[:2]] for row in KEY["critical_x"]], "m-for-m-plus-one"),
        ("aftereffect_mttf", [20, 16.67, 15, 13.33], "one-unit-at-first"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: np.array(typed).tolist()})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


def test_a_wrong_mean_life_is_followed_through():
    later = ("mttf", "critical_time", "aftereffect_mttf")
    answers = KEY | {"base_mttf": 12} | {key: (1.2 * np.array(KEY[key])).tolist() for key in later}
    steps = marked(task.id, answers)
    assert [steps[key].verdict for key in later] == ["follows"] * 3


def test_the_curves_of_gain_wait_for_their_crossings():
    def curves(answers):
        visible = VisibleValues.own(task, INPUTS, answers, mark(task.solve(INPUTS), answers))
        return [one for one in visible.draw(load_chart).content.series if isinstance(one, Curve)]

    assert len(curves(KEY)) == 3
    assert not curves(KEY | {"critical_time": ""})


@pytest.mark.parametrize("change", [{"rate": 0}, {"times": []}, {"times": [0, 5]}])
def test_bad_inputs_are_named(change):
    with pytest.raises(InputError, match=f"^{next(iter(change))}: "):
        task.solve(INPUTS | change)


@pytest.mark.parametrize(
    "row, typed, mistake",
    [(2, "69,15", "false-root"), (0, "14,3", "false-root"), (0, "0,0007", "zero-root")],
)
def test_goal_seeks_false_roots_are_named(row, typed, mistake):
    roots = [list(line) for line in KEY["critical_x"]]
    roots[row][1] = typed
    found = marked(task.id, {"critical_x": roots})["critical_x"]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


def test_a_plain_miss_is_no_false_root():
    found = marked(task.id, {"critical_x": [[4.4] * 3] * 3})["critical_x"]
    assert found.mistake not in ("false-root", "zero-root")


def test_the_two_sides_bracket_every_root():
    value = task.solve(INPUTS).with_substeps.value
    reserve_is_better = value("left_side")[:, :, None] > value("right_side")[:, None, :]
    trials = np.array([0.1, 0.5, 1, 2, 3])[:, None, None]
    assert (reserve_is_better == (trials < np.array(KEY["critical_x"]))).all()


def test_the_pair_outlasts_one_system_under_the_whole_load():
    series = VisibleValues.key(task, INPUTS).draw(aftereffect_chart).content.series
    pair, single = (one for one in series if isinstance(one, Curve))
    assert single.y == pytest.approx(10 / single.x)
    assert pair.y - single.y == pytest.approx(5)


@pytest.mark.parametrize("rate, warned", [(1e-6, True), (4e-5, False), (1e-3, True)])
def test_a_table_that_misses_the_mean_life_is_pointed_out(rate, warned):
    assert bool(task.cautions_for(task.solve({"rate": rate}))) == warned
