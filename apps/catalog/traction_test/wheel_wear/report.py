"""What the report on tyre wear says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test.wheel_wear import figures
from apps.marking.quantities import Array
from apps.reliability.wear import Wear
from apps.tasks.presentation.worked_formulas import datum, operand
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work


def _start(values: Array, slope: float, mileages: Array) -> list[str]:
    """The terms nearly cancel, so four digits of the slope would not give the result."""
    return [rf"{datum(values[0])} - {datum(slope)} \cdot {datum(mileages[0])}"]


def _margin(wear: Wear, limit: float, mileage: float) -> list[str]:
    """Near the limit, the numerator cancels too."""

    def line(start: float, slope: float) -> str:
        return rf"{datum(start).strip('()')} + {datum(slope)} \cdot {datum(mileage)}"

    mean = line(wear.initial_mean, wear.wear_rate)
    variance = line(wear.initial_variance, wear.variance_rate)
    return [rf"\frac{{{datum(limit)} - ({mean})}}{{\sqrt{{{variance}}}}}"]


def _roots(offsets: Array) -> str:
    """The second root would give the greatest mileage away, so that step's working has it."""
    formula = r"u = \frac{9 b \mp \sqrt{d}}{2 a^2}"
    return rf"{formula}; \quad u_1 = {operand(offsets[0]).strip('()')}"


def _earliest(mean_mileage: float, offsets: Array) -> list[str]:
    return [f"{operand(mean_mileage)} + {operand(offsets[0])}"]


LINES = [
    Part(_("Lines of the mean and the variance")),
    Work(
        _("The mean wear grows linearly with the mileage, so two measurements give its rate:"),
        "wear_rate",
    ),
    Work(_("The rate of growth of the variance is found likewise:"), "variance_rate"),
    Work(
        _("Extended to zero mileage, the line of the mean starts from the value:"),
        "initial_mean",
        numbers=lambda means, wear_rate, mileages: _start(means, wear_rate, mileages),
    ),
    Work(
        _("The line of the variance starts from the value:"),
        "initial_variance",
        numbers=lambda variances, variance_rate, mileages: _start(
            variances, variance_rate, mileages
        ),
    ),
    Say(
        _(
            "A negative starting value has no physical meaning: it only fixes the line, "
            "which describes the wear near the measured mileages."
        ),
        when=lambda initial_mean, initial_variance: min(initial_mean, initial_variance) < 0,
    ),
]
WEAR = [
    Part(_("Wear over the mileage")),
    Work(_("At any mileage, the mean wear lies on the first line:"), "mean", last_row=True),
    Work(_("The variance lies on the second:"), "variance", last_row=True),
    Work(
        _("The standard deviation is its root, taken as 0 where the line is negative:"),
        "sd",
        last_row=True,
    ),
    Work(
        _(
            "Wear is normal, so nearly all tyres lie within three deviations of the mean. The "
            "lower bound is:"
        ),
        "low",
        last_row=True,
    ),
    Work(_("The upper bound lies as far above the mean:"), "high", last_row=True),
    Tabulate(
        _("The results for all the mileages are given in Table %(table)s."),
        _("Characteristics of wear at different mileages"),
        figures.TABLE,
        decimals=dict.fromkeys(figures.TABLE, 3),
    ),
    Relation(
        _("At a given mileage, the density of wear is:"),
        r"f(y) = \frac{1}{\sigma(t) \sqrt{2\pi}} "
        r"\exp\left(-\frac{(y - m(t))^2}{2 \sigma^2(t)}\right)",
    ),
    Show(
        _(
            "Figure %(figure)s shows how the density moves towards greater wear as the "
            "mileage grows."
        ),
        figures.density_chart,
    ),
]
ROOTS = [
    Work(_("At the mean mileage to the limit, the variance is:"), "limit_variance", formula=False),
    Relation(
        _(
            "With $t = t_m + u$, squaring condition (%(formula.min_mileage)s) gives a "
            "quadratic equation:"
        ),
        "a^2 u^2 - 9 b u - 9 D(t_m) = 0",
        when=lambda discriminant: True,
    ),
    Work(_("Its discriminant is:"), "discriminant"),
    Relation(
        _(
            r"The negative root belongs to the upper bound and the positive one to the lower, "
            r"so $t_{\min} = t_m + u_1$ and $t_{\max} = t_m + u_2$:"
        ),
        _roots,
    ),
]
MILEAGES = [
    Part(_("Mileages to the limit")),
    Work(_("The mean wear reaches the limit at the mileage:"), "mean_mileage"),
    Work(
        _("The fastest-wearing tyres reach the limit when the upper bound does:"),
        "min_mileage",
        substeps=ROOTS,
        numbers=_earliest,
    ),
    Work(
        _("The slowest-wearing tyres reach the limit when the lower bound does:"),
        "max_mileage",
    ),
    Show(_("Figure %(figure)s shows the growth of wear and these mileages."), figures.wear_chart),
]
TURNING = [
    Part(_("The need for turning")),
    Work(
        _("At the planned mileage, the margin to the limit is expressed in standard deviations:"),
        "z",
        numbers=_margin,
    ),
    Work(
        _("A tyre needs turning if its wear exceeds the limit. The probability of this is:"),
        "probability",
    ),
    Show(
        _("Figure %(figure)s shows how this probability depends on the mileage."),
        figures.turning_chart,
    ),
]

PROSE = Prose(
    aim=_(
        "To forecast the wear of a locomotive's tyres, and the mileage at which they need turning."
    ),
    statement=_(
        "The mean and the variance of tyre wear were measured at two mileages. Both grow "
        "linearly, and wear follows the normal law. The work finds how wear depends on the"
        r" mileage, the mileages at which it reaches the limit $y_{\max}$, and the "
        "probability that the tyres need turning by the planned mileage $T$."
    ),
    script=[*LINES, *WEAR, *MILEAGES, *TURNING],
    brief=True,
    summary=[
        Say(_("On average, the tyres reach the wear limit of %(limit)s after %(mean_mileage)s.")),
        Say(
            _(
                "By the three-sigma rule, a single tyre reaches it between %(min_mileage)s and "
                "%(max_mileage)s."
            ),
            joins=True,
            when=lambda min_mileage, mean_mileage, max_mileage: (
                min_mileage <= mean_mileage <= max_mileage
            ),
        ),
        Say(
            _("The probability that the tyres need turning by %(mileage)s is %(probability)s."),
            joins=True,
        ),
    ],
    drawn=["times"],
    symbols={
        "m_i": _("mean wear in measurement $i$, mm"),
        "t_i": _("mileage at measurement $i$, thousand km"),
        "D_i": _("variance of wear in measurement $i$, mm²"),
        "t": _("mileage, thousand km"),
        "y": _("tyre wear, mm"),
        "f(y)": _("density of wear, 1/mm"),
        "u": _("offset from the mean mileage to the limit, thousand km"),
        "u_i": _("root number $i$, thousand km"),
        r"\Phi": _("standard normal distribution function"),
    },
)
