import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.catalog.traction_test.wheel_wear.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.marking.results import Verdict
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
MILEAGES = ("min_mileage", "mean_mileage", "max_mileage")


def solved(**changes):
    return task.solve(INPUTS | changes).answers()


def test_the_variance_line_starts_below_zero_in_18_of_the_20_printed_variants():
    starts = [task.solve(one.inputs).value("initial_variance") for one in task.variants.values()]
    assert (len(starts), sum(start < 0 for start in starts)) == (20, 18)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.integers(0, 200), st.integers(0, 200), st.integers(1, 90))
def test_the_mileages_are_where_a_scan_first_meets_the_limit(first, second, limit):
    key = solved(variances=[first / 100, second / 100], limit=limit / 10)
    t = np.arange(0, 3000, 0.05)
    sd = np.sqrt(np.maximum(first + (second - first) * (t - 50) / 100, 0) / 100)
    for name, sigmas in zip(MILEAGES, (3, 0, -3), strict=True):
        reached = 0.5 + 0.028 * t + sigmas * sd >= limit / 10 - 1e-9
        assert key[name] == pytest.approx(t[reached.argmax()], abs=0.06)


@pytest.mark.parametrize("key", ["variance", "sd", "low", "high"])
@pytest.mark.parametrize("blank", ["0", "—", "#NUM!", None])
def test_zero_or_a_dash_is_right_only_where_the_variance_is_negative(key, blank):
    cells = marked(task.id, KEY | {key: [blank, blank, *KEY[key][2:]]})[key].cells
    assert cells == [Verdict.RIGHT, Verdict.WRONG, *[Verdict.RIGHT] * 4]


def test_a_line_through_the_origin_starts_at_exactly_zero():
    key = solved(means=[1.1, 3.3], variances=[0.1, 0.3])
    assert (key["initial_mean"], key["initial_variance"], key["sd"][0]) == (0, 0, 0)


@pytest.mark.parametrize("z", ["0,68", "0,6816"])
def test_phi_may_come_from_a_table(z):
    steps = marked(task.id, {"z": z, "probability": "0,2483"})
    assert steps["z"].verdict is steps["probability"].verdict is Verdict.RIGHT


def test_a_tail_probability_is_right_at_the_rounded_z():
    # z = 1.78/√0.316 = 3.1665; at 3.17 the tail is 0.000762.
    step = marked(task.id, {"probability": "0,000762"}, INPUTS | {"mileage": 140, "limit": 6.2})
    assert (step["probability"].verdict, step["probability"].reading) == (Verdict.RIGHT, "table-z")


@pytest.mark.parametrize("mileage, z, probability", [(200, "inf", 0), (300, None, 1)])
def test_wear_without_scatter(mileage, z, probability):
    solution = task.solve(INPUTS | {"variances": [0, 0], "mileage": mileage})
    key = solution.answers()
    assert (key["z"], key["probability"]) == (z, probability)
    assert [key[name] for name in MILEAGES] == pytest.approx([6.5 / 0.028] * 3)
    assert mark(solution, key).all_right and mark(solution, key | {"z": "-"}).all_right


@pytest.mark.parametrize("typed", ["0", "-", "-7,143"])
def test_a_limit_that_is_passed_from_the_start(typed):
    steps = marked(task.id, dict.fromkeys(MILEAGES, typed), INPUTS | {"limit": 0.3})
    assert {steps[name].verdict for name in MILEAGES} == {Verdict.RIGHT}


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("wear_rate", 4.7 / 150, "line-through-zero"),
        ("mean_mileage", 250, "line-through-zero"),
        ("sd", [0.1414, *KEY["sd"][1:]], "root-of-modulus"),
        ("high", [0.5, 2.2, 3.96, 5.72, 11, 12.76], "variance-for-sd"),
        ("min_mileage", 325.6, "other-bound"),
        ("max_mileage", 310.7, "constant-scatter"),
        ("z", 0.48 / 0.496, "variance-for-sd"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake


@pytest.mark.parametrize(
    "field, value",
    [("mileages", [50, 50]), ("means", [4, 3]), ("variances", [1, -1]), ("locomotive", "x" * 101)],
)
def test_bad_input_names_its_field(field, value):
    with pytest.raises(InputError) as error:
        solved(**{field: value})
    assert error.value.problems[0].field == field


@pytest.mark.parametrize("number", task.variants)
def test_the_roots_survive_rounding_every_line_to_three_digits(number):
    def rounded(value):
        return float(f"{value:.3g}")

    data = task.variants[number].inputs
    (t1, t2), (m1, m2), (d1, d2) = data["mileages"], data["means"], data["variances"]
    a, b = rounded((m2 - m1) / (t2 - t1)), rounded((d2 - d1) / (t2 - t1))
    y0, d0 = rounded(m1 - a * t1), rounded(d1 - b * t1)
    centre = rounded((data["limit"] - y0) / a)
    variance = rounded(d0 + b * centre)
    square = rounded(81 * b**2 + 36 * a**2 * variance)
    roots = [rounded((9 * b + sign * square**0.5) / (2 * a**2)) for sign in (-1, 1)]
    answers = {"wear_rate": a, "variance_rate": b, "initial_mean": y0, "initial_variance": d0}
    answers |= {"limit_variance": variance, "discriminant": square, "offsets": roots}
    answers |= dict(zip(MILEAGES, (centre + roots[0], centre, centre + roots[1]), strict=True))
    steps = marked(task.id, answers, data)
    found = [*(steps[key] for key in MILEAGES), *steps["min_mileage"].substeps.values()]
    assert [one.verdict for one in found] == [Verdict.RIGHT] * 6
