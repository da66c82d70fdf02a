import pytest

from apps.catalog.engineering_practicals.availability_indices.steps import task
from apps.marking.inputs import InputError
from tests.catalog.examples import example, marked

INPUTS = example(task.id)["inputs"]


def test_a_record_may_end_before_the_last_repair():
    inputs = {"uptimes": [80, 100], "repair_times": [10], "maintenance_time": 10, "mission_time": 0}
    key = task.solve(inputs).answers()
    assert key["availability"] == key["operational_availability"] == pytest.approx(90 / 100)
    assert key["utilization"] == pytest.approx(180 / 200)


def test_an_error_is_followed_through_the_flow():
    steps = marked(task.id, {"flow": "0,004", "operational_availability": "0,7737"})
    assert steps["flow"].verdict == "wrong"
    assert steps["operational_availability"].verdict == "follows"


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("operational_availability", 0.8752, "survival-alone"),
        ("utilization", 0.9375, "maintenance-left-out"),
        ("utilization", 360 / 424, "means-for-totals"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake


@pytest.mark.parametrize("field, value", [("uptimes", []), ("repair_times", [-1])])
def test_a_bad_record_is_refused_by_name(field, value):
    with pytest.raises(InputError, match=field):
        task.solve(INPUTS | {field: value})
