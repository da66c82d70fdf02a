from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Distribution laws in reliability"),
    aim=_(
        "Learn to use the binomial, exponential and normal laws, and to read the table of"
        " the normal distribution function."
    ),
    statement=_(
        "Each of $n$ units in a batch is defective with probability $q$. Find the mean, "
        "the variance and the standard deviation of the number of defective units. Then "
        "find the probability that a unit fails between $t_1$ and $t_2$: first if its "
        r"life is exponential with the rate $\lambda$, then if it is normal with the mean "
        r"$m$ and the standard deviation $\sigma$."
    ),
    theory=[
        _(
            "The binomial law counts events in $n$ independent trials with the same "
            "probability $q$. Exactly $k$ units are defective with probability $$P_n(k) = "
            "C_n^k q^k (1 - q)^{n - k}$$The mean count is $M = nq$, and its variance is $D = "
            "nq(1 - q)$."
        ),
        _(
            "A life falls between $t_1$ and $t_2$ with a probability equal to the area under "
            r"its density there. Sudden failures come at a constant rate $\lambda$ and follow "
            r"the exponential law, for which this area is $$P_E = e^{-\lambda t_1} - "
            r"e^{-\lambda t_2}$$"
        ),
        _(
            "Failures from wear cluster about a mean and follow the normal law. The change $z"
            r" = (t - m)/\sigma$ turns any normal law into the standard one, so a single table"
            r" serves them all: $$P_N = \Phi(z_2) - \Phi(z_1)$$Keep the sign of $z$. The table"
            r" lists only positive values, and $\Phi(-z) = 1 - \Phi(z)$."
        ),
    ],
    procedure=[
        _("Find the mean, the variance and the standard deviation of the binomial law."),
        _("Find the probability of the interval under the exponential law."),
        _("Standardise both ends of the interval, and find its probability under the normal law."),
        _("Write your conclusions."),
    ],
    questions=[
        _("Under what conditions does a count follow the binomial law?"),
        _("How does a discrete random variable differ from a continuous one?"),
        _("What does the area under a density curve mean?"),
        _("Which failures does the exponential law describe, and which the normal one?"),
        _(r"How do you find $\Phi(z)$ for a negative $z$?"),
        _("What does the three-sigma rule say?"),
    ],
    conclusions=_(
        "Say how many defective units to expect and how much that number may vary, and "
        "explain why the two laws give different probabilities for one interval."
    ),
)
