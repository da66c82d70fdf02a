"""What the report of practical 6 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.experiment_statistics import figures, tables, workings
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import half_up
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work

MOST_ROWS = 60
"""A longer table of deviations would take pages, and nobody would check it."""
STRONG, MODERATE = 0.7, 0.3


def _student(size: int, t_value: float) -> Text:
    sentence = _(
        "For the confidence level %(confidence)s and the degrees of freedom $n - 1$ = {degrees}, "
        "the table of Student’s law gives $t$ = %(t_value)s."
    )
    return sentence.format(degrees=size - 1)


def _group_means(group_means: Array, first_group: Array, second_group: Array) -> Text:
    digits = max(map(workings.digits, (first_group, second_group)))
    first, second = (number_text(half_up(mean), digits) for mean in group_means)
    sentence = _("The mean of the first group is {first}, and that of the second {second}.")
    return sentence.format(first=first, second=second)


def _pair_means(x_mean: float, y_mean: float, x: Array, y: Array) -> Text:
    first, second = workings.centre_text(x_mean, x), workings.centre_text(y_mean, y)
    sentence = _("The mean of the factor is {first}, and that of the response {second}.")
    return sentence.format(first=first, second=second)


def _mean(mean: float, sample: Array) -> Text:
    sentence = _("The mean of the measurements is {mean}, and their standard deviation is %(sd)s.")
    return sentence.format(mean=workings.centre_text(mean, sample))


def _interval(interval: Array, sample: Array) -> Text:
    low, high = (workings.centre_text(bound, sample) for bound in sorted(interval))
    sentence = _("At the confidence level %(confidence)s, the mean lies between {low} and {high}.")
    return sentence.format(low=low, high=high)


def _covers(interval: Array, true_value: float) -> Text:
    if interval.min() <= true_value <= interval.max():
        return _("This interval covers the true value.")
    return _("This interval does not cover the true value.")


def _outlier(has_outlier: bool, tau: float, tau_critical: float) -> "Text | None":
    if has_outlier != (tau > tau_critical):
        return None
    if has_outlier:
        return _(
            r"Since $\tau$ = %(tau)s exceeds the critical value %(tau_critical)s, the "
            r"measurement farthest from the mean is an outlier."
        )
    return _(
        r"Since $\tau$ = %(tau)s does not exceed the critical value %(tau_critical)s, "
        r"there is no outlier among the measurements."
    )


def _homogeneity(homogeneous: bool, f: float, f_critical: float) -> "Text | None":
    if homogeneous != (f <= f_critical):
        return None
    if homogeneous:
        return _(
            "The ratio $F$ = %(f)s does not exceed the critical value %(f_critical)s, so "
            "the variances are homogeneous."
        )
    return _(
        "The ratio $F$ = %(f)s exceeds the critical value %(f_critical)s, so the "
        "variances are not homogeneous."
    )


def _once(verdict: "Text | None") -> list[str] | None:
    """A verdict gives the numbers that it compares, so they need no line of their own."""
    return [] if verdict else None


def _outlier_in_short(has_outlier: bool, tau: float, tau_critical: float) -> "Text | None":
    if not _outlier(has_outlier, tau, tau_critical):
        return None
    if has_outlier:
        return _("The measurements include an outlier.")
    return _("No outlier was found.")


def _homogeneity_in_short(homogeneous: bool, f: float, f_critical: float) -> "Text | None":
    if not _homogeneity(homogeneous, f, f_critical):
        return None
    if homogeneous:
        return _("The variances of the two groups are homogeneous.")
    return _("The variances of the two groups are not homogeneous.")


def _strength(correlation: float) -> "Text | None":
    if abs(correlation) > 1:
        return None
    if abs(correlation) >= STRONG:
        return _(
            "The correlation coefficient is %(correlation)s, so the linear relation is strong."
        )
    if abs(correlation) >= MODERATE:
        return _(
            "The correlation coefficient is %(correlation)s, so the linear relation is moderate."
        )
    return _(
        "The correlation coefficient is %(correlation)s, so the linear relation is weak or absent."
    )


def _direction(correlation: float) -> "Text | None":
    if not MODERATE <= abs(correlation) <= 1:
        return None
    if correlation > 0:
        return _("The response tends to grow with the factor.")
    return _("The response tends to fall as the factor grows.")


ERRORS = [
    Part(_("Errors and the confidence interval")),
    Work(
        _(
            "The absolute error of a measurement is its distance from the true value. The"
            " largest one is:"
        ),
        "max_error",
    ),
    Work(_("As a percentage of the true value, this error is:"), "error_percent"),
    Work(
        _("The measured quantity is estimated by the arithmetic mean:"),
        "mean",
        digits=workings.digits,
    ),
    Work(
        _("The scatter of the measurements is described by the standard deviation:"),
        "sd",
        substeps=[
            Show(
                _("The deviations and their squares are given in Table %(table)s."),
                tables.sample_deviations,
                about=["sample_squares"],
                when=lambda size, mean, sample_squares: size <= MOST_ROWS,
                rounded=True,
            ),
        ],
        numbers=workings.sd,
    ),
    Work(
        _("The bounds of the confidence interval of the mean follow from Student’s law:"),
        "interval",
        substeps=[Say(_student)],
        each=workings.bounds,
        digits=workings.digits,
    ),
    Tabulate(
        _("Both bounds are given in Table %(table)s."),
        _("Confidence interval of the mean"),
        ["interval"],
    ),
    Show(
        _(
            "Figure %(figure)s compares the measurements with this interval and with the "
            "true value."
        ),
        figures.sample_chart,
        when=lambda interval: True,
    ),
]
TESTS = [
    Part(_("Test for an outlier")),
    Work(
        _(
            "The measurement farthest from the mean is tested. Its deviation is divided "
            "by the standard deviation taken over $n$:"
        ),
        "tau",
        numbers=workings.tau,
    ),
    Work(
        _(
            "For $n$ = %(size)s and the significance level 0.05, the table gives the "
            "critical value:"
        ),
        "tau_critical",
    ),
    Work(
        _("A measurement is an outlier if its deviation exceeds the critical one:"),
        "has_outlier",
        numbers=lambda has_outlier, tau, tau_critical: _once(
            _outlier(has_outlier, tau, tau_critical)
        ),
        verdict=_outlier,
    ),
    Part(_("Homogeneity of the variances")),
    Work(
        _("The variance of each group is taken about that group’s own mean:"),
        "variances",
        substeps=[Say(_group_means)],
        each=workings.variances,
    ),
    Tabulate(
        _("The results for both groups are given in Table %(table)s."),
        _("Variances of the two groups"),
        ["variances"],
    ),
    Work(_("Fisher’s test takes the ratio of the larger variance to the smaller:"), "f"),
    Work(
        _(
            "The critical value at the significance level 0.05 is read from the table of "
            "Fisher’s law:"
        ),
        "f_critical",
    ),
    Work(
        _("The variances are homogeneous if their ratio does not exceed the critical one:"),
        "homogeneous",
        numbers=lambda homogeneous, f, f_critical: _once(_homogeneity(homogeneous, f, f_critical)),
        verdict=_homogeneity,
    ),
]
CORRELATION = [
    Part(_("Correlation")),
    Work(
        _(
            "The closeness of the linear relation between the factor and the response is "
            "measured by the correlation coefficient:"
        ),
        "correlation",
        substeps=[
            Say(_pair_means),
            Show(
                _("The deviations from them are given in Table %(table)s."),
                tables.pair_deviations,
                when=lambda x, products, x_squares, y_squares, x_mean, y_mean: len(x) <= MOST_ROWS,
                rounded=True,
            ),
        ],
        numbers=workings.correlation,
    ),
    Show(
        _("The observations and the regression line are shown in Figure %(figure)s."),
        figures.scatter_chart,
        _("Scatter of the observations and the regression line"),
        when=lambda correlation: True,
    ),
]
SUMMARY = [
    Say(_mean),
    Say(_interval, joins=True),
    Say(_covers, joins=True),
    Say(
        _("The largest error is %(max_error)s, or %(error_percent)s of the true value."),
        joins=True,
        when=lambda true_value: true_value != 0,
    ),
    Say(_outlier_in_short),
    Say(_homogeneity_in_short, joins=True),
    Say(_strength, joins=True),
    Say(_direction, joins=True),
]

PROSE = Prose(
    aim=_(
        "To process the results of an experiment: to estimate their errors, test them"
        " for an outlier, compare variances and measure a correlation."
    ),
    statement=_(
        "Repeated measurements $a_i$ of a quantity with the true value $A$, two "
        "groups of results and paired observations of a factor $x$ and a response $y$"
        " are given. The work determines the errors and the confidence interval of "
        "the mean, tests for an outlier and for the homogeneity of the variances, and"
        " finds the correlation coefficient."
    ),
    script=[*ERRORS, *TESTS, *CORRELATION],
    summary=SUMMARY,
    brief=True,
    symbols={
        "a_i": _("result of measurement $i$"),
        "n": _("number of measurements"),
        "a": _(
            r"bound of the interval, the lower $a_\tr[lower]{l}$ or the upper $a_\tr[upper]{u}$"
        ),
        "s_j^2": _("variance of group $j$"),
        "n_j": _("number of values in group $j$"),
        "u_i": _("value $i$ of the group"),
        r"\bar{u}_j": _("mean of group $j$"),
        r"s_{\max}^2": _("the larger variance"),
        r"s_{\min}^2": _("the smaller variance"),
        "k_1": _("degrees of freedom of the larger variance, one less than the size of its group"),
        "k_2": _("degrees of freedom of the smaller variance"),
        "x_i": _("factor in observation $i$"),
        "y_i": _("response in observation $i$"),
        r"\bar{x}": _("mean of the factor"),
        r"\bar{y}": _("mean of the response"),
    },
)
