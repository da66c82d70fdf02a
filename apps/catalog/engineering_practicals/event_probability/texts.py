from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Probabilities of events in reliability"),
    aim=_("Learn when to add probabilities, when to multiply them, and how to count failures."),
    statement=_(
        r"A machine has several kinds of failure, with probabilities $q_i$. Find the probability "
        r"that it fails if the kinds exclude one another, and if they are independent. Next, a "
        r"system needs all its independent elements, which survive with probabilities $p_i$: find "
        r"its survival and failure probabilities. Last, each of $N$ independent units survives "
        r"with probability $p$: find the probability that exactly $k$ fail, for $k$ from 0 to $N$."
    ),
    theory=[
        _(
            r"Events are exclusive if no two of them can occur together. The probability that one "
            r"of them occurs is the sum $$Q_1 = \sum q_i$$"
            r"Survival and failure are opposite events: they are exclusive and one of them must "
            r"occur, so $P + Q = 1$."
        ),
        _(
            r"Events are independent if the occurrence of some does not change the chances of the "
            r"others. The probability that all of them occur is the product of their "
            r"probabilities. So a system that needs all its elements has "
            r"$$P_c = \prod p_i, \quad Q_c = 1 - P_c$$"
        ),
        _(
            r"Independent failures can occur together, so adding their probabilities would count "
            r"some cases twice. “At least one” is the opposite of “none”, which gives "
            r"$$Q_2 = 1 - \prod (1 - q_i)$$"
            r"The smaller the probabilities, the closer this comes to their sum."
        ),
        _(
            r"Of $N$ identical independent units, a chosen $k$ fail and the rest survive with "
            r"probability $(1 - p)^k p^{N - k}$. Multiplying by the number of ways to choose them "
            r"gives Bernoulli's formula: "
            r"$$P_N(k) = \frac{N!}{k! \, (N - k)!} \, (1 - p)^k \, p^{N - k}$$"
            r"These probabilities add up to 1, which is a handy check."
        ),
    ],
    procedure=[
        _("Find the probability of a failure for exclusive kinds, then for independent ones."),
        _("Find the survival and failure probabilities of the series system."),
        _("Tabulate and chart the probability of each number of failures, and check the sum."),
        _("Write your conclusions."),
    ],
    questions=[
        _("Which events are exclusive? Give an example with failures."),
        _("Which events are independent? What can make failures dependent?"),
        _("Can two possible events be both exclusive and independent?"),
        _("When is the sum of probabilities a good estimate for at least one failure?"),
        _("How does adding an element change the reliability of a series system?"),
        _("Under what conditions does Bernoulli's formula hold?"),
        _("How would you find the probability that at most one unit fails?"),
    ],
    conclusions=_(
        "Explain why the two probabilities of a failure differ, compare the system with its "
        "weakest element, and name the most likely number of failures."
    ),
)
