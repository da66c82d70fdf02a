from django.utils import translation

from apps.marking.marker import mark
from apps.marking.rules import DEFAULT_RULES
from apps.tasks.presentation.explanations import precision_rule
from apps.tasks.registry import get_task


def test_the_decimals_that_the_page_calls_enough_are_enough():
    task = get_task("series-risk")
    solution = task.solve({"rates": [1e-3], "risks": [1], "time": 7000, "allowed_risk": 0.5})
    with translation.override("en"):
        assert "five decimal places are enough" in precision_rule(
            task.steps.values(), DEFAULT_RULES
        )
    # e⁻⁷ = 0.000912
    assert mark(solution, {"p_at_time": "0,00091"}).steps["p_at_time"].verdict == "right"
    assert mark(solution, {"p_at_time": "0,0009"}).steps["p_at_time"].verdict != "right"
