"""What the report of practical 6 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.experiment_statistics import figures, tables
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import print_text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work

MOST_ROWS = 60
"""A longer table of deviations would take pages, and nobody would check it."""
STRONG, MODERATE = 0.7, 0.3


def _interval(interval: Array) -> Text:
    sentence = _("At the confidence level %(confidence)s, the mean lies between {low} and {high}.")
    return sentence.format(low=print_text(interval[0]), high=print_text(interval[1]))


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


def _strength(correlation: float) -> Text:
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
    if abs(correlation) < MODERATE:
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
    Work(_("The measured quantity is estimated by the arithmetic mean:"), "mean"),
    Work(
        _("The scatter of the measurements is described by the standard deviation:"),
        "sd",
        substeps=[
            Show(
                _("The deviations and their squares are given in Table %(table)s."),
                tables.sample_deviations,
                about=["sample_squares"],
                when=lambda size, mean, sample_squares: size <= MOST_ROWS,
            ),
            Say(_("The squared deviations add up to %(sample_squares)s.")),
        ],
    ),
    Work(
        _("The bounds of the confidence interval of the mean follow from Student’s law:"),
        "interval",
        substeps=[
            Work(
                _(
                    "At the confidence level %(confidence)s and $n - 1$ degrees of freedom, the "
                    "table of Student’s law gives:"
                ),
                "t_value",
            ),
            Work(_("The half-width of the interval is then:"), "half_width"),
        ],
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
        verdict=_outlier,
    ),
    Part(_("Homogeneity of the variances")),
    Work(
        _("The variance of each group is taken about that group’s own mean:"),
        "variances",
        substeps=[
            Relation(
                _("The sum in this formula is denoted by:"),
                r"S_j = \sum_{i=1}^{n_j} (u_i - \bar{u}_j)^2",
                about=["group_squares"],
            ),
        ],
    ),
    Tabulate(
        _("The results for both groups are given in Table %(table)s."),
        _("Variances of the two groups"),
        ["group_means", "group_squares", "variances"],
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
        verdict=_homogeneity,
    ),
    Show(
        _("The two variances are compared in Figure %(figure)s."),
        figures.variance_chart,
        full_only=True,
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
            Say(_(r"The means are $\bar{x}$ = %(x_mean)s and $\bar{y}$ = %(y_mean)s.")),
            Show(
                _("The deviations from them are given in Table %(table)s."),
                tables.pair_deviations,
                when=lambda x, x_mean, y_mean: len(x) <= MOST_ROWS,
            ),
            Say(
                _(
                    "The sum of the products of the deviations is %(products)s, and the sums of "
                    "their squares are %(x_squares)s for $x$ and %(y_squares)s for $y$."
                )
            ),
        ],
    ),
    Show(
        _("The observations and the regression line are shown in Figure %(figure)s."),
        figures.scatter_chart,
    ),
]
SUMMARY = [
    Say(_("The mean of the measurements is %(mean)s, and their standard deviation is %(sd)s.")),
    Say(_interval, joins=True),
    Say(
        _("The largest error is %(max_error)s, or %(error_percent)s of the true value."),
        joins=True,
        when=lambda true_value: true_value != 0,
    ),
    Say(_outlier, joins=True),
    Say(_homogeneity),
    Say(_strength),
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
    symbols={
        "a_i": _("result of measurement $i$"),
        "n": _("number of measurements"),
        "a": _("lower and upper bounds of the interval"),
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
