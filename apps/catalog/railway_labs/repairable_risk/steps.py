"""Lab 4: availability and risk of a repairable system without reserve."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.railway_labs import SYLLABUS
from apps.catalog.railway_labs.repairable_risk import cautions, figures
from apps.catalog.railway_labs.repairable_risk.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, YES_NO, Array
from apps.marking.steps import Axis, Precision, Terms
from apps.marking.units import HOURS, PER_HOUR, RISK_UNITS
from apps.reliability.markov import Availability, series_availability, two_state_availability
from apps.tasks.generator import log_uniform, significant
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared.series_steps import (
    SUM_OF_LIVES,
    declare_mean_time,
    declare_risk_rate,
    declare_system_rate,
    sum_of_lives,
)
from apps.tasks.task import Task

ELEMENTS = InputTable(_("Elements of the system"), _("Element"))


class RepairableRiskInputs(Inputs):
    rates: Annotated[
        list[Positive],
        Field(min_length=1, max_length=200),
        Datum(_("Failure rate"), r"\lambda_i", PER_HOUR, ELEMENTS),
    ]
    repair_rates: Annotated[list[Positive], Datum(_("Repair rate"), r"\mu_i", PER_HOUR, ELEMENTS)]
    risks: Annotated[list[NonNegative], Datum(_("Loss on failure"), "r_i", RISK_UNITS, ELEMENTS)]
    time: Annotated[Positive, Datum(_("Operating time"), "T", HOURS)]
    allowed_risk: Annotated[NonNegative, Datum(_("Allowed risk"), "R", RISK_UNITS)]
    times: Annotated[
        list[NonNegative], Field(min_length=1, max_length=200), Datum(_("Time"), "t", HOURS)
    ] = [10.0 * n for n in range(1, 11)]


task = Task("repairable-risk", SYLLABUS, 4, RepairableRiskInputs, TEXTS)
task.helper(series_availability, "process")

TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
FIVE_DECIMALS = Precision(decimals=5)
LN_100 = np.log(100)
REPAIR_RATE_ALONE = (
    "repair-rate-alone",
    _("The failure rate left out of the exponent"),
    _("Both failures and repairs bring the system to its steady state, so their rates add up."),
)


rate = declare_system_rate(task)
mtbf = declare_mean_time(task, "mtbf", _("Mean time between failures"), "T_0")
mtbf.mistake(*SUM_OF_LIVES)(sum_of_lives)


@task.step(
    _("Repair time per hour of work"),
    symbol=r"\rho",
    formula=r"\sum_{i=1}^{n} \frac{\lambda_i}{\mu_i}",
    working=Terms(r"\frac{$rates}{$repair_rates}"),
)
def load(rates: Array, repair_rates: Array) -> float:
    return (rates / repair_rates).sum()


load.sum_of(lambda rates, repair_rates: rates / repair_rates)


@load.mistake(
    "ratio-of-sums",
    _("The ratio of the sums in place of the sum of the ratios"),
    _("Divide each failure rate by the repair rate of the same element first, and only then add."),
)
def _ratio_of_sums(rate: float, repair_rates: Array) -> float:
    return rate / repair_rates.sum()


@task.step(
    _("Repair rate of the system"),
    symbol=r"\mu_c",
    formula=r"\frac{\lambda_c}{\rho}",
    working=r"\frac{$rate}{$load}",
    unit=PER_HOUR,
)
def repair_rate(rate: float, load: float) -> float:
    return rate / load


repair_rate.route(lambda mtbf, load: 1 / (mtbf * load))


@repair_rate.mistake(
    "sum-of-repair-rates",
    _("The repair rates added up"),
    _("Only the failed element is under repair, so repair rates do not add up."),
)
def _sum_of_repair_rates(repair_rates: Array) -> float:
    return repair_rates.sum()


@repair_rate.mistake(
    "mean-repair-rate",
    _("The plain mean of the repair rates"),
    _("An element that fails more often is repaired more often, and so weighs more."),
)
def _mean_repair_rate(repair_rates: Array) -> float:
    return repair_rates.mean()


@task.step(
    _("Steady-state availability"),
    PROBABILITY,
    symbol=r"K_\tr[availability]{a}",
    formula=r"\frac{1}{1 + \rho}",
    working=r"\frac{1}{1 + $load}",
)
def availability(load: float) -> float:
    return 1 / (1 + load)


availability.route(lambda rate, repair_rate: repair_rate / (rate + repair_rate))
availability.route(lambda mtbf, repair_rate: mtbf / (mtbf + 1 / repair_rate))


@task.step(
    _("Approximate availability function"),
    PROBABILITY,
    symbol=r"K_\tr[availability]{a}(t)",
    formula=r"K_\tr[availability]{a} + (1 - K_\tr[availability]{a}) \, e^{-(\lambda_c + "
    r"\mu_c) t}",
    working=r"$availability + (1 - $availability) \cdot \exp(-($rate + $repair_rate) \cdot $times)",
    rows=TIMES,
    precision=FIVE_DECIMALS,
)
def approx_availability(
    availability: float, rate: float, repair_rate: float, times: Array
) -> Array:
    return two_state_availability(availability, rate + repair_rate, times)


@approx_availability.route
def _from_the_rates(rate: float, repair_rate: float, times: Array) -> Array:
    return two_state_availability(repair_rate / (rate + repair_rate), rate + repair_rate, times)


approx_availability.mistake(*REPAIR_RATE_ALONE)(
    lambda availability, repair_rate, times: two_state_availability(
        availability, repair_rate, times
    )
)


@approx_availability.mistake(
    "exact-availability",
    _("The exact function in place of the approximate one"),
    _("Here the system counts as one element, with its own failure rate and repair rate."),
)
def _exact_for_approximate(process: Availability, times: Array) -> Array:
    return process.at(times)


@task.step(
    _("Duration of the transient"),
    symbol="t_s",
    formula=r"\frac{\ln 100}{\lambda_c + \mu_c}",
    working=r"\frac{\ln 100}{$rate + $repair_rate}",
    unit=HOURS,
    note=_(
        r"The transient ends when the gap between $K_\tr[availability]{a}(t)$ and "
        r"$K_\tr[availability]{a}$ is a hundredth of what it was."
    ),
)
def transient_time(rate: float, repair_rate: float) -> float:
    return LN_100 / (rate + repair_rate)


transient_time.mistake(*REPAIR_RATE_ALONE)(lambda repair_rate: LN_100 / repair_rate)


@transient_time.mistake(
    "decimal-logarithm",
    _("The decimal logarithm in place of the natural one"),
    _("The gap shrinks as a power of $e$. In a spreadsheet use LN, not LOG."),
)
def _decimal_logarithm(rate: float, repair_rate: float) -> float:
    return np.log10(100) / (rate + repair_rate)


@task.step(
    _("Exact availability function"),
    PROBABILITY,
    symbol="p_0(t)",
    formula=r"1 - \sum_{i=1}^{n} p_i(t)",
    note=_(
        r"It solves the equations $p_0' = -\lambda_c p_0 + \sum \mu_i p_i$ and "
        r"$p_i' = \lambda_i p_0 - \mu_i p_i$, starting from $p_0(0) = 1$."
    ),
    rows=TIMES,
    precision=FIVE_DECIMALS,
    provided=True,
)
def exact_availability(process: Availability, times: Array) -> Array:
    return process.at(times)


risk_rate = declare_risk_rate(task)


@task.step(
    _("Lower bound of the risk"),
    NON_NEGATIVE,
    symbol="R_1",
    formula=r"K_\tr[availability]{a} \cdot T \cdot S",
    working=r"$availability \cdot $time \cdot $risk_rate",
    unit=RISK_UNITS,
)
def risk_low(availability: float, time: float, risk_rate: float) -> float:
    return availability * time * risk_rate


@risk_low.mistake(
    "downtime-for-uptime",
    _("The share of downtime in place of the availability"),
    _("A system can fail only while it works, so the risk grows with the time spent working."),
)
def _downtime_for_uptime(availability: float, time: float, risk_rate: float) -> float:
    return (1 - availability) * time * risk_rate


@task.step(
    _("Upper bound of the risk"),
    NON_NEGATIVE,
    symbol="R_2",
    formula=r"T \cdot S",
    working=r"$time \cdot $risk_rate",
    unit=RISK_UNITS,
)
def risk_high(time: float, risk_rate: float) -> float:
    return time * risk_rate


@task.step(
    _("Estimate of the risk"),
    NON_NEGATIVE,
    symbol="R^{*}",
    formula=r"\frac{R_1 + R_2}{2}",
    working=r"\frac{$risk_low + $risk_high}{2}",
    unit=RISK_UNITS,
)
def risk_estimate(risk_low: float, risk_high: float) -> float:
    return (risk_low + risk_high) / 2


risk_estimate.route(lambda availability, time, risk_rate: (1 + availability) / 2 * time * risk_rate)


def _exact_risk_working(risk_rate: float, time_worked: float, exact_risk: float) -> str:
    """The result is provided, so a student's own $S$ may not lead to it."""
    if not np.isclose(risk_rate * time_worked, exact_risk, rtol=0.005, atol=0):
        return ""
    return rf"{operand(risk_rate)} \cdot {operand(time_worked)}"


@task.step(
    _("Exact risk over the operating time"),
    NON_NEGATIVE,
    symbol="R_c(T)",
    formula=r"S \int_{0}^{T} p_0(t) \, dt",
    working=_exact_risk_working,
    unit=RISK_UNITS,
    provided=True,
)
def exact_risk(risk_rate: float, process: Availability, time: float) -> Array:
    return risk_rate * process.uptime(time)


@task.substep(
    exact_risk,
    _("Mean time worked within the operating time"),
    symbol="m(T)",
    formula=r"\int_{0}^{T} p_0(t) \, dt",
    unit=HOURS,
)
def time_worked(process: Availability, time: float) -> Array:
    return process.uptime(time)


@task.step(
    _("Is the risk over the operating time acceptable?"),
    YES_NO,
    formula=r"R^{*} \le R",
    working=r"R^{*} = $risk_estimate; \quad R = $allowed_risk",
)
def acceptable(risk_estimate: float, allowed_risk: float) -> bool:
    # A risk that equals the limit but for float noise is within it.
    return risk_estimate <= allowed_risk * (1 + 1e-13)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    rates = log_uniform(rng, 2e-5, 3e-4, 8)
    risks = log_uniform(rng, 100, 12_000, 8)
    time = 100 * int(rng.integers(10, 31))
    return {
        "rates": rates,
        "repair_rates": log_uniform(rng, 0.02, 0.3, 8),
        "risks": risks,
        "time": time,
        # Around the risk, so that both answers occur.
        "allowed_risk": significant(time * np.dot(rates, risks) * rng.uniform(0.6, 1.5)),
    }


@task.degenerate
def _availability_out_of_range(availability: float) -> bool:
    """Nearer to 1, the risk's two bounds and their mean are too close to tell apart in marking."""
    return not 0.97 < availability < 0.987


for _caution in cautions.CAUTIONS:
    task.caution(_caution)

task.section(
    _("Indices of the repairable system"),
    *(figures.state_graph, rate, mtbf, load, repair_rate, availability),
)
task.section(
    _("Availability over time"),
    *(figures.two_state_graph, approx_availability, transient_time, exact_availability),
    figures.availability_chart,
)
task.section(
    _("Risk and its bounds"),
    *(risk_rate, risk_low, risk_high, risk_estimate, exact_risk, acceptable),
    *(figures.risk_chart, figures.hourly_risk_chart),
)
