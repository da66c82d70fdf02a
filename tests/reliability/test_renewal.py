import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, special

from apps.reliability.laws import (
    Exponential,
    Gamma,
    Normal,
    Rayleigh,
    TruncatedNormal,
    Uniform,
    Weibull,
)
from apps.reliability.renewal import Unresolved, limited_mean, solve_renewal

SEVEN = [
    Exponential(0.02),
    Uniform(30, 70),
    Gamma(0.4, 100),
    Weibull(0.6, 40),
    Rayleigh(3e-4),
    Normal(40, 30),
    TruncatedNormal(30, 40),
]


def solved(life, repair, horizon):
    return solve_renewal(life, repair, horizon, 20).table


def assert_accurate(found, ready, failures, uptime):
    assert found.ready == pytest.approx(ready, rel=1e-4, abs=1e-5)
    assert found.failures == pytest.approx(failures, rel=1e-4, abs=1e-5)
    assert found.uptime == pytest.approx(uptime, rel=1e-4, abs=0)


@pytest.mark.parametrize(
    "rate, repair_rate, horizon",
    [(0.01, 0.1, 300), (0.01, 1e6, 300), (1, 10, 1e5), (1e4, 1e-3, 50), (1e-9, 1, 1e-3)],
)
def test_exponential_laws_follow_the_closed_form(rate, repair_rate, horizon):
    found, total = solved(Exponential(rate), Exponential(repair_rate), horizon), rate + repair_rate
    ready = (repair_rate + rate * np.exp(-total * found.times)) / total
    uptime = (repair_rate * found.times - rate * np.expm1(-total * found.times) / total) / total
    assert_accurate(found, ready, rate * uptime, uptime)


def assert_matches_sums(found, ended_by, time_since):
    """Both functions take the numbers of lives and of repairs in a sum."""
    n = np.arange(1, 700)[:, None]
    failures = ended_by(n, n - 1).sum(axis=0)
    downtime = (time_since(n, n - 1) - time_since(n, n)).sum(axis=0)
    ready = 1 - failures + ended_by(n, n).sum(axis=0)
    assert_accurate(found, ready, failures, found.times - downtime)


@pytest.mark.parametrize(
    "life, repair, horizon",
    [(0.1, 0.1, 0.01), (0.3, 5, 40), (3, 0.1, 500), (1826, 83, 4100), (400, 0.5, 9000)],
)
def test_gamma_laws_of_one_scale_add_their_shapes(life, repair, horizon):
    found = solved(Gamma(life, 1), Gamma(repair, 1), horizon)

    def ended_by(lives, repairs):
        return special.gammainc(lives * life + repairs * repair, found.times)

    def time_since(lives, repairs):
        shape = lives * life + repairs * repair
        later = shape * special.gammainc(shape + 1, found.times)
        return found.times * ended_by(lives, repairs) - later

    assert_matches_sums(found, ended_by, time_since)


@pytest.mark.parametrize(
    "life, repair, horizon",
    [
        (Normal(190, 6), Normal(10, 1), 4000),
        (Normal(190, 6), Normal(0.01, 0.001), 760),
        # So regular that coarse lattices agree on a flat K(t).
        (Normal(10, 0.15), Normal(1, 0.02), 3001),
    ],
)
def test_narrow_normal_laws_add_their_means_and_variances(life, repair, horizon):
    found = solved(life, repair, horizon)

    def standardised(lives, repairs):
        sd = np.sqrt(lives * life.sd**2 + repairs * repair.sd**2)
        return (found.times - lives * life.mean - repairs * repair.mean) / sd, sd

    def time_since(lives, repairs):
        z, sd = standardised(lives, repairs)
        return sd * (z * special.ndtr(z) + np.exp(-z * z / 2) / np.sqrt(2 * np.pi))

    assert_matches_sums(found, lambda *sum_of: special.ndtr(standardised(*sum_of)[0]), time_since)


@pytest.mark.parametrize("rate", [0.05, 3, 1000])
def test_a_uniform_life_whose_jumps_fall_on_tabulated_times(rate):
    found = solved(Uniform(100, 150), Exponential(rate), 200)
    since_a, since_b = (np.maximum(found.times - end, 0) for end in (100, 150))
    down = (np.exp(-rate * since_b) - np.exp(-rate * since_a)) / (50 * rate)
    failures = (since_a - since_b) / 50
    assert_accurate(found, 1 - down, failures, found.times - (failures - down) / rate)


@pytest.mark.parametrize("life, repair", [(law, SEVEN[n - 3]) for n, law in enumerate(SEVEN)])
def test_every_law_agrees_with_a_simulation(life, repair):
    found, rng, runs = solved(life, repair, 200), np.random.default_rng(6), 20_000
    # Drawing from evenly spread quantiles is far quicker than inverting P for every draw.
    shares = (np.arange(5000) + 0.5) / 5000
    lives, repairs = (
        rng.choice(np.maximum(law.survival_time(shares), 0), (runs, 24)) for law in (life, repair)
    )
    failed = np.cumsum(lives + repairs, axis=1) - repairs
    for row in (0, 7, 19):
        time = found.times[row]
        samples = (
            ((failed - lives <= time) & (time < failed), found.ready),
            (failed <= time, found.failures),
            (np.clip(time - failed + lives, 0, lives), found.uptime),
        )
        for sample, values in samples:
            totals = sample.sum(axis=1)
            assert totals.mean() == pytest.approx(values[row], abs=4 * totals.std() / runs**0.5)


@pytest.mark.parametrize("law", SEVEN)
def test_the_limited_mean_is_the_area_under_survival(law):
    times = np.array([1e-9, 0.01, 45, 300])
    areas = [integrate.quad(law.survival, 0, end, epsabs=0, limit=200)[0] for end in times]
    assert limited_mean(law, times) == pytest.approx(areas, rel=1e-7, abs=0)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.sampled_from(SEVEN), st.sampled_from(SEVEN), st.floats(0.01, 5000))
def test_failures_and_uptime_only_grow(life, repair, horizon):
    found = solved(life, repair, horizon)
    assert ((life.survival(found.times) <= found.ready) & (found.ready <= 1)).all()
    assert (np.diff(found.failures) >= -1e-6).all()
    gained = np.diff(found.uptime, prepend=0) / (horizon / 20)
    assert ((gained >= -1e-6) & (gained <= 1 + 1e-4)).all()


def test_nothing_happens_before_the_earliest_failure():
    found = solved(Uniform(200, 250), Exponential(0.13), 200)
    assert (found.ready == 1).all() and not found.failures.any()


def test_a_law_too_narrow_to_resolve_is_refused():
    with pytest.raises(Unresolved):
        solved(Normal(100, 1e-6), Normal(5, 1e-6), 1000)


def test_the_far_tail_of_a_narrow_gamma_law():
    """For a whole shape, P is a sum of Poisson terms."""
    terms = np.arange(1826) * np.log(4100) - 4100 - special.gammaln(np.arange(1826) + 1)
    assert Gamma(1826, 1).log_survival(4100) == pytest.approx(special.logsumexp(terms), rel=1e-10)
