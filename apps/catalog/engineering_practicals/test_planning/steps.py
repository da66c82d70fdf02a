"""Practical 7: the sizes of the observation plans of GOST 27.502-83."""

from typing import Annotated, Any

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import AfterValidator, Field

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.test_planning import figures
from apps.catalog.engineering_practicals.test_planning.texts import TEXTS
from apps.figures.numbers import number_text
from apps.marking.inputs import Datum, Inputs, Number, Positive, Whole
from apps.marking.quantities import COUNT
from apps.marking.steps import Step
from apps.marking.units import HOURS, Text
from apps.tasks.references import plans
from apps.tasks.references.plans import Plan
from apps.tasks.task import Task

FIVE_YEARS = 5 * 8760
"""In hours."""
ROW_INPUTS = {
    plans.NUN_NORMAL: ("normal_variation",),
    plans.NUN_WEIBULL: ("weibull_variation",),
    plans.NUR: ("gamma", "failures"),
    plans.NUT_WEIBULL: ("weibull_ratio", "weibull_variation"),
    plans.NUT_NORMAL: ("normal_ratio", "normal_variation"),
    plans.NRR: ("error",),
    plans.NMR: ("error", "normal_variation"),
    plans.NRT_FACTOR: ("error",),
}


def _tabulated() -> dict[str, list[float]]:
    """The values of each input that are in every table which needs it."""
    found: dict[str, list[set[float]]] = {"confidence": [set(p.confidences) for p in ROW_INPUTS]}
    for plan, names in ROW_INPUTS.items():
        for position, name in enumerate(names):
            found.setdefault(name, []).append({keys[position] for keys in plan.rows})
    return {name: sorted(set.intersection(*sets)) for name, sets in found.items()}


TABULATED = _tabulated()


def _in_tables(name: str) -> AfterValidator:
    def check(value: float) -> float:
        # Rounding drops only a spreadsheet's float noise.
        if (value := round(value, 14)) not in TABULATED[name]:
            message = gettext("not in every table that needs it; choose from: %(values)s")
            raise ValueError(message % {"values": "; ".join(map(number_text, TABULATED[name]))})
        return value

    return AfterValidator(check)


class PlanningInputs(Inputs):
    confidence: Annotated[Number, _in_tables("confidence"), Datum(_("Confidence level"), r"\beta")]
    normal_variation: Annotated[
        Number, _in_tables("normal_variation"), Datum(_("Variation under the normal law"), "v_N")
    ]
    weibull_variation: Annotated[
        Number, _in_tables("weibull_variation"), Datum(_("Variation under the Weibull law"), "v_W")
    ]
    error: Annotated[Number, _in_tables("error"), Datum(_("Allowed relative error"), r"\delta")]
    gamma: Annotated[Number, _in_tables("gamma"), Datum(_("Share that must survive"), r"\gamma")]
    failures: Annotated[Whole, _in_tables("failures"), Datum(_("Failures under plan [NUr]"), "r")]
    weibull_ratio: Annotated[
        Number,
        _in_tables("weibull_ratio"),
        Datum(_("Relative duration under the Weibull law"), r"\kappa_W"),
    ]
    normal_ratio: Annotated[
        Number,
        _in_tables("normal_ratio"),
        Datum(_("Relative duration under the normal law"), r"\kappa_N"),
    ]
    mean_life: Annotated[Positive, Datum(_("Expected mean life"), "T_0", HOURS)]
    units: Annotated[Whole, Field(ge=1), Datum(_("Units under plans [NRT] and [NMT]"), "N")]


task = Task("test-planning", SYLLABUS, 7, PlanningInputs, TEXTS)
task.references = tuple(plan.slug for plan in plans.PLANS)


def _look_up(plan: Plan, title: Text, symbol: str) -> Step:
    """Declares the step that reads `plan`, with the slip of reading the column beside."""
    inputs = ROW_INPUTS[plan]
    symbols = [PlanningInputs.data()[name].symbol for name in (*inputs, "confidence")]

    def sizes(first: float, last: float) -> list[int]:
        return plan.rows[(first, last)[: len(inputs)]]

    def beside(offset: int) -> Any:
        def misread(confidence: float, first: float, last: float) -> int | None:
            row, column = sizes(first, last), plan.confidences.index(confidence)
            other = column + offset
            return row[other] if 0 <= other < len(row) and row[other] != row[column] else None

        return misread

    step = task.step(
        format_lazy("{}: {}", plan.title, title),
        COUNT,
        key=plan.name,
        names={"first": inputs[0], "last": inputs[-1]},
        symbol=symbol,
        formula=f"{symbol}({'; '.join(symbols)})",
        working=f"{symbol}({'; '.join(f'${name}' for name in (*inputs, 'confidence'))})",
    )(lambda confidence, first, last: sizes(first, last)[plan.confidences.index(confidence)])
    for offset in (-1, 1):
        step.mistake(
            "wrong-column",
            _("Read at another confidence"),
            _("The row is right. Check the confidence at the head of the column."),
        )(beside(offset))
    return step


UNITS, FAILURES = _("number of units"), _("number of failures")
nun_normal = _look_up(plans.NUN_NORMAL, UNITS, "N_1")
nun_weibull = _look_up(plans.NUN_WEIBULL, UNITS, "N_2")
nur = _look_up(plans.NUR, UNITS, "N_3")
nut_weibull = _look_up(plans.NUT_WEIBULL, UNITS, "N_4")
nut_normal = _look_up(plans.NUT_NORMAL, UNITS, "N_5")


@task.step(
    _("Plan [NUT], Weibull law: duration"),
    symbol="T_U",
    formula=r"\kappa_W T_0",
    working=r"$weibull_ratio \cdot $mean_life",
    unit=HOURS,
)
def nut_duration(weibull_ratio: float, mean_life: float) -> float:
    return weibull_ratio * mean_life


@nut_duration.mistake(
    "divided-by-ratio",
    _("The mean life divided by the relative duration"),
    _(r"$\kappa$ is the share of the mean life that the observation lasts, so multiply by it."),
)
def _divided_by_ratio(weibull_ratio: float, mean_life: float) -> float:
    return mean_life / weibull_ratio


nrr = _look_up(plans.NRR, FAILURES, "r_1")
nmr = _look_up(plans.NMR, FAILURES, "r_2")
nrt_factor = _look_up(plans.NRT_FACTOR, _("total time in mean lives"), r"\chi")


@nrt_factor.mistake(
    "failures-for-factor",
    _("The number of failures in place of the factor"),
    _("Plans that end at a set time have a table of their own."),
)
def _failures_for_factor(confidence: float, error: float) -> int:
    return plans.NRR.look_up(confidence, error)


@task.step(
    _("Plans [NRT] and [NMT]: duration"),
    symbol="T_R",
    formula=r"\frac{\chi T_0}{N}",
    working=r"\frac{$nrt_factor \cdot $mean_life}{$units}",
    unit=HOURS,
)
def nrt_duration(nrt_factor: float, mean_life: float, units: int) -> float:
    return nrt_factor * mean_life / units


@nrt_duration.reading(
    "total-time",
    _("You gave the total time of all the units. That is accepted; the test lasts $N$ times less."),
)
def _total_time(nrt_factor: float, mean_life: float) -> float:
    return nrt_factor * mean_life


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    return {name: values[rng.integers(len(values))] for name, values in TABULATED.items()} | {
        "mean_life": 50 * int(rng.integers(10, 101)),
        "units": 5 * int(rng.integers(4, 31)),
    }


@task.degenerate
def _doubtful_row(gamma: float, failures: int, weibull_variation: float) -> bool:
    """These rows of the plans' tables have cells that were restored, and may differ in a book."""
    return (gamma, failures) == (0.9, 2) or weibull_variation == 3


@task.caution
def _endless_test(nut_duration: float, nrt_duration: float) -> "Text | None":
    if max(nut_duration, nrt_duration) > FIVE_YEARS:
        return _(
            "A test by one of these plans would run day and night for over five years. "
            "Take more units, a greater allowed error or a shorter mean life."
        )
    return None


task.section(
    _("Plans without replacement"),
    *(nun_normal, nun_weibull, nur, nut_weibull, nut_normal, nut_duration, figures.units_chart),
)
task.section(
    _("Plans with replacement or repair"),
    *(nrr, nmr, nrt_factor, nrt_duration, figures.accuracy_chart),
)
