"""Lab 6: what preventive maintenance does to availability."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.railway_labs import SYLLABUS, law_recipes
from apps.catalog.railway_labs.preventive_maintenance import cautions, figures, study, tables
from apps.catalog.railway_labs.preventive_maintenance.texts import (
    BEST_RECIPE,
    INTERVAL_FOR_UPTIME,
    SERVICE_EVERY_TIME,
    TABLE_RECIPE,
    TEXTS,
)
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, invalid
from apps.marking.quantities import NON_NEGATIVE, POSITIVE, PROBABILITY, YES_NO, Array, Mask
from apps.marking.steps import Axis, Precision, Step
from apps.marking.units import HOURS, Text
from apps.reliability.laws import Law
from apps.reliability.renewal import Renewal, Unresolved, maintained_share, solve_renewal
from apps.tasks.generator import log_uniform, significant
from apps.tasks.inputs.laws import LawInput, read_law
from apps.tasks.shared import law_formulas
from apps.tasks.shared.law_moments import (
    PLAIN_NORMAL,
    as_plain_normal,
    declare_deviation,
    declare_mean,
)
from apps.tasks.task import Task

TIME_COUNT = 20
SERVICES = InputTable(_("Services to compare"), _("No."))


class MaintenanceInputs(Inputs):
    failure_law: Annotated[LawInput, Datum(_("Law of the time to failure"))]
    repair_law: Annotated[LawInput, Datum(_("Law of the repair time"))]
    interval: Annotated[Positive, Datum(_("Interval between services"), "T_2", HOURS)]
    durations: Annotated[
        list[NonNegative],
        Field(min_length=1, max_length=12),
        Datum(_("Duration of a service"), r"T_{\tr[repair]{r}2}", HOURS, SERVICES),
    ]


task = Task("preventive-maintenance", SYLLABUS, 6, MaintenanceInputs, TEXTS, version=2)


@task.helper
def times(interval: float) -> Array:
    return interval * np.arange(1, TIME_COUNT + 1) / TIME_COUNT


TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
INTERVALS = Axis(_("Interval between services"), lambda times: times, "T_2", HOURS)
DURATIONS = Axis(
    _("Duration of a service"), lambda durations: durations, r"T_{\tr[repair]{r}2}", HOURS
)
REPAIR = r"\tr[repair]{r}"
"""The subscript of the repair law's parameters."""

mttf = declare_mean(
    task, "mttf", "failure_law", _("Mean time to failure"), symbol="T_1", recipe=law_recipes.MEAN
)
failure_sd = declare_deviation(
    task,
    "failure_sd",
    "failure_law",
    _("Standard deviation of the time to failure"),
    symbol=r"\sigma_1",
    recipe=law_recipes.DEVIATION,
)
mttr = declare_mean(
    task,
    "mttr",
    "repair_law",
    _("Mean repair time"),
    index=REPAIR,
    symbol=r"T_{\tr[repair]{r}1}",
    recipe=law_recipes.MEAN,
)
repair_sd = declare_deviation(
    task,
    "repair_sd",
    "repair_law",
    _("Standard deviation of the repair time"),
    index=REPAIR,
    symbol=r"\sigma_{\tr[repair]{r}1}",
    recipe=law_recipes.DEVIATION,
)


@task.step(
    _("Availability without maintenance"),
    PROBABILITY,
    symbol=r"K_{\tr[availability]{a}1}",
    formula=r"\frac{T_1}{T_1 + T_{\tr[repair]{r}1}}",
    working=r"\frac{$mttf}{$mttf + $mttr}",
)
def availability(mttf: float, mttr: float) -> float:
    return mttf / (mttf + mttr)


@task.helper
def renewals(failure_law: Law, repair_law: Law, interval: float) -> list[Renewal]:
    """For the given laws and, where it is an accepted reading, for plain normal ones.

    Both are solved with the key, so that marking never has to.
    """
    given = failure_law, repair_law
    plain = as_plain_normal(failure_law), as_plain_normal(repair_law)
    differ = any(
        new.failure(0) - old.failure(0) > 1e-9 for old, new in zip(given, plain, strict=True)
    )
    pairs = [given, plain] if differ else [given]
    try:
        return [solve_renewal(*pair, interval, TIME_COUNT) for pair in pairs]
    except Unresolved:
        message = _(
            "is too long for laws with so little spread: K(t) cannot be computed accurately. "
            "Shorten the interval or widen the laws."
        )
        raise invalid("interval", str(message)) from None


@task.helper
def renewal(renewals: list[Renewal]) -> Renewal:
    return renewals[0]


# No step needs it, so it is solved only for a chart or a report.
task.helper(study.study)


def _declare_history(key: str, *arguments: Any, **details: Any) -> Step:
    declare = task.step(*arguments, key=key, rows=TIMES, provided=True, **details)
    step = declare(lambda renewal: getattr(renewal.table, key))
    step.reading(*PLAIN_NORMAL)(lambda renewals: getattr(renewals[-1].table, key))
    task.helper(lambda values: values[-1], f"last_{key}", values=key)
    return step


# The solver promises 10⁻⁵ for small values, so a fifth decimal cannot be demanded.
FOUR_DECIMALS = Precision(also_decimals=4)
ready = _declare_history(
    "ready",
    _("Probability that the system works"),
    PROBABILITY,
    symbol="K(t)",
    formula=r"P(t) + \int_0^t K(t - x) \, dH(x)",
    precision=FOUR_DECIMALS,
    note=_(
        "A time cannot be negative, so the part of a plain normal law that lies below zero counts "
        "as a time of zero length."
    ),
)
failures = _declare_history(
    "failures",
    _("Mean number of failures"),
    NON_NEGATIVE,
    symbol="M(t)",
    formula=r"Q(t) + \int_0^t M(t - x) \, dH(x)",
    precision=FOUR_DECIMALS,
)
uptime = _declare_history(
    "uptime",
    _("Mean time worked"),
    POSITIVE,
    symbol="m(t)",
    formula=r"\int_0^t K(x) \, dx",
    unit=HOURS,
)


@task.step(
    _("Mean time between stops with maintenance"),
    symbol="T_c",
    formula=r"\frac{m(T_2)}{M(T_2) + K(T_2)}",
    working=r"\frac{$last_uptime}{$last_failures + $last_ready}",
    unit=HOURS,
)
def maintained_mtbf(last_ready: float, last_failures: float, last_uptime: float) -> float:
    return last_uptime / (last_failures + last_ready)


@maintained_mtbf.mistake(
    "failures-only",
    _("Services left out of the stops"),
    _("Work is interrupted by services as well as by failures. Count both."),
)
def _failures_only(last_failures: float, last_uptime: float) -> float:
    return last_uptime / last_failures


maintained_mtbf.mistake(*INTERVAL_FOR_UPTIME)(
    lambda last_ready, last_failures, interval: interval / (last_failures + last_ready)
)
maintained_mtbf.mistake(*SERVICE_EVERY_TIME)(
    lambda last_failures, last_uptime: last_uptime / (last_failures + 1)
)


@task.step(
    _("Mean length of a stop with maintenance"),
    NON_NEGATIVE,
    symbol=r"T_{\tr[repair]{r}c}",
    formula=r"\frac{T_{\tr[repair]{r}1} M(T_2) + T_{\tr[repair]{r}2} K(T_2)}{M(T_2) + "
    r"K(T_2)}",
    working=r"\frac{$mttr \cdot $last_failures + $durations \cdot $last_ready}"
    r"{$last_failures + $last_ready}",
    unit=HOURS,
    rows=DURATIONS,
)
def maintained_mttr(
    mttr: float, durations: Array, last_ready: float, last_failures: float
) -> Array:
    return (mttr * last_failures + durations * last_ready) / (last_failures + last_ready)


@maintained_mttr.mistake(
    "weights-swapped",
    _("The weights of repairs and services swapped"),
    _("Repairs follow failures, so their time goes with $M$; the time of a service goes with $K$."),
)
def _swapped(mttr: float, durations: Array, last_ready: float, last_failures: float) -> Array:
    return (mttr * last_ready + durations * last_failures) / (last_failures + last_ready)


@maintained_mttr.mistake(
    "total-downtime",
    _("The total downtime in place of the mean stop"),
    _("This is all the time lost in one interval. Divide it by the mean number of stops."),
)
def _total(mttr: float, durations: Array, last_ready: float, last_failures: float) -> Array:
    return mttr * last_failures + durations * last_ready


def _declare_availability(key: str, title: Text, prefix: str, **details: Any) -> Step:
    """At T₂ from the `last_` values, or at every time from the whole tables."""
    k, failed, worked = (f"${prefix}{name}" for name in ("ready", "failures", "uptime"))
    names = {name: prefix + name for name in ("ready", "failures", "uptime")}
    step = task.step(
        title,
        PROBABILITY,
        key=key,
        names=names | {"mean_repair": "mttr"},
        symbol=r"K_{\tr[availability]{a}2}",
        formula=r"\frac{m(T_2)}{m(T_2) + T_{\tr[repair]{r}1} M(T_2) + T_{\tr[repair]{r}2} "
        r"K(T_2)}",
        working=rf"\frac{{{worked}}}{{{worked} + $mttr \cdot {failed} + $durations \cdot {k}}}",
        **details,
    )(maintained_share)
    step.mistake(*INTERVAL_FOR_UPTIME)(
        lambda ready, failures, times, mttr, durations: maintained_share(
            ready, failures, times[-1] if prefix else times, mttr, durations
        )
    )
    step.mistake(*SERVICE_EVERY_TIME)(
        lambda ready, failures, uptime, mttr, durations: maintained_share(
            np.ones_like(ready), failures, uptime, mttr, durations
        )
    )
    return step


maintained_availability = _declare_availability(
    "maintained_availability", _("Availability with maintenance"), "last_", rows=DURATIONS
)
maintained_availability.route(
    lambda maintained_mtbf, maintained_mttr: maintained_mtbf / (maintained_mtbf + maintained_mttr)
)


@task.step(
    _("Does maintenance raise availability?"),
    YES_NO,
    formula=r"K_{\tr[availability]{a}2} > K_{\tr[availability]{a}1}",
    working=r"K_{\tr[availability]{a}2} = $maintained_availability; \quad "
    r"K_{\tr[availability]{a}1} = $availability",
    rows=DURATIONS,
)
def worthwhile(maintained_availability: Array, availability: float) -> Mask:
    return maintained_availability > availability


availability_table = _declare_availability(
    "availability_table",
    _("Availability against the interval between services"),
    "",
    rows=INTERVALS,
    columns=DURATIONS,
    recipe=TABLE_RECIPE,
)


@availability_table.route
def _last_row_copied(
    ready: Array,
    failures: Array,
    uptime: Array,
    mttr: float,
    durations: Array,
    maintained_availability: Array,
) -> Array:
    shares = maintained_share(ready, failures, uptime, mttr, durations)
    return np.vstack([shares[:-1], maintained_availability])


@task.step(
    _("Best interval of the table"),
    symbol="T_2^{*}",
    formula=r"\mathrm{argmax} \, K_{\tr[availability]{a}2}(T_2)",
    unit=HOURS,
    rows=DURATIONS,
    note=_(
        "Take the interval from the table: the one with the highest availability in each column. "
        "If several tie within the tolerance, any of them is right. It is an optimum only if "
        "it beats the availability without maintenance and the curve falls after it."
    ),
    recipe=BEST_RECIPE,
)
def best_interval(availability_table: Array, times: Array) -> Array:
    return times[availability_table.argmax(axis=0)]


def _at_intervals(table: Array, times: Array, intervals: Array) -> Array:
    """Each column's value at its interval; nan for one that is not in the table to three digits."""
    rows = np.abs(times[:, None] - intervals).argmin(axis=0)
    tabulated = np.abs(times[rows] - intervals) <= 0.005 * times[rows]
    return np.where(tabulated, table[rows, np.arange(rows.size)], np.nan)


@best_interval.allows(
    "tied-interval",
    _(
        "Another interval gives a slightly higher availability, but yours ties within the "
        "tolerance."
    ),
)
def _ties(answer: Array, tolerance: float, availability_table: Array, times: Array) -> Mask:
    best = availability_table.max(axis=0)
    shortfall = best - _at_intervals(availability_table, times, answer)
    return shortfall <= tolerance * np.minimum(best, 1 - best) + 1e-15


@best_interval.mistake(
    "row-number",
    _("The row's number in place of the interval"),
    _("Give the interval itself, in hours, not its position in the table."),
)
def _row_number(availability_table: Array) -> Array:
    return availability_table.argmax(axis=0) + 1


@task.step(
    _("Highest availability of the table"),
    PROBABILITY,
    symbol=r"K_{\tr[availability]{a}2}^{*}",
    formula=r"K_{\tr[availability]{a}2}(T_2^{*})",
    rows=DURATIONS,
)
def best_availability(availability_table: Array) -> Array:
    return availability_table.max(axis=0)


best_availability.route(
    lambda availability_table, times, best_interval: _at_intervals(
        availability_table, times, best_interval
    )
)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    life = 10 * int(rng.integers(8, 46))
    shape = int(rng.integers(18, 41)) / 10
    spread = round(life * rng.uniform(0.07, 0.25))
    # Only laws that age: without ageing there is no best interval to find.
    laws: list[dict[str, Any]] = [
        {"law": "weibull", "shape": shape, "scale": life},
        {"law": "gamma", "shape": shape, "scale": 5 * round(life / shape / 5)},
        {"law": "rayleigh", "rate": significant(np.pi / 4 / life**2, 1)},
        {"law": "uniform", "a": round(life - 2 * spread, -1), "b": round(life + 2 * spread, -1)},
        {"law": "normal", "mean": life, "sd": spread},
        {"law": "truncated-normal", "mean": life, "sd": spread},
    ]
    law = laws[rng.integers(len(laws))]
    return {
        "failure_law": law,
        "repair_law": {"law": "exponential", "rate": round(log_uniform(rng, 0.025, 0.16), 3)},
        "interval": 20 * round(read_law(law).expectation * rng.uniform(0.9, 1.6) / 20),
        "durations": [[1, 3, 5], [1, 2, 4], [2, 4, 6], [2, 5, 8]][rng.integers(4)],
    }


@task.degenerate
def _optimum_at_an_end(best_interval: Array, times: Array) -> bool:
    """For the shortest service at least, the chart should show a peak."""
    return best_interval[0] in (times[0], times[-1])


for _caution in cautions.CAUTIONS:
    task.caution(_caution)

law_formulas.show_with_law(ready, "failure_law", "P(t)", law_formulas.SURVIVAL)
law_formulas.show_with_law(failures, "failure_law", "Q(t)", law_formulas.FAILURE)

task.section(_("The system without maintenance"), mttf, failure_sd, mttr, repair_sd, availability)
task.section(
    _("Work and repair between two services"),
    *(ready, failures, uptime, figures.ready_chart, figures.failures_chart, figures.uptime_chart),
)
task.section(
    _("The system with maintenance"),
    *(maintained_mtbf, maintained_mttr, maintained_availability, worthwhile, tables.comparison),
)
task.section(
    _("Choosing the interval between services"),
    *(availability_table, best_interval, best_availability, figures.availability_chart),
    *(figures.gain_chart, tables.optima),
)
