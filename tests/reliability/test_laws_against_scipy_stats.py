import numpy as np
import pytest
from scipy import stats

from apps.reliability import laws

PAIRS = [
    (laws.Exponential(0.02), stats.expon(scale=50)),
    (laws.Uniform(20, 90), stats.uniform(20, 70)),
    (laws.Gamma(9, 6.5), stats.gamma(9, scale=6.5)),
    (laws.Gamma(0.6, 40), stats.gamma(0.6, scale=40)),
    (laws.Weibull(3, 100), stats.weibull_min(3, scale=100)),
    (laws.Weibull(0.7, 30), stats.weibull_min(0.7, scale=30)),
    (laws.Rayleigh(2e-4), stats.rayleigh(scale=50)),
    (laws.Normal(60, 25), stats.norm(60, 25)),
    (laws.TruncatedNormal(30, 40), stats.truncnorm(-0.75, np.inf, 30, 40)),
]
TIMES = np.array([-5, 0.01, 10, 45, 89])


@pytest.mark.parametrize("law, reference", PAIRS)
def test_functions_and_moments(law, reference):
    assert law.expectation == pytest.approx(reference.mean())
    assert law.deviation == pytest.approx(reference.std())
    assert law.survival(TIMES) == pytest.approx(reference.sf(TIMES))
    assert law.failure(TIMES) == pytest.approx(reference.cdf(TIMES), rel=1e-9, abs=0)
    assert law.density(TIMES) == pytest.approx(reference.pdf(TIMES), rel=1e-9, abs=0)
    assert law.hazard(TIMES) == pytest.approx(
        reference.pdf(TIMES) / reference.sf(TIMES), rel=1e-9, abs=0
    )
    assert law.survival_time([0.9, 0.01]) == pytest.approx(reference.isf([0.9, 0.01]))
    assert law.survival(45.0) == pytest.approx(reference.sf(45))


def test_hazards_stay_finite_where_survival_underflows():
    assert laws.Gamma(2, 1).hazard(5000) == pytest.approx(5000 / 5001)
    assert laws.Normal(10, 1).hazard(110) == pytest.approx(100 + 1 / 100, rel=1e-6)
    assert laws.Weibull(5, 200).hazard(1000) == pytest.approx(5 / 200 * 5**4)
