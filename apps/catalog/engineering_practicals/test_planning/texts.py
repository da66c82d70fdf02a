from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Planning reliability tests"),
    aim=_(
        "Learn to choose how many units to observe, and for how long, to estimate "
        "reliability with a given accuracy and confidence."
    ),
    statement=_(
        "Use the tables of GOST 27.502-83 to size the seven observation plans at the "
        r"confidence $\beta$. The tables of [NUN] and [NUT] are for a relative error of "
        r"0.1; the given $\delta$ is for the plans with replacement or repair. For "
        "availability under [NMr], take the variation $v_N$. Do not interpolate."
    ),
    theory=[
        _(
            "A plan’s name has three letters. The first, N, is the number of units observed. "
            "The second says what happens to a failed unit: U, it is neither replaced nor "
            "repaired; R, it is replaced; M, it is repaired. The third says when observation "
            "ends: N, when all have failed; r, at a set number of failures; T, at a set time."
        ),
        _(
            r"The size of a plan depends on the allowed relative error $\delta$, on the "
            r"confidence $\beta$ that the error stays within it, and on the coefficient of "
            "variation $v$, the standard deviation of the life over its mean. Halving the "
            "error takes about four times as many failures."
        ),
        _(
            "Plan [NUN] needs few units but lasts until the last of them fails. Plan [NUr] "
            r"ends sooner and estimates the time that a share $\gamma$ of the units outlives. "
            r"Plan [NUT] lasts a known time $T_U = \kappa T_0$; the shorter it is, the more "
            "units it needs."
        ),
        _(
            "With replacement or repair, what counts is the number of failures or the total "
            "running time. The tables give the failures for [NRr] and [NMr]. For [NRT] and "
            r"[NMT] they give the total time $\chi$ in mean lives, which $N$ units gather "
            r"together in $$T_R = \frac{\chi T_0}{N}$$"
        ),
    ],
    procedure=[
        _("Read the numbers of units for the plans [NUN], [NUr] and [NUT]."),
        _("Find the duration of plan [NUT] under the Weibull law."),
        _("Read the numbers of failures for the plans [NRr] and [NMr]."),
        _(r"Read the factor $\chi$ and find the duration of the plans [NRT] and [NMT]."),
        _("Write your conclusions."),
    ],
    questions=[
        _("What do the three letters of a plan’s name mean?"),
        _("How does the relative error differ from the confidence?"),
        _("Why does a larger variation call for more units under plan [NUN]?"),
        _("What is a gamma-percent life?"),
        _("Which plans suit repairable equipment?"),
        _("How can a test be shortened without losing accuracy?"),
    ],
    conclusions=_(
        "Compare the plans by the number of units and by duration, and say which you "
        "would choose if units were costly, and which if time were short."
    ),
)
