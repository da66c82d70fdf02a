"""Practical 5: one series system under each kind of reserve."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.redundancy_schemes import figures, recipes, substeps, texts
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, Whole, invalid
from apps.marking.quantities import PROBABILITY, Array
from apps.marking.steps import Axis, Terms
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.redundancy import (
    cold_survival,
    hot_mttf_gain,
    hot_survival,
    majority_survival,
    sliding_survival,
    standby_gain,
    warm_mttf_gain,
    warm_survival,
)
from apps.tasks.shared.series_steps import declare_mttf_without_reserve
from apps.tasks.task import Task

ELEMENTS = InputTable(_("Elements of the system"), _("Element"))
Spares = Annotated[Whole, Field(ge=0, le=200)]
Copies = Annotated[Whole, Field(ge=1, le=1000)]


class RedundancySchemesInputs(Inputs):
    rates: Annotated[
        list[Positive],
        Field(min_length=1, max_length=200),
        Datum(_("Failure rate"), r"\lambda_j", PER_HOUR, ELEMENTS),
    ]
    time: Annotated[Positive, Datum(_("Operating time"), "t", HOURS)]
    reserves: Annotated[Spares, Datum(_("Spares of the whole system"), "m")]
    element_reserves: Annotated[
        list[Spares], Datum(_("Spares of the element"), "m_j", table=ELEMENTS)
    ]
    standby_ratio: Annotated[
        NonNegative, Field(le=1), Datum(_("Rate of a warm spare over the working rate"), "k")
    ]
    units: Annotated[Copies, Datum(_("Copies of element 1 in all"), "N")]
    needed: Annotated[Copies, Datum(_("Copies that must work"), "r")]

    def check(self) -> None:
        if self.needed > self.units:
            raise invalid("needed", str(_("cannot exceed the number of copies in all")))


task = Task("redundancy-schemes", SYLLABUS, 5, RedundancySchemesInputs, texts.TEXTS)

task.helper(figures.chart_span, "span")
task.helper(lambda reserves: reserves + 1, "copies")
task.helper(lambda element_reserves: element_reserves + 1, "element_copies")
task.helper(lambda units, needed: units - needed, "shared_spares")


@task.step(
    _("Survival probabilities of the elements"),
    PROBABILITY,
    symbol="p_j",
    formula=r"e^{-\lambda_j t}",
    working=r"\exp(-$rates \cdot $time)",
    rows=Axis(_("Element")),
)
def element_p(rates: Array, time: float) -> Array:
    return np.exp(-rates * time)


@task.step(
    _("Failure rate of the system without reserve"),
    symbol=r"\lambda",
    formula=r"\sum_{j=1}^{n} \lambda_j",
    working=Terms("$rates"),
    unit=PER_HOUR,
)
def rate(rates: Array) -> float:
    return rates.sum()


rate.sum_of(lambda rates: rates)


@task.step(
    _("Survival probability without reserve"),
    PROBABILITY,
    symbol="P_0",
    formula=r"e^{-\lambda t}",
    working=r"\exp(-$rate \cdot $time)",
)
def plain_p(rate: float, time: float) -> float:
    return np.exp(-rate * time)


plain_p.route(lambda element_p: element_p.prod())


plain_mttf = declare_mttf_without_reserve(task, "plain_mttf")


@task.step(
    _("Survival probability with a hot reserve"),
    PROBABILITY,
    symbol="P_1",
    formula="1 - (1 - P_0)^{m+1}",
    working="1 - (1 - $plain_p)^{$copies}",
)
def hot_p(plain_p: float, reserves: int) -> Array:
    return hot_survival(plain_p, reserves)


hot_p.route(lambda rate, time, reserves: hot_survival(np.exp(-rate * time), reserves))
hot_p.mistake(*texts.MAIN_LEFT_OUT)(lambda plain_p, reserves: hot_survival(plain_p, reserves - 1))


@task.step(
    _("Mean time to failure with a hot reserve"),
    symbol="T_1",
    formula=r"\frac{1}{\lambda} \sum_{i=0}^{m} \frac{1}{i + 1}",
    working=r"\frac{1}{$rate} \sum_{i=0}^{$reserves} \frac{1}{i + 1}",
    unit=HOURS,
)
def hot_mttf(rate: float, reserves: int) -> Array:
    return hot_mttf_gain(reserves) / rate


hot_mttf.route(lambda plain_mttf, reserves: plain_mttf * hot_mttf_gain(reserves))
hot_mttf.mistake(*texts.MAIN_LEFT_OUT)(lambda rate, reserves: hot_mttf_gain(reserves - 1) / rate)


@task.step(
    _("Survival probability with a cold reserve"),
    PROBABILITY,
    symbol="P_2",
    formula=r"P_0 \sum_{i=0}^{m} \frac{(\lambda t)^i}{i!}",
    working=r"$plain_p \sum_{i=0}^{$reserves} \frac{($rate \cdot $time)^i}{i!}",
    recipe=recipes.COLD_P,
)
def cold_p(rate: float, time: float, reserves: int) -> Array:
    return cold_survival(rate, time, reserves)


cold_p.route(lambda plain_p, rate, time, reserves: plain_p * standby_gain(rate, time, reserves))
cold_p.mistake(*texts.HOT_FOR_COLD)(lambda plain_p, reserves: hot_survival(plain_p, reserves))


@task.step(
    _("Mean time to failure with a cold reserve"),
    symbol="T_2",
    formula=r"\frac{m + 1}{\lambda}",
    working=r"\frac{$reserves + 1}{$rate}",
    unit=HOURS,
)
def cold_mttf(rate: float, copies: int) -> float:
    return copies / rate


cold_mttf.route(lambda plain_mttf, copies: plain_mttf * copies)
cold_mttf.mistake(*texts.MAIN_LEFT_OUT)(lambda rate, reserves: reserves / rate)


@task.step(
    _("Survival probability with a warm reserve"),
    PROBABILITY,
    symbol="P_3",
    formula=r"P_0 \sum_{i=0}^{m} \frac{a_i}{i!} (1 - e^{-k \lambda t})^i",
    working=r"$plain_p \sum_{i=0}^{$reserves} \frac{a_i}{i!}"
    r" (1 - \exp(-$standby_ratio \cdot $rate \cdot $time))^i",
    note=_("Here $a_0 = 1$ and $a_{i+1} = a_i (i + 1/k)$. If $k = 0$, the reserve is cold."),
    recipe=recipes.WARM_P,
)
def warm_p(rate: float, time: float, reserves: int, standby_ratio: float) -> Array:
    return warm_survival(rate, time, reserves, standby_ratio)


@warm_p.route
def _warm_from_plain(
    plain_p: float, rate: float, time: float, reserves: int, standby_ratio: float
) -> Array:
    return plain_p * standby_gain(rate, time, reserves, standby_ratio)


warm_p.mistake(*texts.COLD_FOR_WARM)(cold_p.compute.function)


@task.step(
    _("Mean time to failure with a warm reserve"),
    symbol="T_3",
    formula=r"\frac{1}{\lambda} \sum_{i=0}^{m} \frac{1}{1 + i k}",
    working=r"\frac{1}{$rate} \sum_{i=0}^{$reserves} \frac{1}{1 + i \cdot $standby_ratio}",
    unit=HOURS,
)
def warm_mttf(rate: float, reserves: int, standby_ratio: float) -> float:
    return warm_mttf_gain(reserves, standby_ratio) / rate


warm_mttf.route(
    lambda plain_mttf, reserves, standby_ratio: plain_mttf * warm_mttf_gain(reserves, standby_ratio)
)
warm_mttf.mistake(*texts.COLD_FOR_WARM)(cold_mttf.compute.function)


@task.step(
    _("Survival probability with separate hot spares"),
    PROBABILITY,
    symbol="P_4",
    formula=r"\prod_{j=1}^{n} \left(1 - (1 - p_j)^{m_j + 1}\right)",
    working=Terms("(1 - (1 - $element_p)^{$element_copies})", r"\cdot"),
)
def separate_hot_p(element_p: Array, element_reserves: Array) -> float:
    return hot_survival(element_p, element_reserves).prod()


separate_hot_p.product_of(
    lambda element_p, element_reserves: hot_survival(element_p, element_reserves)
)


separate_hot_p.mistake(*texts.MAIN_LEFT_OUT)(
    lambda element_p, element_reserves: hot_survival(element_p, element_reserves - 1).prod()
)


@task.step(
    _("Survival probability with separate cold spares"),
    PROBABILITY,
    symbol="P_5",
    formula=r"\prod_{j=1}^{n} p_j \sum_{i=0}^{m_j} \frac{(\lambda_j t)^i}{i!}",
    working=Terms(
        r"\left($element_p \sum_{i=0}^{$element_reserves}"
        r" \frac{($rates \cdot $time)^i}{i!}\right)",
        r"\cdot",
    ),
)
def separate_cold_p(rates: Array, time: float, element_reserves: Array) -> float:
    return cold_survival(rates, time, element_reserves).prod()


separate_cold_p.product_of(
    lambda rates, time, element_reserves: cold_survival(rates, time, element_reserves)
)


@task.helper
def cold_gains(rates: Array, time: float, element_reserves: Array) -> Array:
    pairs = zip(rates, element_reserves, strict=True)
    return np.array([standby_gain(one, time, spares) for one, spares in pairs])


separate_cold_p.route(lambda element_p, cold_gains: (element_p * cold_gains).prod())
separate_cold_p.route(lambda plain_p, cold_gains: plain_p * cold_gains.prod())
separate_cold_p.mistake(*texts.HOT_FOR_COLD)(separate_hot_p.compute.function)


@task.step(
    _("Survival probability with a majority reserve"),
    PROBABILITY,
    symbol="P_6",
    formula=r"\sum_{i=r}^{N} C_N^i \, p_1^i (1 - p_1)^{N - i}",
    working=r"\sum_{i=$needed}^{$units} C_{$units}^i \cdot ($element_p)^i"
    r" \cdot (1 - $element_p)^{$units - i}",
    recipe=recipes.MAJORITY_P,
)
def majority_p(element_p: Array, units: int, needed: int) -> Array:
    return majority_survival(element_p[0], units, needed)


@majority_p.mistake(*texts.EXACTLY_FOR_AT_LEAST)
def _exactly(element_p: Array, units: int, needed: int) -> Array | None:
    if needed == units:
        return None
    return majority_survival(element_p[0], units, needed) - majority_survival(
        element_p[0], units, needed + 1
    )


@task.step(
    _("Survival probability with a sliding reserve"),
    PROBABILITY,
    symbol="P_7",
    formula=r"e^{-r \lambda_1 t} \sum_{i=0}^{N - r} \frac{(r \lambda_1 t)^i}{i!}",
    working=r"\exp(-$needed \cdot $rates \cdot $time) \sum_{i=0}^{$shared_spares}"
    r" \frac{($needed \cdot $rates \cdot $time)^i}{i!}",
    recipe=recipes.SLIDING_P,
)
def sliding_p(rates: Array, time: float, units: int, needed: int) -> Array:
    return sliding_survival(rates[0], time, units, needed)


@sliding_p.route
def _sliding_from_element(
    element_p: Array, rates: Array, time: float, needed: int, shared_spares: int
) -> Array:
    return element_p[0] ** needed * standby_gain(needed * rates[0], time, shared_spares)


sliding_p.mistake(*texts.HOT_FOR_COLD)(majority_p.compute.function)
sliding_p.mistake(*texts.ONE_WORKING_COPY)(
    lambda rates, time, shared_spares: cold_survival(rates[0], time, shared_spares)
)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    units, needed = ((3, 2), (4, 3), (5, 3), (5, 4), (6, 4), (7, 4))[rng.integers(6)]
    return {
        "rates": (rng.integers(15, 61, 3) / 100_000).tolist(),
        "time": 100 * int(rng.integers(6, 16)),
        "reserves": int(rng.integers(1, 4)),
        "element_reserves": rng.integers(1, 4, 3).tolist(),
        "standby_ratio": int(rng.integers(2, 7)) / 10,
        "units": units,
        "needed": needed,
    }


@task.degenerate
def _too_near_certainty(cold_p: float, separate_cold_p: float, sliding_p: float) -> bool:
    """So close to 1, a product of rounded factors can exceed 1."""
    return max(cold_p, separate_cold_p, sliding_p) > 0.99


substeps.declare(task)


@task.caution
def _schemes_look_alike(hot_p: float, cold_p: float) -> "Text | None":
    if cold_p - hot_p < 0.001:
        return _(
            "Hot, warm and cold reserves give almost the same survival probability. Give "
            "at least one spare, and a time nearer the mean life."
        )
    return None


@task.caution
def _no_warm_reserve(standby_ratio: float) -> "Text | None":
    if standby_ratio in (0, 1):
        return _("With this ratio the warm reserve merely repeats the cold or the hot one.")
    return None


@task.caution
def _no_spare_copies(shared_spares: int) -> "Text | None":
    if not shared_spares:
        return _("All the copies must work, so the majority and sliding schemes have no reserve.")
    return None


task.section(
    _("The system without reserve"), figures.plain_scheme, element_p, rate, plain_p, plain_mttf
)
task.section(
    _("General reserve"),
    *(figures.hot_scheme, hot_p, hot_mttf, figures.cold_scheme, cold_p, cold_mttf),
    *(figures.warm_scheme, warm_p, warm_mttf),
)
task.section(
    _("Separate reserve"),
    *(figures.separate_hot_scheme, separate_hot_p, figures.separate_cold_scheme, separate_cold_p),
)
task.section(
    _("Majority and sliding reserves"),
    *(figures.majority_scheme, majority_p, figures.sliding_scheme, sliding_p),
)
task.section(_("The schemes compared"), figures.survival_chart)
