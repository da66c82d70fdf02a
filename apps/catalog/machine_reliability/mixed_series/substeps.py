"""The integral of the system's survival probability, term by term."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import NON_NEGATIVE, Array
from apps.marking.units import HOURS
from apps.reliability.laws import Law
from apps.tasks.task import Task


def simpson_weights(count: int) -> Array:
    weights = 3 - (-1) ** np.arange(count)
    weights[[0, -1]] = 1
    return weights


def simpson_terms(p: Array) -> Array:
    return simpson_weights(len(p)) * p


def declare(task: Task) -> None:
    mttf = task.steps["mttf"]
    terms = task.substep(
        mttf,
        _("Terms of Simpson's sum"),
        NON_NEGATIVE,
        symbol="w_j P_c",
        rows=task.steps["p"].rows,
        precision=task.steps["density"].precision,
        note=_("The weights $w_j$ are 1 at both ends, and 4, 2, 4, … between them."),
    )(simpson_terms)
    terms.mistake(
        "weights-swapped",
        _("The weights 4 and 2 swapped"),
        _("The first row after zero takes the greater weight."),
    )(lambda p: np.r_[p[0], (3 + (-1) ** np.arange(1, len(p) - 1)) * p[1:-1], p[-1]])

    @task.substep(mttf, _("Simpson's sum"), symbol="S", formula=r"\sum_j w_j P_c(jh)")
    def simpson_sum(simpson_terms: Array) -> float:
        return simpson_terms.sum()

    @task.substep(
        mttf,
        _("Simpson's estimate at the table's step"),
        symbol="T_h",
        formula=r"\frac{h}{3} S",
        working=r"\frac{$step}{3} \cdot $simpson_sum",
        unit=HOURS,
        note=_("It tends to the exact integral as the step shrinks and the table grows longer."),
    )
    def simpson_estimate(simpson_sum: float, step: float) -> float:
        return step / 3 * simpson_sum

    @task.substep(
        mttf, _("The same estimate at a step ten times shorter"), symbol="T_{h/10}", unit=HOURS
    )
    def finer_estimate(laws: Sequence[Law], times: Array, step: float) -> float:
        grid = np.linspace(0, times[-1], 10 * (len(times) - 1) + 1)
        return (
            step / 30 * simpson_terms(np.prod([law.survival(grid) for law in laws], axis=0)).sum()
        )
