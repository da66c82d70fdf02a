"""What the report of practical 4 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.availability_indices import figures
from apps.tasks.prose import Part, Prose, Say, Show, Work

SCRIPT = [
    Part(_("Mean times and the failure flow")),
    Work(
        _("The mean time between failures is estimated by the mean of the periods of work:"), "mtbf"
    ),
    Work(_("The mean repair time is found in the same way:"), "mttr"),
    Work(
        _("The failure flow, that is the mean number of failures in an hour of work, is:"), "flow"
    ),
    Part(_("Availability and utilization")),
    Work(
        _(
            "Availability is the probability that the machine is in working order at an "
            "arbitrary moment, planned stops aside:"
        ),
        "availability",
    ),
    Work(
        _(
            "To complete a mission, the machine must be in working order at its start and"
            " must not fail during it. The probability of this is the operational "
            "availability:"
        ),
        "operational_availability",
    ),
    Show(
        _("Figure %(figure)s shows how this probability falls as the mission grows longer."),
        figures.mission_chart,
        when=lambda operational_availability: True,
    ),
    Work(
        _("Technical utilization also counts the time of planned maintenance as lost:"),
        "utilization",
    ),
]
SUMMARY = [
    Say(
        _(
            "The mean time between failures of the machine is %(mtbf)s, its mean repair "
            "time is %(mttr)s, and the failure flow is %(flow)s."
        )
    ),
    Say(_("The availability is %(availability)s.")),
    Say(
        _(
            "The operational availability for a mission of %(mission_time)s is "
            "%(operational_availability)s."
        ),
        joins=True,
    ),
    Say(_("The technical utilization is %(utilization)s."), joins=True),
    Say(
        _("It is below the availability because of the planned stops."),
        joins=True,
        when=lambda utilization, availability, maintenance_time: (
            maintenance_time > 0 and utilization < availability
        ),
    ),
]

PROSE = Prose(
    aim=_(
        "To estimate the availability indices of a repairable machine from the record"
        " of its work and repairs."
    ),
    statement=_(
        r"The times between failures $t_i$, the repair times $\tau_i$, the total time "
        r"of planned maintenance and the length $t$ of a mission are given. The work "
        r"determines the mean times, the failure flow, the availability, the "
        r"operational availability and the technical utilization."
    ),
    script=SCRIPT,
    summary=SUMMARY,
    brief=True,
    symbols={
        "n": _("number of times between failures"),
        "m": _("number of repairs"),
        "t_i": _("time $i$ between failures, h"),
        r"\tau_i": _("length of repair $i$, h"),
    },
)
