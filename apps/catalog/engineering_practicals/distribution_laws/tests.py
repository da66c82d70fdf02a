import math

import numpy as np
import pytest

from apps.catalog.engineering_practicals.distribution_laws.steps import task
from apps.marking.inputs import InputError
from tests.catalog.examples import example, marked, printed

INPUTS = example(task.id)["inputs"]


def test_the_key_agrees_with_a_simulation():
    rng, key = np.random.default_rng(1), task.solve(INPUTS).answers()
    assert rng.binomial(120, 0.05, 200_000).var() == pytest.approx(
        key["binomial_variance"], rel=0.02
    )
    lives = {"exponential_p": rng.exponential(1 / 0.0052, 400_000)}
    for name, life in (lives | {"normal_p": rng.normal(19, 4.8, 200_000)}).items():
        assert ((life > 11) & (life < 22)).mean() == pytest.approx(key[name], rel=0.02)


def test_far_tails_and_tiny_rates_keep_their_digits():
    key = task.solve(INPUTS | {"rate": 1e-20, "mean": 0, "sd": 1}).answers()
    assert key["exponential_p"] == pytest.approx(11e-20, rel=1e-9, abs=0)
    assert key["normal_p"] == pytest.approx(math.erfc(11 / 2**0.5) / 2, rel=1e-9, abs=0)


def test_a_student_who_reads_our_table_is_right_in_every_variant():
    table = printed("normal")
    for variant in task.variants.values():
        inputs = variant.inputs
        z = [round((end - inputs["mean"]) / inputs["sd"], 2) for end in inputs["interval"]]
        low, high = (table[f"{abs(end):.2f}"[:3], f"0.0{f'{end:.2f}'[-1]}"] for end in z)
        for typed_z in (z, ""):
            found = marked(task.id, {"z": typed_z, "normal_p": high - (1 - low)}, inputs)
            assert found["normal_p"].verdict == "right"
            assert found["z"].verdict == ("right" if typed_z else "empty")


@pytest.mark.parametrize("typed", [0.7324 - 0.0475, 0.7357 - 0.0475])
def test_a_half_may_be_rounded_either_way(typed):
    assert marked(task.id, {"normal_p": typed})["normal_p"].verdict == "right"


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("normal_p", "0,217", "dropped-sign"),
        ("z", [1.667, 0.625], "dropped-sign"),
        ("z", [-8 / 23.04, 3 / 23.04], "over-variance"),
        ("binomial_mean", 114, "sound-units"),
        ("binomial_variance", 6, "poisson-variance"),
        ("exponential_p", 0.0556, "length-only"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake


@pytest.mark.parametrize(
    "field, value", [("interval", [22, 11]), ("interval", [1]), ("defect_probability", 5)]
)
def test_bad_inputs_are_named(field, value):
    with pytest.raises(InputError, match=field):
        task.solve(INPUTS | {field: value})
