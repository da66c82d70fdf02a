import math

import numpy as np
import pytest

from apps.catalog.machine_reliability.mixed_series.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
TABLES = {key: np.array(value) for key, value in KEY.items() if key not in ("means", "sds", "mttf")}


def solved(*laws, step=100, horizon=300):
    return task.solve({"laws": list(laws), "step": step, "horizon": horizon})


@pytest.mark.parametrize(
    "laws, mean",
    [
        (["Exp(1e-9)", "Exp(3)"], 1 / 3),
        (["U(0; 60)"] * 5, 10),
        (["U(100; 100,1)", "Exp(0,01)"], 100 * (1 - math.exp(-1.0005))),
        (["W(0,1; 7)"] * 30, 7 * 30**-10 * math.factorial(10)),
        (["W(500; 7)"] * 3, 7 * 3**-0.002 * math.gamma(1.002)),
        (["G(0,2; 50)", "Exp(0,1)"], 10 * (1 - 6**-0.2)),
        (["R(1e-5)", "R(3e-5)"], math.sqrt(math.pi / 16e-5)),
        (["N(1000; 10)"] * 2, 1000 - 10 / math.sqrt(math.pi)),
        (["TN(0; 10)"], 10 * math.sqrt(2 / math.pi)),
    ],
)
def test_the_mean_life_agrees_with_closed_forms(laws, mean):
    assert solved(*laws).answers()["mttf"] == pytest.approx(mean, rel=2e-5, abs=0)


def test_infinite_rates_at_both_ends_of_a_life():
    solution = solved("W(0,5; 100)", "G(0,5; 100)", "U(0; 200)")
    key = solution.answers()
    assert key["density"][0] == key["hazard"][0] == key["hazard"][2] == key["hazard"][3] == "inf"
    assert key["density"][2:] == pytest.approx([math.exp(-(2**0.5)) * math.erfc(2**0.5) / 200, 0])
    assert mark(solution, key).all_right
    assert mark(solution, key | {"density": ["#NUM!", *key["density"][1:]]}).all_right


def test_float_noise_keeps_the_last_row():
    assert solved("U(0; 0,3)", step=0.1, horizon=0.3).answers()["density"][3] == 1 / 0.3


def test_tables_printed_to_five_decimals_are_right():
    for key, table in TABLES.items():
        assert marked(task.id, {key: np.char.mod("%.5f", table).tolist()})[key].verdict == "right"


@pytest.mark.parametrize("key, survival", [("element_hazard", "element_p"), ("hazard", "p")])
@pytest.mark.parametrize("limit, verdict", [(1e-300, "right"), (1e-9, "right"), (1e-4, "wrong")])
def test_a_dash_stands_only_where_p_vanishes(key, survival, limit, verdict):
    typed = np.where(TABLES[survival] < limit, "-", TABLES[key].astype(str)).tolist()
    steps = marked(task.id, KEY | {key: typed})
    assert steps.pop(key).verdict == verdict
    assert {step.verdict for step in steps.values()} == {"right"}


@pytest.mark.parametrize(
    "typed, reading", [(148.6, None), (141, None), (152, "simpson"), (106.7, "simpson-erratum")]
)
def test_accepted_integrals(typed, reading):
    found = marked(task.id, {"mttf": typed})["mttf"]
    assert (found.verdict, found.reading) == ("right", reading)


def test_simpsons_rule_follows_the_students_own_table():
    own = {"p": [1, 0.5, 0.1] + [0] * 8}
    assert marked(task.id, own | {"mttf": 80})["mttf"].verdict == "follows"
    assert marked(task.id, {"mttf": 80})["mttf"].verdict == "wrong"


def test_the_plain_normal_law_is_accepted_throughout():
    plain = task.solve(INPUTS | {"laws": ["N(390; 100)", *INPUTS["laws"][1:]]}).answers()
    steps = marked(task.id, plain)
    assert {step.verdict for step in steps.values()} == {"right"}
    assert steps["element_p"].reading == "plain-normal"


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("means", [390.02, 198.17, 200, 12500, 65], "scale-for-mean"),
        ("sds", np.square(KEY["sds"]), "variance-for-sd"),
        ("element_hazard", KEY["element_density"], "density-for-hazard"),
        ("p", TABLES["element_p"].min(axis=1), "weakest-element"),
        ("q", TABLES["element_q"].prod(axis=1), "product-of-failures"),
        ("density", TABLES["element_density"].sum(axis=1), "sum-of-densities"),
        ("mttf", 67.3, "constant-rates"),
        ("mttf", 183.6, "shortest-mean"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: np.asarray(typed).tolist()})[key].mistake == mistake


@pytest.mark.parametrize("step", [1e-3, 2000])
def test_a_table_must_have_a_sensible_length(step):
    with pytest.raises(InputError, match="step"):
        task.solve(INPUTS | {"step": step})


def test_trapezoids_are_right_even_on_a_coarse_table():
    # For P = 2^(−t/100) they give 166.7 h, where the integral is 100/ln 2 = 144.3 h.
    laws = [{"law": "exponential", "rate": np.log(2) / 100}]
    inputs = {"laws": laws, "step": 200, "horizon": 4000}
    trapezoids = 200 * (1 / (1 - 0.25) - 0.5)
    assert marked(task.id, {"mttf": trapezoids}, inputs)["mttf"].verdict == "right"
    assert marked(task.id, {"mttf": 1.1 * trapezoids}, inputs)["mttf"].verdict == "wrong"
