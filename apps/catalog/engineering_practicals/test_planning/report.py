"""What the report of practical 7 says."""

import math

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.test_planning import figures
from apps.tasks.prose import Part, Prose, Say, Show, Work


def _is_total(nrt_duration: float, nrt_factor: float, mean_life: float, units: int) -> bool:
    """Whether the answer is the accepted reading: the time of all the units together."""
    return units > 1 and math.isclose(nrt_duration, nrt_factor * mean_life, rel_tol=0.02)


SCRIPT = [
    Part(_("Plans without replacement")),
    Say(
        _(
            "In the name of a plan, N is the number of units. The second letter tells "
            "whether failed units are left out (U), replaced (R) or repaired (M). The "
            "third tells whether observation ends when all the units have failed (N), at "
            "a set number of failures (r) or at a set time (T)."
        )
    ),
    Work(
        _(
            "Under plan [NUN] and the normal law, the number of units is read from the "
            "table for a relative error of 0.1, by the coefficient of variation and the "
            "confidence:"
        ),
        "nun_normal",
    ),
    Work(_("The table of the same plan for the Weibull law gives:"), "nun_weibull"),
    Work(
        _(
            "Under plan [NUr], the number of units depends on the share that must survive"
            " and on the number of failures:"
        ),
        "nur",
    ),
    Work(
        _(
            "Under plan [NUT], it also depends on the relative duration of the "
            "observation. For the Weibull law:"
        ),
        "nut_weibull",
    ),
    Work(
        _("The observation then lasts the given share of the mean life:"),
        "nut_duration",
    ),
    Work(_("The table of plan [NUT] for the normal law gives:"), "nut_normal"),
    Part(_("Plans with replacement or repair")),
    Work(
        _(
            "Under plans [NRr] and [NMr] and the exponential law, the number of failures "
            "is read from the table by the relative error and the confidence:"
        ),
        "nrr",
    ),
    Work(
        _(
            "When plan [NMr] serves to estimate availability, the number also depends on "
            "the coefficient of variation:"
        ),
        "nmr",
    ),
    Work(
        _(
            "For plans [NRT] and [NMT], the table gives the total running time of the "
            "units, counted in mean lives:"
        ),
        "nrt_factor",
    ),
    Work(
        _("The units run at the same time, so the observation lasts:"),
        "nrt_duration",
        unless=_is_total,
    ),
    Say(
        _(
            r"In hours, the total running time is $\chi T_0$ = %(nrt_factor)s · %(mean_life)s = "
            r"%(nrt_duration)s. The units run at the same time, so the observation is $N$ times "
            r"shorter."
        ),
        when=_is_total,
    ),
    Show(
        _(
            "Figure %(figure)s shows how the number of failures depends on the allowed error. "
            "The markers are the values found."
        ),
        figures.accuracy_chart,
        _("Number of failures against the relative error"),
    ),
]
SUMMARY = [
    Say(
        _(
            "At the confidence level %(confidence)s, the number of units under plan [NUN] is "
            "%(nun_normal)s for the normal law and %(nun_weibull)s for the Weibull law."
        )
    ),
    Say(_("Under plan [NUr], the number of units is %(nur)s."), joins=True),
    Say(
        _(
            "Under plan [NUT], the number of units is %(nut_normal)s for the normal law "
            "and %(nut_weibull)s for the Weibull law; in the latter case the observation "
            "lasts %(nut_duration)s."
        ),
        joins=True,
    ),
    Say(
        _(
            "At the relative error %(error)s, the number of failures under plans [NRr] and "
            "[NMr] is %(nrr)s."
        )
    ),
    Say(_("For estimating availability, the number of failures is %(nmr)s."), joins=True),
    Say(
        _("Under plans [NRT] and [NMT], the observation lasts %(nrt_duration)s."),
        joins=True,
        unless=_is_total,
    ),
    Say(
        _("Under plans [NRT] and [NMT], the units must run for %(nrt_duration)s in all."),
        joins=True,
        when=_is_total,
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the size and the duration of reliability tests under the "
        "standard plans of observation."
    ),
    statement=_(
        r"The confidence $\beta$, the allowed relative error $\delta$, the "
        r"coefficients of variation and the expected mean life $T_0$ are given. The "
        r"work determines the number of units, the number of failures or the duration "
        r"of observation for each of seven plans, from the tables of GOST 27.502-83."
    ),
    script=SCRIPT,
    summary=SUMMARY,
    brief=True,
    symbols={
        "N_1": _("number of units under plan [NUN], normal law"),
        "N_2": _("number of units under plan [NUN], Weibull law"),
        "N_3": _("number of units under plan [NUr]"),
        "N_4": _("number of units under plan [NUT], Weibull law"),
        "N_5": _("number of units under plan [NUT], normal law"),
        "T_U": _("duration of the observation under plan [NUT], h"),
        "r_1": _("number of failures under plans [NRr] and [NMr]"),
        "r_2": _("number of failures for estimating availability"),
        r"\chi": _("total time in mean lives"),
        "T_R": _("duration of the observation under plans [NRT] and [NMT], h"),
    },
)
