import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.reliability import laws
from apps.reliability.idle_time import (
    EagerSchedule,
    Schedule,
    idle_mean_life,
    mean_life,
    window_sums,
)
from apps.reliability.structures import probability
from apps.tasks.inputs.schemes import read_scheme

SCHEME = read_scheme("(1|2)&3|4")
SCHEDULE = Schedule(10.0, np.array([0, 2.5, 5, 1]), np.array([5, 3.75, 10, 8]))
ONE = read_scheme("1")


def seven_laws(life):
    return [
        laws.Exponential(1 / life),
        laws.Uniform(0.7 * life, 1.3 * life),
        laws.Gamma(2.5, life / 2.5),
        laws.Weibull(1.8, life),
        laws.Rayleigh(life**-2),
        laws.Normal(life, life / 6),
        laws.TruncatedNormal(life, life),
    ]


def simulated_failures(law, size):
    """Each element's calendar time of failure, and the system's."""
    windows, rest = np.divmod(law.sample(np.random.default_rng(5), (size, 4)), SCHEDULE.lengths)
    lives = windows * SCHEDULE.period + SCHEDULE.starts + rest
    first, second, third, fourth = lives.T
    return lives, np.maximum(np.minimum(np.maximum(first, second), third), fourth)


@pytest.mark.parametrize("law", seven_laws(12), ids=str)
def test_lives_and_probabilities_agree_with_a_simulation(law):
    lives, system = simulated_failures(law, 40_000)
    pauses = (10 - SCHEDULE.lengths) * window_sums(law, SCHEDULE.lengths)
    assert law.expectation + SCHEDULE.starts + pauses == pytest.approx(lives.mean(0), rel=0.02)
    assert idle_mean_life(SCHEME, law, SCHEDULE) == pytest.approx(system.mean(), rel=0.02)
    at_23 = probability(SCHEME, law.survival(SCHEDULE.worked(23)))
    assert at_23 == pytest.approx((system > 23).mean(), abs=0.01)


NARROW = [laws.Normal(61, 0.05), laws.Uniform(60.2, 61.3), laws.Weibull(300, 47)]


@pytest.mark.parametrize("kind", [Schedule, EagerSchedule])
@pytest.mark.parametrize("law", [*seven_laws(0.8), *seven_laws(40), *NARROW], ids=str)
def test_the_integral_agrees_with_brute_force(law, kind):
    schedule = kind(10.0, SCHEDULE.starts, SCHEDULE.ends)
    periods = math.ceil(law.survival_time(1e-8) / 1.25) + 1
    per_period = 40 * max(2, 1500 // periods)
    middles = (np.arange(periods * per_period) + 0.5) * 10 / per_period
    area = probability(SCHEME, law.survival(schedule.worked(middles))).sum() * 10 / per_period
    assert idle_mean_life(SCHEME, law, schedule) == pytest.approx(area, rel=3e-5)


@pytest.mark.parametrize("law", [*seven_laws(3), *seven_laws(900), *NARROW], ids=str)
def test_the_sums_agree_with_adding_every_term(law):
    terms = law.survival(np.arange(1, 20_000)[:, None] * SCHEDULE.lengths)
    assert window_sums(law, SCHEDULE.lengths) == pytest.approx(terms.sum(0), rel=1e-5, abs=1e-12)


@pytest.mark.parametrize("rate", [1e3, 1, 0.02, 1e-8, 1e-25])
@pytest.mark.parametrize("count", [1, 40])
def test_exponential_elements_in_series_give_a_geometric_series(rate, count):
    scheme = read_scheme("&".join(map(str, range(1, count + 1))))
    schedule = Schedule(10.0, np.full(count, 2.0), np.full(count, 5.0))
    total = count * rate
    exact = 1 / total + 2 + 7 * math.exp(-3 * total) / -math.expm1(-3 * total)
    assert idle_mean_life(scheme, laws.Exponential(rate), schedule) == pytest.approx(exact, 3e-5)


@pytest.mark.parametrize("shape", [0.1, 0.3, 1, 7, 10_000])
def test_weibull_tails_and_spikes_over_millions_of_periods(shape):
    law, scheme = laws.Weibull(shape, 1e8), read_scheme("1&2|3")
    exact = law.expectation * (1 + 2 ** (-1 / shape) - 3 ** (-1 / shape))
    schedule = Schedule(10.0, np.array([0.0, 3, 6]), np.array([4.0, 7, 10]))
    assert mean_life(scheme, law) == pytest.approx(exact, rel=1e-5)
    assert idle_mean_life(scheme, law, schedule) == pytest.approx(2.5 * exact, rel=1e-5)


def test_a_law_with_no_spread_fails_at_one_moment():
    schedule = Schedule(10.0, np.array([2.0]), np.array([5.0]))
    assert idle_mean_life(ONE, laws.Normal(100, 1e-25), schedule) == pytest.approx(333)


def test_float_noise_does_not_move_a_moment_across_an_edge():
    schedule = EagerSchedule(0.1, np.array([0.03]), np.array([0.05]))
    assert schedule.worked([0.3, 0.33, 0.34])[:, 0] == pytest.approx([0.08, 0.08, 0.07])


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.floats(-3, 9).flatmap(lambda power: st.sampled_from(seven_laws(10**power))),
    st.lists(st.tuples(st.floats(0, 4), st.floats(1e-3, 6)), min_size=4, max_size=4),
)
def test_rest_never_shortens_a_life_and_no_rest_changes_nothing(law, windows):
    starts, lengths = np.transpose(windows)
    schedule, steady = Schedule(10.0, starts, starts + lengths), mean_life(SCHEME, law)
    curve = probability(SCHEME, law.survival(schedule.worked(np.linspace(0, 5 * steady, 50))))
    assert curve[0] == pytest.approx(1) and (np.diff(curve) <= 1e-12).all()
    assert idle_mean_life(SCHEME, law, schedule) >= steady * (1 - 1e-5)
    always = Schedule(10.0, np.zeros(4), np.full(4, 10.0))
    assert idle_mean_life(SCHEME, law, always) == pytest.approx(steady, rel=1e-5)
