"""Lab 1: a series system whose elements follow different laws."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.machine_reliability import SYLLABUS
from apps.catalog.machine_reliability.mixed_series import figures, recipes, substeps
from apps.catalog.machine_reliability.mixed_series.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, Positive, invalid
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, Array, Quantity
from apps.marking.steps import Axis, Precision, Step
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.laws import Law
from apps.reliability.series import any_fails, series_density, series_mean_life
from apps.tasks.generator import log_uniform, significant
from apps.tasks.inputs.laws import LawInput
from apps.tasks.shared import law_formulas
from apps.tasks.shared.law_moments import (
    PLAIN_NORMAL,
    as_plain_normal,
    declare_deviation,
    declare_mean,
)
from apps.tasks.task import Task

Laws = Sequence[Law]
MAX_STEPS = 500
VANISHING = 1e-9
"""Below this P a spreadsheet cannot be trusted to divide by it."""
INTEGRAL_TOLERANCE = 0.03


class MixedSeriesInputs(Inputs):
    laws: Annotated[
        list[LawInput],
        Field(min_length=1, max_length=30),
        Datum(
            _("Law of the time to failure"),
            table=InputTable(_("Elements of the system"), _("Element")),
        ),
    ]
    step: Annotated[Positive, Datum(_("Time step of the tables"), "h", HOURS)]
    horizon: Annotated[Positive, Datum(_("Last time in the tables"), r"t_{\max}", HOURS)]

    def check(self) -> None:
        if not 1 <= self.horizon / self.step <= MAX_STEPS:
            message = _("the tables must span from 1 to %(limit)d time steps")
            raise invalid("step", message % {"limit": MAX_STEPS})


task = Task("mixed-series", SYLLABUS, 1, MixedSeriesInputs, TEXTS, version=2)


@task.helper
def times(step: float, horizon: float) -> Array:
    # Float noise must neither drop the last row nor move a time across a uniform law's end.
    return np.array(significant(step * np.arange(int(horizon / step + 1e-9) + 1), 12))


TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
ELEMENTS = Axis(_("Element"), symbol="i")
RATE = NON_NEGATIVE.or_never()
RATE_TABLE: dict[str, Any] = {"unit": PER_HOUR, "precision": Precision(also_decimals=5)}
DASH = (
    "dash-where-p-vanishes",
    _(
        "A dash is accepted where $P$ is practically zero. The failure rate still has a value "
        "there, which the law's own formula gives without dividing by $P$."
    ),
)
DASH_AT_START = (
    "dash-at-start",
    _("With a shape below 1 this value is infinite at $t = 0$, where a spreadsheet fails."),
)
DASH_NOTE = _("Where $P < 10^{-9}$ and a spreadsheet cannot divide by it, you may write a dash.")

means = declare_mean(
    task,
    "means",
    "laws",
    _("Mean time to failure of each element"),
    symbol="T_i",
    rows=ELEMENTS,
    recipe=recipes.MEANS,
)
sds = declare_deviation(
    task,
    "sds",
    "laws",
    _("Standard deviation of each element's time to failure"),
    symbol=r"\sigma_i",
    recipe=recipes.SDS,
    rows=ELEMENTS,
)


def _table(index: str, laws: Laws, times: Array) -> Array:
    """Each law's method `index`, time × element."""
    return np.column_stack([getattr(law, index)(times) for law in laws])


def _accept_readings(step: Step, formula: Callable[[Laws, Array], Array]) -> None:
    """Those that every table shares. `formula` gives the step's table from the laws alone."""

    @step.reading(*PLAIN_NORMAL)
    def plain(laws: Laws, times: Array) -> Array | None:
        plain_laws = list(map(as_plain_normal, laws))
        return None if plain_laws == list(laws) else formula(plain_laws, times)

    @step.reading(*DASH_AT_START)
    def dashes(laws: Laws, times: Array) -> Array | None:
        if all(np.isfinite(law.hazard(0)) for law in laws):
            return None
        values = formula(laws, times)
        return np.where(np.isinf(values), np.nan, values)


def _element_step(key: str, index: str, title: Text, quantity: Quantity, **details: Any) -> Step:
    def table(laws: Laws, times: Array) -> Array:
        return _table(index, laws, times)

    step = task.step(title, quantity, key=key, rows=TIMES, columns=ELEMENTS, **details)(table)
    _accept_readings(step, table)
    return step


element_p = _element_step(
    *("element_p", "survival", _("Survival probability of each element"), PROBABILITY),
    symbol="P_i(t)",
    recipe=recipes.ELEMENT_P,
    formula=r"\int_t^{\infty} f_i(x) \, dx",
)
element_q = _element_step(
    *("element_q", "failure", _("Failure probability of each element"), PROBABILITY),
    symbol="Q_i(t)",
    formula="1 - P_i(t)",
)
element_q.route(lambda element_p: 1 - element_p)
element_density = _element_step(
    *("element_density", "density", _("Density of each element's time to failure"), RATE),
    symbol="f_i(t)",
    recipe=recipes.ELEMENT_DENSITY,
    formula=r"-\frac{dP_i(t)}{dt}",
    **RATE_TABLE,
)
element_hazard = _element_step(
    *("element_hazard", "hazard", _("Failure rate of each element"), RATE),
    symbol=r"\lambda_i(t)",
    recipe=recipes.ELEMENT_HAZARD,
    formula=r"\frac{f_i(t)}{P_i(t)}",
    note=DASH_NOTE,
    **RATE_TABLE,
)


@element_hazard.route
def _own_quotient(element_density: Array, element_p: Array, laws: Laws, times: Array) -> Array:
    return np.where(element_p > 0, element_density / element_p, _table("hazard", laws, times))


@element_hazard.reading(*DASH)
def _element_dashes(laws: Laws, times: Array) -> Array:
    vanished = _table("survival", laws, times) < VANISHING
    return np.where(vanished, np.nan, _table("hazard", laws, times))


@element_hazard.mistake(
    "density-for-hazard",
    _("The density in place of the failure rate"),
    _("The failure rate counts only the elements that still work, so divide by $P_i(t)$."),
)
def _density_for_hazard(element_density: Array) -> Array:
    return element_density


@task.step(
    _("Survival probability of the system"),
    PROBABILITY,
    symbol="P_c(t)",
    formula=r"\prod_{i=1}^{n} P_i(t)",
    rows=TIMES,
)
def p(element_p: Array) -> Array:
    return element_p.prod(axis=1)


p.product_of(lambda element_p: element_p)


_accept_readings(p, lambda laws, times: _table("survival", laws, times).prod(axis=1))


@p.mistake(
    "weakest-element",
    _("The weakest element in place of the system"),
    _("All the elements must survive together, so multiply their probabilities."),
)
def _weakest_element(element_p: Array) -> Array:
    return element_p.min(axis=1)


@task.step(
    _("Failure probability of the system"),
    PROBABILITY,
    symbol="Q_c(t)",
    formula="1 - P_c(t)",
    rows=TIMES,
)
def q(element_q: Array) -> Array:
    return any_fails(element_q)


q.route(lambda p: 1 - p)
_accept_readings(q, lambda laws, times: any_fails(_table("failure", laws, times)))


@q.mistake(
    "product-of-failures",
    _("The failure probabilities multiplied"),
    _("That is the chance that all the elements fail. One failure stops a series system."),
)
def _product_of_failures(element_q: Array) -> Array:
    return element_q.prod(axis=1)


@task.step(
    _("Failure rate of the system"),
    RATE,
    symbol=r"\lambda_c(t)",
    formula=r"\sum_{i=1}^{n} \lambda_i(t)",
    rows=TIMES,
    note=DASH_NOTE,
    **RATE_TABLE,
    recipe=recipes.HAZARD,
)
def hazard(element_hazard: Array) -> Array:
    return element_hazard.sum(axis=1)


hazard.sum_of(lambda element_hazard: element_hazard)


_accept_readings(hazard, lambda laws, times: _table("hazard", laws, times).sum(axis=1))


@hazard.reading(*DASH)
def _system_dashes(laws: Laws, times: Array) -> Array:
    vanished = _table("survival", laws, times).prod(axis=1) < VANISHING
    return np.where(vanished, np.nan, _table("hazard", laws, times).sum(axis=1))


@task.step(
    _("Density of the system's time to failure"),
    RATE,
    symbol="f_c(t)",
    formula=r"\lambda_c(t) \, P_c(t)",
    rows=TIMES,
    **RATE_TABLE,
)
def density(element_p: Array, element_density: Array) -> Array:
    return series_density(element_p, element_density)


density.route(lambda hazard, p: np.where(p > 0, hazard * p, 0.0))
_accept_readings(
    density,
    lambda laws, times: series_density(
        _table("survival", laws, times), _table("density", laws, times)
    ),
)


@density.mistake(
    "sum-of-densities",
    _("The elements' densities added up"),
    _("In a series system only the failure rates add up. Find the density from the system's rate."),
)
def _sum_of_densities(element_density: Array) -> Array:
    return element_density.sum(axis=1)


@task.helper
def area(laws: Laws) -> float:
    return series_mean_life(laws)


@task.step(
    _("Mean time to failure of the system"),
    symbol="T_c",
    formula=r"\int_0^{\infty} P_c(t) \, dt",
    unit=HOURS,
    precision=Precision(also_relative=INTEGRAL_TOLERANCE),
    note=_("Integrate numerically. Simpson's rule or trapezoids over your table are accepted."),
    recipe=recipes.MTTF,
)
def mttf(area: float) -> float:
    return area


@mttf.reading(
    "simpson",
    _("This is Simpson's rule at the table's step. A finer step comes closer to the integral."),
)
def _simpson(p: Array, step: float) -> float:
    return float(step / 3 * substeps.simpson_terms(p).sum())


@mttf.reading(
    "trapezoids",
    _("These are trapezoids at the table's step. A finer step comes closer to the integral."),
)
def _trapezoids(p: Array, step: float) -> float:
    return float(step * (p.sum() - (p[0] + p[-1]) / 2))


@mttf.reading(
    "simpson-erratum",
    _(
        "The guide swaps the weights of Simpson's rule. The odd points should have the weight 4 "
        "and the even ones 2, that is $3 - (-1)^j$."
    ),
)
def _swapped_simpson(p: Array, step: float) -> float:
    return float(step / 3 * (1 + (3 + (-1) ** np.arange(1, len(p))) @ p[1:]))


def _unless_accepted(value: float, area: float, p: Array, step: float) -> float | None:
    accepted = np.array(
        [area, *(rule(p, step) for rule in (_simpson, _swapped_simpson, _trapezoids))]
    )
    return None if (abs(value / accepted - 1) < 2 * INTEGRAL_TOLERANCE).any() else value


@mttf.mistake(
    "constant-rates",
    _("The formula for constant failure rates"),
    _(r"$1/\sum (1/T_i)$ holds only for exponential laws. Here you need to integrate $P_c(t)$."),
)
def _constant_rates(means: Array, area: float, p: Array, step: float) -> float | None:
    return _unless_accepted(1 / (1 / means).sum(), area, p, step)


@mttf.mistake(
    "shortest-mean",
    _("The shortest mean life in place of the system's"),
    _("Any element may happen to fail first, so the system's mean life is shorter still."),
)
def _shortest_mean(means: Array, area: float, p: Array, step: float) -> float | None:
    return _unless_accepted(means.min(), area, p, step)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    def between(low: int, high: int, by: int = 1) -> int:
        return by * int(rng.integers(low // by, high // by + 1))

    laws = [
        {"law": "truncated-normal", "mean": between(350, 500, 5), "sd": between(80, 110)},
        {"law": "rayleigh", "rate": log_uniform(rng, 1e-5, 3e-5)},
        {"law": "weibull", "shape": between(35, 70) / 10, "scale": between(170, 300, 5)},
        {"law": "exponential", "rate": log_uniform(rng, 2e-5, 3e-4, digits=1)},
        {"law": "gamma", "shape": between(7, 11), "scale": between(60, 100)},
    ]
    step = between(25, 50, 5)
    return {"laws": [laws[at] for at in rng.permutation(5)], "step": step, "horizon": 10 * step}


substeps.declare(task)


@task.caution
def _table_too_coarse(p: Array) -> "Text | None":
    if p[-1] <= 0.01 and ((p > 0.01) & (p < 0.99)).sum() < 3:
        return _(
            "The system's survival probability falls from 1 to 0 within two rows of the "
            "table, so the table hardly shows the fall. A shorter time step would show "
            "it."
        )
    return None


@task.caution
def _table_ends_early(p: Array) -> "Text | None":
    if p[-1] > 0.01:
        return _(
            "The system may still be working at the table's last time, so an integral "
            "over the table falls short of the mean life. Make the table longer."
        )
    return None


law_formulas.show_by_law(element_p, "laws", law_formulas.SURVIVAL)
law_formulas.show_by_law(element_density, "laws", law_formulas.DENSITY)

task.section(_("Mean lives of the elements"), means, sds)
task.section(
    _("Reliability indices of the elements"),
    *(element_p, figures.survival_chart, element_q, figures.failure_chart),
    *(element_density, figures.density_chart, element_hazard, figures.hazard_chart),
)
task.section(
    _("Reliability indices of the system"),
    *(p, q, hazard, density, figures.system_chart, figures.system_density_chart, mttf),
)
