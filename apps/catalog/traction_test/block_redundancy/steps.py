"""Task 2 of the test paper: blocks in series and in parallel, and where to put one spare."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.traction_test import SYLLABUS
from apps.catalog.traction_test.block_redundancy import figures, recipes
from apps.catalog.traction_test.block_redundancy.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, Whole
from apps.marking.quantities import COUNT, NON_NEGATIVE, PROBABILITY, Array
from apps.marking.steps import Axis, Terms
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.redundancy import hot_survival
from apps.tasks.shared.series_steps import SUM_OF_LIVES
from apps.tasks.task import Task

ELEMENTS = InputTable(_("Elements of the second system"), _("Element"))


class BlockRedundancyInputs(Inputs):
    block_mttf: Annotated[Positive, Datum(_("Mean time to failure of a block"), "T_b", HOURS)]
    blocks: Annotated[Whole, Field(ge=1, le=1_000_000), Datum(_("Blocks in a subsystem"), "k")]
    probabilities: Annotated[
        list[Annotated[Positive, Field(le=1)]],
        Field(min_length=1, max_length=100),
        Datum(_("Survival probability"), "P_i", table=ELEMENTS),
    ]
    time: Annotated[Positive, Datum(_("Operating time of the second system"), "T", HOURS)]
    times: Annotated[
        list[NonNegative], Field(min_length=1, max_length=200), Datum(_("Time"), "t", HOURS)
    ] = [2000.0 * n for n in range(1, 11)]


task = Task("block-redundancy", SYLLABUS, 2, BlockRedundancyInputs, TEXTS)

task.helper(lambda probabilities: len(probabilities), "count")

TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
ELEMENT = Axis(_("Element"))
OTHERS_LEFT_OUT = (
    "pair-alone",
    _("The other elements left out"),
    _("This is the element with its spare alone. The rest of the chain must survive too."),
)


@task.step(
    _("Failure rate of a block"),
    symbol=r"\lambda",
    formula=r"\frac{1}{T_b}",
    working=r"\frac{1}{$block_mttf}",
    unit=PER_HOUR,
)
def block_rate(block_mttf: float) -> float:
    return 1 / block_mttf


@task.step(
    _("Failure rate of the subsystem"),
    symbol=r"\lambda_s",
    formula=r"k \lambda",
    working=r"$blocks \cdot $block_rate",
    unit=PER_HOUR,
)
def subsystem_rate(blocks: int, block_rate: float) -> float:
    return blocks * block_rate


@task.step(
    _("Mean time to failure of the subsystem"),
    symbol="T_s",
    formula=r"\frac{1}{\lambda_s}",
    working=r"\frac{1}{$subsystem_rate}",
    unit=HOURS,
)
def subsystem_mttf(subsystem_rate: float) -> float:
    return 1 / subsystem_rate


subsystem_mttf.route(lambda blocks, block_rate: 1 / (blocks * block_rate))
subsystem_mttf.mistake(*SUM_OF_LIVES)(lambda blocks, block_mttf: blocks * block_mttf)


@task.step(
    _("Survival probability of a block"),
    PROBABILITY,
    symbol="P_b(t)",
    formula=r"e^{-\lambda t}",
    working=r"\exp(-$block_rate \cdot $times)",
    rows=TIMES,
    recipe=recipes.BLOCK_P,
)
def block_p(block_rate: float, times: Array) -> Array:
    return np.exp(-block_rate * times)


@task.step(
    _("Survival probability of the subsystem"),
    PROBABILITY,
    symbol="P_s(t)",
    formula=r"e^{-\lambda_s t}",
    working=r"\exp(-$subsystem_rate \cdot $times)",
    rows=TIMES,
)
def subsystem_p(subsystem_rate: float, times: Array) -> Array:
    return np.exp(-subsystem_rate * times)


subsystem_p.route(lambda subsystem_mttf, times: np.exp(-times / subsystem_mttf))
subsystem_p.route(lambda block_p, blocks: block_p**blocks)


@task.step(
    _("Survival probability of two subsystems in parallel"),
    PROBABILITY,
    symbol="P_c(t)",
    formula="1 - (1 - P_s(t))^2",
    working="1 - (1 - $subsystem_p)^2",
    rows=TIMES,
)
def system_p(subsystem_p: Array) -> Array:
    return hot_survival(subsystem_p, 1)


system_p.route(lambda subsystem_rate, times: hot_survival(np.exp(-subsystem_rate * times), 1))
system_p.mistake(
    "series-for-parallel",
    _("The subsystems taken in series"),
    _("The system fails only when both subsystems have: multiply their failure probabilities."),
)(lambda subsystem_p: subsystem_p**2)


@task.step(
    _("Survival probability without a spare"),
    PROBABILITY,
    symbol="P",
    formula=r"\prod_{i=1}^{n} P_i",
    working=Terms("$probabilities", r"\cdot"),
)
def plain_p(probabilities: Array) -> float:
    return probabilities.prod()


plain_p.product_of(lambda probabilities: probabilities)


@task.step(
    _("Failure rates of the elements"),
    NON_NEGATIVE,
    symbol=r"\lambda_i",
    formula=r"-\frac{\ln P_i}{T}",
    working=r"-\frac{\ln $probabilities}{$time}",
    unit=PER_HOUR,
    rows=ELEMENT,
    recipe=recipes.ELEMENT_RATES,
)
def element_rates(probabilities: Array, time: float) -> Array:
    return np.abs(np.log(probabilities)) / time


element_rates.mistake(
    "decimal-logarithm",
    _("The decimal logarithm in place of the natural one"),
    _("The exponential law is undone by the natural logarithm: LN in a spreadsheet, not LOG."),
)(lambda probabilities, time: -np.log10(probabilities) / time)


@task.step(
    _("Survival probability with a hot spare on element $i$"),
    PROBABILITY,
    symbol="P'_i",
    formula=r"\frac{P}{P_i} \left(1 - (1 - P_i)^2\right)",
    working=r"\frac{$plain_p}{$probabilities} \cdot (1 - (1 - $probabilities)^2)",
    rows=ELEMENT,
)
def hot_p(plain_p: float, probabilities: Array) -> Array:
    return np.minimum(plain_p / probabilities * hot_survival(probabilities, 1), 1)


hot_p.mistake(*OTHERS_LEFT_OUT)(lambda probabilities: hot_survival(probabilities, 1))
hot_p.mistake(
    "whole-system-doubled",
    _("The whole system duplicated"),
    _("There is only one spare, and it stands beside a single element."),
)(lambda plain_p, count: np.full(count, hot_survival(plain_p, 1)))


@task.step(
    _("Survival probability with a cold spare on element $i$"),
    PROBABILITY,
    symbol="P''_i",
    formula=r"P \, (1 + \lambda_i T)",
    working=r"$plain_p \cdot (1 + $element_rates \cdot $time)",
    rows=ELEMENT,
)
def cold_p(plain_p: float, element_rates: Array, time: float) -> Array:
    return np.minimum(plain_p * (1 + element_rates * time), 1)


cold_p.mistake(*OTHERS_LEFT_OUT)(
    lambda probabilities, element_rates, time: probabilities * (1 + element_rates * time)
)


@task.step(
    _("Number of the element where the spare helps most"),
    COUNT,
    symbol="i^{*}",
    note=_("If several elements give the same gain, name any one of them."),
)
def best_element(probabilities: Array) -> int:
    # Any spare helps the weakest element most. The inputs are exact, so no tolerance is needed.
    return int(probabilities.argmin()) + 1


best_element.route(lambda hot_p: hot_p.argmax() + 1)
best_element.route(lambda cold_p: cold_p.argmax() + 1)


@best_element.allows("tied-element", _("Several elements give the same gain, and this is one."))
def _ties(answer: float, probabilities: Array) -> bool:
    return answer in np.flatnonzero(probabilities == probabilities.min()) + 1


@best_element.mistake(
    "smallest-gain",
    _("The element where the spare helps least"),
    _("Compare the survival probabilities of the whole system, not those of the elements."),
)
def _smallest_gain(probabilities: Array) -> int | None:
    return int(probabilities.argmax()) + 1 if np.ptp(probabilities) else None


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    return {
        "block_mttf": 1000 * int(rng.integers(100, 201)),
        "blocks": int(rng.integers(5, 26)),
        "probabilities": (rng.choice(np.arange(900, 995, 5), 3, replace=False) / 1000).tolist(),
        "time": 100 * int(rng.integers(7, 21)),
    }


@task.degenerate
def _no_clear_best_element(hot_p: Array) -> bool:
    """Three digits must be enough to tell the best place from the next."""
    return bool((np.diff(np.sort(hot_p))[-1:] < 0.003).any())


@task.caution
def _tie_for_the_spare(probabilities: Array) -> "Text | None":
    if (probabilities == probabilities.min()).sum() > 1:
        return _("Several elements are equally weak, so the spare has no single best place.")
    return None


@task.caution
def _curves_are_flat(subsystem_p: Array) -> "Text | None":
    if not ((subsystem_p > 0.05) & (subsystem_p < 0.95)).any():
        return _(
            "At all these times the subsystem is nearly sure to work or nearly sure to "
            "have failed, so the table does not show what duplicating gains."
        )
    return None


task.section(
    _("A subsystem of blocks in series"),
    *(figures.subsystem_scheme, block_rate, subsystem_rate, subsystem_mttf),
    *(block_p, subsystem_p, figures.block_chart),
)
task.section(_("Duplicating the subsystem"), figures.system_scheme, system_p, figures.system_chart)
task.section(
    _("Where to put one spare"),
    *(figures.plain_scheme, plain_p, element_rates, figures.hot_scheme, hot_p),
    *(figures.cold_scheme, cold_p, best_element),
)
