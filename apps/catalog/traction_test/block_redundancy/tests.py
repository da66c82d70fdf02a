import math

import numpy as np
import pytest

from apps.catalog.traction_test.block_redundancy.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from tests.catalog.examples import example, marked

INPUTS = example(task.id)["inputs"]


def test_it_has_the_printed_variants():
    assert list(task.variants) == list(range(1, 21))


def test_a_spare_on_the_second_element_agrees_with_a_simulation():
    means = -1 / np.log([0.97, 0.92, 0.95, 0.92])
    first, second, third, spare = np.random.default_rng(1).exponential(means, (400_000, 4)).T
    others, key = np.minimum(first, third) > 1, task.solve(INPUTS).answers()
    hot, cold = others & (np.maximum(second, spare) > 1), others & (second + spare > 1)
    assert (key["hot_p"][1], key["cold_p"][1]) == pytest.approx((hot.mean(), cold.mean()), abs=1e-3)


@pytest.mark.parametrize(
    "probabilities, right",
    [([0.9, 0.95, 0.9], [1, 3]), ([0.9] * 3, [1, 2, 3]), ([1 - 1e-9, 1, 1 - 2e-9], [3])],
)
def test_any_of_the_tied_elements_is_best(probabilities, right):
    solution = task.solve(INPUTS | {"probabilities": probabilities})
    verdicts = {n: mark(solution, {"best_element": n}).steps["best_element"] for n in range(5)}
    assert [n for n, found in verdicts.items() if found.verdict == "right"] == right
    assert solution.answers()["best_element"] == right[0]


def test_a_hopeless_subsystem_keeps_its_digits():
    key = task.solve(INPUTS | {"times": [0, 2_400_000]}).answers()
    assert key["system_p"] == pytest.approx([1, 2 * math.exp(-100)], rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("subsystem_mttf", 600_000, "sum-of-lives"),
        ("system_p", [math.exp(-n / 6) for n in range(1, 11)], "series-for-parallel"),
        ("element_rates", [1.323e-5, 3.621e-5, 2.228e-5], "decimal-logarithm"),
        ("hot_p", [0.9991, 0.9936, 0.9975], "pair-alone"),
        ("hot_p", [0.97683] * 3, "whole-system-doubled"),
        ("best_element", 1, "smallest-gain"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: typed})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "field, value", [("blocks", 0), ("blocks", 2.5), ("probabilities", [0]), ("probabilities", [2])]
)
def test_bad_inputs_are_named(field, value):
    with pytest.raises(InputError, match=field):
        task.solve(INPUTS | {field: value})
