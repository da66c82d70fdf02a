import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from apps.reliability.markov import series_availability

SYSTEMS = {
    "ordinary": ([1e-3, 2e-4, 7e-4], [0.02, 0.3, 0.1]),
    "stiff": ([1e-7, 3e-2, 40], [1e-6, 0.5, 1e4]),
    "tied repair rates": ([0.1, 0.2, 0.3, 0.4], [0.5, 2, 0.5, 0.5 + 1e-15]),
    "mostly down": ([50, 3], [0.01, 0.2]),
}
RATES = st.floats(-30, 30).map(lambda power: 10.0**power)


@pytest.mark.parametrize("name", SYSTEMS)
def test_it_agrees_with_an_integrator(name):
    rates, repairs = map(np.array, SYSTEMS[name])
    # The state after the last one gathers the integral of p₀.
    flows = np.diag([-rates.sum(), *-repairs, 0])
    flows[0, 1:-1], flows[1:, 0] = repairs, [*rates, 1]
    times, start = np.geomspace(1e-4, 1e6, 11), np.eye(len(flows))[0]
    options = {"t_eval": times, "jac": lambda t, p: flows, "rtol": 1e-9, "atol": 1e-14}
    expected = solve_ivp(lambda t, p: flows @ p, (0, times[-1]), start, "LSODA", **options).y
    process = series_availability(rates, repairs)
    assert process.at(times) == pytest.approx(expected[0], rel=1e-6)
    assert process.uptime(times) == pytest.approx(expected[-1], rel=1e-6)


@pytest.mark.parametrize("count", [1, 5])
@pytest.mark.parametrize("rate, repair", [(2e-3, 0.1), (1e-25, 1e20), (1e20, 1e-25)])
def test_equal_repair_rates_make_one_element(count, rate, repair):
    process = series_availability(np.full(count, rate / count), np.full(count, repair))
    decay = rate + repair
    for x in (1e-9, 1, 30, 1e12):
        ready = (repair + rate * np.exp(-x)) / decay
        uptime = (repair * x - rate * np.expm1(-x)) / decay**2
        assert process.at(x / decay) == pytest.approx(ready, rel=1e-8, abs=0)
        assert process.uptime(x / decay) == pytest.approx(uptime, rel=1e-8, abs=0)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(RATES, RATES), min_size=1, max_size=6))
@example([(1, 1), (1e-30, 2)])
def test_it_has_the_laplace_transform_of_the_equations_at_every_scale(elements):
    rates, repairs = np.array(elements).T
    process = series_availability(rates, repairs)
    s = np.geomspace(1e-35, 1e35, 71)[:, None]
    transform = process.limit + (s / (s + process.decays)) @ process.weights
    assert transform == pytest.approx(1 / (1 + (rates / (s + repairs)).sum(1)), rel=1e-8, abs=0)
    assert (np.diff(process.at(s.ravel())) <= 1e-15).all()
