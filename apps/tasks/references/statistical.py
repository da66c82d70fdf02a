"""The tables of Φ, t, τ and F, computed as they are shown."""

import math

from django.utils.translation import gettext_lazy as _
from scipy import special

from apps.figures.numbers import number_text
from apps.reliability.critical_values import fisher_critical, student_critical, tau_critical
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.references.reference import Reference

PHI_DECIMALS, T_DECIMALS, TAU_DECIMALS, F_DECIMALS = 5, 3, 3, 2
CONFIDENCES = (0.8, 0.9, 0.95, 0.98, 0.99)
DEGREES = (*range(1, 31), 40, 60, 120)
UPPER_DEGREES = (range(1, 6), range(6, 11), range(11, 16), (20, 24, 30, 60, 120))


def _cell(value: float, decimals: int) -> Cell:
    return Cell(number_text(value, decimals=decimals), round(float(value), decimals))


def _span(symbol: str, first: float, last: float) -> str:
    return f"{symbol} = {number_text(first)}…{number_text(last)}"


def _normal() -> list[Table]:
    return [
        Table(
            _("Hundredths of $z$: %(first)d to %(last)d") % {"first": part[0], "last": part[-1]},
            ["$z$", *(number_text(digit / 100, decimals=2) for digit in part)],
            [
                Row(
                    number_text(tenths / 10, decimals=1),
                    [_cell(special.ndtr(tenths / 10 + d / 100), PHI_DECIMALS) for d in part],
                )
                for tenths in range(45)
            ],
        )
        for part in (range(5), range(5, 10))
    ]


def _student() -> list[Table]:
    rows = [
        Row(number_text(dof), [_cell(student_critical(p, dof), T_DECIMALS) for p in CONFIDENCES])
        for dof in (*DEGREES, math.inf)
    ]
    return [
        Table(_(r"$t$ at the confidence $\beta$"), ["$k$", *map(number_text, CONFIDENCES)], rows)
    ]


def _tau() -> list[Table]:
    return [
        Table(
            _span("$n$", sizes[0], sizes[-1]),
            ["$n$", r"$\tau_{0}$"],
            [Row(str(size), [_cell(tau_critical(size), TAU_DECIMALS)]) for size in sizes],
        )
        for sizes in (range(3, 27), range(27, 51))
    ]


def _fisher() -> list[Table]:
    return [
        Table(
            _span("$k_1$", uppers[0], uppers[-1]),
            ["$k_2$", *map(str, uppers)],
            [
                Row(str(lower), [_cell(fisher_critical(k, lower), F_DECIMALS) for k in uppers])
                for lower in DEGREES
            ],
        )
        for uppers in UPPER_DEGREES
    ]


REFERENCES = (
    Reference(
        "normal",
        _("Normal distribution function Φ"),
        [
            _(
                r"$\Phi(z)$ is the probability that a standard normal value is below $z$. Round "
                r"$z$ to two decimals: the row gives its units and tenths, the column its "
                r"hundredths. Past the last row, take 1."
            ),
            _(r"For a negative argument, $\Phi(-z) = 1 - \Phi(z)$."),
        ],
        _normal,
    ),
    Reference(
        "student",
        _("Student’s coefficient t"),
        [
            _(
                r"Two-sided values. The row is the degrees of freedom, $k = n - 1$ for a mean of "
                r"$n$ measurements; the column is the confidence $\beta$."
            ),
            _(r"For other values, use a spreadsheet’s T.INV.2T with $1 - \beta$ and $k$."),
        ],
        _student,
    ),
    Reference(
        "tau",
        _("Critical values of τ for an outlier"),
        [
            _(
                r"At 5% significance, for $n$ measurements. The one farthest from the mean is an "
                r"outlier if its $\tau$, with the standard deviation taken over $n$, exceeds "
                r"$\tau_0$."
            )
        ],
        _tau,
    ),
    Reference(
        "fisher",
        _("Critical values of Fisher’s F"),
        [
            _(
                "At 5% significance. The column $k_1$ is the degrees of freedom of the larger "
                "variance, and the row $k_2$ those of the smaller. Each is its group’s size less 1."
            ),
            _("For other values, use a spreadsheet’s F.INV.RT with 0.05, $k_1$ and $k_2$."),
        ],
        _fisher,
    ),
)
