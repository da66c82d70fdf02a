"""A variant that makes little sense draws a caution, and a sound one does not."""

import pytest

from apps.tasks.generator import generate
from apps.tasks.registry import get_task

SOUND = [[0.7, 0.2, 0.1], [0.8, 0.1, 0.1], [0.9, 0.1]]
FAULTY = [[0.05, 0.15, 0.8], [0.07, 0.08, 0.85], [0.3, 0.7]]
CASES = {
    "mixed-series": {
        "table_too_coarse": {"step": 200, "horizon": 2000},
        "table_ends_early": {"step": 10, "horizon": 100},
    },
    "wheel-wear": {
        "outcome_is_certain": {"mileage": 900},
        "scatter_shrinks": {"variances": [0.3, 0.29]},
        "worn_from_new": {"mileages": [0, 100], "means": [8, 9]},
    },
    "block-redundancy": {
        "tie_for_the_spare": {"probabilities": [0.9, 0.95, 0.9]},
        "curves_are_flat": {"block_mttf": 100},
    },
    "bayes-diagnosis": {
        "threshold_decides_nothing": {"threshold": 0.4},
        "rows_swapped": {"likelihoods": [FAULTY, SOUND]},
        "confirmed_against_the_odds": {
            "likelihoods": [SOUND, FAULTY],
            "observed": [1, 1, 1],
            "confirmed_state": 2,
        },
    },
    "event-probability": {
        "one_outcome": {"unit_survival": 0.9999},
        "one_kind": {"failure_probabilities": [0.2]},
    },
    "distribution-laws": {
        "negative_lives": {"mean": 20, "sd": 15},
        "interval_misses_the_law": {"interval": [5000, 6000]},
    },
    "simple-structures": {
        "repairs_are_long": {"parallel_rates": [0.1, 0.1], "parallel_repair_times": [9, 12]},
        "outcome_is_certain": {"groups": [[0.999, 0.999]]},
    },
    "availability-indices": {
        "mostly_under_repair": {"uptimes": [10, 20], "repair_times": [300, 400]},
        "lists_disagree": {"repair_times": [10]},
        "hopeless_mission": {"mission_time": 9000},
    },
    "test-planning": {"endless_test": {"mean_life": 1e6}},
    "redundancy-schemes": {
        "schemes_look_alike": {"time": 1},
        "no_warm_reserve": {"standby_ratio": 1},
        "no_spare_copies": {"units": 3, "needed": 3},
    },
    "experiment-statistics": {
        "true_value_is_elsewhere": {"true_value": 2000},
        "no_scatter": {"x": [1, 2, 3], "y": [2, 4, 6]},
    },
}


@pytest.mark.parametrize(
    ("task_id", "name"), [(task, name) for task in CASES for name in CASES[task]]
)
def test_a_senseless_change_draws_its_caution(task_id, name):
    task = get_task(task_id)
    inputs = generate(task, 1)
    assert not task.cautions_for(task.solve(inputs))
    assert name in task.cautions_for(task.solve(inputs | CASES[task_id][name]))
