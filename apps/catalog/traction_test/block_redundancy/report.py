"""What the report on blocks and spares says."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test.block_redundancy import figures
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import print_text
from apps.tasks.prose import Part, Prose, Say, Show, Tabulate, Work


def _chance(value: float) -> str:
    return print_text(float(value), probability=True)


def _duplication(times: Array, subsystem_p: Array, system_p: Array) -> Text:
    last = times.argmax()
    sentence = _(
        "Over %(time)s h, one subsystem survives with the probability %(one)s, and two in "
        "parallel with %(two)s."
    )
    chances = {"one": _chance(subsystem_p[last]), "two": _chance(system_p[last])}
    return sentence % {"time": print_text(float(times[last])), **chances}


def _is_outdone(best_element: float, hot_p: Array) -> bool:
    """By another place in the viewer's own table."""
    return best_element not in np.flatnonzero(hot_p == hot_p.max()) + 1


def _gain(best_element: float, plain_p: float, hot_p: Array, cold_p: Array) -> "Text | None":
    if best_element not in range(1, len(hot_p) + 1):
        return None
    at = int(best_element) - 1
    sentence = _(
        "The survival probability is then %(hot)s with a hot spare and %(cold)s with a "
        "cold one, against %(plain)s without a spare."
    )
    return sentence % {
        "hot": _chance(hot_p[at]),
        "cold": _chance(cold_p[at]),
        "plain": _chance(plain_p),
    }


SUBSYSTEM = [
    Part(_("A subsystem of blocks in series")),
    Show(
        _(
            "The failure of any block stops the subsystem, so the blocks are in series (Figure"
            " %(figure)s)."
        ),
        figures.subsystem_scheme,
    ),
    Work(
        _(
            "Under the exponential law, a block's failure rate is the reciprocal of its mean "
            "time to failure:"
        ),
        "block_rate",
    ),
    Work(_("The failure rates of blocks in series add up:"), "subsystem_rate"),
    Work(_("This rate gives the subsystem's mean time to failure:"), "subsystem_mttf"),
    Work(_("A block's survival probability falls exponentially with time:"), "block_p"),
    Work(_("The subsystem follows the same law at its own rate:"), "subsystem_p"),
    Show(_("The block and the subsystem are compared in Figure %(figure)s."), figures.block_chart),
]
SYSTEM = [
    Part(_("Duplicating the subsystem")),
    Show(
        _(
            "To raise the reliability, a second, identical subsystem works in parallel "
            "(Figure %(figure)s)."
        ),
        figures.system_scheme,
    ),
    Work(_("Such a system fails only when both subsystems have failed:"), "system_p"),
    Tabulate(
        _("The results for all the times are given in Table %(table)s."),
        _("Survival probabilities of a block, the subsystem and the system"),
        ["block_p", "subsystem_p", "system_p"],
    ),
    Show(
        _("The subsystem and the system are compared in Figure %(figure)s."), figures.system_chart
    ),
]
SPARE = [
    Part(_("Where to put one spare")),
    Show(
        _("The second system consists of different elements in series (Figure %(figure)s)."),
        figures.plain_scheme,
    ),
    Work(_("Without a spare, it works only while all its elements do:"), "plain_p"),
    Work(_("The elements' failure rates follow from the exponential law:"), "element_rates"),
    Show(
        _("A hot spare works together with the main element (Figure %(figure)s)."),
        figures.hot_scheme,
    ),
    Work(
        _("The factor of element $i$ in the product is then replaced by that of a parallel pair:"),
        "hot_p",
    ),
    Show(
        _("A cold spare is switched in only after the main element fails (Figure %(figure)s)."),
        figures.cold_scheme,
    ),
    Work(
        _(
            "It cannot fail while it waits, so with an ideal switch the system survives with "
            "the probability:"
        ),
        "cold_p",
    ),
    Tabulate(
        _("The results for every place of the spare are given in Table %(table)s."),
        _("Reliability of the system with one spare"),
        ["element_rates", "hot_p", "cold_p"],
    ),
    Work(
        _(
            "The places are compared by the reliability of the system. The element "
            "chosen for the spare is:"
        ),
        "best_element",
    ),
]

PROSE = Prose(
    aim=_(
        "To calculate the reliability of blocks in series, and to assess the gain from "
        "duplication and from a single spare."
    ),
    statement=_(
        "A subsystem consists of $k$ identical blocks in series, each with the mean time "
        "to failure $T_b$. The work finds the reliability of a block, of the subsystem "
        "and of two subsystems in parallel. In a second system, whose elements survive "
        "the time $T$ with the probabilities $P_i$, it finds the best place for one "
        "spare. The failures are independent and their rates are constant."
    ),
    script=[*SUBSYSTEM, *SYSTEM, *SPARE],
    brief=True,
    summary=[
        Say(
            _(
                "The subsystem has a failure rate of %(subsystem_rate)s and a mean time to "
                "failure of %(subsystem_mttf)s."
            )
        ),
        Say(_duplication, joins=True),
        Say(
            _("In the second system, the spare is best placed on element %(best_element)s."),
            unless=_is_outdone,
        ),
        Say(
            _("In the second system, the spare is placed on element %(best_element)s."),
            when=_is_outdone,
        ),
        Say(_gain, joins=True),
    ],
    drawn=["times"],
    symbols={
        "P'_i": _("survival probability of the system with a hot spare on element $i$"),
        "P''_i": _("survival probability of the system with a cold spare on element $i$"),
        "n": _("number of elements in the system"),
        "P_i": _("probability that element $i$ survives the time $T$"),
        r"\lambda_i": _("failure rate of element $i$, 1/h"),
    },
)
