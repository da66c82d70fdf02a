import math

import numpy as np
import pytest

from apps.catalog.railway_labs.series_risk.figures import risk_chart, survival_chart
from apps.catalog.railway_labs.series_risk.steps import task
from apps.figures.chart import Curve
from apps.marking.marker import mark
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]


def test_it_has_the_printed_variants():
    assert list(task.variants) == list(range(1, 26))


def test_the_risk_agrees_with_a_simulation():
    inputs = task.variant(7).inputs
    lives = np.random.default_rng(1).exponential(1 / np.array(inputs["rates"]), (400_000, 8))
    losses = np.array(inputs["risks"])[lives.argmin(axis=1)]
    key = task.solve(inputs).answers()
    for time, risk in ((inputs["time"], key["risk_at_time"]), (key["critical_time"], 860)):
        assert (losses * (lives.min(axis=1) <= time)).mean() == pytest.approx(risk, rel=0.02)


def test_a_tiny_risk_keeps_its_digits():
    inputs = {"rates": [1e-18], "risks": [7], "time": 3, "allowed_risk": 7}
    key = task.solve(inputs).answers()
    assert key["risk_at_time"] == pytest.approx(2.1e-17, rel=1e-9, abs=0)
    assert key["critical_time"] == "inf"


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("rate", 8.24e-6, "mean-for-sum"),
        ("risk_at_time", 104.6, "approximate-risk"),
        ("risk_at_mttf", 1210, "approximate-risk"),
        ("risk_at_mttf", 1275 / math.e, "survival-for-failure"),
        ("approx_risk_at_mttf", 806, "exact-risk"),
        ("risk", [105.06 * n for n in range(1, 11)], "linear-risk"),
        ("critical_time", 5000 / 0.10506, "linear-risk"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: typed})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


def shown(answers, **options):
    return VisibleValues.own(task, INPUTS, answers, mark(task.solve(INPUTS), answers), **options)


def curves(visible, figure):
    content = visible.draw(figure).content
    return [series for series in content.series if isinstance(series, Curve)] if content else []


def test_a_curve_waits_for_the_values_that_it_would_give_away():
    slip = KEY | {"p_at_time": "0,5"}
    assert not curves(shown(slip), survival_chart)
    assert curves(shown(slip, released=True), survival_chart)
    assert curves(shown(KEY), survival_chart)
    assert not curves(shown(KEY | {"critical_time": ""}), risk_chart)
    assert shown({}).draw(risk_chart).content is None


def test_a_working_holds_the_students_own_numbers_and_no_others():
    working = " ".join(worked_formula(shown({"rate": "4", "mttf": "7"}), task.steps["mttf"]))
    assert working == r"T_1 = \frac{1}{4} = 7"
    assert "824" not in " ".join(worked_formula(shown({"mttf": "7"}), task.steps["mttf"]))


def test_the_root_opens_into_its_share_and_logarithm():
    inputs = {"rates": [1e-3], "risks": [100], "time": 100, "allowed_risk": 50}
    answers = {"allowed_share": "0,5", "remaining_log": "-0,301", "critical_time": "301"}
    found = marked(task.id, answers, inputs)["critical_time"].substeps
    assert found["allowed_share"].verdict == "right"
    assert found["remaining_log"].mistake == "decimal-logarithm"


@pytest.mark.parametrize(
    "change, cautions",
    [
        ({}, []),
        ({"time": 100}, ["time_out_of_scale"]),
        ({"time": 1e5}, ["time_out_of_scale"]),
        ({"allowed_risk": 1270}, ["allowed_risk_at_the_limit"]),
    ],
)
def test_cautions(change, cautions):
    assert list(task.cautions_for(task.solve(INPUTS | change))) == cautions
