from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Availability indices of a repairable machine"),
    aim=_("Learn to find the indices of a repairable machine from its record of work and repairs."),
    statement=_(
        r"A machine's log gives $n$ times between failures $t_i$, $m$ repair times $\tau_i$ and "
        r"the total time $T_\tr[maintenance]{m}$ of planned maintenance. "
        r"Find the mean times, the failure flow, the "
        r"availability, the operational availability for a mission of length $t$, and the "
        r"technical utilization."
    ),
    theory=[
        _(
            r"A repairable machine works and is repaired by turns. The mean time between failures "
            r"shows how seldom it fails, and the mean repair time how soon it is back at work: "
            r"$$T_0 = \frac{1}{n} \sum t_i, \quad T_\tr[repair]{r} = \frac{1}{m} \sum \tau_i$$"
            r"The failure flow $\omega = 1/T_0$ is the mean number of failures in an hour of work."
        ),
        _(
            r"Availability is the probability of finding the machine in working order at a random "
            r"moment, planned stops aside: "
            r"$$K_\tr[availability]{a} = \frac{T_0}{T_0 + T_\tr[repair]{r}}$$"
            r"Halving the repair time raises it just as much as doubling the time between failures."
        ),
        _(
            r"To carry out a mission, the machine must be ready at its start and then not fail. "
            r"With a constant failure flow, the probability of both is the operational "
            r"availability: "
            r"$$K_\tr[operational availability]{op} = K_\tr[availability]{a} \, e^{-t / T_0}$$"
        ),
        _(
            r"Technical utilization is the share of work in the whole time, with planned "
            r"maintenance included: "
            r"$$K_\tr[utilization]{u} = "
            r"\frac{\sum t_i}{\sum t_i + \sum \tau_i + T_\tr[maintenance]{m}}$$"
        ),
    ],
    procedure=[
        _("Find the mean time between failures, the mean repair time and the failure flow."),
        _("Find the availability, and from it the operational availability."),
        _("Find the technical utilization and compare the three indices."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does the mean time between failures differ from the mean time to failure?"),
        _("What does the failure flow show, and in what units?"),
        _("Which two properties of a machine does availability combine?"),
        _("Can a machine that fails often have a high availability?"),
        _("What does the formula for operational availability assume?"),
        _("Why is technical utilization lower than availability?"),
    ],
    conclusions=_(
        "Compare the three indices, explain why they differ, and say whether repairs or "
        "maintenance cost this machine more time."
    ),
)
