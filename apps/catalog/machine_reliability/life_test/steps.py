"""Lab 2: the indices of unrepaired elements, all tested to failure."""

from typing import Annotated, Any

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.machine_reliability import SYLLABUS
from apps.catalog.machine_reliability.life_test.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, NonNegative, Positive
from apps.marking.quantities import Array
from apps.marking.steps import Axis, Precision
from apps.marking.units import HOURS
from apps.reliability.histogram import AtRisk, class_edges, classes_needed
from apps.tasks.shared import grouped_figures, grouped_steps
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Task


class LifeTestInputs(Inputs):
    times: Annotated[
        list[NonNegative],
        Field(min_length=1, max_length=10_000),
        Datum(_("Times to failure"), "t_j", HOURS),
    ]
    step: Annotated[Positive, Datum(_("Width of a class"), "h", HOURS)]

    def check(self) -> None:
        grouped_steps.check_class_count(0, self.step, max(self.times))


task = Task("life-test", SYLLABUS, 2, LifeTestInputs, TEXTS, version=2)
TESTED = Sample(
    task,
    aliases={"values": "times", "width": "step"},
    rows=Axis(_("End of the interval"), lambda edges: edges[1:], "t", HOURS),
)


@task.helper
def size(times: Array) -> int:
    return len(times)


@task.helper
def edges(times: Array, step: float) -> Array:
    return class_edges(0, step, classes_needed(0, step, times.max()))


mean = grouped_steps.declare_mean(TESTED)
counts = grouped_steps.declare_counts(TESTED)
p, q, density, hazard = grouped_steps.declare_indices(TESTED, AtRisk.MEAN)
density.precision = hazard.precision = Precision(also_decimals=4)
hazard.note = format_lazy(
    "{} {}",
    hazard.note,
    _("If you divide by the number at the end instead, write ∞ or a dash in the last class."),
)


@mean.mistake(
    "middle-of-range",
    _("The middle of the range in place of the mean"),
    _("Add up all the times and divide by their number; the two extremes are not enough."),
)
def _middle_of_range(times: Array) -> float | None:
    middle = (times.min() + times.max()) / 2
    return None if np.isclose(middle, times.mean(), rtol=0.02, atol=0) else middle


task.section(_("The mean time to failure"), mean)
task.section(
    _("Grouping and the indices by classes"),
    *(counts, p, q, density, hazard),
    grouped_figures.probability_chart(TESTED, ("p",), with_law=False),
    grouped_figures.probability_chart(TESTED, ("q",), with_law=False),
    grouped_figures.density_chart(TESTED, with_law=False),
    grouped_figures.hazard_chart(TESTED, with_law=False),
)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    """Failures come early, evenly or late, so that the conclusions differ too."""
    step = int(rng.choice([50, 100]))
    span = step * int(rng.integers(7, 11))
    early, late = rng.uniform(0.9, 2.2, 2)
    shares = rng.beta(early, late, size=100)
    return {"times": np.ceil(span * shares).tolist(), "step": step}


@task.degenerate
def _too_few_classes_with_failures(counts: Array) -> bool:
    return len(counts) < 7 or not counts.all()
