import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.catalog.engineering_practicals.event_probability.steps import task
from apps.marking.inputs import InputError
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.integers(1, 60), st.integers(0, 100))
def test_bernoullis_formula_agrees_with_exact_fractions(units, per_cent):
    p = Fraction(per_cent, 100)
    exact = [float(math.comb(units, k) * (1 - p) ** k * p ** (units - k)) for k in range(units + 1)]
    key = task.solve(INPUTS | {"units": units, "unit_survival": float(p)}).answers()
    assert key["exactly"] == pytest.approx(exact, rel=1e-9, abs=0)


def test_extreme_inputs_keep_their_digits():
    key = task.solve(INPUTS | {"failure_probabilities": [1e-20, 2e-20], "units": 1000}).answers()
    assert key["any_independent"] == pytest.approx(3e-20, rel=1e-9, abs=0)
    assert sum(key["exactly"]) == pytest.approx(1)


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("any_exclusive", 0.28855, "independent-for-exclusive"),
        ("any_independent", 0.32, "exclusive-for-independent"),
        ("any_independent", 0.00105, "all-for-any"),
        ("series_p", 0.99996, "parallel-for-series"),
        ("exactly", [0.04**k * 0.96 ** (4 - k) for k in range(5)], "no-combinations"),
        ("exactly", KEY["exactly"][::-1], "survivors-for-failures"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake


@pytest.mark.parametrize(
    "field, value", [("failure_probabilities", [0.6, 0.5]), ("unit_survival", 1.1), ("units", 0)]
)
def test_impossible_inputs_are_refused_by_name(field, value):
    with pytest.raises(InputError, match=field):
        task.solve(INPUTS | {field: value})
