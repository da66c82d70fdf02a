"""The smaller steps of lab 5's series, table and integrals."""

from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.idle_intervals.ordinates import NEARLY_ZERO, SystemCurve
from apps.marking.quantities import NON_NEGATIVE, Array
from apps.marking.steps import Precision, Step
from apps.marking.units import HOURS
from apps.reliability.idle_time import Schedule
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.task import Task

WHEREVER_IT_STOPS = Precision(also_relative=0.03)


def declare_series(task: Task, life: Step) -> None:
    @task.substep(
        life,
        _("Length of the window"),
        symbol="d_i",
        formula="b_i - a_i",
        working=lambda schedule: f"{operand(schedule.ends[0])} - {operand(schedule.starts[0])}",
        unit=HOURS,
        rows=life.rows,
    )
    def window_length(schedule: Schedule) -> Array:
        return schedule.lengths

    @task.substep(
        life,
        _("Mean number of windows survived"),
        NON_NEGATIVE,
        symbol="S_i",
        formula=r"\sum_{j=1}^{\infty} P(j d_i)",
        working=r"P($window_length) + P(2 \cdot $window_length) + \ldots",
        rows=life.rows,
    )
    def windows_survived(sums: Array) -> Array:
        return sums

    windows_survived.mistake(
        "series-from-zero",
        _("The sum begun at zero"),
        _("The first term is for one whole window, $j = 1$. Leave $P(0)$ out."),
    )(lambda sums: sums + 1)


def _worked_working(schedule: Schedule, times: Array) -> str:
    k, s = map(operand, divmod(times[0], schedule.period))
    a, d = operand(schedule.starts[0]), operand(schedule.lengths[0])
    return rf"{k} \cdot {d} + \min(\max({s} - {a};\ 0);\ {d})"


def declare_time_worked(task: Task, table: Step) -> None:
    @task.substep(
        table,
        _("Time worked by the elements"),
        NON_NEGATIVE,
        symbol="w_i(t)",
        formula=r"N d_i + \min(\max(s - a_i, 0), d_i)",
        working=_worked_working,
        unit=HOURS,
        rows=table.rows,
        columns=table.columns,
    )
    def time_worked(schedule: Schedule, times: Array) -> Array:
        # Without the float noise, a window that has only just opened gives a plain 0.
        return np.round(schedule.worked(times) / schedule.period, 9) * schedule.period


def _is_even(times: Array) -> bool:
    return bool(times[0] > 0 and np.allclose(times, times[0] * np.arange(1, times.size + 1)))


def _last_time(curve: SystemCurve, times: Array) -> float:
    table = curve.table(times)
    return table[0][np.argmax(table[1] < NEARLY_ZERO)] if table else np.nan


def _ordinate_sum(curve: SystemCurve, times: Array) -> float:
    table = curve.table(times)
    return table[1][1:].sum() if table else np.nan


def declare_integral(task: Task, area: Step, curve: str, ordinate: str) -> None:
    """`curve` names the helper that is integrated, and `ordinate` is its symbol."""
    total = f"{area.key}_ordinates"
    shared: dict[str, Any] = {"names": {"curve": curve, "total": total}, "when": _is_even}
    quantity = NON_NEGATIVE.or_undefined()
    task.substep(
        area,
        _("First time of the extended table with P below 0.01"),
        quantity,
        key=f"{area.key}_end",
        symbol="t_e",
        unit=HOURS,
        **shared,
    )(_last_time)
    task.substep(
        area,
        _("Sum of the extended table’s probabilities"),
        quantity,
        key=total,
        symbol="S",
        formula=rf"{ordinate}(h) + {ordinate}(2h) + \ldots",
        working=lambda times: (
            rf"{ordinate}({operand(times[0])}) + {ordinate}({operand(2 * times[0])}) + \ldots"
        ),
        precision=WHEREVER_IT_STOPS,
        note=_("$h$ is the table’s step. Leave out the row for time 0."),
        **shared,
    )(_ordinate_sum)
    task.substep(
        area,
        _("Area by trapezoids"),
        quantity,
        key=f"{area.key}_trapezoids",
        symbol="A",
        formula=r"h \left(\frac{1}{2} + S\right)",
        working=lambda times, total: (
            rf"{operand(times[0])} \cdot \left(\frac{{1}}{{2}} + {operand(total)}\right)"
        ),
        unit=HOURS,
        precision=WHEREVER_IT_STOPS,
        note=_("It tends to the exact area as the step shrinks."),
        **shared,
    )(lambda times, total: times[0] * (0.5 + total))
