"""Lab 3: a whole system with a permanently connected reserve."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.railway_labs import SYLLABUS
from apps.catalog.railway_labs.hot_redundancy import cautions, figures, roots
from apps.catalog.railway_labs.hot_redundancy.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, Positive
from apps.marking.quantities import Array
from apps.marking.steps import Axis
from apps.marking.units import HOURS, PER_HOUR
from apps.reliability.redundancy import (
    aftereffect_life,
    derating_crossover,
    gain_over_derating,
    hot_density,
    hot_failure_gain,
    hot_hazard,
    hot_mttf_gain,
)
from apps.tasks.generator import log_uniform
from apps.tasks.shared.series_steps import declare_mttf_without_reserve
from apps.tasks.task import Task


class HotRedundancyInputs(Inputs):
    rate: Annotated[
        Positive, Datum(_("Failure rate of the system without reserve"), r"\lambda", PER_HOUR)
    ]
    times: Annotated[
        list[Positive], Field(min_length=1, max_length=200), Datum(_("Time"), "t", HOURS)
    ] = [5000.0 * n for n in range(1, 11)]


task = Task("hot-redundancy", SYLLABUS, 3, HotRedundancyInputs, TEXTS, version=2)

task.helper(lambda: np.arange(10), "all_spares")
task.helper(lambda: np.arange(1, 5), "spares")
task.helper(lambda: np.arange(1, 4), "compared_spares")
task.helper(lambda: np.array([2, 5, 10]), "deratings")
task.helper(lambda: np.array([1, 1.5, 2, 3]), "overloads")

TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
ALL_SPARES = Axis(figures.MULTIPLICITY, lambda all_spares: all_spares, "m")
SPARES = Axis(figures.MULTIPLICITY, lambda spares: spares, "m")
COMPARED_SPARES = Axis(figures.MULTIPLICITY, lambda compared_spares: compared_spares, "m")
DERATINGS = Axis(_("Derating factor"), lambda deratings: deratings, "n")
OVERLOADS = Axis(figures.OVERLOAD, lambda overloads: overloads, "k")
SPARES_FOR_UNITS = (
    "m-for-m-plus-one",
    _("The main system left out of the count"),
    _("The multiplicity $m$ counts only the spares: with the main system, $m + 1$ are at work."),
)
COLD_FOR_HOT = (
    "cold-reserve",
    _("A cold reserve in place of a hot one"),
    _("Hot spares work and fail alongside the main system, so their lives do not simply add up."),
)


base_mttf = declare_mttf_without_reserve(task, "base_mttf")


@task.step(
    _("Gain in the mean time to failure"),
    symbol="G_T(m)",
    formula=r"\sum_{i=1}^{m+1} \frac{1}{i}",
    rows=ALL_SPARES,
)
def mttf_gain(all_spares: Array) -> Array:
    return hot_mttf_gain(all_spares)


mttf_gain.mistake(*SPARES_FOR_UNITS)(lambda all_spares: hot_mttf_gain(all_spares - 1))
mttf_gain.mistake(*COLD_FOR_HOT)(lambda all_spares: all_spares + 1)


@task.helper
def spares_gain(mttf_gain: Array, spares: Array) -> Array:
    return mttf_gain[spares]


@task.step(
    _("Mean time to failure with the reserve"),
    symbol="T_c(m)",
    formula=r"T_0 \cdot G_T(m)",
    working=r"$base_mttf \cdot $spares_gain",
    unit=HOURS,
    rows=SPARES,
)
def mttf(base_mttf: float, mttf_gain: Array, spares: Array) -> Array:
    return base_mttf * spares_gain(mttf_gain, spares)


mttf.mistake(*SPARES_FOR_UNITS)(lambda base_mttf, spares: base_mttf * hot_mttf_gain(spares - 1))
mttf.mistake(*COLD_FOR_HOT)(lambda base_mttf, spares: base_mttf * (spares + 1))


@mttf.mistake(
    "series-for-parallel",
    _("The spares connected in series"),
    _("The system works while any one of its copies does, so a reserve lengthens its life."),
)
def _series_for_parallel(base_mttf: float, spares: Array) -> Array:
    return base_mttf / (spares + 1)


@task.step(
    _("Gain in the failure probability"),
    symbol="G_q(t, m)",
    formula=r"\frac{1}{(1 - e^{-\lambda t})^{m}}",
    working=r"\frac{1}{(1 - \exp(-$rate \cdot $times))^{$spares}}",
    rows=TIMES,
    columns=SPARES,
)
def q_gain(rate: float, times: Array, spares: Array) -> Array:
    return hot_failure_gain(rate, times[:, None], spares)


q_gain.route(
    lambda base_mttf, times, spares: hot_failure_gain(1 / base_mttf, times[:, None], spares)
)


@q_gain.mistake(
    "extra-power",
    _("The power $m + 1$ in place of $m$"),
    _("The gain is $q$ divided by $q^{m+1}$, so one factor cancels."),
)
def _extra_power(rate: float, times: Array, spares: Array) -> Array:
    return hot_failure_gain(rate, times[:, None], spares + 1)


@q_gain.mistake(
    "survival-for-failure",
    _("P in place of Q in the gain"),
    _(r"This gain compares probabilities of failure, and $e^{-\lambda t}$ is that of survival."),
)
def _survival_for_failure(rate: float, times: Array, spares: Array) -> Array:
    return np.exp(rate * times[:, None] * spares)


@task.step(
    _("Failure rate of the system with the reserve"),
    symbol=r"\lambda_c(t, m)",
    formula=r"\frac{(m + 1) \, \lambda \, e^{-\lambda t} (1 - e^{-\lambda t})^{m}}"
    r"{1 - (1 - e^{-\lambda t})^{m+1}}",
    working=r"\frac{2 \cdot $rate \cdot \exp(-$first_x) \cdot (1 - \exp(-$first_x))}"
    r"{1 - (1 - \exp(-$first_x))^{2}}",
    unit=PER_HOUR,
    rows=TIMES,
    columns=SPARES,
)
def hazard(rate: float, times: Array, spares: Array) -> Array:
    return hot_hazard(rate, times[:, None], spares)


task.helper(lambda rate, times: rate * times[0], "first_x")
hazard.route(lambda base_mttf, times, spares: hot_hazard(1 / base_mttf, times[:, None], spares))
hazard.mistake(*SPARES_FOR_UNITS)(
    lambda rate, times, spares: hot_hazard(rate, times[:, None], spares - 1)
)


@hazard.mistake(
    "density-for-hazard",
    _("The density in place of the failure rate"),
    _("The failure rate is the density divided by the survival probability of the whole system."),
)
def _density_for_hazard(rate: float, times: Array, spares: Array) -> Array:
    return hot_density(rate, times[:, None], spares)


@task.step(
    _("Gain of duplication over derating"),
    symbol="G(t, n)",
    formula=r"\frac{1 - e^{-\lambda t / n}}{(1 - e^{-\lambda t})^{2}}",
    working=r"\frac{1 - \exp(-$first_x / $deratings)}{(1 - \exp(-$first_x))^{2}}",
    rows=TIMES,
    columns=DERATINGS,
)
def load_gain(rate: float, times: Array, deratings: Array) -> Array:
    return gain_over_derating(rate, times[:, None], deratings)


load_gain.route(
    lambda base_mttf, times, deratings: gain_over_derating(1 / base_mttf, times[:, None], deratings)
)
load_gain.mistake(*SPARES_FOR_UNITS)(
    lambda rate, times, deratings: gain_over_derating(rate, times[:, None], deratings, 0)
)


@load_gain.mistake(
    "raised-rate",
    _("The rate multiplied by $n$"),
    _("Derating eases the load, so it makes the failure rate $n$ times lower."),
)
def _raised_rate(rate: float, times: Array, deratings: Array) -> Array:
    return gain_over_derating(rate, times[:, None], 1 / deratings)


def _crossovers(deratings: Array, spares: Array) -> Array:
    return np.array([[derating_crossover(n, m) for m in spares] for n in deratings])


@task.step(
    _("Point at which derating catches up with the reserve"),
    symbol="x^{*}",
    formula=r"\lambda t^{*}, \quad 1 - e^{-x^{*} / n} = (1 - e^{-x^{*}})^{m+1}",
    note=_(
        "The equation has one positive root. Its two sides also draw together near $x = 0$ and "
        "at large $x$, but do not cross there."
    ),
    recipe=_(
        "Put $n$ in A1, $m$ in A2 and the first guess, 0.1, in A3. In A4 type "
        "`=-LN(1-(1-EXP(-A3/A$1))^(1/(A$2+1)))` and fill it down to A50. The numbers settle on the "
        "root. Copy the column for each pair of $n$ and $m$.\n"
        "Or use Goal Seek. With the same A1 to A3, type the ratio of the two sides in B3: "
        "`=(1-EXP(-A3/A1))/(1-EXP(-A3))^(A2+1)`. Set B3 to 1 by changing A3. Start from 0.1 each "
        "time: from 1 or more, Goal Seek may run off to a false root."
    ),
    rows=DERATINGS,
    columns=COMPARED_SPARES,
)
def critical_x(deratings: Array, compared_spares: Array) -> Array:
    return _crossovers(deratings, compared_spares)


roots.declare_help(task, critical_x)
critical_x.mistake(*SPARES_FOR_UNITS)(
    lambda deratings, compared_spares: _crossovers(deratings, compared_spares - 1)
)


@task.step(
    _("Time until which the reserve is better than derating"),
    symbol="t^{*}",
    formula=r"\frac{x^{*}}{\lambda}",
    working=r"\frac{$critical_x}{$rate}",
    unit=HOURS,
    rows=DERATINGS,
    columns=COMPARED_SPARES,
)
def critical_time(critical_x: Array, rate: float) -> Array:
    return critical_x / rate


critical_time.route(lambda critical_x, base_mttf: critical_x * base_mttf)


@task.step(
    _("Mean time to failure of a duplicated system with after-effect"),
    symbol="T(k)",
    formula=r"\frac{1}{2 \lambda} + \frac{1}{k \lambda}",
    working=r"\frac{1}{2 \cdot $rate} + \frac{1}{$overloads \cdot $rate}",
    unit=HOURS,
    rows=OVERLOADS,
    note=_(
        r"Here $\lambda$ is the rate under half the load. Compare the pair with one system under "
        r"the whole load, whose mean life is $1/(k \lambda)$."
    ),
)
def aftereffect_mttf(rate: float, overloads: Array) -> Array:
    return aftereffect_life(rate, overloads)


aftereffect_mttf.route(lambda base_mttf, overloads: aftereffect_life(1 / base_mttf, overloads))


@aftereffect_mttf.mistake(
    "one-unit-at-first",
    _("Only one system counted before the first failure"),
    _("Both systems work at first, and either may fail, so their failure rates add up."),
)
def _one_unit_at_first(rate: float, overloads: Array) -> Array:
    return (1 + 1 / overloads) / rate


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    step = int(rng.choice([500, 1000, 2000, 2500, 4000, 5000, 10_000]))
    # As in the printed variants, the table spans from about one to four mean lives.
    rate = log_uniform(rng, 0.075 / step, 0.42 / step)
    return {"rate": rate, "times": [step * n for n in range(1, 11)]}


@task.degenerate
def _rate_is_a_power_of_ten(rate: float) -> bool:
    """With λ = 10⁻ⁿ, the times have the same digits as the values of λt that all variants share."""
    return f"{rate:e}".startswith("1.000")


for _caution in cautions.CAUTIONS:
    task.caution(_caution)

task.section(
    _("Gain from a hot reserve"),
    *(figures.scheme, base_mttf, mttf_gain, mttf, figures.mttf_gain_chart),
    *(q_gain, figures.q_gain_chart, hazard, figures.hazard_chart),
)
task.section(
    _("A reserve against derating"), load_gain, critical_x, critical_time, figures.load_chart
)
task.section(_("After-effect of a failure"), aftereffect_mttf, figures.aftereffect_chart)
