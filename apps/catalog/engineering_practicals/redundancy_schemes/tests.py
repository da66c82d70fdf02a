import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.catalog.engineering_practicals.redundancy_schemes.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from tests.catalog.examples import example, marked

INPUTS = example(task.id)["inputs"]


def solved(**changes):
    solution = task.solve(INPUTS | changes)
    assert mark(solution, solution.answers()).all_right
    return solution.answers()


def test_warm_majority_and_sliding_reserves_agree_with_a_simulation():
    rng, runs = np.random.default_rng(1), 200_000
    key = solved(rates=[1e-3], element_reserves=[0], reserves=3, units=6, needed=2)
    warm = rng.exponential(1000 / (1 + 0.3 * np.arange(4)), (runs, 4)).sum(axis=1)
    assert key["warm_mttf"] == pytest.approx(warm.mean(), rel=0.005)
    assert key["warm_p"] == pytest.approx((warm > 1000).mean(), abs=0.002)
    sound = (rng.exponential(1000, (runs, 6)) > 1000).sum(axis=1)
    assert key["majority_p"] == pytest.approx((sound >= 2).mean(), abs=0.003)
    sliding = rng.exponential(500, (runs, 5)).sum(axis=1)
    assert key["sliding_p"] == pytest.approx((sliding > 1000).mean(), abs=0.002)


@pytest.mark.parametrize("time", [1e-9, 1000, 300_000])
@pytest.mark.parametrize("ratio, like", [(0, "cold"), (1e-25, "cold"), (1, "hot")])
def test_a_warm_reserve_ends_in_the_cold_and_the_hot_one(ratio, like, time):
    key = solved(standby_ratio=ratio, time=time)
    for index in ("p", "mttf"):
        assert key[f"warm_{index}"] == pytest.approx(key[f"{like}_{index}"], rel=1e-9, abs=0)


def test_no_spares_give_no_gain():
    key = solved(reserves=0, element_reserves=[0, 0, 0], units=3)
    for kind in ("hot", "cold", "warm", "separate_hot", "separate_cold"):
        assert key[f"{kind}_p"] == pytest.approx(np.exp(-0.9175))
    assert [key[f"{kind}_mttf"] for kind in ("hot", "cold", "warm")] == pytest.approx(
        [1 / 9.175e-4] * 3
    )
    assert [key["majority_p"], key["sliding_p"]] == pytest.approx([np.exp(-1.2)] * 2)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.floats(1, 1e7), st.integers(0, 200), st.floats(1e-9, 1))
def test_a_lighter_wait_is_never_worse(time, reserves, ratio):
    key = solved(time=time, reserves=reserves, standby_ratio=ratio)
    assert np.diff([key[f"{kind}_p"] for kind in ("plain", "hot", "warm", "cold")]).min() > -1e-12


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("hot_p", 0.6394, "m-for-m-plus-one"),
        ("cold_mttf", 2180, "m-for-m-plus-one"),
        ("cold_p", 0.7835, "hot-reserve"),
        ("warm_p", 0.9342, "cold-reserve"),
        ("majority_p", 0.3274, "exactly-needed"),
        ("sliding_p", 0.7955, "hot-reserve"),
        ("sliding_p", 0.99207, "one-working-copy"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: typed})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "field, value",
    [("needed", 6), ("reserves", -1), ("standby_ratio", 1.1), ("element_reserves", [1])],
)
def test_bad_inputs_are_named(field, value):
    with pytest.raises(InputError, match=field):
        task.solve(INPUTS | {field: value})
