"""Lab 5: a system whose elements work only part of each period."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.railway_labs import SYLLABUS, law_recipes
from apps.catalog.railway_labs.idle_intervals import (
    cautions,
    figures,
    recipes,
    substeps,
    texts,
    workings,
)
from apps.catalog.railway_labs.idle_intervals.ordinates import SystemCurve, is_among, summed_areas
from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, invalid
from apps.marking.quantities import PROBABILITY, Array
from apps.marking.steps import Axis, Formula, Precision, Reading
from apps.marking.units import HOURS
from apps.reliability.idle_time import (
    EagerSchedule,
    Schedule,
    idle_mean_life,
    mean_life,
    window_sums,
)
from apps.reliability.laws import Law
from apps.reliability.structures import (
    Structure,
    dual,
    element_numbers,
    like_probability,
    probability,
)
from apps.tasks.generator import log_uniform, significant
from apps.tasks.inputs.laws import LawInput
from apps.tasks.inputs.schemes import MAX_ELEMENTS, SchemeInput
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import law_formulas
from apps.tasks.shared.law_moments import PLAIN_NORMAL, as_plain_normal, declare_mean
from apps.tasks.task import Task

WINDOWS = InputTable(_("Working windows of the elements"), _("Element"))


class IdleIntervalsInputs(Inputs):
    scheme: Annotated[SchemeInput, Datum(_("Scheme (& is series, | is parallel)"))]
    law: Annotated[LawInput, Datum(_("Law of each element’s time to failure"))]
    period: Annotated[Positive, Datum(_("Period"), r"\tau", HOURS)]
    intervals: Annotated[
        list[Annotated[list[NonNegative], Field(min_length=2, max_length=2)]],
        Field(min_length=1, max_length=MAX_ELEMENTS),
        Datum(_("Start and end of the window"), "a_i; b_i", HOURS, WINDOWS),
    ]
    times: Annotated[
        list[NonNegative],
        Field(min_length=1, max_length=200),
        Datum(_("Times of the table"), "t", HOURS),
    ] = [75.0 * n for n in range(1, 11)]

    def check(self) -> None:
        counts = {"elements": len(element_numbers(self.scheme)), "windows": len(self.intervals)}
        if counts["elements"] != counts["windows"]:
            message = _(
                "each element needs one window (elements in the scheme: %(elements)d; "
                "windows: %(windows)d)"
            )
            raise invalid("intervals", message % counts)
        for number, (start, end) in enumerate(self.intervals, start=1):
            if start >= end:
                raise invalid("intervals", str(_("a window must end after it starts")), number)
            if end > self.period:
                raise invalid("intervals", str(_("a window must end within the period")), number)


task = Task("idle-intervals", SYLLABUS, 5, IdleIntervalsInputs, texts.TEXTS, version=2)

TIMES = Axis(_("Time"), lambda times: times, "t", HOURS)
ELEMENTS = Axis(_("Element"))
FROM_A_TABLE = Precision(also_relative=0.03)
SHAPES = (
    *("(1|2)&3|4&5", "(1|2)&(3|4|5)", "(1&2|3&4)&5", "(1|2)&(3|4)", "1&(2|3|4)", "1&2&3|4"),
    *("1&(2|3)&4", "(1&2|3)&4", "1&(2|3)|4", "(1|2)&3&(4|5)", "1&2|3&4&5", "1&(2&3|4|5)"),
)


@task.helper
def schedule(period: float, intervals: Array) -> Schedule:
    return Schedule(period, *intervals.T)


@task.helper
def guide_schedule(period: float, intervals: Array) -> Schedule | None:
    return EagerSchedule(period, *intervals.T) if intervals[:, 0].any() else None


@task.helper
def plain_law(law: Law) -> Law | None:
    return None if (plain := as_plain_normal(law)) is law else plain


@task.helper
def swapped_scheme(scheme: Structure) -> Structure | None:
    return dual(scheme) if dual(scheme) != scheme else None


# Marking runs every reading and mistake, so the sums and integrals behind them are cached helpers.
task.helper(lambda law, schedule: window_sums(law, schedule.lengths), "sums")
task.helper(
    lambda plain_law, schedule: plain_law and window_sums(plain_law, schedule.lengths), "plain_sums"
)
task.helper(lambda scheme, law: mean_life(scheme, law), "whole_mttf")
task.helper(lambda scheme, plain_law: plain_law and mean_life(scheme, plain_law), "plain_mttf")
task.helper(
    lambda swapped_scheme, law: swapped_scheme and mean_life(swapped_scheme, law), "swapped_mttf"
)


def _idle_life(
    scheme: Structure | None, law: Law | None, schedule: Schedule | None
) -> float | None:
    return idle_mean_life(scheme, law, schedule) if scheme and law and schedule else None


task.helper(_idle_life, "whole_idle_mttf")
task.helper(_idle_life, "guide_idle_mttf", schedule="guide_schedule")
task.helper(_idle_life, "plain_idle_mttf", law="plain_law")
task.helper(_idle_life, "swapped_idle_mttf", scheme="swapped_scheme")


element_mttf = declare_mean(
    task,
    "element_mttf",
    "law",
    _("Mean time to failure of an element"),
    symbol="T_1",
    recipe=law_recipes.MEAN,
)


def _calendar_life(element_mttf: float, schedule: Schedule, sums: Array) -> Array:
    return element_mttf + schedule.starts + (schedule.period - schedule.lengths) * sums


idle_element_mttf = task.step(
    _("Mean time to failure of the elements with idle time"),
    key="idle_element_mttf",
    symbol="T_i^{*}",
    formula=r"T_1 + a_i + (\tau - b_i + a_i) \sum_{j=1}^{\infty} P(j (b_i - a_i))",
    working=workings.calendar_life_working,
    unit=HOURS,
    rows=ELEMENTS,
    note=_("Carry the sum on until its terms no longer matter: that may take thousands of them."),
    recipe=recipes.SERIES,
)(_calendar_life)


@idle_element_mttf.reading(*PLAIN_NORMAL)
def _plain_life(element_mttf: float, schedule: Schedule, plain_sums: Array | None) -> Array | None:
    return None if plain_sums is None else _calendar_life(element_mttf, schedule, plain_sums)


@idle_element_mttf.mistake(*texts.PERIOD_FOR_PAUSE)
def _period_for_pause(element_mttf: float, schedule: Schedule, sums: Array) -> Array:
    return element_mttf + schedule.starts + schedule.period * sums


@idle_element_mttf.mistake(*texts.PAUSES_ONLY)
def _pauses_only(schedule: Schedule, sums: Array) -> Array:
    return _calendar_life(0, schedule, sums)


def _element_p(law: Law | None, schedule: Schedule | None, times: Array) -> Array | None:
    return law.survival(schedule.worked(times)) if law and schedule else None


idle_element_p = task.step(
    _("Survival probability of the elements with idle time"),
    PROBABILITY,
    key="idle_element_p",
    symbol="P_i^{*}(t)",
    formula="P(w_i(t))",
    working=lambda schedule, times: f"P({operand(schedule.worked(times[0])[0])})",
    rows=TIMES,
    columns=ELEMENTS,
    recipe=recipes.ELEMENTS,
    note=_(
        r"By the time $t = N \tau + s$, where $N$ is whole and $0 \le s < \tau$, element $i$ has "
        r"worked $N$ full windows and the part of $[a_i; b_i]$ that lies before $s$. That is "
        r"$w_i(t)$."
    ),
)(_element_p)


@idle_element_p.mistake(*texts.IDLE_TIME_IGNORED)
def _calendar_age(law: Law, times: Array) -> Array:
    return law.survival(times)[:, None]


@idle_element_p.mistake(*texts.END_FOR_LENGTH)
def _end_for_length(law: Law, schedule: Schedule, times: Array) -> Array | None:
    from_zero = Schedule(schedule.period, 0 * schedule.starts, schedule.ends)
    return _element_p(law, from_zero, times) if schedule.starts.any() else None


@idle_element_p.mistake(*texts.PAUSES_FOR_WINDOWS)
def _pauses_for_windows(law: Law, schedule: Schedule, times: Array) -> Array:
    return law.survival(times[:, None] - schedule.worked(times))


@task.step(
    _("Survival probability of the system without a break"),
    PROBABILITY,
    symbol="P_c(t)",
    formula=r"F(P(t), \ldots, P(t))",
    working=workings.p_working,
    recipe=recipes.STEADY_SYSTEM,
    rows=TIMES,
    note=_(
        "$F$ is the formula of your scheme: multiply the survival probabilities of parts in "
        "series, and the failure probabilities of parts in parallel."
    ),
)
def p(scheme: Structure, law: Law, times: Array) -> Array:
    return like_probability(scheme, law.survival(times))


@p.reading(*PLAIN_NORMAL)
def _plain_p(scheme: Structure, plain_law: Law | None, times: Array) -> Array | None:
    return like_probability(scheme, plain_law.survival(times)) if plain_law else None


@p.mistake(*texts.SWAPPED_CONNECTIONS)
def _swapped_p(swapped_scheme: Structure | None, law: Law, times: Array) -> Array | None:
    return like_probability(swapped_scheme, law.survival(times)) if swapped_scheme else None


@task.step(
    _("Survival probability of the system with idle time"),
    PROBABILITY,
    symbol="P_c^{*}(t)",
    formula=r"F(P_1^{*}(t), \ldots, P_n^{*}(t))",
    working=workings.idle_p_working,
    recipe=recipes.IDLE_SYSTEM,
    rows=TIMES,
)
def idle_p(scheme: Structure, idle_element_p: Array) -> Array:
    return probability(scheme, idle_element_p)


@idle_p.mistake(*texts.SWAPPED_CONNECTIONS)
def _swapped_idle_p(swapped_scheme: Structure | None, idle_element_p: Array) -> Array | None:
    return probability(swapped_scheme, idle_element_p) if swapped_scheme else None


def _system_p(
    scheme: Structure, law: Law | None, schedule: Schedule | None, times: Array
) -> Array | None:
    elements = _element_p(law, schedule, times)
    return None if elements is None else probability(scheme, elements)


for (_name, _note), _names in (
    (texts.EARLY_WINDOW, {"schedule": "guide_schedule"}),
    (PLAIN_NORMAL, {"law": "plain_law"}),
    (texts.PLAIN_NORMAL_AND_EARLY_WINDOW, {"law": "plain_law", "schedule": "guide_schedule"}),
):
    idle_element_p.readings.append(Reading(_name, Formula(_element_p, **_names), _note))
    idle_p.readings.append(Reading(_name, Formula(_system_p, **_names), _note))


def _area_of_table(times: Array, column: Array, whole: float) -> float | None:
    """By trapezoids from P(0) = 1. None where the table holds nearly the `whole` area."""
    order = np.argsort(times)
    area = np.trapezoid(np.append(1, column[order]), np.append(0, times[order]))
    return float(area) if area < 0.9 * whole else None


@task.step(
    _("Mean time to failure of the system without a break"),
    symbol="T_c",
    formula=r"\int_0^{\infty} P_c(t) \, dt",
    unit=HOURS,
    precision=FROM_A_TABLE,
    note=texts.INTEGRAL_NOTE,
    recipe=recipes.INTEGRAL,
)
def mttf(whole_mttf: float) -> float:
    return whole_mttf


mttf.reading(*PLAIN_NORMAL)(lambda plain_mttf: plain_mttf)
mttf.mistake(*texts.SWAPPED_CONNECTIONS)(lambda swapped_mttf: swapped_mttf)
mttf.mistake(*texts.TAIL_LEFT_OUT)(
    lambda times, p, whole_mttf: _area_of_table(times, p, whole_mttf)
)


@task.step(
    _("Mean time to failure of the system with idle time"),
    symbol="T_c^{*}",
    formula=r"\int_0^{\infty} P_c^{*}(t) \, dt",
    unit=HOURS,
    precision=FROM_A_TABLE,
    note=texts.INTEGRAL_NOTE,
    recipe=recipes.INTEGRAL,
)
def idle_mttf(whole_idle_mttf: float) -> float:
    return whole_idle_mttf


idle_mttf.reading(*texts.EARLY_WINDOW)(lambda guide_idle_mttf: guide_idle_mttf)
idle_mttf.reading(*PLAIN_NORMAL)(lambda plain_idle_mttf: plain_idle_mttf)
idle_mttf.mistake(*texts.SWAPPED_CONNECTIONS)(lambda swapped_idle_mttf: swapped_idle_mttf)
idle_mttf.mistake(*texts.TAIL_LEFT_OUT)(
    lambda times, idle_p, whole_idle_mttf: _area_of_table(times, idle_p, whole_idle_mttf)
)


@task.step(
    _("Gain in the mean time to failure from idle time"),
    symbol="G_T",
    formula=r"\frac{T_c^{*}}{T_c}",
    working=r"\frac{$idle_mttf}{$mttf}",
)
def gain(idle_mttf: float, mttf: float) -> float:
    return idle_mttf / mttf


@task.helper
def steady_areas(scheme: Structure, law: Law, plain_law: Law | None, times: Array) -> Array:
    return summed_areas(scheme, [law, plain_law or law], [None], times)


@task.helper
def idle_areas(
    scheme: Structure,
    law: Law,
    plain_law: Law | None,
    schedule: Schedule,
    guide_schedule: Schedule | None,
    times: Array,
) -> Array:
    return summed_areas(
        scheme, [law, plain_law or law], [schedule, guide_schedule or schedule], times
    )


@task.helper
def area_ratios(idle_areas: Array, steady_areas: Array) -> Array:
    return (idle_areas[:, None] / steady_areas[:, ::-1]).reshape(-1, 2)


for _step, _ranges in ((mttf, "steady_areas"), (idle_mttf, "idle_areas"), (gain, "area_ratios")):
    _step.names["ranges"] = _ranges
    _step.allows(*texts.TRAPEZOIDS)(is_among)


task.helper(lambda scheme, law: SystemCurve(scheme, law), "steady_curve")
task.helper(SystemCurve, "idle_curve")
substeps.declare_series(task, idle_element_mttf)
substeps.declare_time_worked(task, idle_element_p)
substeps.declare_integral(task, mttf, "steady_curve", "P_c")
substeps.declare_integral(task, idle_mttf, "idle_curve", "P_c^{*}")


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    shape = SHAPES[rng.integers(len(SHAPES))]
    count = sum(map(str.isdigit, shape))
    lengths = rng.integers(1, 9, count)
    starts = rng.integers(0, 11 - lengths)
    life, spread = 10 * int(rng.integers(15, 41)), rng.uniform(0.18, 0.38)
    bell = {"mean": life, "sd": 10 * round(life * spread / 10)}
    laws: list[dict[str, Any]] = [
        {"law": "exponential", "rate": log_uniform(rng, 0.001, 0.009, digits=1)},
        {"law": "uniform", "a": life - bell["sd"], "b": life + 2 * bell["sd"]},
        {"law": "gamma", "shape": int(rng.integers(2, 5)), "scale": 10 * (life // 20)},
        {"law": "weibull", "shape": significant(rng.uniform(1.5, 3.2)), "scale": life},
        {"law": "rayleigh", "rate": significant(life**-2)},
        {"law": "normal", "mean": life, "sd": 10 * (life // 45)},
        {"law": "truncated-normal", **bell},
    ]
    return {
        "scheme": shape,
        "law": laws[rng.integers(len(laws))],
        "period": 10,
        "intervals": np.column_stack([starts, starts + lengths]).tolist(),
    }


for _caution in cautions.CAUTIONS:
    task.caution(_caution)


@task.degenerate
def _two_elements_share_a_window(intervals: Array) -> bool:
    return len(np.unique(intervals, axis=0)) < len(intervals)


for _step in (idle_element_mttf, idle_element_p, p):
    law_formulas.show_with_law(_step, "law", "P(t)", law_formulas.SURVIVAL)

task.section(_("The system and its schedule"), figures.block_diagram, figures.windows_chart)
task.section(
    _("Reliability of the elements"),
    *(element_mttf, idle_element_mttf, idle_element_p, figures.elements_chart),
)
task.section(
    _("Reliability of the system"),
    *(p, idle_p, figures.whole_curves, figures.system_chart, mttf, idle_mttf, gain),
)
