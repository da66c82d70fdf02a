import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.reliability import redundancy


def test_a_hot_reserve_agrees_with_a_simulation():
    lives = np.random.default_rng(3).exponential(50, (400_000, 3)).max(axis=1)
    survival = redundancy.hot_survival(np.exp(-60 / 50), 2)
    hazard = (abs(lives - 60) < 2).mean() / 4 / (lives > 60).mean()
    assert lives.mean() == pytest.approx(50 * redundancy.hot_mttf_gain(2), rel=0.005)
    assert (lives > 60).mean() == pytest.approx(survival, rel=0.005)
    assert hazard == pytest.approx(redundancy.hot_hazard(0.02, 60, 2), rel=0.03)


def test_the_aftereffect_agrees_with_a_simulation():
    first, last = np.sort(np.random.default_rng(4).exponential(50, (2, 200_000)), axis=0)
    lives = first + (last - first) / 3
    assert lives.mean() == pytest.approx(redundancy.aftereffect_life(0.02, 3), rel=0.01)


def test_duplication_meets_halving_the_rate_at_the_golden_ratio():
    assert redundancy.derating_crossover(2, 1) == pytest.approx(2 * np.log((1 + 5**0.5) / 2))


def test_the_hazard_keeps_its_digits_at_both_ends():
    assert redundancy.hot_hazard(1e-20, 1, 4) == pytest.approx(5e-100, rel=1e-9, abs=0)
    assert redundancy.hot_hazard(3, [13, 300, 1e30], 4) == pytest.approx(3, rel=1e-9)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(-30, 30), st.floats(-30, 30))
def test_a_further_spare_never_does_harm(rate_power, time_power):
    rate, time, spares = 10**rate_power, 10**time_power, np.arange(5)
    hazards = redundancy.hot_hazard(rate, time, spares) / rate
    assert hazards[0] == pytest.approx(1) and (hazards > 0).all()
    assert (np.diff(hazards) <= 1e-12).all()
    assert (np.diff(redundancy.hot_failure_gain(rate, time, spares)) >= 0).all()
    assert (np.diff(redundancy.hot_survival(np.exp(-rate * time), spares)) >= 0).all()
