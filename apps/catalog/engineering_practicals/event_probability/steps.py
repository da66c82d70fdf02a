"""Practical 1: adding and multiplying probabilities, and Bernoulli's formula."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field
from scipy import special

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.event_probability import recipes
from apps.catalog.engineering_practicals.event_probability.figures import failures_chart
from apps.catalog.engineering_practicals.event_probability.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, Number, Whole, invalid
from apps.marking.quantities import PROBABILITY, Array
from apps.marking.steps import Axis, Terms
from apps.marking.units import Text
from apps.reliability.series import any_fails
from apps.tasks.task import Task

Chance = Annotated[Number, Field(ge=0, le=1)]
SOME = Field(min_length=1, max_length=200)


class EventInputs(Inputs):
    failure_probabilities: Annotated[
        list[Chance], SOME, Datum(_("Probabilities of the kinds of failure"), "q_i")
    ]
    survival_probabilities: Annotated[
        list[Chance], SOME, Datum(_("Survival probabilities of the series elements"), "p_i")
    ]
    units: Annotated[Whole, Field(ge=1, le=1000), Datum(_("Number of identical units"), "N")]
    unit_survival: Annotated[Chance, Datum(_("Survival probability of one unit"), "p")]

    def check(self) -> None:
        if sum(self.failure_probabilities) > 1 + 1e-9:
            message = _("the probabilities of exclusive events cannot add up to more than 1")
            raise invalid("failure_probabilities", str(message))


task = Task("event-probability", SYLLABUS, 1, EventInputs, TEXTS)


@task.step(
    _("Probability of a failure if the kinds exclude one another"),
    PROBABILITY,
    symbol="Q_1",
    formula=r"\sum q_i",
    working=Terms("$failure_probabilities"),
)
def any_exclusive(failure_probabilities: Array) -> float:
    return min(failure_probabilities.sum(), 1.0)


any_exclusive.sum_of(lambda failure_probabilities: failure_probabilities)


@any_exclusive.mistake(
    "independent-for-exclusive",
    _("Exclusive events taken as independent"),
    _("These failures never occur together, so there is no overlap to take away."),
)
def _independent_for_exclusive(failure_probabilities: Array) -> Array:
    return any_fails(failure_probabilities)


@task.step(
    _("Probability of at least one failure if the kinds are independent"),
    PROBABILITY,
    symbol="Q_2",
    formula=r"1 - \prod (1 - q_i)",
    working=Terms("(1 - $failure_probabilities)", r"\cdot", before="1 - "),
)
def any_independent(failure_probabilities: Array) -> Array:
    return any_fails(failure_probabilities)


@any_independent.mistake(
    "exclusive-for-independent",
    _("Independent events taken as exclusive"),
    _("These failures may occur together, and a plain sum counts such cases more than once."),
)
def _exclusive_for_independent(failure_probabilities: Array) -> float:
    return failure_probabilities.sum()


@any_independent.mistake(
    "all-for-any",
    _("All the failures in place of at least one"),
    _("Find the probability that no failure occurs, and take the opposite event."),
)
def _all_for_any(failure_probabilities: Array) -> float:
    return failure_probabilities.prod()


@task.step(
    _("Survival probability of the system"),
    PROBABILITY,
    symbol="P_c",
    formula=r"\prod p_i",
    working=Terms("$survival_probabilities", r"\cdot"),
)
def series_p(survival_probabilities: Array) -> float:
    return survival_probabilities.prod()


series_p.product_of(lambda survival_probabilities: survival_probabilities)


@series_p.mistake(
    "parallel-for-series",
    _("The formula for parallel elements"),
    _("This system needs all its elements, not just one of them."),
)
def _parallel_for_series(survival_probabilities: Array) -> float:
    return 1 - (1 - survival_probabilities).prod()


@task.step(
    _("Failure probability of the system"),
    PROBABILITY,
    symbol="Q_c",
    formula="1 - P_c",
    working="1 - $series_p",
)
def series_q(series_p: float) -> float:
    return 1 - series_p


@task.helper
def failure_counts(units: int) -> Array:
    return np.arange(units + 1)


def _one_arrangement(failed: Array, units: int, survival: float) -> Array:
    """The logarithm of the chance that these very units fail, and no others."""
    return special.xlog1py(failed, -survival) + special.xlogy(units - failed, survival)


def _bernoulli(failed: Array, units: int, survival: float) -> Array:
    return np.exp(np.log(special.binom(units, failed)) + _one_arrangement(failed, units, survival))


@task.step(
    _("Probability that exactly $k$ units fail"),
    PROBABILITY,
    symbol="P_N(k)",
    formula=r"C_N^k \, (1 - p)^k \, p^{N - k}"
    r" = \frac{N!}{k! \, (N - k)!} \, (1 - p)^k \, p^{N - k}",
    rows=Axis(_("Number of failures"), lambda failure_counts: failure_counts, "k"),
    recipe=recipes.EXACTLY,
)
def exactly(failure_counts: Array, units: int, unit_survival: float) -> Array:
    return _bernoulli(failure_counts, units, unit_survival)


@exactly.mistake(
    "no-combinations",
    _("The number of combinations left out"),
    _("Any $k$ of the $N$ units may be the ones that fail. Count the ways to choose them."),
)
def _no_combinations(failure_counts: Array, units: int, unit_survival: float) -> Array:
    return np.exp(_one_arrangement(failure_counts, units, unit_survival))


@exactly.mistake(
    "survivors-for-failures",
    _("Survivors counted in place of failures"),
    _("Here $k$ counts the units that fail, so it is the power of the failure probability."),
)
def _survivors_for_failures(failure_counts: Array, units: int, unit_survival: float) -> Array:
    return _bernoulli(units - failure_counts, units, unit_survival)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    return {
        "failure_probabilities": (rng.integers(3, 21, rng.integers(3, 5)) / 100).tolist(),
        "survival_probabilities": (rng.integers(88, 100, rng.integers(3, 6)) / 100).tolist(),
        "units": int(rng.integers(4, 9)),
        "unit_survival": int(rng.integers(62, 95)) / 100,
    }


@task.degenerate
def _answers_too_close(any_exclusive: float, any_independent: float, series_q: float) -> bool:
    """Two answers are so close that a student who swapped them would pass."""
    return np.diff(np.sort([any_exclusive, any_independent, series_q])).min() < 0.01


@task.substep(
    exactly,
    _("Number of ways to choose the failed units"),
    symbol="C_N^k",
    formula=r"\frac{N!}{k! \, (N - k)!}",
    rows=exactly.rows,
)
def combinations(failure_counts: Array, units: int) -> Array:
    return special.binom(units, failure_counts)


@task.caution
def _one_outcome(exactly: Array) -> "Text | None":
    if exactly.max() > 0.99:
        return _(
            "One number of failures is all but certain, so the table and the chart show no spread."
        )
    return None


@task.caution
def _one_kind(any_exclusive: float, any_independent: float) -> "Text | None":
    if any_exclusive <= 1.01 * any_independent:
        return _(
            "Exclusive and independent failures give almost the same answer. Give more "
            "kinds of failure, or likelier ones."
        )
    return None


task.section(_("Adding probabilities"), any_exclusive, any_independent)
task.section(_("Multiplying probabilities"), series_p, series_q)
task.section(_("Repeated trials"), exactly, failures_chart)
