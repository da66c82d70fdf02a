"""Help with the root x* of 1 − e^(−x/n) = (1 − e^(−x))^(m+1): smaller steps and false roots."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import PROBABILITY, Array, Mask
from apps.marking.steps import Axis, Step
from apps.tasks.task import Task

TRIALS = np.array([0.1, 0.5, 1, 2, 3])
"""Every root lies between two of them."""
TRIAL_POINTS = Axis(_("Trial value"), lambda: TRIALS, "x")
GOAL_SEEK_GAP = 0.002
"""Excel stops within 0.001 of its goal; the rest allows for rounding."""


def _derated(x: Array, deratings: Array) -> Array:
    return -np.expm1(-x / deratings)


def _reserved(x: Array, spares: Array) -> Array:
    return (-np.expm1(-x)) ** (spares + 1)


def _sides_meet(x: Array, deratings: Array, spares: Array) -> Mask:
    return np.abs(_derated(x, deratings[:, None]) - _reserved(x, spares)) <= GOAL_SEEK_GAP


def declare_help(task: Task, root: Step) -> None:
    task.helper(lambda: TRIALS[0], "first_trial")

    @root.mistake_if(
        "false-root",
        _("A false root"),
        _(
            "At large $x$ both sides are nearly 1, so Goal Seek stops although they do not cross. "
            "Start it from 0.1."
        ),
    )
    def _far_away(answer: Array, deratings: Array, compared_spares: Array) -> Mask:
        return (answer > TRIALS[-1]) & _sides_meet(answer, deratings, compared_spares)

    @root.mistake_if(
        "zero-root",
        _("A false root near zero"),
        _(
            "Near $x = 0$ both sides are nearly 0, so their difference is too. Bring their ratio "
            "to 1 instead, starting from 0.1."
        ),
    )
    def _near_zero(answer: Array, deratings: Array, compared_spares: Array) -> Mask:
        return (answer < TRIALS[0] / 2) & _sides_meet(answer, deratings, compared_spares)

    @task.substep(
        root,
        _("Left side: failure probability with derating"),
        PROBABILITY,
        symbol="Q_n(x)",
        formula="1 - e^{-x/n}",
        working=r"1 - \exp(-$first_trial / $deratings)",
        rows=TRIAL_POINTS,
        columns=root.rows,
    )
    def left_side(deratings: Array) -> Array:
        return _derated(TRIALS[:, None], deratings)

    @task.substep(
        root,
        _("Right side: failure probability with the reserve"),
        PROBABILITY,
        symbol="Q_m(x)",
        formula="(1 - e^{-x})^{m+1}",
        working=r"(1 - \exp(-$first_trial))^{$compared_spares + 1}",
        rows=TRIAL_POINTS,
        columns=root.columns,
        note=_("The root lies between the two rows where the right side overtakes the left."),
    )
    def right_side(compared_spares: Array) -> Array:
        return _reserved(TRIALS[:, None], compared_spares)

    @task.substep(
        root,
        _("First step of the iteration"),
        symbol="x_1",
        formula=r"-\ln\left(1 - (1 - e^{-x_0/n})^{1/(m+1)}\right)",
        working=r"-\ln\left(1 - (1 - \exp(-$first_trial / $deratings))"
        r"^{1/($compared_spares + 1)}\right)",
        rows=root.rows,
        columns=root.columns,
        note=_("Begin with $x_0$ = 0.1, and put each result in its place until it settles."),
    )
    def first_iterate(deratings: Array, compared_spares: Array) -> Array:
        return -np.log1p(-(_derated(TRIALS[0], deratings[:, None]) ** (1 / (compared_spares + 1))))
