"""Practical 4: availability indices from a record of work and repairs."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.availability_indices.figures import mission_chart
from apps.catalog.engineering_practicals.availability_indices.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, NonNegative, Positive
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, Array
from apps.marking.steps import Terms
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.tasks.task import Task

RECORD = Field(min_length=1, max_length=1000)


class AvailabilityInputs(Inputs):
    uptimes: Annotated[list[Positive], RECORD, Datum(_("Times between failures"), "t_i", HOURS)]
    repair_times: Annotated[list[NonNegative], RECORD, Datum(_("Repair times"), r"\tau_i", HOURS)]
    maintenance_time: Annotated[
        NonNegative, Datum(_("Total maintenance time"), r"T_\tr[maintenance]{m}", HOURS)
    ]
    mission_time: Annotated[NonNegative, Datum(_("Length of the mission"), "t", HOURS)]


task = Task("availability-indices", SYLLABUS, 4, AvailabilityInputs, TEXTS)


@task.helper
def runs(uptimes: Array) -> int:
    return len(uptimes)


@task.helper
def repairs(repair_times: Array) -> int:
    return len(repair_times)


@task.step(
    _("Mean time between failures"),
    symbol="T_0",
    formula=r"\frac{1}{n} \sum t_i",
    working=Terms("$uptimes", before="(", after=") / $runs"),
    unit=HOURS,
)
def mtbf(uptimes: Array) -> float:
    return uptimes.mean()


mtbf.sum_of(lambda uptimes: uptimes, mean=True)


@task.step(
    _("Mean repair time"),
    NON_NEGATIVE,
    symbol=r"T_\tr[repair]{r}",
    formula=r"\frac{1}{m} \sum \tau_i",
    working=Terms("$repair_times", before="(", after=") / $repairs"),
    unit=HOURS,
)
def mttr(repair_times: Array) -> float:
    return repair_times.mean()


mttr.sum_of(lambda repair_times: repair_times, mean=True)


@task.step(
    _("Failure flow"),
    symbol=r"\omega",
    formula=r"\frac{1}{T_0}",
    working=r"\frac{1}{$mtbf}",
    unit=PER_HOUR,
)
def flow(mtbf: float) -> float:
    return 1 / mtbf


@task.step(
    _("Availability"),
    PROBABILITY,
    symbol=r"K_\tr[availability]{a}",
    formula=r"\frac{T_0}{T_0 + T_\tr[repair]{r}}",
    working=r"\frac{$mtbf}{$mtbf + $mttr}",
)
def availability(mtbf: float, mttr: float) -> float:
    return mtbf / (mtbf + mttr)


@task.step(
    _("Operational availability"),
    PROBABILITY,
    symbol=r"K_\tr[operational availability]{op}",
    formula=r"K_\tr[availability]{a} \, e^{-t / T_0}",
    working=r"$availability \cdot \exp(-$mission_time / $mtbf)",
)
def operational_availability(availability: float, mission_time: float, mtbf: float) -> float:
    return availability * np.exp(-mission_time / mtbf)


@operational_availability.route
def _by_flow(availability: float, mission_time: float, flow: float) -> float:
    return availability * np.exp(-flow * mission_time)


@operational_availability.mistake(
    "survival-alone",
    _("The survival probability alone"),
    _("The machine must also be in working order when the mission begins."),
)
def _survival_alone(mission_time: float, mtbf: float) -> float:
    return np.exp(-mission_time / mtbf)


@task.step(
    _("Technical utilization"),
    PROBABILITY,
    symbol=r"K_\tr[utilization]{u}",
    formula=r"\frac{\sum t_i}{\sum t_i + \sum \tau_i + T_\tr[maintenance]{m}}"
    r" = \frac{n T_0}{n T_0 + m T_\tr[repair]{r} + T_\tr[maintenance]{m}}",
    working=r"\frac{$runs \cdot $mtbf}"
    r"{$runs \cdot $mtbf + $repairs \cdot $mttr + $maintenance_time}",
)
def utilization(
    runs: int, mtbf: float, repairs: int, mttr: float, maintenance_time: float
) -> float:
    return runs * mtbf / (runs * mtbf + repairs * mttr + maintenance_time)


@utilization.mistake(
    "maintenance-left-out",
    _("Maintenance left out"),
    _("Unlike availability, this index counts planned stops as lost time too."),
)
def _maintenance_left_out(availability: float, maintenance_time: float) -> float | None:
    return availability if maintenance_time else None


@utilization.mistake(
    "means-for-totals",
    _("Mean times in place of the totals"),
    _("The maintenance time covers the whole record, so set it against the total times."),
)
def _means_for_totals(mtbf: float, mttr: float, maintenance_time: float) -> float:
    return mtbf / (mtbf + mttr + maintenance_time)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    failures, level = rng.integers(4, 8), rng.integers(40, 120)
    return {
        "uptimes": (5 * rng.integers(7 * level // 10, 13 * level // 10, failures)).tolist(),
        "repair_times": rng.integers(10, 41, failures).tolist(),
        "maintenance_time": 5 * int(rng.integers(6, 21)),
        "mission_time": 12 * int(rng.integers(2, 9)),
    }


@task.degenerate
def _indices_too_close(operational_availability: float, utilization: float) -> bool:
    """Two indices are so close that a student who swapped them would pass."""
    return abs(operational_availability - utilization) < 0.01


@task.caution
def _mostly_under_repair(availability: float) -> "Text | None":
    if availability < 0.5:
        return _(
            "The machine is under repair for longer than it works. Check that the two "
            "lists are not swapped."
        )
    return None


@task.caution
def _lists_disagree(runs: int, repairs: int) -> "Text | None":
    if abs(runs - repairs) > 1:
        return _(
            "Work and repair alternate, so the lengths of the two lists should differ by "
            "one at most."
        )
    return None


@task.caution
def _hopeless_mission(mission_time: float, mtbf: float) -> "Text | None":
    if mission_time > 3 * mtbf:
        return _(
            "The mission lasts over three mean times between failures, so it almost never succeeds."
        )
    return None


task.section(_("Mean times and the failure flow"), mtbf, mttr, flow)
task.section(
    _("Availability and utilization"),
    *(availability, operational_availability, mission_chart, utilization),
)
