from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Reliability of blocks in series and with a reserve"),
    aim=_(
        "Learn how joining blocks in series lowers reliability, how much duplication restores, "
        "and where a single spare does most good."
    ),
    statement=_(
        "A control subsystem of a locomotive has $k$ like blocks in series, each with a mean time "
        "to failure $T_b$. Compare the survival of a block, of the subsystem and of two subsystems "
        "in parallel. A second system has elements in series that survive a time $T$ with "
        "probabilities $P_i$. Find which of them should get the only spare, hot or cold. All "
        "failure rates are constant, and nothing is repaired."
    ),
    theory=[
        _(
            r"A block with a constant failure rate $\lambda = 1/T_b$ survives a time $t$ with "
            r"probability $e^{-\lambda t}$. Blocks are in series if the failure of any one stops "
            r"them all, however they are wired. Their probabilities multiply, so their rates add: "
            r"$$P_s(t) = e^{-k \lambda t}, \quad T_s = \frac{1}{k \lambda}$$"
        ),
        _(
            r"Two subsystems in parallel fail only when both have failed. If they fail "
            r"independently, $$P_c(t) = 1 - (1 - P_s(t))^2$$"
            r"This is a general reserve, which backs up the whole. A separate reserve backs up "
            r"single elements."
        ),
        _(
            r"A hot spare works from the start, and a warm one waits under a light load. A cold "
            r"spare is switched off and cannot fail until it is needed. With a perfect switch, an "
            r"element and its hot or cold spare survive with the probabilities "
            r"$$1 - (1 - P_i)^2, \quad P_i \, (1 + \lambda_i T)$$"
            r"respectively, where $\lambda_i = -\ln P_i / T$."
        ),
        _(
            "To find the survival probability of the whole chain, put the pair's probability in "
            "place of $P_i$ in the product. Try the spare on each element in turn, and choose the "
            "place that gives the highest result."
        ),
    ],
    procedure=[
        _("Find the failure rates of a block and of the subsystem, and the subsystem's mean life."),
        _("Tabulate and chart the survival of a block, the subsystem and the duplicated system."),
        _("For the second system, find the survival probability and each element's failure rate."),
        _("Try a hot and then a cold spare on each element, and choose the best place."),
        _("Write your conclusions."),
    ],
    questions=[
        _("When are elements in series, and when in parallel, in the sense of reliability?"),
        _("How do hot, warm and cold reserves differ?"),
        _("How does a general reserve differ from a separate one?"),
        _("How does a permanent reserve differ from one that is switched in on a failure?"),
        _("What are sliding and majority reserves, and where could a locomotive use them?"),
        _("What are structural, time, information, functional and load reserves?"),
        _("What is the multiplicity of a reserve, and what is it for a duplicated system?"),
        _("Why does a cold spare give more than a hot one, and when can it not be used?"),
    ],
    conclusions=_(
        "Say how the number of blocks affects reliability, what duplication gives, which element "
        "should get the spare and why, and how the hot and cold spares compare."
    ),
)
