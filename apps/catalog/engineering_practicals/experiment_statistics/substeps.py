"""The sums and the critical value behind the interval, the variances and the correlation."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import NON_NEGATIVE, REAL, Array
from apps.reliability.critical_values import student_critical
from apps.tasks.task import Task

SQUARES = _("Sum of the squared deviations")


def _mean(values: Array) -> float:
    """Values that cancel leave float noise, which no student could match."""
    return values.mean() if abs(values.mean()) > 1e-14 * abs(values).max() else 0.0


def _squares(values: Array, centre: float) -> float:
    return np.square(values - centre).sum()


def declare(task: Task) -> None:
    interval, variances, correlation = (
        task.steps[key] for key in ("interval", "variances", "correlation")
    )
    task.substep(
        task.steps["sd"],
        SQUARES,
        key="sample_squares",
        names={"values": "sample", "centre": "mean"},
        symbol="S",
        formula=r"\sum (a_i - \bar{a})^2",
    )(_squares)

    @task.substep(interval, _("Student’s coefficient"), symbol="t")
    def t_value(student_t: float) -> float:
        return student_t

    t_value.mistake(
        "size-for-degrees",
        _("The sample’s size in place of the degrees of freedom"),
        _("Enter the table with $n - 1$."),
    )(lambda confidence, size: student_critical(confidence, size))

    @task.substep(
        interval,
        _("Half-width of the interval"),
        symbol=r"\varepsilon",
        formula=r"t \frac{s}{\sqrt{n}}",
        working=r"$t_value \cdot \frac{$sd}{\sqrt{$size}}",
    )
    def half_width(t_value: float, sd: float, size: int) -> float:
        return t_value * sd / np.sqrt(size)

    @task.substep(
        variances, _("Means of the two groups"), REAL, symbol=r"\bar{u}_j", rows=variances.rows
    )
    def group_means(first_group: Array, second_group: Array) -> Array:
        return np.array([_mean(first_group), _mean(second_group)])

    @task.substep(
        variances, SQUARES, symbol="S_j", formula=r"\sum (u_i - \bar{u}_j)^2", rows=variances.rows
    )
    def group_squares(first_group: Array, second_group: Array, group_means: Array) -> Array:
        return np.array(list(map(_squares, (first_group, second_group), group_means)))

    for name, title in (("x", _("Mean of the factor")), ("y", _("Mean of the response"))):
        task.substep(
            correlation,
            title,
            REAL,
            key=f"{name}_mean",
            names={"values": name},
            symbol=rf"\bar{{{name}}}",
        )(_mean)
    for name, title in (
        ("x", _("Sum of the factor’s squared deviations")),
        ("y", _("Sum of the response’s squared deviations")),
    ):
        task.substep(
            correlation,
            title,
            NON_NEGATIVE,
            key=f"{name}_squares",
            names={"values": name, "centre": f"{name}_mean"},
            symbol=f"S_{{{name * 2}}}",
            formula=rf"\sum ({name}_i - \bar{{{name}}})^2",
        )(_squares)

    @task.substep(
        correlation,
        _("Sum of the products of the deviations"),
        REAL,
        symbol="S_{xy}",
        formula=r"\sum (x_i - \bar{x})(y_i - \bar{y})",
    )
    def products(x: Array, y: Array, x_mean: float, y_mean: float) -> float:
        return len(x) * _mean((x - x_mean) * (y - y_mean))
