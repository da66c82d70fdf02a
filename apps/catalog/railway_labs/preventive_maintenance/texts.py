from django.utils.translation import gettext_lazy as _

from apps.tasks.shared.law_moments import MOMENTS_THEORY
from apps.tasks.task import Texts

TEXTS = Texts(
    title=_(
        "An analysis of the effect of preventive maintenance on the reliability of a "
        "technical system"
    ),
    aim=_(
        "Learn to find the availability of a repairable system with and without preventive "
        "maintenance, to tell whether maintenance pays, and to choose the interval between "
        "services."
    ),
    statement=_(
        r"A system works until it fails, is repaired, and works again. The laws of its "
        r"time to failure and of its repair time are given. After every interval $T_2$ "
        r"it is due for a service that lasts $T_{\tr[repair]{r}2}$. A repair and a "
        r"service both make it as good as new. Find its availability without "
        r"maintenance and with it, decide for each duration of a service whether "
        r"maintenance pays, and find the best interval."
    ),
    theory=[
        _(
            r"Preventive maintenance renews a system before it fails. It trades long, unplanned "
            r"repairs for short, planned stops. This can pay only if the system ages, that is, if "
            r"its failure rate grows with time. Under the exponential law a used system is as good "
            r"as a new one, and a service only takes time."
        ),
        MOMENTS_THEORY,
        _(
            r"Without maintenance, work of mean length $T_1$ alternates with repair of mean "
            r"length $T_{\tr[repair]{r}1}$. In the long run the share of time at work, the "
            r"availability, depends on these two means alone: $$K_{\tr[availability]{a}1} = "
            r"\frac{T_1}{T_1 + T_{\tr[repair]{r}1}}$$"
        ),
        _(
            r"Between services the shapes of the laws matter too. Let $P(t)$ and $Q(t)$ be the "
            r"probabilities of survival and of failure, and $H(t)$ the distribution function of "
            r"one cycle of work and repair. After each cycle everything starts afresh. This gives "
            r"the renewal equations for the probability $K(t)$ that the system works at time $t$ "
            r"and for the mean number of failures $M(t)$: "
            r"$$K(t) = P(t) + \int_0^t K(t - x) \, dH(x)$$"
            r"$$M(t) = Q(t) + \int_0^t M(t - x) \, dH(x)$$"
            r"For most laws they can only be solved numerically. The mean time worked, $m(t)$, is "
            r"the area under $K(t)$."
        ),
        _(
            r"Take $K$, $M$ and $m$ at $t = T_2$. In one interval the system works for a "
            r"time $m$ and is repaired $M$ times on average. It is serviced only if it is "
            r"working when the interval ends, which has the probability $K$; otherwise the "
            r"repair in progress renews it. So it stops $M + K$ times, and the mean time "
            r"between stops and the mean length of a stop are $$T_c = \frac{m}{M + K}, "
            r"\quad T_{\tr[repair]{r}c} = \frac{T_{\tr[repair]{r}1} M + T_{\tr[repair]{r}2} "
            r"K}{M + K}$$The availability with maintenance is $$K_{\tr[availability]{a}2} = "
            r"\frac{T_c}{T_c + T_{\tr[repair]{r}c}} = \frac{m}{m + T_{\tr[repair]{r}1} M + "
            r"T_{\tr[repair]{r}2} K}$$"
        ),
        _(
            r"Maintenance pays if $K_{\tr[availability]{a}2} > K_{\tr[availability]{a}1}$. "
            r"With a short interval the services themselves take too much time; with a long "
            r"one they come too late to prevent failures. To find the best interval, take "
            r"each tabulated time in turn as $T_2$ and pick the highest "
            r"$K_{\tr[availability]{a}2}$. That is only the best of the table. In the last "
            r"row, a longer interval may be better still; and if it does not exceed "
            r"$K_{\tr[availability]{a}1}$ it is no optimum, since the system does better "
            r"with no maintenance. So the study is carried on to at least $2 T_1$."
        ),
    ],
    procedure=[
        _(
            "Find the mean and the standard deviation of the time to failure and of the repair "
            "time."
        ),
        _("Find the availability without maintenance."),
        _("Study the tables and charts of $K(t)$, $M(t)$ and $m(t)$."),
        _(
            "Find the mean time between stops, the mean stop and the availability at the given "
            "$T_2$."
        ),
        _("Decide for each duration of a service whether maintenance pays."),
        _("Tabulate and chart the availability against the interval, and find the best intervals."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does preventive maintenance differ from a repair?"),
        _("Why is maintenance useless if the time to failure is exponential?"),
        _("What do $K(t)$, $M(t)$ and $m(t)$ mean, and how do they behave as time grows?"),
        _("Why can $K(t)$ fall below its limit and then rise again?"),
        _("Why is the mean number of stops in an interval $M + K$, and not $M + 1$?"),
        _("Why does availability fall when services are very frequent?"),
        _("How does the best interval change when a service takes longer, and why?"),
        _("How does the spread of the time to failure affect the gain from maintenance?"),
    ],
    conclusions=_(
        "Say whether maintenance at the given interval pays for each duration of a service, which "
        "intervals you recommend and how much availability they gain, and how the failure law "
        "explains this."
    ),
)

# Named mistakes: a name, a label and a hint.
INTERVAL_FOR_UPTIME = (
    "interval-for-uptime",
    _("The whole interval in place of the time worked"),
    _("The system spends part of the interval under repair. The time that it works is $m$."),
)
SERVICE_EVERY_TIME = (
    "service-every-time",
    _("A service counted in every interval"),
    _(
        "A service takes place only if the system is working when it falls due, so weight it "
        "by $K$."
    ),
)


TABLE_RECIPE = _(
    "Put the twenty times in A2:A21, and the given $K$, $M$ and $m$ beside them in columns B, "
    "C and D. Put the mean repair time in E1, and the durations of a service in F1, G1 and "
    "on.\n"
    "In F2 type `=$D2/($D2+$E$1*$C2+F$1*$B2)`, and copy it across and down."
)
BEST_RECIPE = _(
    "With the times in column A and a column of the table in F, the best interval is "
    "`=INDEX($A2:$A21,MATCH(MAX(F2:F21),F2:F21,0))`, and its availability is `=MAX(F2:F21)`."
)
