"""What the report on a fleet's failures says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.fleet_study.fleet_statistics import figures
from apps.catalog.fleet_study.fleet_statistics.steps import FLEET
from apps.marking.units import Text
from apps.reliability.histogram import AtRisk
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work
from apps.tasks.shared import grouped_figures, grouped_prose, law_choice_prose


def _skew(skewness: float) -> Text:
    if abs(skewness) < 0.1:
        return _("The skewness is near 0, so the distribution is almost symmetric.")
    if skewness > 0:
        return _("The skewness is positive, so the distribution has a longer tail on the right.")
    return _("The skewness is negative, so the distribution is drawn out towards short times.")


SURVIVAL, FAILURE, HAZARD = grouped_prose.observed_charts(FLEET)
RECORD = [
    Part(_("The grouped record")),
    Work(
        _("For $N$ = %(size)s failures, Sturges’ rule suggests this number of classes:"), "sturges"
    ),
    Say(_("The calculation keeps the classes of the original record."), joins=True),
    Work(_("The share of a class is its part of all the failures:"), "share"),
    Tabulate(
        _("The classes and their shares are given in Table %(table)s."),
        _("Classes and their shares of the failures"),
        ["share"],
        decimals={"share": 4},
        beside=grouped_figures.classes_table(FLEET),
    ),
    Show(
        _("The histogram and the polygon of the shares are shown in Figure %(figure)s."),
        figures.share_chart,
    ),
    Show(
        _("The running total of the shares gives the cumulative curve in Figure %(figure)s."),
        figures.cumulative_chart,
    ),
]
INDICES = [
    Part(_("Reliability indices of the fleet")),
    *grouped_prose.indices(FLEET, AtRisk.MEAN),
    SURVIVAL,
    FAILURE,
    Show(
        _("The density, also called the failure frequency $a(t)$, is shown in Figure %(figure)s."),
        figures.density_chart,
    ),
    HAZARD,
]
CHARACTERISTICS = [
    Part(_("Numerical characteristics")),
    Work(_("Each failure is placed at the midpoint of its class, so the mean is:"), "mean"),
    Work(_("The scatter about the mean is measured by the variance:"), "variance"),
    Work(_("The standard deviation is its square root:"), "sd"),
    Work(_("The coefficient of variation relates the scatter to the mean:"), "variation"),
    Work(_("The third central moment gives the skewness:"), "skewness"),
    Say(_skew),
    Work(_("The fourth gives the excess kurtosis, which is 0 for the normal law:"), "excess"),
    Show(
        _(
            "The terms of these sums are given in Table %(table)s, where $z_i = (t_i - "
            r"\bar{t})/\sigma$."
        ),
        figures.moments_table,
        if_right=["share", "mean", "variance", "sd", "skewness", "excess"],
    ),
    Work(
        _(
            r"The time that a share $\gamma$ = %(gamma)s of the fleet survives is found by "
            "linear interpolation:"
        ),
        "gamma_life",
        symbols={
            "x_{j-1}": _(
                r"left edge of class $j$, the first by whose end $P$ has fallen to $\gamma$, h"
            )
        },
    ),
]
LAW = [
    Part(_("Law of distribution")),
    *law_choice_prose.choice(FLEET),
    *law_choice_prose.pearson(FLEET, edge="x"),
    law_choice_prose.ranking(FLEET),
    law_choice_prose.law_charts(FLEET)[0],
]
SUMMARY = [
    Tabulate(
        _("The main results are summarised in Table %(table)s."),
        _("Numerical characteristics of the time to failure"),
        ["mean", "variance", "sd", "variation", "skewness", "excess", "gamma_life"],
        full_only=True,
    ),
    Say(
        _("The mean time to failure is %(mean)s, with a coefficient of variation of %(variation)s.")
    ),
    Say(
        _("With the probability %(gamma)s, a vehicle works without failure for %(gamma_life)s."),
        joins=True,
    ),
    *law_choice_prose.FINDINGS,
]

PROSE = Prose(
    aim=_(
        "To assess the reliability of a vehicle fleet from its grouped times to failure, "
        "and to find their law."
    ),
    statement=_(
        "The times to failure of a fleet are grouped into classes of width $h$, with $n_i$"
        " failures in each. The work finds the reliability indices, the numerical "
        r"characteristics of the distribution and the time that a share $\gamma$ of the "
        "fleet survives, and chooses and tests a law."
    ),
    script=[*RECORD, *INDICES, *CHARACTERISTICS, *LAW],
    brief=True,
    summary=SUMMARY,
    symbols=grouped_prose.SYMBOLS
    | {
        "w_i": _("share of the failures in class $i$"),
        "t_i": _("midpoint of class $i$, h"),
        "f_i": _("density in class $i$, 1/h"),
        r"\lambda_i": _("failure rate in class $i$, 1/h"),
    },
)
