from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Reliability indices from a life test"),
    aim=_(
        "Learn to turn the record of a life test of unrepaired machine parts into tables and "
        "charts of their reliability, and to read the character of the failures from them."
    ),
    statement=_(
        r"$N$ like elements of a mining machine were put on test together and ran until all had "
        r"failed. None was repaired or replaced. Find the mean time to failure. Cut the time from "
        r"0 into classes of width $h$, count the failures in each, and estimate the survival "
        r"probability $P(t)$, the failure probability $Q(t)$, the density $f(t)$ and the failure "
        r"rate $\lambda(t)$. Draw the chart of each."
    ),
    theory=[
        _(
            r"An unrepaired element works only until its first failure, so one random number, its "
            r"time to failure, tells all about its reliability. When every one of the $N$ tested "
            r"elements has failed, the mean time to failure is estimated by the average of their "
            r"times: $$\bar{t} = \frac{t_1 + \ldots + t_N}{N}$$"
            r"The mean alone is not enough: batches with one mean may fail evenly or all at once."
        ),
        _(
            r"To see when the failures come, take the classes $(0, h]$, $(h, 2h]$ and so on, up to "
            r"the longest time, and count the failures $n_i$ in each (FREQUENCY in a spreadsheet). "
            r"The shares failed and still working at the end of class $i$ are "
            r"$$Q_i = \frac{n_1 + \ldots + n_i}{N}, \quad P_i = 1 - Q_i$$"
            r"Check that the counts add up to $N$, and that $P$ falls to 0 without ever rising."
        ),
        _(
            r"The density is the share of the whole batch that fails in an hour. The failure rate "
            r"is the share of the working elements that fails in an hour. Their number changes "
            r"within a class, so take the mean $N_i$ of those at its start and at its end: "
            r"$$f_i = \frac{n_i}{N h}, \quad \lambda_i = \frac{n_i}{N_i h}, \quad "
            r"N_i = N \, \frac{P_{i-1} + P_i}{2}, \quad P_0 = 1$$"
            r"The bars of the density have a total area of 1."
        ),
        _(
            r"A falling failure rate marks running-in, when hidden defects come out; a level one "
            r"marks chance failures, as from overloads; a rising one marks wear and ageing. Do not "
            r"judge by the last class: all that enter it fail there, so its rate is $2/h$ whatever "
            r"the data. Dividing by the number working at the end of a class, as is sometimes "
            r"done, makes that last rate infinite."
        ),
    ],
    procedure=[
        _("Find the mean of the times to failure."),
        _("Cut the time from 0 into classes, and count the failures in each."),
        _("Find the probabilities of survival and of failure at the end of each class."),
        _("Find the density and the failure rate in each class."),
        _("Draw the charts of the four indices."),
        _("Write your conclusions."),
    ],
    questions=[
        _("Which elements of mining machines are not repaired, and which indices describe them?"),
        _("How are the probabilities of survival and of failure estimated from a test?"),
        _("What does the area under the density between two times mean?"),
        _("Why is the failure rate divided by the mean number of working elements?"),
        _("How does the failure rate change in running-in, in normal service and in wear?"),
        _("If the density is the same in every class, how does the failure rate behave?"),
        _("How do the width of a class and the size of the batch affect the estimates?"),
    ],
    conclusions=_(
        "Give the mean time to failure and the class by whose end half of the elements have "
        "failed. Say how the density and the failure rate change with time, and which period of "
        "the elements' life that points to."
    ),
)
