import pytest
from django.utils import translation

from apps.catalog.engineering_practicals.test_planning.steps import task
from apps.marking.inputs import InputError
from apps.tasks.generator import flaws
from tests.catalog.examples import example, marked

INPUTS = example(task.id)["inputs"]


def test_other_rows_and_columns_are_read_exactly():
    changes = {"confidence": "0,8", "normal_variation": 0.1 + 0.2, "error": 0.15, "failures": 0}
    key = task.solve(INPUTS | changes | {"weibull_ratio": 0.7}).answers()
    assert list(key.values()) == [10, 100, 15, 150, 65, 1400, 50, 5, 56, 2240]


@pytest.mark.parametrize(
    "field, value, values",
    [
        ("confidence", 0.99, "0.8; 0.9; 0.95"),
        ("normal_variation", 0.15, "0.1; 0.2; 0.3"),
        ("error", 0.2, "0.05; 0.1; 0.15"),
        ("weibull_ratio", 0.6, "0.5; 0.7"),
        ("failures", 6, "0; 1; 2; 3; 4; 5"),
    ],
)
def test_a_value_outside_a_table_is_refused_with_those_there_are(field, value, values):
    with translation.override("en"), pytest.raises(InputError, match=f"^{field}: .*: {values}$"):
        task.solve(INPUTS | {field: value})


@pytest.mark.parametrize("row", [{"failures": 2}, {"weibull_variation": 3}])
def test_doubtful_rows_solve_but_are_never_generated(row):
    assert "degenerate: doubtful_row" in flaws(task, task.solve(INPUTS | row))


def test_the_printed_total_time_is_accepted():
    found = marked(task.id, {"nrt_duration": 692_000})["nrt_duration"]
    assert (found.verdict, found.reading) == ("right", "total-time")


def test_a_neighbouring_number_is_wrong_and_is_followed():
    found = marked(task.id, {"nrt_factor": 345, "nrt_duration": 13_800})
    assert found["nrt_factor"].verdict == "wrong"
    found = marked(task.id, {"nrt_factor": 217, "nrt_duration": 8680})
    assert found["nrt_duration"].verdict == "follows"


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("nun_normal", 8, "wrong-column"),
        ("nrr", 650, "wrong-column"),
        ("nrt_factor", 315, "failures-for-factor"),
        ("nut_duration", 4000, "divided-by-ratio"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: typed})[key].mistake == mistake
