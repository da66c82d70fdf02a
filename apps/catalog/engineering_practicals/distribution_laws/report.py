"""What the report of practical 2 says."""

from functools import partial

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from apps.catalog.engineering_practicals.distribution_laws import figures
from apps.figures.numbers import number_tex
from apps.marking.quantities import Array
from apps.tasks.presentation.worked_formulas import datum, operand
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.references.statistical import PHI_DECIMALS


def _ends(interval: Array, mean: float, sd: float) -> list[tuple[str, str]]:
    return [
        (f"z_{number}", rf"\frac{{{datum(end)} - {datum(mean)}}}{{{datum(sd)}}}")
        for number, end in enumerate(interval, 1)
    ]


def _increase(z: Array, phi: Array, normal_p: float) -> list[str]:
    """With z as a table takes it, at two decimals, if that is how the result was found."""
    tabled = [np.round(z * nudge, 2) for nudge in (1 + 1e-12, 1 - 1e-12)]
    ways = [(z, phi), *((ends, special.ndtr(ends)) for ends in tabled)]
    misses = [abs(values[1] - values[0] - normal_p) for _ends, values in ways]
    by_table = min(misses) < 1.5e-4 < misses[0]
    ends, values = ways[np.argmin(misses) if by_table else 0]
    # In a far tail, a table's decimals would show nothing of the difference.
    write = partial(operand, probability=True)
    if abs(values[1] - values[0]) > 0.01:
        write = partial(number_tex, decimals=PHI_DECIMALS)
    return [
        " - ".join(rf"\Phi({operand(end).strip('()')})" for end in ends[::-1]),
        "= " + " - ".join(map(write, values[::-1])),
    ]


SCRIPT = [
    Part(_("The binomial law")),
    Relation(
        _(
            "Each unit is defective independently of the others, so the number of "
            "defective units follows the binomial law:"
        ),
        r"P_n(k) = \frac{n!}{k! \, (n - k)!} \, q^k (1 - q)^{n - k}",
    ),
    Work(_("The mean of this law is:"), "binomial_mean"),
    Work(_("The scatter about the mean is described by the variance:"), "binomial_variance"),
    Work(_("The standard deviation is the square root of the variance:"), "binomial_sd"),
    Show(
        _("The distribution, with its mean and scatter, is shown in Figure %(figure)s."),
        figures.binomial_chart,
    ),
    Part(_("The exponential law")),
    Relation(
        _("At a constant failure rate, the time to failure has the density:"),
        r"f(t) = \lambda e^{-\lambda t}",
    ),
    Say(
        _(
            "A time to failure is never negative, so the part of the interval below zero "
            "is left out."
        ),
        when=lambda interval: interval[0] < 0,
    ),
    Work(
        _(
            "The probability of a failure within the interval is the area under the "
            "density between its ends:"
        ),
        "exponential_p",
    ),
    Show(
        _("In Figure %(figure)s this area is shown as a rectangle of the same size."),
        figures.exponential_chart,
        when=lambda exponential_p: True,
    ),
    Part(_("The normal law")),
    Work(_("The ends of the interval are first standardised:"), "z", each=_ends),
    Tabulate(
        _("The values for both ends are given in Table %(table)s."),
        _("Standardised ends of the interval"),
        ["z"],
    ),
    Relation(
        _("The standard normal distribution function is the integral of its density:"),
        r"\Phi(z) = \int_{-\infty}^{z} \varphi(x) \, dx, \quad "
        r"\varphi(x) = \frac{1}{\sqrt{2 \pi}} e^{-x^2 / 2}",
    ),
    Work(
        _(
            "The probability of a failure within the interval is the increase of the "
            "distribution function over it:"
        ),
        "normal_p",
        substeps=[],
        numbers=_increase,
    ),
    Show(
        _("This probability is the shaded area in Figure %(figure)s."),
        figures.normal_chart,
        when=lambda z: True,
    ),
]
SUMMARY = [
    Say(
        _(
            "The mean number of defective units in the batch is %(binomial_mean)s, with "
            "the variance %(binomial_variance)s and the standard deviation "
            "%(binomial_sd)s."
        )
    ),
    Say(
        _(
            "Under the exponential law, a failure within the interval has the probability "
            "%(exponential_p)s."
        )
    ),
    Say(
        _("Under the normal law, a failure within the interval has the probability %(normal_p)s."),
        joins=True,
    ),
    Say(
        _(
            "The normal law gives more, because it gathers the failures near the mean, "
            "which lies within the interval."
        ),
        joins=True,
        when=lambda normal_p, exponential_p, interval, mean: (
            normal_p > exponential_p and interval[0] < mean < interval[1]
        ),
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the characteristics of the binomial law, and the probability of"
        " a failure within an interval under the exponential and the normal laws."
    ),
    statement=_(
        r"Each of $n$ units of a batch is defective with the probability $q$. The time"
        r" to failure follows either the exponential law with the rate $\lambda$, or "
        r"the normal law with the parameters $m$ and $\sigma$. The work determines the"
        r" mean and the scatter of the number of defective units, and the probability "
        r"of a failure between $t_1$ and $t_2$ under each law."
    ),
    script=SCRIPT,
    summary=SUMMARY,
    brief=True,
    symbols={
        "P_n(k)": _("probability that exactly $k$ units are defective"),
        "k": _("number of defective units"),
        "f(t)": _("density of the time to failure, 1/h"),
        "t": _("time, h"),
        "t_1": _("start of the interval, h"),
        "t_2": _("end of the interval, h"),
        "t_i": _("end $i$ of the interval, h"),
        "z_i": _("standardised end $i$"),
        "z": _("standardised time"),
        r"\Phi(z)": _("distribution function of the standard normal law"),
        r"\varphi(x)": _("density of the standard normal law"),
        "x": _("variable of integration"),
    },
)
