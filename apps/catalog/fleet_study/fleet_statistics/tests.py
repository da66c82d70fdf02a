import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from apps.catalog.fleet_study.fleet_statistics.steps import group_times, task
from apps.marking.inputs import InputError
from apps.marking.marker import mark

COUNTS = [1, 2, 1, 6, 9, 15, 23, 25, 50, 27, 21, 25, 21, 8, 11, 4, 0, 1]
LORRIES = {"start": 91, "width": 103, "counts": COUNTS}


def test_the_moments_are_those_of_the_midpoints_repeated():
    key = task.solve({"start": 0.5, "width": 0.2, "counts": [9, 5, 0, 2, 1, 0]}).answers()
    times = np.repeat([0.6, 0.8, 1.2, 1.4], [9, 5, 2, 1])
    expected = [times.mean(), times.var(), stats.skew(times), stats.kurtosis(times)]
    assert [key[name] for name in ("mean", "variance", "skewness", "excess")] == pytest.approx(
        expected
    )


def test_a_symmetric_record_has_no_skewness():
    assert task.solve({"start": 0.1, "width": 0.7, "counts": [3, 7, 3]}).answers()["skewness"] == 0


@pytest.mark.parametrize(("gamma", "life"), [(0.95, 115), (0.9, 120), (0.45, 135)])
def test_the_gamma_life_is_the_first_time_that_the_share_is_reached(gamma, life):
    inputs = {"start": 100, "width": 10, "counts": [0, 1, 0, 9], "gamma": gamma}
    assert task.solve(inputs).answers()["gamma_life"] == pytest.approx(life)


@pytest.mark.parametrize(
    ("key", "answer", "reading"),
    [
        ("mean", 3.75, "rounded-midpoints"),
        ("sturges", "4", "whole"),
        ("variance", 2.25, "over-n-less-one"),
    ],
)
def test_readings(key, answer, reading):
    result = mark(task.solve({"start": 1, "width": 3, "counts": [3, 1]}), {key: answer}).steps[key]
    assert (result.verdict, result.reading) == ("right", reading)


@pytest.mark.parametrize(
    ("key", "answer", "mistake"),
    [
        ("sturges", 1 + 3.322 * math.log(250), "natural-logarithm"),
        ("density", [count / 250 / 1854 for count in COUNTS], "whole-span"),
        ("mean", 1032.832 + 51.5, "edges-for-midpoints"),
        ("variation", 92736.07 / 1032.832, "variance-over-mean"),
        ("excess", 2.90203, "three-not-subtracted"),
        ("gamma_life", 1327 + 103 * 20 / 21, "failed-for-surviving"),
    ],
)
def test_mistakes(key, answer, mistake):
    result = mark(task.solve(LORRIES), {key: answer}).steps[key]
    assert (result.verdict, result.mistake) == ("wrong", mistake)


@pytest.mark.parametrize(
    "bad", [{"counts": [0, 7, 0]}, {"counts": [3, -1, 2]}, {"gamma": 1}, {"width": 1e-12}]
)
def test_bad_inputs_are_named(bad):
    with pytest.raises(InputError) as caught:
        task.solve(LORRIES | bad)
    assert caught.value.problems[0].field in bad


def test_times_on_the_edges_are_counted_once():
    times = np.array([0.1, 0.2, 0.2, 0.3, 0.35, 0.4, 0.5, 0.5])
    assert group_times(times) == {"start": 0.1, "width": 0.1, "counts": [3, 1, 2, 2]}


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.integers(0, 10**7), min_size=2, unique=True), st.integers(-9, 9))
def test_the_classes_cover_every_time(figures, power):
    times = np.array([float(f"{figure}e{power}") for figure in figures])
    made = task.inputs.read(group_times(times))
    assert sum(made.counts) == len(times) and made.counts[0] and made.counts[-1]
    assert 2 ** (len(made.counts) - 2) < len(times) <= 2 ** (len(made.counts) - 1)
    assert made.start <= times.min()
    assert times.max() <= (made.start + made.width * len(made.counts)) * (1 + 1e-15)
