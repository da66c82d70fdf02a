from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Statistics of a fleet’s times to failure"),
    aim=_(
        "Learn to turn a fleet’s failure record into reliability indices, to describe its "
        "distribution by a few numbers, and to choose and test a law for it."
    ),
    statement=_(
        r"Each of a fleet’s $N$ vehicles ran until it failed. The times are grouped into classes "
        r"of width $h$, starting at $t_0$, with $n_i$ failures in class $i$. Find how many classes "
        r"Sturges’ rule advises. For the given classes find the shares, $P(t)$, $Q(t)$, the "
        r"density and the failure rate. Find the mean, the variance, the standard deviation, the "
        r"coefficient of variation, the skewness, the excess, and the time that a share $\gamma$ "
        r"of the fleet survives. Choose a law and test it by Pearson’s test."
    ),
    theory=[
        _(
            r"A long record is easier to read in classes of equal width. Too few classes hide the "
            r"shape of the distribution, and too many show only chance. Sturges’ rule advises "
            r"$$k = 1 + 3.322 \lg N$$"
            r"classes. It is only a guide, so a record may have another number of them. The shares "
            r"$w_i = n_i/N$ add up to 1. Bars of these heights make the histogram, a line through "
            r"the middles of their tops the polygon, and their running total the cumulative curve."
        ),
        _(
            r"By the end of class $i$ a share $Q_i$ of the fleet has failed, and $P_i = 1 - Q_i$ "
            r"still works. The density $f(t)$, also written $a(t)$, relates a class’s failures to "
            r"the whole fleet; the failure rate relates them to $N_i$, the mean of the numbers "
            r"working at the start and the end of the class: "
            r"$$Q_i = w_1 + \ldots + w_i, \quad f_i = \frac{n_i}{N h}, \quad "
            r"\lambda_i = \frac{n_i}{N_i h}$$"
            r"Both are divided by the width of one class, not by the span of the whole record. A "
            r"failure rate that rises with time points to wear."
        ),
        _(
            r"Once the times are grouped, every failure is taken to lie at the midpoint $t_i$ of "
            r"its class. The mean and the variance are then weighted sums (SUMPRODUCT): "
            r"$$\bar{t} = \sum w_i t_i, \quad D = \sum w_i (t_i - \bar{t})^2, \quad "
            r"\sigma = \sqrt{D}, \quad V = \frac{\sigma}{\bar{t}}$$"
            r"The coefficient of variation $V$ hints at the law: below about 0.3 the normal law "
            r"often suits, near 1 the exponential, and in between Weibull’s or the gamma law."
        ),
        _(
            r"The skewness and the excess compare the shape with the normal law’s, for which both "
            r"are 0: "
            r"$$A = \frac{\sum w_i (t_i - \bar{t})^3}{\sigma^3}, \quad "
            r"\varepsilon = \frac{\sum w_i (t_i - \bar{t})^4}{\sigma^4} - 3$$"
            r"A positive skewness means a longer tail on the right: a few vehicles far outlast the "
            r"rest. A positive excess means that times far from the mean are more common than the "
            r"normal law expects."
        ),
        _(
            r"Maintenance is planned by the gamma-per-cent life, the time that a share $\gamma$ "
            r"survives. Find the first class $j$ by whose end $P$ has fallen to $\gamma$. If its "
            r"left edge is $x_{j-1}$ and $P$ falls evenly within it, then, with $P_0 = 1$, "
            r"$$t_\gamma = x_{j-1} + h \, \frac{P_{j-1} - \gamma}{P_{j-1} - P_j}$$"
        ),
        _(
            r"A law is fitted so that it has the record’s mean and, if it has two parameters, its "
            r"deviation. In a class $(a, b]$ it expects $E_i$ failures, which Pearson’s test "
            r"compares with the counts: "
            r"$$E_i = N \, (Q(b) - Q(a)), \quad \chi^2 = \sum_{i=1}^{r} \frac{(n_i - E_i)^2}{E_i}$$"
            r"Take $Q(a) = 0$ in the first class and $Q(b) = 1$ in the last, and merge classes "
            r"from the left until each expects at least 5. With $r$ classes left and $l$ "
            r"parameters there are $\nu = r - 1 - l$ degrees of freedom. The law is rejected if "
            r"$\chi^2$ exceeds the critical value (CHISQ.INV.RT). A real fleet’s record may reject "
            r"every law; the best of them is then only an approximation."
        ),
    ],
    procedure=[
        _("Add up the failures, and find the number of classes by Sturges’ rule."),
        _("Find the share of each class, and draw the histogram and the cumulative curve."),
        _(r"Estimate $P$, $Q$, $f$ and $\lambda$ in each class."),
        _("From the midpoints and the shares, find the mean and the measures of spread and shape."),
        _("Find the gamma-per-cent life."),
        _("Choose a law, test it by Pearson's test, and compare its curves with the data."),
        _("Write your conclusions."),
    ],
    questions=[
        _("What does Sturges’ rule give, and how does it change when the fleet doubles?"),
        _("What is lost when the times are replaced by the midpoints of their classes?"),
        _("How do the density and the failure rate differ? Why is the rate never the smaller?"),
        _("What does the coefficient of variation say about the law?"),
        _("What do the signs of the skewness and the excess say about the distribution?"),
        _("Why is maintenance planned by the gamma-per-cent life rather than by the mean?"),
        _("Why are classes merged in Pearson's test, and how are its degrees of freedom counted?"),
        _("What does the significance level mean? Does a test that is passed prove the law?"),
    ],
    conclusions=_(
        "Say how long the vehicles last and how widely their times vary, what the shape of the "
        "distribution and the failure rate say of the cause, which law you chose and whether it "
        "fits, and when you would service the fleet."
    ),
)
