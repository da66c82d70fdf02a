from django.utils.translation import gettext_lazy as _

from apps.tasks.shared import basic_theory
from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Determining the reliability indices of elements from test data"),
    aim=_(
        "Learn to estimate the reliability indices of an element from its recorded failures, with "
        "and without replacement, and to choose and test a law for its time to failure."
    ),
    statement=_(
        r"An element was tested in two ways. In the first test, $N$ units ran until they failed "
        r"and were not repaired: their times to failure are sample 1. In the second, $M$ units "
        r"were watched for a period $T$, and each failed element was at once replaced by a new "
        r"one: the times between a unit's failures are sample 2. For each sample find the mean and "
        r"the standard deviation, group it into $k$ classes, estimate $P(t)$, $Q(t)$, $f(t)$ and "
        r"$\lambda(t)$, and choose a law. For the second test find the failure flow $\omega(t)$. "
        r"If its failures were recorded without unit numbers, there is no sample 2: find the flow "
        r"and the mean time between failures."
    ),
    theory=[
        *basic_theory.CONCEPTS,
        _(
            r"The time to failure is random, so a test gives only estimates of its indices. The "
            r"simplest are the mean and the standard deviation (AVERAGE and STDEV in a "
            r"spreadsheet): "
            r"$$\bar{t} = \frac{1}{N} \sum t_j, \quad "
            r"s = \sqrt{\frac{\sum (t_j - \bar{t})^2}{N - 1}}$$"
            r"Their ratio $v = s/\bar{t}$ hints at the law: it is near 1 for sudden failures, and "
            r"below about 0.3 for wear."
        ),
        _(
            r"To see the shape of the distribution, cut the range from $t_{\min}$ to $t_{\max}$ "
            r"into $k$ classes of width $h$, and count the failures $n_i$ in each (FREQUENCY). By "
            r"the end of class $i$ a share $Q_i$ of the units has failed, and $P_i = 1 - Q_i$ "
            r"still works: "
            r"$$Q_i = \frac{n_1 + \ldots + n_i}{N}, \quad f_i = \frac{n_i}{N h}, \quad "
            r"\lambda_i = \frac{n_i}{N_i h}$$"
            r"The density $f_i$ relates the failures to all the units, and the failure rate "
            r"$\lambda_i$ to the $N_i$ that work at the start of the class. Few are left in the "
            r"last classes, so $\lambda_i$ is least certain there. Bars of height $f_i$ make the "
            r"histogram; a line through the middles of their tops is the frequency polygon."
        ),
        _(
            r"A law is fitted so that it has the sample's mean and, if it has two parameters, its "
            r"deviation. The exponential law has $\lambda = 1/\bar{t}$; the normal law, "
            r"$m = \bar{t}$ and $\sigma = s$; the gamma law, $\alpha = 1/v^2$ and "
            r"$\beta = s^2/\bar{t}$; the uniform law, the ends $\bar{t} \pm \sqrt{3} \, s$. For "
            r"Weibull's law, solve for the shape $\alpha$ and then find the scale: "
            r"$$\frac{\Gamma(1 + 2/\alpha)}{\Gamma^2(1 + 1/\alpha)} = 1 + v^2, \quad "
            r"\beta = \frac{\bar{t}}{\Gamma(1 + 1/\alpha)}$$"
        ),
        _(
            r"Pearson's test compares the counts with those that the law expects. For a class "
            r"$(a, b]$, "
            r"$$E_i = N \, (Q(b) - Q(a)), \quad \chi^2 = \sum_{i=1}^{r} \frac{(n_i - E_i)^2}{E_i}$$"
            r"Take $Q(a) = 0$ in the first class and $Q(b) = 1$ in the last. Small expected counts "
            r"distort the test, so going from the left, merge classes until each expects at least "
            r"5; a remainder joins the last. With $r$ classes left and $l$ parameters fitted, "
            r"there are $\nu = r - 1 - l$ degrees of freedom."
        ),
        _(
            r"The p-value (CHISQ.DIST.RT) is the probability of so large a $\chi^2$ if the law is "
            r"true. The law is rejected when the p-value is below the significance level, that is, "
            r"when $\chi^2$ exceeds the critical value (CHISQ.INV.RT). A law that is not rejected "
            r"is not thereby proved: several often suit one sample, and the physics of the failure "
            r"helps to choose among them."
        ),
        _(
            r"Where failed elements are replaced, each unit gives a stream of failures. The "
            r"differences between its successive moments, the first counted from 0, are the lives "
            r"of separate elements, and are treated like the first sample. The stream itself is "
            r"described by the failure flow, the failures per unit and per hour. If $M$ units have "
            r"$m_i$ failures in an interval $\Delta t$, then "
            r"$$\omega_i = \frac{m_i}{M \, \Delta t}, \quad T_0 = \frac{M \, T}{\sum m_i}$$"
            r"In time the flow settles at $1/T_0$, the reciprocal of the mean time between "
            r"failures. For the exponential law it is constant from the start."
        ),
        basic_theory.LOGNORMAL,
        basic_theory.BATHTUB,
    ],
    drawing=basic_theory.BATHTUB_DRAWING,
    procedure=[
        _("Find the mean and the standard deviation of the times to failure."),
        _("Find the class width, and count the failures in each class."),
        _(r"Estimate $P$, $Q$, $f$ and $\lambda$ in each class, and draw the histogram."),
        _("Choose a law, test it by Pearson's test, and compare its curves with the data."),
        _("Find the times between the failures of each replaced unit, and treat them likewise."),
        _("Count the failures in equal parts of the period, and find the failure flow."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does a test with replacement differ from one without, and what does each give?"),
        _("How do the density and the failure rate differ? Why is the rate never the smaller?"),
        _("What happens to a histogram when there are too few classes, or too many?"),
        _("Why is the failure rate in the last classes so uncertain?"),
        _("What does the shape of the failure rate say about the cause of the failures?"),
        _("Why are classes merged in Pearson's test, and how are its degrees of freedom counted?"),
        _("What does the significance level mean? Does a test that is passed prove the law?"),
        _("How does the failure flow differ from the failure rate, and when are they equal?"),
        _("Which states can a unit be in, and which kinds of failure are told apart?"),
        *basic_theory.QUESTIONS,
    ],
    conclusions=_(
        "Say which law you chose for each sample and how well it fits, whether the failure rate "
        "rises, falls or stays level and what that says of the failures, and whether the failure "
        "flow has settled."
    ),
)
