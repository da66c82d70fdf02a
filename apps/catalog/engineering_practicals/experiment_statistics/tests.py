import statistics

import numpy as np
import pytest

from apps.catalog.engineering_practicals.experiment_statistics.steps import task
from apps.marking.inputs import InputError
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from tests.catalog.examples import example, marked, printed

INPUTS = example(task.id)["inputs"]


def test_the_critical_values_hold_their_levels_in_a_simulation():
    inputs = INPUTS | {"sample": [1, 2, 3, 4, 5, 9], "second_group": [1, 9, 20, 3, 7, 8]}
    key = task.solve(inputs).answers()
    six, four = np.split(np.random.default_rng(1).normal(size=(100_000, 10)), [6], axis=1)
    tau = (six.max(axis=1) - six.mean(axis=1)) / six.std(axis=1)
    ratio = six.var(axis=1, ddof=1) / four.var(axis=1, ddof=1)
    assert (tau > key["tau_critical"]).mean() == pytest.approx(0.05, abs=0.003)
    assert (ratio > key["f_critical"]).mean() == pytest.approx(0.05, abs=0.003)


def test_a_student_who_reads_our_tables_is_right_in_every_variant():
    t, tau, fisher = printed("student"), printed("tau"), printed("fisher")
    for variant in task.variants.values():
        inputs = variant.inputs
        sample, size = inputs["sample"], len(inputs["sample"])
        half = t[str(size - 1), str(inputs["confidence"])] * statistics.stdev(sample) / size**0.5
        groups = sorted([inputs["first_group"], inputs["second_group"]], key=statistics.variance)
        answers = {
            "interval": [statistics.mean(sample) + sign * half for sign in (-1, 1)],
            "tau_critical": tau[str(size), r"$\tau_{0}$"],
            "f_critical": fisher[tuple(str(len(group) - 1) for group in groups)],
            "correlation": statistics.correlation(inputs["x"], inputs["y"]),
        }
        found = marked(task.id, answers, inputs)
        assert {found[key].verdict for key in answers} == {"right"}


@pytest.mark.parametrize("key", ["has_outlier", "homogeneous"])
def test_the_variants_have_both_answers(key):
    assert {task.solve(v.inputs).answers()[key] for v in task.variants.values()} == {True, False}


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("tau", 2, "raw-error"),
        ("has_outlier", True, "raw-error"),
        ("f", "1,30", "wrong-means"),
        ("f", 1.069, "ratio-of-sds"),
        ("max_error", 1.667, "from-the-mean"),
        ("sd", 1.247, "over-n"),
        ("variances", [2.5, 2.1875], "over-n"),
        ("interval", [5.094, 18.24], "no-root-of-n"),
        ("tau", 1.091, "over-n-less-one"),
        ("f_critical", 6.39, "sizes-for-degrees"),
        ("correlation", 0.444, "r-squared"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake


@pytest.mark.parametrize("first, verdict", [([0, 3], "wrong"), ([0, 2**0.5], "right")])
def test_the_order_of_the_degrees_matters_unless_the_variances_tie(first, verdict):
    inputs = INPUTS | {"first_group": first, "second_group": [1, 2, 3]}
    assert marked(task.id, {"f_critical": 199.5}, inputs)["f_critical"].verdict == verdict


def test_a_true_value_of_zero_has_no_relative_error():
    key = task.solve(INPUTS | {"sample": [0.1, 0.2, -0.3], "true_value": 0}).answers()
    assert (key["error_percent"], key["mean"]) == (None, 0)


@pytest.mark.parametrize(
    "field, value", [("sample", [1, 2]), ("x", [3] * 4), ("y", [1, 2]), ("confidence", 95)]
)
def test_bad_inputs_are_named(field, value):
    with pytest.raises(InputError, match=f"^{field}:"):
        task.solve(INPUTS | {field: value})


def test_no_line_of_the_largest_error_can_begin_with_a_semicolon():
    key = VisibleValues.key(task, task.variant(2).inputs)
    pieces = worked_formula(key, task.steps["max_error"])
    assert sum(piece.endswith(";") for piece in pieces) == len(task.variant(2).inputs["sample"]) - 1
