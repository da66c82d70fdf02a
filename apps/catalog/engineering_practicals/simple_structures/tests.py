import pytest

from apps.catalog.engineering_practicals.simple_structures.steps import task
from apps.marking.inputs import InputError
from tests.catalog.examples import example, marked

INPUTS = example(task.id)["inputs"]


def test_a_like_pair_has_the_textbook_rate_and_half_the_repair_time():
    pair = {"parallel_rates": [1e-3] * 2, "parallel_repair_times": [10] * 2}
    key = task.solve(INPUTS | pair).answers()
    assert (key["parallel_rate"], key["parallel_mttr"]) == pytest.approx((2 * 1e-3**2 * 10, 5))


def test_groups_may_differ_in_size_and_keep_tiny_probabilities():
    key = task.solve(INPUTS | {"groups": [[0.5], [0, 1, 0.3], [1e-20, 2e-20]]}).answers()
    assert key["group_p"] == pytest.approx([0.5, 1, 3e-20], rel=1e-9, abs=0)
    assert key["combined_p"] == pytest.approx(1.5e-20, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("series_mttf", 588.9, "sum-of-lives"),
        ("parallel_mttr", 15.72, "series-formula"),
        ("parallel_rate", 3.6e-10, "product-of-rates"),
        ("group_p", [0.4569, 0.4554], "series-for-parallel"),
        ("combined_p", 0.999907, "parallel-for-series"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: typed})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "change",
    [
        {"repair_times": [1]},
        {"parallel_repair_times": [1, 2, 3, 0]},
        {"groups": [[0.5], []]},
        {"groups": [[1.5]]},
        {"parallel_rates": [1e-20] * 20, "parallel_repair_times": [1] * 20},
    ],
)
def test_bad_inputs_are_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        task.solve(INPUTS | change)
