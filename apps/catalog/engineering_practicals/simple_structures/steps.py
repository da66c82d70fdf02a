"""Practical 3: series, parallel and combined systems."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.simple_structures import figures, recipes
from apps.catalog.engineering_practicals.simple_structures.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, invalid
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, Array
from apps.marking.steps import Axis, Terms
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.structures import Element, Parallel, probability
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared.series_steps import SUM_OF_LIVES, sum_of_lives
from apps.tasks.task import Task

SERIES = InputTable(_("Elements of the series system"), _("Element"))
PARALLEL = InputTable(_("Elements of the parallel system"), _("Element"))
Group = Annotated[list[Annotated[NonNegative, Field(le=1)]], Field(min_length=1, max_length=50)]


class SimpleStructuresInputs(Inputs):
    rates: Annotated[
        list[Positive],
        Field(min_length=1, max_length=200),
        Datum(_("Failure rate"), r"\lambda_i", PER_HOUR, SERIES),
    ]
    repair_times: Annotated[
        list[NonNegative], Datum(_("Mean repair time"), r"\tau_i", HOURS, SERIES)
    ]
    parallel_rates: Annotated[
        list[Positive],
        Field(min_length=1, max_length=50),
        Datum(_("Failure rate"), r"\lambda_j", PER_HOUR, PARALLEL),
    ]
    parallel_repair_times: Annotated[
        list[Positive], Datum(_("Mean repair time"), r"\tau_j", HOURS, PARALLEL)
    ]
    groups: Annotated[
        list[Group],
        Field(min_length=1, max_length=50),
        Datum(
            _("Survival probabilities, a row for each parallel group"),
            "p_{gj}",
            tabulate=figures.groups_table,
        ),
    ]

    def check(self) -> None:
        outages = np.multiply(self.parallel_rates, self.parallel_repair_times)
        if np.abs(np.log10(outages).cumsum()).max() > 270:
            message = _("the product of these rates and repair times is too small or too large")
            raise invalid("parallel_rates", str(message))


task = Task("simple-structures", SYLLABUS, 3, SimpleStructuresInputs, TEXTS)


@task.step(
    _("Failure rate of the series system"),
    symbol=r"\lambda_s",
    formula=r"\sum_{i} \lambda_i",
    working=Terms("$rates"),
    unit=PER_HOUR,
)
def series_rate(rates: Array) -> float:
    return rates.sum()


series_rate.sum_of(lambda rates: rates)


@task.step(
    _("Mean time between failures of the series system"),
    symbol="T_s",
    formula=r"\frac{1}{\lambda_s}",
    working=r"\frac{1}{$series_rate}",
    unit=HOURS,
)
def series_mttf(series_rate: float) -> float:
    return 1 / series_rate


series_mttf.mistake(*SUM_OF_LIVES)(sum_of_lives)


@task.step(
    _("Mean repair time of the series system"),
    NON_NEGATIVE,
    symbol=r"\tau_s",
    formula=r"\frac{1}{\lambda_s} \sum_{i} \lambda_i \tau_i",
    working=Terms(r"$rates \cdot $repair_times", before="(", after=") / $series_rate"),
    unit=HOURS,
    recipe=recipes.SERIES_MTTR,
)
def series_mttr(rates: Array, repair_times: Array, series_rate: float) -> float:
    return rates @ repair_times / series_rate


series_mttr.sum_of(lambda rates, repair_times: rates * repair_times)


series_mttr.route(lambda rates, repair_times, series_mttf: rates @ repair_times * series_mttf)
series_mttr.mistake(
    "unweighted-mean",
    _("The plain mean of the repair times"),
    _("An element that fails more often is repaired more often: weight each time by its rate."),
)(lambda repair_times: repair_times.mean())


@task.step(
    _("Mean repair time of the parallel system"),
    symbol=r"\tau_p",
    formula=r"\frac{1}{\sum_{j} 1/\tau_j}",
    working=Terms("1/$parallel_repair_times", before="1 / (", after=")"),
    unit=HOURS,
)
def parallel_mttr(parallel_repair_times: Array) -> float:
    return 1 / (1 / parallel_repair_times).sum()


parallel_mttr.sum_of(lambda parallel_repair_times: 1 / parallel_repair_times, power=-1)


parallel_mttr.mistake(
    "series-formula",
    _("The formula of a series system"),
    _("All the elements are under repair at once, and the first one mended restores the system."),
)(
    lambda parallel_rates, parallel_repair_times: np.average(
        parallel_repair_times, weights=parallel_rates
    )
)


@task.step(
    _("Failure rate of the parallel system"),
    symbol=r"\lambda_p",
    formula=r"\frac{1}{\tau_p} \prod_{j} \lambda_j \tau_j",
    working=Terms(
        r"($parallel_rates \cdot $parallel_repair_times)", r"\cdot", after=" / $parallel_mttr"
    ),
    unit=PER_HOUR,
)
def parallel_rate(
    parallel_rates: Array, parallel_repair_times: Array, parallel_mttr: float
) -> float:
    return (parallel_rates * parallel_repair_times).prod() / parallel_mttr


parallel_rate.product_of(
    lambda parallel_rates, parallel_repair_times: parallel_rates * parallel_repair_times
)


parallel_rate.mistake(
    "product-of-rates",
    _("The failure rates multiplied"),
    _(r"Only probabilities multiply. An element is under repair with probability $\lambda \tau$."),
)(lambda parallel_rates: parallel_rates.prod())


def _first_group_working(groups: Sequence[Array]) -> list[str]:
    first, *others = (f"(1 - {operand(one)})" for one in groups[0])
    return [f"1 - {first}", *(rf"\cdot {factor}" for factor in others)]


def _any_works(group: Array) -> Array:
    return probability(Parallel(tuple(Element(n + 1) for n in range(len(group)))), group)


@task.step(
    _("Survival probability of each group"),
    PROBABILITY,
    symbol="P_g",
    formula=r"1 - \prod_{j} (1 - p_{gj})",
    working=_first_group_working,
    rows=Axis(_("Parallel group")),
)
def group_p(groups: Sequence[Array]) -> Array:
    return np.array([_any_works(group) for group in groups])


group_p.mistake(
    "series-for-parallel",
    _("The elements of a group taken in series"),
    _("A group fails only when all its elements have: multiply their failure probabilities."),
)(lambda groups: np.array([group.prod() for group in groups]))


@task.step(
    _("Survival probability of the combined system"),
    PROBABILITY,
    symbol="P_c",
    formula=r"\prod_{g} P_g",
    working=Terms("$group_p", r"\cdot"),
)
def combined_p(group_p: Array) -> float:
    return group_p.prod()


combined_p.product_of(lambda group_p: group_p)


combined_p.mistake(
    "parallel-for-series",
    _("The groups taken in parallel"),
    _("The system needs every group, so it is less reliable than each of them."),
)(lambda group_p: _any_works(group_p))


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    in_series, in_parallel = rng.integers(3, 6), rng.integers(3, 5)
    sizes = rng.integers(2, 4, rng.integers(2, 4))
    return {
        "rates": (rng.integers(4, 17, in_series) / 2000).tolist(),
        "repair_times": rng.integers(8, 31, in_series).tolist(),
        "parallel_rates": (rng.integers(2, 8, in_parallel) / 1000).tolist(),
        "parallel_repair_times": rng.integers(8, 21, in_parallel).tolist(),
        "groups": [(rng.integers(60, 91, size) / 100).tolist() for size in sizes],
    }


@task.degenerate
def _weights_hardly_matter(series_mttr: float, repair_times: Array) -> bool:
    return abs(repair_times.mean() / series_mttr - 1) < 0.03


@task.substep(
    parallel_rate,
    _("Share of time that each element is under repair"),
    symbol="q_j",
    formula=r"\lambda_j \tau_j",
    working=r"$parallel_rates \cdot $parallel_repair_times",
    rows=Axis(_("Element")),
)
def outages(parallel_rates: Array, parallel_repair_times: Array) -> Array:
    return parallel_rates * parallel_repair_times


@task.caution
def _repairs_are_long(parallel_rates: Array, parallel_repair_times: Array) -> "Text | None":
    if (parallel_rates * parallel_repair_times).max() > 0.2:
        return _(
            "A parallel element's repair takes over a fifth of its mean life. The formula "
            "for the system's failure rate holds only for short repairs."
        )
    return None


@task.caution
def _outcome_is_certain(combined_p: float) -> "Text | None":
    if not 0.001 < combined_p < 0.99999:
        return _(
            "The combined system is all but sure to survive, or to fail, so its answer "
            "can be guessed."
        )
    return None


task.section(_("The series system"), figures.series_scheme, series_rate, series_mttf, series_mttr)
task.section(_("The parallel system"), figures.parallel_scheme, parallel_mttr, parallel_rate)
task.section(_("The combined system"), figures.combined_scheme, group_p, combined_p)
