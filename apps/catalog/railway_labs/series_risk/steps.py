"""Lab 2: reliability and risk of a system without reserve."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.railway_labs import SYLLABUS
from apps.catalog.railway_labs.series_risk import cautions, figures
from apps.catalog.railway_labs.series_risk.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, REAL, YES_NO, Array
from apps.marking.steps import Axis, Step, Terms
from apps.marking.units import HOURS, PER_HOUR, RISK_UNITS
from apps.reliability.risk import failure_probability, independent_risk, risk_ratio, time_to_risk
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


class SeriesRiskInputs(Inputs):
    rates: Annotated[
        list[Positive],
        Field(min_length=1, max_length=200),
        Datum(_("Failure rate"), r"\lambda_i", PER_HOUR, ELEMENTS),
    ]
    risks: Annotated[list[NonNegative], Datum(_("Loss on failure"), "r_i", RISK_UNITS, ELEMENTS)]
    time: Annotated[Positive, Datum(_("Operating time"), "T", HOURS)]
    allowed_risk: Annotated[NonNegative, Datum(_("Allowed risk"), "R", RISK_UNITS)]


task = Task("series-risk", SYLLABUS, 2, SeriesRiskInputs, TEXTS)


@task.helper
def count(rates: Array) -> int:
    return len(rates)


@task.helper
def times(time: float) -> Array:
    return time * np.arange(1, 11)


@task.helper
def sizes(count: int) -> Array:
    return count * np.array([1, 3, 5])


TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
SIZES = Axis(_("Number of elements"), lambda sizes: sizes, "k")
APPROXIMATE_FOR_EXACT = (
    "approximate-risk",
    _("The approximate risk in place of the exact one"),
    _("The system stops at its first failure, so use the failure probability of the whole system."),
)
EXACT_FOR_APPROXIMATE = (
    "exact-risk",
    _("The exact risk in place of the approximate one"),
    _("Here each element counts separately, with its own failure probability and its own loss."),
)
LINEAR_RISK = (
    "linear-risk",
    _("Risk taken as proportional to time"),
    _(r"$1 - e^{-\lambda t}$ is close to $\lambda t$ only for short times. Keep the exponential."),
)
SURVIVAL_FOR_FAILURE = (
    "survival-for-failure",
    _("P in place of Q in the risk"),
    _("A loss comes with a failure, so the risk needs the probability of failure."),
)


rate = declare_system_rate(task)


@rate.mistake(
    "mean-for-sum",
    _("The mean rate in place of the sum"),
    _("Any element's failure stops a series system, so it is less reliable than each of them."),
)
def _mean_for_sum(rates: Array) -> float:
    return rates.mean()


mttf = declare_mean_time(task, "mttf", _("Mean time to failure"), "T_1")
mttf.mistake(*SUM_OF_LIVES)(sum_of_lives)


@task.step(
    _("Survival probability over the operating time"),
    PROBABILITY,
    symbol="P_c(T)",
    formula=r"e^{-\lambda_c T}",
    working=r"\exp(-$rate \cdot $time)",
)
def p_at_time(rate: float, time: float) -> float:
    return np.exp(-rate * time)


p_at_time.route(lambda mttf, time: np.exp(-time / mttf))


@task.step(
    _("Survival probability over the mean time to failure"),
    PROBABILITY,
    symbol="P_c(T_1)",
    formula=r"e^{-\lambda_c T_1}",
    working=r"\exp(-$rate \cdot $mttf)",
)
def p_at_mttf(rate: float, mttf: float) -> float:
    return np.exp(-rate * mttf)


risk_rate = declare_risk_rate(task)


@task.step(
    _("Limit of the risk"),
    symbol=r"R_\infty",
    formula=r"\frac{S}{\lambda_c}",
    working=r"\frac{$risk_rate}{$rate}",
    unit=RISK_UNITS,
)
def risk_limit(risk_rate: float, rate: float) -> float:
    return risk_rate / rate


risk_limit.route(lambda risk_rate, mttf: risk_rate * mttf)


@task.step(
    _("Exact risk over the operating time"),
    NON_NEGATIVE,
    symbol="R_c(T)",
    formula=r"(1 - P_c(T)) \cdot R_\infty",
    working=r"(1 - $p_at_time) \cdot $risk_limit",
    unit=RISK_UNITS,
)
def risk_at_time(rate: float, time: float, risk_limit: float) -> Array:
    return failure_probability(rate, time) * risk_limit


risk_at_time.route(lambda p_at_time, risk_limit: (1 - p_at_time) * risk_limit)
risk_at_time.route(lambda mttf, time, risk_limit: failure_probability(1 / mttf, time) * risk_limit)


@task.step(
    _("Exact risk over the mean time to failure"),
    NON_NEGATIVE,
    symbol="R_c(T_1)",
    formula=r"(1 - P_c(T_1)) \cdot R_\infty",
    working=r"(1 - $p_at_mttf) \cdot $risk_limit",
    unit=RISK_UNITS,
)
def risk_at_mttf(p_at_mttf: float, risk_limit: float) -> float:
    return (1 - p_at_mttf) * risk_limit


@task.step(
    _("Approximate risk over the operating time"),
    NON_NEGATIVE,
    symbol="R^{*}(T)",
    formula=r"\sum_{i=1}^{n} (1 - e^{-\lambda_i T}) \, r_i",
    working=Terms(r"(1 - \exp(-$rates \cdot $time)) \cdot $risks"),
    unit=RISK_UNITS,
)
def approx_risk_at_time(rates: Array, risks: Array, time: float) -> Array:
    return independent_risk(rates, risks, time)


approx_risk_at_time.sum_of(lambda rates, risks, time: -np.expm1(-rates * time) * risks)


@task.step(
    _("Approximate risk over the mean time to failure"),
    NON_NEGATIVE,
    symbol="R^{*}(T_1)",
    formula=r"\sum_{i=1}^{n} (1 - e^{-\lambda_i T_1}) \, r_i",
    working=Terms(r"(1 - \exp(-$rates \cdot $mttf)) \cdot $risks"),
    unit=RISK_UNITS,
)
def approx_risk_at_mttf(rates: Array, risks: Array, mttf: float) -> Array:
    return independent_risk(rates, risks, mttf)


approx_risk_at_mttf.sum_of(lambda rates, risks, mttf: -np.expm1(-rates * mttf) * risks)


@task.step(
    _("Is the risk over the operating time acceptable?"),
    YES_NO,
    formula=r"R_c(T) \le R",
    working=r"R_c(T) = $risk_at_time; \quad R = $allowed_risk",
)
def acceptable(risk_at_time: float, allowed_risk: float) -> bool:
    return risk_at_time <= allowed_risk


def _critical_working(rate: float, risk_limit: float, allowed_risk: float) -> str:
    if allowed_risk >= risk_limit:
        return ""
    share = rf"\frac{{{operand(allowed_risk)}}}{{{operand(risk_limit)}}}"
    return rf"-\frac{{1}}{{{operand(rate)}}} \ln\left(1 - {share}\right)"


@task.step(
    _("Time of operation within the allowed risk"),
    NON_NEGATIVE.or_never(),
    symbol=r"\tau",
    formula=r"-\frac{1}{\lambda_c} \ln\left(1 - \frac{R}{R_\infty}\right)",
    working=_critical_working,
    unit=HOURS,
    note=_(r"If $R \ge R_\infty$, the risk never reaches $R$, and $\tau = \infty$ (“never”)."),
)
def critical_time(rate: float, risk_limit: float, allowed_risk: float) -> float:
    return time_to_risk(rate, risk_limit, allowed_risk)


critical_time.route(
    lambda mttf, risk_limit, allowed_risk: time_to_risk(1 / mttf, risk_limit, allowed_risk)
)


@task.substep(
    critical_time,
    _("Allowed risk as a share of the limit"),
    NON_NEGATIVE,
    symbol="s",
    formula=r"\frac{R}{R_\infty}",
    working=r"\frac{$allowed_risk}{$risk_limit}",
)
def allowed_share(allowed_risk: float, risk_limit: float) -> float:
    return allowed_risk / risk_limit


@task.substep(
    critical_time,
    _("Logarithm of the remaining share"),
    REAL.or_undefined(),
    symbol="L",
    formula=r"\ln(1 - s)",
    working=r"\ln(1 - $allowed_share)",
    note=_(r"If $s \ge 1$ there is no logarithm, which a dash stands for, and no root."),
)
def remaining_log(allowed_share: float) -> float:
    return np.log1p(-allowed_share) if allowed_share < 1 else np.nan


remaining_log.mistake(
    "decimal-logarithm",
    _("The decimal logarithm in place of the natural one"),
    _("The root undoes a power of $e$. In a spreadsheet use LN, not LOG."),
)(lambda allowed_share: np.log10(1 - allowed_share) if allowed_share < 1 else None)


@critical_time.mistake(*LINEAR_RISK)
def _linear_time(allowed_risk: float, risk_rate: float) -> float:
    return allowed_risk / risk_rate


@task.step(
    _("Exact risk over time"),
    NON_NEGATIVE,
    symbol="R_c(t)",
    formula=r"(1 - e^{-\lambda_c t}) \cdot R_\infty",
    working=r"(1 - \exp(-$rate \cdot $times)) \cdot $risk_limit",
    unit=RISK_UNITS,
    rows=TIMES,
)
def risk(rate: float, risk_limit: float, times: Array) -> Array:
    return failure_probability(rate, times) * risk_limit


risk.route(lambda mttf, risk_limit, times: failure_probability(1 / mttf, times) * risk_limit)


def _declare_risk_mistakes(exact: Step, approximate: Step | None, at: str) -> None:
    """The same slips are made whether the risk is taken at T, at T₁ or over a table of times."""
    exact.names["at"] = at
    exact.mistake(*APPROXIMATE_FOR_EXACT)(
        lambda rates, risks, at: independent_risk(rates, risks, at)
    )
    exact.mistake(*SURVIVAL_FOR_FAILURE)(
        lambda rate, risk_limit, at: np.exp(-rate * at) * risk_limit
    )
    exact.mistake(*LINEAR_RISK)(lambda risk_rate, at: risk_rate * at)
    if approximate:
        approximate.names["at"] = at
        approximate.mistake(*EXACT_FOR_APPROXIMATE)(
            lambda rate, risk_limit, at: failure_probability(rate, at) * risk_limit
        )
        approximate.mistake(*LINEAR_RISK)(lambda risk_rate, at: risk_rate * at)


_declare_risk_mistakes(risk_at_time, approx_risk_at_time, "time")
_declare_risk_mistakes(risk_at_mttf, approx_risk_at_mttf, "mttf")
_declare_risk_mistakes(risk, None, "times")


@task.step(
    _("Mean failure rate of an element"),
    symbol=r"\lambda",
    formula=r"\frac{\lambda_c}{n}",
    working=r"\frac{$rate}{$count}",
    unit=PER_HOUR,
)
def mean_rate(rate: float, count: int) -> float:
    return rate / count


@task.step(
    _("Ratio of the exact risk to the approximate one"),
    symbol="G_R(t, k)",
    formula=r"\frac{1 - e^{-k \lambda t}}{k \, (1 - e^{-\lambda t})}",
    working=r"\frac{1 - \exp(-$sizes \cdot $mean_rate \cdot $times)}"
    r"{$sizes \cdot (1 - \exp(-$mean_rate \cdot $times))}",
    rows=TIMES,
    columns=SIZES,
)
def ratio(mean_rate: float, times: Array, sizes: Array) -> Array:
    return risk_ratio(mean_rate, times[:, None], sizes)


@ratio.mistake(
    "system-rate",
    _("The system's rate in place of an element's"),
    _(r"This formula takes the mean rate of one element, $\lambda$, not $\lambda_c$."),
)
def _system_rate(rate: float, times: Array, sizes: Array) -> Array:
    return risk_ratio(rate, times[:, None], sizes)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    rates = np.maximum(np.round(log_uniform(rng, 2e-6, 6.5e-5, 8), 6), 1e-6)
    risks = log_uniform(rng, 350, 20_000, 8)
    return {
        "rates": significant(rates),
        "risks": risks,
        "time": 100 * int(rng.integers(10, 51)),
        # Around the limit of the risk, so that both answers to each question occur.
        "allowed_risk": significant(np.average(risks, weights=rates) * rng.uniform(0.2, 1.3)),
    }


@task.degenerate
def _allowed_risk_near_the_limit(allowed_risk: float, risk_limit: float) -> bool:
    """Near the limit, the value of τ, and even whether it exists, depends on rounding."""
    return 0.9 < allowed_risk / risk_limit < 1.05


for _caution in cautions.CAUTIONS:
    task.caution(_caution)

task.section(
    _("Reliability indices and risk"),
    *(rate, mttf, p_at_time, p_at_mttf, figures.survival_chart, risk_rate, risk_limit),
    *(risk_at_time, risk_at_mttf, approx_risk_at_time, approx_risk_at_mttf),
)
task.section(_("Time of operation within the allowed risk"), acceptable, critical_time)
task.section(
    _("Tables and charts of risk"),
    risk,
    figures.risk_chart,
    mean_rate,
    ratio,
    figures.equal_chart,
    figures.ratio_chart,
)
