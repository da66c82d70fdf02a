"""The roots, found as offsets from the mean mileage: that form survives rounding on the way."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import REAL, Array
from apps.marking.steps import Axis
from apps.marking.units import SQUARE_MM, THOUSAND_KM
from apps.reliability.wear import Wear
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.task import Task


def root_working(mean_mileage: float, root: float) -> str:
    """The offset comes from the viewer's answer, since solving for it would give the root away."""
    return f"{operand(mean_mileage)} + {operand(root - mean_mileage)}"


def _has_roots(wear: Wear, mean_mileage: float) -> bool:
    return bool(mean_mileage > 0 and wear.variance(mean_mileage) > 0)


def declare(task: Task) -> None:
    parent = task.steps["min_mileage"]

    @task.substep(
        parent,
        _("Variance at the mean mileage to the limit"),
        REAL,
        symbol="D(t_m)",
        formula="D_0 + b t_m",
        working=r"$initial_variance + $variance_rate \cdot $mean_mileage",
        unit=SQUARE_MM,
    )
    def limit_variance(wear: Wear, mean_mileage: float) -> Array:
        return wear.variance(mean_mileage)

    @task.substep(
        parent,
        _("Discriminant"),
        when=_has_roots,
        symbol="d",
        formula="81 b^2 + 36 a^2 D(t_m)",
        working=r"81 \cdot ($variance_rate)^2 + 36 \cdot ($wear_rate)^2 \cdot $limit_variance",
    )
    def discriminant(wear_rate: float, variance_rate: float, limit_variance: float) -> float:
        return 81 * variance_rate**2 + 36 * wear_rate**2 * limit_variance

    @task.substep(
        parent,
        _("Roots of the quadratic, the negative one first"),
        REAL,
        when=_has_roots,
        symbol="u",
        formula=r"\frac{9 b \mp \sqrt{d}}{2 a^2}",
        working=r"\frac{9 \cdot $variance_rate - \sqrt{$discriminant}}{2 \cdot ($wear_rate)^2}",
        unit=THOUSAND_KM,
        rows=Axis(_("Root")),
    )
    def offsets(wear_rate: float, variance_rate: float, discriminant: float) -> Array:
        root = np.sqrt(discriminant) * np.array([-1, 1])
        return (9 * variance_rate + root) / (2 * wear_rate**2)
