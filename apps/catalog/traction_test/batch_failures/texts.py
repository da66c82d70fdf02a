from django.utils.translation import gettext_lazy as _

from apps.tasks.shared import basic_theory
from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Reliability of a batch of units from their failures"),
    aim=_(
        "Learn to estimate the reliability of unrepaired parts of rolling stock from their times "
        "to failure, and to find the law that these times follow."
    ),
    statement=_(
        r"A batch of $N$ like units ran until all had failed; their times to failure are in "
        r"thousands of hours. For the given time $t$, estimate the probabilities of survival and "
        r"of failure, the density $a(t)$ and the failure rate $\lambda(t)$. Group the times into "
        r"classes of width $h$ and find the same indices in each class. Find the mean time to "
        r"failure from the times themselves and from the classes, and compare the two. Choose a "
        r"law of distribution and test it."
    ),
    theory=[
        *basic_theory.CONCEPTS,
        _(
            r"If $N(t)$ of the $N$ units outlive the time $t$, and $\Delta n$ of them fail in the "
            r"next interval $(t, t + h]$, then "
            r"$$P(t) = \frac{N(t)}{N}, \quad Q(t) = 1 - P(t), \quad "
            r"a(t) = \frac{\Delta n}{N h}, \quad \lambda(t) = \frac{\Delta n}{N(t) \, h}$$"
            r"The density $a(t)$, also called the failure frequency, relates the failures to the "
            r"whole batch. The failure rate relates them to the units still working, so it is "
            r"undefined when none is left."
        ),
        _(
            r"The first class starts at $t_{\min} - 0.5$, and classes of width $h$ follow until "
            r"they cover the longest time. Count the failures $n_i$ in each (FREQUENCY in a "
            r"spreadsheet). $P_i$ and $Q_i$ refer to the end of a class, and $\lambda_i$ to the "
            r"$N_i$ units that work at its start. Taking every failure to be at the midpoint "
            r"$c_i$ of its class gives the mean with a small error: "
            r"$$\bar{t}_c = \frac{1}{N} \sum n_i c_i, \quad "
            r"\delta = \frac{|\bar{t}_c - \bar{t}|}{\bar{t}} \cdot 100\%$$"
        ),
        _(
            r"A level failure rate and a ratio $s/\bar{t}$ near 1 suggest the exponential law of "
            r"sudden failures. A bell-shaped histogram and a rising rate suggest the normal law of "
            r"wear. Weibull's law and the gamma law suit skewed histograms, as in fatigue and "
            r"ageing, and the uniform law suits a flat one. Each candidate is given the sample's "
            r"mean and, if it has two parameters, the sample's standard deviation."
        ),
        _(
            r"Pearson's test compares the counts with those that the law expects in each class "
            r"$(a, b]$, and Kolmogorov's test compares the shares failed by the right edges $t_i$: "
            r"$$E_i = N \, (Q(b) - Q(a)), \quad \chi^2 = \sum \frac{(n_i - E_i)^2}{E_i}, \quad "
            r"D = \max |Q_i - Q(t_i)|$$"
            r"A law passes the first if $\chi^2$ does not exceed the critical value "
            r"(CHISQ.INV.RT), and the second if $D \sqrt{N} \le 1$. The tests may disagree, and "
            r"passing one does not prove a law: it shows only that the data do not contradict it."
        ),
        basic_theory.LOGNORMAL,
        basic_theory.BATHTUB,
    ],
    drawing=basic_theory.BATHTUB_DRAWING,
    procedure=[
        _("Count the units that outlive the given time, and find the four indices at that time."),
        _("Count the failures in each class, and draw the histogram."),
        _(r"Find $P$, $Q$, $a$ and $\lambda$ in each class, and draw their charts."),
        _("Find the mean, the standard deviation, the mean by classes and its error."),
        _("Choose a law of distribution and test it."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How do the sound, faulty, operable, inoperable and limit states differ?"),
        _("How does a failure differ from damage? Give an example of each on a locomotive."),
        _("Which failures are sudden or gradual, dependent or independent, complete or partial?"),
        _("How do failures of design, manufacture and operation differ in their causes?"),
        _("How are the density and the failure rate related, and when is the rate undefined?"),
        _("Which failures follow the exponential law, which the normal, and which Weibull's?"),
        _("Why does the mean by classes differ from the mean of the times themselves?"),
        _("What does Pearson's test compare, and what does Kolmogorov's?"),
        *basic_theory.QUESTIONS,
    ],
    conclusions=_(
        "Say what share of the batch outlives the given time, how much grouping changed the mean, "
        "which law you chose and why, and what kind of failure the failure rate points to."
    ),
)
