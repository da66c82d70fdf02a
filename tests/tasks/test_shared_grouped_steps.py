"""The shared steps on a task unlike lab 1: counts as an input, no prefix, another hazard."""

from typing import Annotated

import numpy as np
import pytest

from apps.catalog.railway_labs.failure_data.steps import SYLLABUS, TEXTS
from apps.marking.inputs import Datum, Inputs, Positive, Whole
from apps.marking.marker import mark
from apps.reliability.histogram import AtRisk, class_edges
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.shared import grouped_figures
from apps.tasks.shared.grouped_steps import declare_indices
from apps.tasks.shared.law_choice_steps import Significance, declare_kolmogorov, declare_law_choice
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Task


class Counted(Inputs):
    counts: Annotated[list[Whole], Datum("Counts")]
    step: Annotated[Positive, Datum("Step")]
    mean: Annotated[Positive, Datum("Mean")]
    sd: Annotated[Positive, Datum("Deviation")]
    significance: Significance = 0.05


task = Task("counted", SYLLABUS, 1, Counted, TEXTS)
task.helper(lambda counts: counts.sum(), "size")
task.helper(lambda counts, step: class_edges(0, step, len(counts)), "edges")
sample = Sample(task, aliases={"width": "step"})
declare_indices(sample, AtRisk.MEAN)
declare_kolmogorov(sample, declare_law_choice(sample)[0])
INPUTS = {"counts": [10, 10, 10, 10], "step": 2, "mean": 4, "sd": 8 / 12**0.5}


def test_the_key_of_evenly_spread_failures():
    key = task.solve(INPUTS).answers()
    assert key["hazard"] == pytest.approx(10 / (2 * np.array([35, 25, 15, 5])))
    assert (key["law"], key["dof"], key["fits"]) == ("uniform", 1, True)
    assert key["chi2"] == pytest.approx(0, abs=1e-9) == key["kolmogorov"]


def test_a_law_that_passes_only_kolmogorovs_test_may_be_chosen():
    solution = task.solve(INPUTS | {"significance": 0.9999})
    assert mark(solution, {"law": "weibull"}).steps["law"].reading == "kolmogorov"
    assert mark(solution, {"law": "normal"}).steps["law"].reading == "implausible"
    larger = task.solve(INPUTS | {"counts": [100] * 4})
    assert mark(larger, {"law": "exponential"}).steps["law"].verdict == "wrong"


def test_a_chart_may_leave_the_law_out():
    chart = grouped_figures.probability_chart(sample, ("q",), with_law=False)
    (stairs,) = VisibleValues.key(task, INPUTS).draw(chart).content.series
    assert stairs.y.tolist() == [0, 0.25, 0.5, 0.75, 1]
