import numpy as np
import pytest

from apps.marking.marker import mark
from apps.marking.mistakes import WEAK_MISTAKES
from apps.marking.numbers import read_number
from apps.marking.quantities import COUNT, REAL
from apps.tasks.registry import get_task, task_ids
from tests.catalog.examples import example, marked
from tests.marking.test_matching import result


@pytest.mark.parametrize(
    "value, quantity, typed, mistake",
    [
        (12135.9, REAL, "12,136", "thousands-comma"),
        (12135.9, REAL, "12.136", "thousands-point"),
        (1234, COUNT, "1,234", "thousands-comma"),
        (12135.9, REAL, "12,1359", "power-of-ten"),
        (121359, REAL, "12,136", "power-of-ten"),
        (12135.9, REAL, "21136", "swapped-digits"),
        (12135.9, REAL, "21137", None),
        (8.24e-5, REAL, "8,42e-5", "swapped-digits"),
        (-1.667, REAL, "-6,167", "swapped-digits"),
        (41, COUNT, "14", "swapped-digits"),
        (4.1, REAL, "1,4", None),
    ],
)
def test_slips_in_typing(value, quantity, typed, mistake):
    found = result(value, typed, quantity)
    assert (found.verdict, found.mistake) == ("wrong", mistake)


@pytest.mark.parametrize("unseen", "\ufe0f\u034f\u3164\u180b\u2065\u200b\U000e0100")
def test_invisible_characters_are_ignored(unseen):
    assert read_number(f"{unseen}1{unseen}2,{unseen}5") == read_number("12,5")


@pytest.mark.parametrize(
    "typed, mistake",
    [("7,04e-5", "term-left-out"), ("9,44e-5", "term-twice"), ("7,05e-5", None)],
)
def test_a_wrong_term(typed, mistake):
    """The example's rates add up to 8.24e-5, and the first is 1.2e-5."""
    assert marked("series-risk", {"rate": typed})["rate"].mistake == mistake


def test_a_lost_factor():
    factors = example("block-redundancy")["inputs"]["probabilities"]
    found = marked("block-redundancy", {"plain_p": f"{np.prod(factors[1:]):.5f}"})
    assert found["plain_p"].mistake == "factor-left-out"


def test_counts_that_do_not_add_up():
    *counts, last = example("failure-data")["answers"]["first_counts"]

    def named(typed):
        return marked("failure-data", {"first_counts": typed})["first_counts"].mistake

    assert named([*counts, last + 2]) == "wrong-total"
    assert named([counts[0] - 5, *counts[1:], last + 5]) is None
    assert named([*counts[:-1], "", last + 2]) is None


@pytest.mark.parametrize("task", [get_task(name) for name in task_ids()], ids=task_ids())
def test_declared_parts_make_up_their_step(task):
    """Up to a factor, which is 1, a count or one of the step's own arguments."""
    solution = task.solve(task.variants[1].inputs)
    for key, step in solution.steps.items():
        assert WEAK_MISTAKES.isdisjoint(mistake.name for mistake in step.mistakes)
        if step.total:
            assert step.total(solution.value) == solution.cells[key].sum()
            assert mark(solution, {key: solution.answers()[key]}).steps[key].mistake is None
        if parts := step.parts:
            terms = parts.formula(solution.value)
            whole = terms.prod(axis=-1) if parts.product else terms.sum(axis=-1)
            needed = map(solution.value, step.compute.needs)
            singles = [value for value in needed if isinstance(value, int | float)]
            divisors = [1, terms.size, terms.size - 1, *singles, *np.power(singles, 3)]
            made = [(whole / divisor) ** parts.power for divisor in divisors]
            assert any(np.allclose(one, solution.cells[key], atol=0) for one in made), key
