import numpy as np
import pytest

from apps.catalog.railway_labs.repairable_risk.figures import availability_chart, risk_chart
from apps.catalog.railway_labs.repairable_risk.steps import task
from apps.figures.chart import Curve
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.tasks.presentation.visible_values import VisibleValues
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
TIMES = np.arange(10, 101, 10)


def test_the_printed_variants_keep_the_risk_between_its_bounds():
    assert list(task.variants) == list(range(1, 26))
    for variant in task.variants.values():
        key = task.solve(variant.inputs).answers()
        assert key["risk_low"] < key["exact_risk"] < key["risk_high"]
        assert 0.97 < key["availability"] < min(key["exact_availability"]) + 1e-15


def test_the_exact_values_agree_with_a_simulation():
    rates, repairs, losses = np.array([[0.05, 0.01, 0.02], [0.5, 0.02, 0.1], [10, 70, 30]])
    rng, shape = np.random.default_rng(5), (100_000, 20)
    causes = rng.choice(3, shape, p=rates / rates.sum())
    downs = rng.exponential(1 / repairs[causes])
    restarts = np.cumsum(rng.exponential(1 / rates.sum(), shape) + downs, axis=1)
    failures = restarts - downs
    lists = {"rates": rates.tolist(), "repair_rates": repairs.tolist(), "risks": losses.tolist()}
    key = task.solve(INPUTS | lists | {"time": 60, "times": [0, 5, 20, 60]}).answers()
    ready = [1 - ((failures <= t) & (t < restarts)).any(axis=1).mean() for t in (0, 5, 20, 60)]
    assert key["exact_availability"] == pytest.approx(ready, abs=0.005)
    risk = (losses[causes] * (failures <= 60)).sum(axis=1).mean()
    assert key["exact_risk"] == pytest.approx(risk, rel=0.01)


def test_the_exact_values_are_provided():
    steps = marked(task.id, {})
    provided = {key for key, step in steps.items() if step.verdict == "provided"}
    assert provided == {"exact_availability", "exact_risk"}


@pytest.mark.parametrize("decimals, verdict", [(5, "right"), (4, "coarse")])
def test_the_availability_function_asks_for_five_decimals(decimals, verdict):
    typed = [f"{value:.{decimals}f}" for value in KEY["approx_availability"]]
    assert marked(task.id, {"approx_availability": typed})["approx_availability"].verdict == verdict


def test_a_risk_equal_to_the_allowed_one_is_acceptable():
    inputs = {"rates": [0.1], "repair_rates": [0.1], "risks": [3], "time": 40, "allowed_risk": 9}
    assert task.solve(inputs).answers()["acceptable"] is True


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("mtbf", sum(1 / rate for rate in INPUTS["rates"]), "sum-of-lives"),
        ("load", 0.005324 / 1.47, "ratio-of-sums"),
        ("repair_rate", 1.47, "sum-of-repair-rates"),
        ("repair_rate", 0.147, "mean-repair-rate"),
        ("approx_availability", KEY["exact_availability"], "exact-availability"),
        (
            "approx_availability",
            0.907138 + 0.092862 / np.exp(0.052009 * TIMES),
            "repair-rate-alone",
        ),
        ("transient_time", 88.55, "repair-rate-alone"),
        ("transient_time", 34.88, "decimal-logarithm"),
        ("risk_rate", 0.005324 * 12_150, "product-of-sums"),
        ("risk_low", 137.05, "downtime-for-uptime"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: np.array(typed).tolist()})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "chart, curve", [(availability_chart, "$p_0(t)$"), (risk_chart, "$R_c(t)$")]
)
def test_an_exact_curve_waits_for_the_availability(chart, curve):
    def names(answers):
        visible = VisibleValues.own(task, INPUTS, answers, mark(task.solve(INPUTS), answers))
        return [one.name for one in visible.draw(chart).content.series if isinstance(one, Curve)]

    assert curve in names(KEY)
    assert curve not in names(KEY | {"availability": "0,8"})


@pytest.mark.parametrize(
    "change", [{"repair_rates": [0.1]}, {"repair_rates": [0] * 10}, {"times": [-1]}, {"time": 0}]
)
def test_bad_inputs_are_named(change):
    with pytest.raises(InputError, match=f"^{next(iter(change))}: "):
        task.solve(INPUTS | change)


@pytest.mark.parametrize(
    "change, cautions",
    [
        ({}, []),
        ({"times": [1, 2]}, ["table_misses_the_transient"]),
        ({"times": [0, 500]}, ["table_misses_the_transient"]),
        ({"rates": [1e-4]}, ["bounds_too_close"]),
        ({"allowed_risk": 199}, ["allowed_risk_between_bounds"]),
    ],
)
def test_cautions(change, cautions):
    inputs = {"rates": [2e-3], "repair_rates": [0.1], "risks": [100], "time": 1000}
    solution = task.solve(inputs | {"allowed_risk": 300} | change)
    assert list(task.cautions_for(solution)) == cautions
