"""What the report on a life test says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.machine_reliability.life_test.steps import TESTED
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.histogram import AtRisk
from apps.tasks.presentation.print_numbers import print_text
from apps.tasks.prose import Part, Prose, Say, Show
from apps.tasks.shared import grouped_figures, grouped_prose


def _half_failed(edges: Array, q: Array) -> "Text | None":
    if not (q >= 0.5).any():
        return None
    sentence = _("By %(time)s h, at least half of the elements have failed.")
    return sentence % {"time": print_text(float(edges[1:][(q >= 0.5).argmax()]))}


def _busiest_class(edges: Array, counts: Array) -> "Text | None":
    if (counts == counts.max()).sum() > 1:
        return None
    start, end = map(print_text, edges[counts.argmax() :][:2].tolist())
    sentence = _("The class with the most failures is from %(start)s to %(end)s h.")
    return sentence % {"start": start, "end": end}


SURVIVAL, FAILURE, HAZARD = grouped_prose.observed_charts(TESTED)
SCRIPT = [
    Part(_("The mean time to failure")),
    grouped_prose.MEAN,
    Part(_("Grouping and the indices by classes")),
    Say(
        _(
            "The time from 0 is divided into classes of width $h$ = %(step)s, each labelled "
            "by its end $t$."
        )
    ),
    grouped_prose.COUNTING,
    *grouped_prose.indices(TESTED, AtRisk.MEAN),
    Part(_("Charts of the indices")),
    SURVIVAL,
    FAILURE,
    Show(
        _("The density is shown as a histogram and a frequency polygon in Figure %(figure)s."),
        grouped_figures.density_chart(TESTED, with_law=False),
    ),
    HAZARD,
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices of unrepaired machine parts from the record "
        "of a life test."
    ),
    statement=_(
        "$N$ identical elements of a mining machine were tested until all had failed, "
        "without repair or replacement. The work finds the mean time to failure and, in "
        "classes of width $h$, the probabilities of survival and of failure, the density "
        "and the failure rate."
    ),
    script=grouped_prose.of_sample(TESTED, SCRIPT),
    brief=True,
    drawn=["step"],
    summary=[
        Say(_("The mean time to failure of the elements is %(mean)s.")),
        Say(_half_failed, joins=True),
        Say(_busiest_class, joins=True),
        Say(_("The indices of every class are in Table %(table.p)s."), joins=True),
    ],
    symbols=grouped_prose.SYMBOLS
    | {
        "t_j": _("time to failure of element $j$, h"),
        "f_i": _("density in class $i$, 1/h"),
        r"\lambda_i": _("failure rate in class $i$, 1/h"),
    },
)
