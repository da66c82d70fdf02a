import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from apps.reliability import law_fit
from apps.reliability.histogram import Histogram, class_counts, class_edges
from apps.reliability.law_fit import CANDIDATES, Moments, Pearson, fit, pearson


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.integers(0, 10**8), st.integers(1, 999), st.integers(0, 6))
def test_values_on_edges_stay_there_whatever_their_decimals(start, step, decimals):
    values = np.array([float(f"{start + step * n}e-{decimals}") for n in range(11)])
    edges = class_edges(values[0], np.ptp(values) / 10, 10)
    assert class_counts(values, edges).tolist() == [2] + [1] * 9
    assert class_counts(values, edges, left_closed=True).tolist() == [1] * 9 + [2]


@pytest.mark.parametrize("name", CANDIDATES)
@pytest.mark.parametrize("variation", [1e-4, 0.1, 1, 30])
def test_a_fitted_law_has_the_samples_moments(name, variation):
    law = fit(name, Moments(250, 250 * variation))
    assert law.expectation == pytest.approx(250)
    assert law.deviation == pytest.approx(250 if name == "exponential" else 250 * variation)


@pytest.mark.parametrize(
    "expected, starts",
    [([2, 3, 9, 4, 4, 1], [0, 2, 3]), ([5, 5], [0, 1]), ([1, 2], [0]), ([9, 1, 1], [0])],
)
def test_classes_merge_from_the_left_and_a_remainder_joins_the_last(expected, starts):
    assert law_fit.merged_starts(np.array(expected)) == starts


def test_pearsons_test_agrees_with_scipy():
    histogram = Histogram(np.array([0, 10, 20, 30, 40, 50]), np.array([30, 70, 50, 30, 20]), 200)
    expected = 200 * np.diff([0, *stats.gamma(4, scale=5.5).cdf([10, 20, 30, 40]), 1])
    reference = stats.chisquare(histogram.counts, expected, ddof=2)
    test = pearson("gamma", histogram, Moments(22, 11))
    assert (test.chi2, test.dof) == (pytest.approx(reference.statistic), 2)
    assert math.exp(test.log_p_value) == pytest.approx(reference.pvalue)


def test_hopeless_laws_still_rank_and_one_without_freedom_is_last():
    assert Pearson(3000, 5).log_p_value > Pearson(4000, 5).log_p_value > Pearson(0, 0).log_p_value
    assert not Pearson(0, 0).passes(0.05)
