from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Statistical treatment of an experiment"),
    aim=_(
        "Learn to estimate the accuracy of measurements, to detect an outlier, to compare"
        " the scatter of two groups and to measure a linear relation."
    ),
    statement=_(
        "A quantity with the true value $A$ was measured $n$ times. Find the largest "
        "error and the confidence interval of the mean, and test the measurements for an "
        "outlier. Then test whether two other groups of results have homogeneous "
        "variances, and find the correlation between $x$ and $y$. Keep every measurement "
        "in all the calculations."
    ),
    theory=[
        _(
            "The absolute error of a measurement is its distance from the true value; the "
            "relative error is that distance as a percentage of the true value. Repeated "
            r"measurements are summed up by their mean $\bar{a}$ and their standard deviation "
            "$s$."
        ),
        _(
            r"For normal errors, the interval $$\bar{a} \mp t \frac{s}{\sqrt{n}}$$covers the "
            r"expected value with the confidence $\beta$. Student’s two-sided coefficient $t$ "
            "has $n - 1$ degrees of freedom. A true value outside the interval points to a "
            "systematic error."
        ),
        _(
            "An outlier is a result too far from the rest to be put down to chance. Divide "
            "the largest deviation from the mean by the standard deviation taken over $n$. If"
            r" this ratio $\tau$ exceeds the table’s $\tau_0$, the result is an outlier. The "
            "error itself has units, so it cannot be compared with the table."
        ),
        _(
            "Fisher’s test divides the larger of two variances by the smaller. Each is taken "
            "about its own group’s mean and has one degree of freedom fewer than the group "
            "has values. If the ratio $F$ does not exceed the table’s $F_0$, the variances "
            "are homogeneous: chance can explain their difference."
        ),
        _(
            "The correlation coefficient $r$ lies between −1 and 1. Its sign tells whether "
            "$y$ rises or falls with $x$, and the nearer $|r|$ is to 1, the closer the points"
            " lie to a straight line. It does not prove that one causes the other."
        ),
    ],
    procedure=[
        _("Find the largest absolute and relative errors."),
        _("Find the mean, the standard deviation and the confidence interval."),
        _(r"Find $\tau$ and compare it with the critical value."),
        _("Find the variances of both groups and apply Fisher’s test."),
        _("Find the correlation coefficient."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How do random, systematic and gross errors differ?"),
        _("Why is the sum of squares divided by $n - 1$?"),
        _("How does the confidence interval change with $n$ and with the confidence?"),
        _("What should be done with an outlier once it is found?"),
        _("Why does the larger variance go in the numerator of $F$?"),
        _("Can two quantities be related when their correlation is zero?"),
    ],
    conclusions=_(
        "Say whether the interval covers the true value, whether there is an outlier, "
        "whether the groups are equally precise, and how strong the relation between the "
        "two quantities is."
    ),
)
