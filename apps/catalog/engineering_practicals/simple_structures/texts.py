from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Reliability of series, parallel and combined systems"),
    aim=_("Learn to find the reliability of a system from its block diagram and its elements."),
    statement=_(
        "Three systems are given. The first has repairable elements in series, and the second has "
        "them in parallel: find the failure rate and the mean repair time of each, and the mean "
        "time between failures of the first. The third is a chain of parallel groups: find its "
        "survival probability. All elements fail independently."
    ),
    theory=[
        _(
            r"A series system stops when any element fails, so the failure rates add up. Element "
            r"$i$ causes a share $\lambda_i/\lambda_s$ of the stops, and its repair time $\tau_i$ "
            r"counts with that weight: $$\lambda_s = \sum_{i} \lambda_i, \quad "
            r"T_s = \frac{1}{\lambda_s}, \quad "
            r"\tau_s = \frac{1}{\lambda_s} \sum_{i} \lambda_i \tau_i$$"
        ),
        _(
            r"A parallel system is down only while all its elements are under repair. They are "
            r"repaired at the same time, and the first one mended restores the system, so the "
            r"repair rates add up: $$\frac{1}{\tau_p} = \sum_{j} \frac{1}{\tau_j}$$"
        ),
        _(
            r"If repairs are much shorter than the times between failures, an element is down for "
            r"a share $\lambda_j \tau_j$ of the time. The system's share, $\lambda_p \tau_p$, is "
            r"the product of these, which gives "
            r"$$\lambda_p = \frac{1}{\tau_p} \prod_{j} \lambda_j \tau_j$$"
        ),
        _(
            r"A combined system is reduced in stages. Replace each parallel group by one element "
            r"that is as reliable, and then multiply along the chain: "
            r"$$P_g = 1 - \prod_{j} (1 - p_{gj}), \quad P_c = \prod_{g} P_g$$"
            r"A group is at least as reliable as its best element, and a chain is at most as "
            r"reliable as its worst link."
        ),
    ],
    procedure=[
        _("Find the failure rate, mean time between failures and repair time of the first system."),
        _("Find the mean repair time of the second system, and then its failure rate."),
        _("Find the survival probability of each group, and then of the third system."),
        _("Write your conclusions."),
    ],
    questions=[
        _("When are elements in series, and when in parallel, in the sense of reliability?"),
        _("How can a reliability block diagram differ from the wiring diagram?"),
        _("Why is the repair time of a series system a weighted mean?"),
        _("Why is a parallel system restored sooner than any of its elements, on average?"),
        _("When does the formula for the failure rate of a parallel system hold?"),
        _("How is a combined system reduced to a single element?"),
        _("What does a failure with a common cause do to a parallel group?"),
    ],
    conclusions=_(
        "Compare each system with its own elements, and say which element or group you would "
        "improve first, and why."
    ),
)
