"""Follow-through inside a table."""

from itertools import accumulate

import pytest
from django.utils import translation

from apps.marking.results import Result
from apps.tasks.presentation.explanations import consequences, feedback
from tests.authoring.definitions import built, column, marked

FAILED = [23, 31, 47, 52, 38, 29]
RIGHT, WRONG, FOLLOWS = "right", "wrong", "follows"


@pytest.fixture(scope="module")
def life():
    steps = {"left": column("left[i-1]-d[i]", 6, "n-d[1]", kind="count"), "p": column("left/n", 6)}
    return built({"n": 400, "d": FAILED}, steps)


def test_a_slip_costs_its_own_row(life):
    left = [377, 346, 289, 237, 199, 170]
    result = marked(life, {"left": left, "p": [one / 400 for one in left]})
    assert result["left"].cells == [RIGHT, RIGHT, WRONG, FOLLOWS, FOLLOWS, FOLLOWS]
    assert result["left"].credit == pytest.approx((2 + 3 * 0.75) / 6)
    assert result["p"].cells == [RIGHT] * 2 + [FOLLOWS] * 4
    assert (result["left"].origins, result["p"].origins) == ([], ["left"])


def test_a_second_slip_and_a_gap(life):
    result = marked(life, {"left": [377, 340, "", 241, 210, 181]})["left"]
    assert result.cells == [RIGHT, WRONG, "empty", FOLLOWS, WRONG, FOLLOWS]


def test_rows_that_follow_a_made_up_number_earn_nothing(life):
    left = list(accumulate(FAILED[1:], lambda a, b: a - b, initial=99999))
    result = marked(life, {"left": left})["left"]
    assert (result.cells[1:], result.credit, result.mend_first) == ([FOLLOWS] * 5, 0, "left")
    assert consequences("left", Result(steps={"left": result}), {"left": 1}) == []
    with translation.override("en"):
        assert "Cells that carry it on earn no marks" in " ".join(
            feedback(life, life.steps["left"], result)
        )


def test_rounding_every_row_is_honest_but_repeating_one_number_is_not():
    task = built({"a": 101.0}, {"x": column("x[i-1]+1.4", 30, "a")})
    rows = list(accumulate(range(29), lambda x, _: round(x + 1.4), initial=101))
    assert rows[-1] < 0.95 * (101 + 1.4 * 29)
    assert marked(task, {"x": rows})["x"].verdict == RIGHT
    slow = built({"a": 876.0}, {"x": column("x[i-1]*0.997", 10, "a")})
    assert marked(slow, {"x": ["876"] * 10})["x"].cells[2:] == [WRONG] * 8


@pytest.mark.parametrize("role", ["asked", "hidden"])
def test_columns_that_build_on_one_another(role):
    steps = {
        "x": column("x[i-1]+v[i-1]", 4, "a"),
        "v": column("2*x[i]", 4, role=role),
        "total": "SUM(v)",
    }
    answers = {"x": [7, 23, 69, 207], "v": [14, 46, 138, 414], "total": 612}
    result = marked(built({"a": 7}, steps), answers)
    assert result["x"].cells == [RIGHT, WRONG, FOLLOWS, FOLLOWS]
    assert result["total"].verdict == FOLLOWS
    assert role == "hidden" or result["v"].cells == [RIGHT, FOLLOWS, FOLLOWS, FOLLOWS]


def test_an_error_may_begin_in_the_column_that_is_marked_later():
    steps = {"x": column("x[i-1]+v[i-1]", 4, "a"), "v": column("2*x[i]", 4)}
    result = marked(built({"a": 7}, steps), {"x": [7, 21, 61, 183], "v": [14, 40, 122, 366]})
    assert (result["x"].cells, result["x"].origins) == ([RIGHT, RIGHT, FOLLOWS, FOLLOWS], ["v"])
    assert result["v"].cells == [RIGHT, WRONG, FOLLOWS, FOLLOWS]


def test_a_slip_on_top_of_an_earlier_error():
    task = built({"a": 13}, {"k": "a*3", "x": column("x[i-1]+k", 4, "k")})
    result = marked(task, {"k": 36, "x": [36, 72, 118, 154]})["x"]
    assert (result.cells, result.origins) == ([FOLLOWS, FOLLOWS, WRONG, FOLLOWS], ["k"])
