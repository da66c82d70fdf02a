import pytest

from apps.catalog.railway_labs.series_risk.steps import task
from apps.tasks.generator import flaws

FAIR = task.variant(3).inputs


@pytest.mark.parametrize(
    "change, flaw",
    [
        ({"allowed_risk": 1025}, "acceptable is on the edge"),
        ({"allowed_risk": 5950}, "degenerate: allowed_risk_near_the_limit"),
        ({"time": 20}, "approximate-risk gives the right risk_at_time"),
    ],
)
def test_an_unfair_variant_is_rejected(change, flaw):
    assert not list(flaws(task, task.solve(FAIR)))
    assert flaw in flaws(task, task.solve(FAIR | change))
