"""Task 1: a batch's indices at one time and by classes, and its law."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.traction_test import SYLLABUS
from apps.catalog.traction_test.batch_failures.figures import histogram_chart
from apps.catalog.traction_test.batch_failures.texts import TEXTS
from apps.figures.numbers import number_tex
from apps.marking.inputs import Datum, Inputs, NonNegative, Positive
from apps.marking.quantities import COUNT, NON_NEGATIVE, PROBABILITY, REAL, Array
from apps.marking.steps import Terms
from apps.marking.units import PER_CENT, PER_THOUSAND_HOURS, THOUSAND_HOURS
from apps.reliability.histogram import class_edges, classes_needed, midpoints, outliving
from apps.reliability.law_fit import Moments, Pearson, fit
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import fit_tables, grouped_figures, grouped_steps
from apps.tasks.shared.law_choice_steps import (
    Significance,
    declare_kolmogorov,
    declare_law_choice,
    is_doubtful,
)
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Task

MARGIN = 0.5
"""The classes start this far below the shortest time, which keeps whole times off their edges."""


class BatchFailuresInputs(Inputs):
    times: Annotated[
        list[NonNegative],
        Field(min_length=2, max_length=10_000),
        Datum(_("Times to failure"), "t_j", THOUSAND_HOURS),
    ]
    time: Annotated[NonNegative, Datum(_("Given time"), "t", THOUSAND_HOURS)]
    step: Annotated[Positive, Datum(_("Width of a class"), "h", THOUSAND_HOURS)] = 2.0
    significance: Significance = 0.05

    def check(self) -> None:
        grouped_steps.check_spread("times", np.array(self.times))
        grouped_steps.check_class_count(min(self.times) - MARGIN, self.step, max(self.times))


task = Task("batch-failures", SYLLABUS, 1, BatchFailuresInputs, TEXTS, version=2)
BATCH = Sample(
    task,
    aliases={"values": "times", "width": "step"},
    unit=THOUSAND_HOURS,
    rate_unit=PER_THOUSAND_HOURS,
    density_symbol="a",
)


@task.helper
def size(times: Array) -> int:
    return len(times)


@task.helper
def edges(times: Array, step: float) -> Array:
    start = times.min() - MARGIN
    return class_edges(start, step, classes_needed(start, step, times.max()))


@task.helper
def later_survivors(times: Array, time: float, step: float) -> int:
    return outliving(times, time + step)


@task.helper
def next_failures(times: Array, time: float, later_survivors: int) -> float:
    return np.float64(outliving(times, time) - later_survivors)


@task.step(
    _("Units still working at the given time"),
    COUNT,
    symbol="N(t)",
    note=_("Count the times to failure that are greater than $t$."),
)
def survivors(times: Array, time: float) -> int:
    return outliving(times, time)


@survivors.mistake(
    "failed-for-working",
    _("The failed units in place of the working ones"),
    _("A unit still works if its time to failure is greater than the given time."),
)
def _failed(times: Array, time: float) -> int | None:
    working = outliving(times, time)
    return None if 2 * working == len(times) else len(times) - working


@task.step(
    _("Survival probability at the given time"),
    PROBABILITY,
    symbol="P(t)",
    formula=r"\frac{N(t)}{N}",
    working=r"\frac{$survivors}{$size}",
)
def p_at_time(survivors: float, size: int) -> float:
    return survivors / size


@task.step(
    _("Failure probability at the given time"),
    PROBABILITY,
    symbol="Q(t)",
    formula=r"\frac{N - N(t)}{N}",
    working=r"\frac{$size - $survivors}{$size}",
)
def q_at_time(survivors: float, size: int) -> float:
    return (size - survivors) / size


q_at_time.route(lambda p_at_time: 1 - p_at_time)


def _implied_failures(density_at_time: float, size: int, step: float) -> str:
    """Δn as the viewer's own density implies it: the true count would give the answer away."""
    count = density_at_time * size * step
    whole = np.round(count)
    return operand(whole) if abs(count - whole) <= 0.01 * whole else r"\Delta n"


@task.step(
    _("Density at the given time"),
    NON_NEGATIVE,
    symbol="a(t)",
    formula=r"\frac{\Delta n}{N h}",
    working=lambda density_at_time, size, step: (
        rf"\frac{{{_implied_failures(density_at_time, size, step)}}}"
        rf"{{{size} \cdot {operand(step)}}}"
    ),
    unit=PER_THOUSAND_HOURS,
    note=_(r"$\Delta n$ is the number of failures in the interval $(t, t + h]$."),
)
def density_at_time(next_failures: float, size: int, step: float) -> float:
    return next_failures / (size * step)


@density_at_time.route
def _by_difference(survivors: float, later_survivors: int, size: int, step: float) -> float:
    return (survivors - later_survivors) / (size * step)


@density_at_time.mistake(*grouped_steps.NO_WIDTH)
def _no_width(next_failures: float, size: int) -> float:
    return next_failures / size


@task.step(
    _("Failure rate at the given time"),
    NON_NEGATIVE.or_undefined(),
    symbol=r"\lambda(t)",
    formula=r"\frac{\Delta n}{N(t) \, h}",
    working=lambda density_at_time, size, survivors, step: (
        rf"\frac{{{_implied_failures(density_at_time, size, step)}}}"
        rf"{{{operand(survivors)} \cdot {operand(step)}}}"
    ),
    unit=PER_THOUSAND_HOURS,
    note=_("If no unit is still working, the rate is undefined: write a dash."),
)
def hazard_at_time(next_failures: float, survivors: float, step: float) -> float:
    return next_failures / (survivors * step) if survivors else np.nan


hazard_at_time.route(lambda density_at_time, p_at_time: density_at_time / p_at_time)
hazard_at_time.route(lambda density_at_time, size, survivors: density_at_time * size / survivors)
hazard_at_time.mistake(*grouped_steps.DENSITY_FOR_HAZARD)(lambda density_at_time: density_at_time)
hazard_at_time.mistake(*grouped_steps.NO_WIDTH)(
    lambda next_failures, survivors: next_failures / survivors
)
task.section(
    _("Indices at the given time"),
    *(survivors, p_at_time, q_at_time, density_at_time, hazard_at_time),
)

counts = grouped_steps.declare_counts(BATCH)
task.section(
    _("Grouping and the indices by classes"),
    grouped_figures.classes_table(BATCH),
    *(counts, *grouped_steps.declare_indices(BATCH)),
    histogram_chart,
)
mean, sd = grouped_steps.declare_mean(BATCH), grouped_steps.declare_sd(BATCH)


@task.helper
def centres(edges: Array) -> Array:
    return midpoints(edges)


@task.step(
    _("Mean by the midpoints of the classes"),
    REAL,
    symbol=r"\bar{t}_c",
    formula=r"\frac{1}{N} \sum n_i c_i",
    working=Terms(r"$counts \cdot $centres", before="(", after=") / $size"),
    unit=THOUSAND_HOURS,
)
def grouped_mean(counts: Array, centres: Array, size: int) -> float:
    return counts @ centres / size


grouped_mean.sum_of(lambda counts, centres: counts * centres)


@grouped_mean.mistake(
    "edges-for-midpoints",
    _("The right edges in place of the midpoints"),
    _("Take each failure to be in the middle of its class, not at its end."),
)
def _by_edges(counts: Array, edges: Array, size: int) -> float:
    return counts @ edges[1:] / size


def _error_working(grouped_mean: float, mean: float) -> str:
    """The means are close, so four digits of each would not give their difference."""
    grouped, exact = (number_tex(float(one), 6) for one in (grouped_mean, mean))
    return rf"\frac{{|{grouped} - {exact}|}}{{{exact}}} \cdot 100"


@task.step(
    _("Error of the mean by classes"),
    NON_NEGATIVE,
    symbol=r"\delta",
    formula=r"\frac{|\bar{t}_c - \bar{t}|}{\bar{t}} \cdot 100",
    working=_error_working,
    unit=PER_CENT,
)
def error_percent(grouped_mean: float, mean: float) -> float:
    gap = abs(grouped_mean - mean) / mean
    # Equal means differ by float noise, which no student could reproduce.
    return 100 * gap if gap > 1e-13 else 0.0


task.section(_("The mean time to failure"), mean, sd, grouped_mean, error_percent)

law, *pearsons_test = declare_law_choice(BATCH)
task.section(
    _("Choice of the law of distribution"),
    grouped_figures.candidates_table(BATCH),
    fit_tables.small_sample_table(BATCH),
    *(law, *pearsons_test, declare_kolmogorov(BATCH, law)),
    fit_tables.ranking_table(BATCH),
    grouped_figures.probability_chart(BATCH),
    grouped_figures.density_chart(BATCH),
    grouped_figures.hazard_chart(BATCH),
)

SHAPES = {
    "exponential": ((4, 6), (1, 1)),
    "normal": ((10, 16), (0.2, 0.3)),
    "weibull": ((8, 13), (0.35, 0.55)),
    "gamma": ((7, 11), (0.4, 0.6)),
}
"""For each law, the ranges of its mean and of its deviation over the mean."""


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any] | None:
    name = str(rng.choice(list(SHAPES)))
    average, variation = (rng.uniform(*limits) for limits in SHAPES[name])
    lives = fit(name, Moments(average, average * variation))
    times = np.maximum(np.round(lives.sample(rng, (int(rng.integers(50, 68)),))), 1)
    if not 11 <= np.ptp(times) <= 23:
        return None
    time = np.floor(np.quantile(times, rng.uniform(0.55, 0.9))) + MARGIN
    return {"times": times.tolist(), "time": float(time)}


@task.caution
def _nothing_fails_next(next_failures: float) -> str | None:
    if next_failures:
        return None
    return gettext(
        "No unit fails within one class width after the given time, so the density there is 0 and "
        "the failure rate is 0 or undefined."
    )


@task.degenerate
def _equal_means(error_percent: float) -> bool:
    return error_percent < 0.1


@task.degenerate
def _no_clear_law(test: Pearson, significance: float, kolmogorov: float) -> bool:
    return is_doubtful(test, significance) or kolmogorov > 0.9
