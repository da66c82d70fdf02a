from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_(
        "A study of the properties of structurally redundant systems with a general, "
        "permanently connected reserve"
    ),
    aim=_(
        "Learn how much a hot reserve adds to reliability, for how long it is better than "
        "derating, and how its life shortens when a failure overloads the survivor."
    ),
    statement=_(
        r"A system fails at a constant rate $\lambda$ and is not repaired. It is given $m$ spare "
        r"systems like itself, which are always connected and carry the same load. Study how the "
        r"gain in reliability and the failure rate depend on time and on $m$. Compare this "
        r"reserve with derating, which lowers the failure rate $n$ times. Find the mean life of a "
        r"duplicated system whose survivor fails $k$ times faster."
    ),
    theory=[
        _(
            r"A hot reserve works alongside the main system from the start, and fails as often. "
            r"The number of spares $m$ is the multiplicity. One system has failed by time $t$ with "
            r"probability $q = 1 - e^{-\lambda t}$. The whole fails only when all $m + 1$ have, so "
            r"if they fail independently, $$Q_c(t) = q^{m+1}, \quad P_c(t) = 1 - q^{m+1}$$"
        ),
        _(
            r"While $i$ systems work, the next failure comes after $1/(i \lambda)$ hours on "
            r"average. Adding these stages and dividing by $T_0 = 1/\lambda$ gives the gain in "
            r"the mean time to failure: "
            r"$$G_T(m) = \frac{T_c}{T_0} = 1 + \frac{1}{2} + \ldots + \frac{1}{m + 1}$$"
            r"Each spare costs as much as the last, but adds less."
        ),
        _(
            r"The gain in the failure probability is $$G_q(t, m) = \frac{q}{Q_c(t)} = q^{-m}$$"
            r"It is huge while $\lambda t$ is small, and falls to 1 with time. A reserve pays best "
            r"in a system that is already reliable and has to work for a short time."
        ),
        _(
            r"The failure rate is the density $Q_c'(t)$ divided by $P_c(t)$: "
            r"$$\lambda_c(t, m) = \frac{(m + 1) \, \lambda \, e^{-\lambda t} q^{m}}{1 - q^{m+1}}$$"
            r"It starts at zero, since one failure cannot stop the system. It rises to $\lambda$, "
            r"since a system that is still working after a long time has most likely used up its "
            r"spares. So the system ages, although its parts do not."
        ),
        _(
            r"Derating adds no spares: it eases the load, so that the rate falls to $\lambda/n$. "
            r"The ratio of the failure probabilities with derating and with a reserve is "
            r"$$G = \frac{1 - e^{-x/n}}{(1 - e^{-x})^{m+1}}, \quad x = \lambda t$$"
            r"The reserve is better while $G > 1$. The root $x^{*}$ of $G = 1$ gives the time "
            r"$t^{*} = x^{*}/\lambda$ after which derating is better. Duplication is $m = 1$."
        ),
        _(
            r"Failures are not always independent. If two systems share a load, the survivor takes "
            r"all of it and fails $k$ times faster: this is the after-effect. The pair first waits "
            r"for either of two failures, and then for the survivor's: "
            r"$$T(k) = \frac{1}{2 \lambda} + \frac{1}{k \lambda}$$"
            r"With $k = 1$ there is no after-effect. Here $\lambda$ is the rate under half the "
            r"load, so one system alone would carry all of it and last $1/(k \lambda)$. The pair "
            r"always outlasts it, by $1/(2 \lambda)$, although a larger $k$ shortens both lives."
        ),
    ],
    procedure=[
        _(r"Find $T_0$, the gain $G_T$ for $m = 0, \ldots, 9$, and $T_c$ for $m = 1, \ldots, 4$."),
        _(r"Tabulate and chart the gain $G_q$ and the rate $\lambda_c$ for $m = 1, \ldots, 4$."),
        _("Tabulate and chart the gain of duplication over derating for $n = 2, 5, 10$."),
        _("Find the roots $x^{*}$ and the times $t^{*}$ for those $n$ and for $m = 1, 2, 3$."),
        _(
            "Find the mean life of a duplicated system for each overload factor $k$, and compare "
            "it with that of one system under the whole load."
        ),
        _("Write your conclusions."),
    ],
    questions=[
        _("How do hot, warm and cold reserves differ?"),
        _("What is the multiplicity of a reserve, and what is it for a duplicated system?"),
        _("Why does each further spare add less to the mean time to failure?"),
        _("Why does the gain in the failure probability fall with time?"),
        _(
            "Why does the failure rate of a system with a reserve start at zero, and "
            "where does it tend?"
        ),
        _("When would you choose derating rather than a reserve?"),
        _(
            "What is the after-effect of a failure? Why does the pair outlast one system under "
            "the whole load at any $k$?"
        ),
    ],
    conclusions=_(
        "Say how the gain depends on the multiplicity and on time, how many spares are worth "
        "having, until when duplication is better than derating, what the after-effect costs, and "
        "how the pair compares with one system under the whole load."
    ),
)
