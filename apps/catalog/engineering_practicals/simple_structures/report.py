"""What the report of practical 3 says."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.simple_structures import figures
from apps.marking.quantities import Array
from apps.tasks.presentation.worked_formulas import datum
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work

MOST_FACTORS = 6
"""More would not fit a line."""


def _groups(groups: Sequence[Array]) -> list[tuple[str, str]]:
    if max(map(len, groups)) > MOST_FACTORS:
        return []
    return [
        (f"P_{number}", "1 - " + r" \cdot ".join(f"(1 - {datum(one)})" for one in group))
        for number, group in enumerate(groups, 1)
    ]


SCRIPT = [
    Part(_("The series system")),
    Show(
        _("The first system (Figure %(figure)s) fails when any of its elements does."),
        figures.series_scheme,
    ),
    Work(_("Its failure rate is the sum of the elements’ rates:"), "series_rate"),
    Work(_("The mean time between failures is the reciprocal of the failure rate:"), "series_mttf"),
    Work(
        _(
            "An element that fails more often is repaired more often, so the repair times"
            " are averaged with the failure rates as weights:"
        ),
        "series_mttr",
    ),
    Part(_("The parallel system")),
    Show(
        _("The second system (Figure %(figure)s) is down only while all its elements are."),
        figures.parallel_scheme,
    ),
    Work(
        _(
            "The elements are repaired at the same time, and the first one repaired "
            "restores the system, so their repair rates add up:"
        ),
        "parallel_mttr",
    ),
    Work(
        _(
            r"When repairs are much shorter than the times between failures, an element is "
            r"under repair for the share $\lambda_j \tau_j$ of the time, and the failure rate "
            r"of the system is:"
        ),
        "parallel_rate",
        substeps=[],
    ),
    Part(_("The combined system")),
    Show(
        _("The third system (Figure %(figure)s) is a chain of groups of parallel elements."),
        figures.combined_scheme,
    ),
    Work(_("A group fails only when all its elements have failed:"), "group_p", each=_groups),
    Tabulate(
        _("The results for all the groups are given in Table %(table)s."),
        _("Survival probabilities of the groups"),
        ["group_p"],
    ),
    Work(_("The groups are in series, so their probabilities multiply:"), "combined_p"),
]
SUMMARY = [
    Say(
        _(
            "The series system has the failure rate %(series_rate)s, the mean time "
            "between failures %(series_mttf)s and the mean repair time %(series_mttr)s."
        )
    ),
    Say(
        _(
            "The parallel system has the failure rate %(parallel_rate)s and the mean "
            "repair time %(parallel_mttr)s."
        )
    ),
    Say(
        _("It fails less often than any of its elements."),
        joins=True,
        when=lambda parallel_rate, parallel_rates: parallel_rate < 0.999 * parallel_rates.min(),
    ),
    Say(_("The survival probability of the combined system is %(combined_p)s.")),
    Say(
        _("It is lower than that of the weakest group."),
        joins=True,
        when=lambda combined_p, group_p: combined_p < group_p.min(),
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices of systems with series, parallel and "
        "combined connection of elements."
    ),
    statement=_(
        r"Three systems of independent elements are considered. For the series and the"
        r" parallel system, the failure rates $\lambda$ and the mean repair times "
        r"$\tau$ of the elements are given; for the combined one, their survival "
        r"probabilities. The work determines the same indices for each system as a "
        r"whole."
    ),
    script=SCRIPT,
    summary=SUMMARY,
    brief=True,
    symbols={
        r"\lambda_i": _("failure rate of element $i$, 1/h"),
        r"\tau_i": _("mean repair time of element $i$, h"),
        r"\lambda_j": _("failure rate of element $j$, 1/h"),
        r"\tau_j": _("mean repair time of element $j$, h"),
        "P_g": _("survival probability of group $g$"),
        "p_{gj}": _("survival probability of element $j$ of group $g$"),
    },
)
