"""What the report on a batch's failures says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test.batch_failures.figures import histogram_chart
from apps.catalog.traction_test.batch_failures.steps import BATCH
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work
from apps.tasks.shared import grouped_prose, law_choice_prose

AT_TIME = [
    Part(_("Indices at the given time")),
    Work(
        _(
            "Of the $N$ = %(size)s units, those whose time to failure exceeds $t$ = "
            "%(time)s are still working. Their number is:"
        ),
        "survivors",
    ),
    Work(_("Their share of the batch estimates the survival probability:"), "p_at_time"),
    Work(_("The share of the others estimates the failure probability:"), "q_at_time"),
    Work(
        _("The density is found from the failures in the next interval of length $h$:"),
        "density_at_time",
    ),
    Work(
        _("Divided by the number of working units alone, the same failures give the failure rate:"),
        "hazard_at_time",
    ),
]
GROUPING = [
    Part(_("Grouping and the indices by classes")),
    Say(
        _(
            "The times are grouped into classes of width $h$ = %(step)s, the first of which "
            "starts 0.5 thousand h below the shortest time."
        )
    ),
    grouped_prose.classes(BATCH),
    grouped_prose.COUNTING,
    *grouped_prose.indices(BATCH),
    Show(
        _("Figure %(figure)s shows how the failures are spread over the classes."), histogram_chart
    ),
]
MEANS = [
    Part(_("The mean time to failure")),
    grouped_prose.MEAN,
    *grouped_prose.DEVIATION,
    Work(
        _("If every failure is placed at the midpoint of its class, the mean is:"), "grouped_mean"
    ),
    Work(_("The relative error that grouping introduces into the mean is:"), "error_percent"),
]
LAW = [
    Part(_("Choice of the law of distribution")),
    *law_choice_prose.choice(BATCH),
    *law_choice_prose.pearson(BATCH),
    *law_choice_prose.kolmogorov_test(BATCH),
    law_choice_prose.ranking(BATCH),
    *law_choice_prose.law_charts(BATCH),
]
SUMMARY = [
    Tabulate(
        _("The main results are summarised in Table %(table)s."),
        _("Reliability indices of the batch"),
        [
            "p_at_time",
            "q_at_time",
            "density_at_time",
            "hazard_at_time",
            "mean",
            "sd",
            "grouped_mean",
        ],
        full_only=True,
    ),
    Say(_("The probability that a unit survives %(time)s is %(p_at_time)s.")),
    Say(
        _("The mean time to failure is %(mean)s; grouping changes it by %(error_percent)s."),
        joins=True,
    ),
    *law_choice_prose.FINDINGS,
    Say(law_choice_prose.kolmogorovs_verdict, joins=True),
]

PROSE = Prose(
    aim=_(
        "To estimate the reliability of a batch of unrepaired units from their times to "
        "failure, and to find the law of these times."
    ),
    statement=_(
        "A batch of $N$ identical units ran until all had failed. The work estimates the "
        "reliability indices at the given time $t$ and in classes of width $h$, compares "
        "the mean of the times with the mean by classes, and chooses and tests a law of "
        "distribution."
    ),
    script=grouped_prose.of_sample(BATCH, [*AT_TIME, *GROUPING, *MEANS, *LAW]),
    brief=True,
    summary=SUMMARY,
    symbols={tex: meaning for tex, meaning in grouped_prose.SYMBOLS.items() if tex != "N"}
    | {
        "N(t)": _("number of units working at the time $t$; $N$ alone is the size of the batch"),
        "t_j": _("time to failure of unit $j$, thousand h"),
        r"\Delta n": _("number of failures in the interval $(t; t + h]$"),
        "a_i": _("density in class $i$, 1/thousand h"),
        r"\lambda_i": _("failure rate in class $i$, 1/thousand h"),
        "c_i": _("midpoint of class $i$, thousand h"),
    },
)
