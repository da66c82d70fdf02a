from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("A study of the reliability and risk of a technical system without reserve"),
    aim=_(
        "Learn to find the reliability indices and the risk of a series system, to tell how long "
        "it may run within an allowed risk, and to see when the approximate risk can be trusted."
    ),
    statement=_(
        r"A system of $n$ elements has no reserve and is not repaired. Element $i$ fails at a "
        r"constant rate $\lambda_i$, and its failure causes a loss $r_i$. The system must run for "
        r"a time $T$, and its risk may not exceed $R$. Find its reliability indices, its exact and "
        r"approximate risk, and the time for which the risk stays within $R$. Study how the risk "
        r"depends on time and on the number of elements."
    ),
    theory=[
        _(
            r"A system without reserve works only while all its elements work: for reliability "
            r"they are in series, however they are wired. If they fail independently and at "
            r"constant rates, their survival probabilities multiply and so their rates add up: "
            r"$$\lambda_c = \sum_{i=1}^{n} \lambda_i, \quad P_c(t) = e^{-\lambda_c t}$$"
            r"The mean time to failure is $T_1 = 1/\lambda_c$. It is a mean, not a guarantee: "
            r"most systems fail before it."
        ),
        _(
            r"Risk is the expected loss. The system has failed by time $t$ with probability "
            r"$1 - P_c(t)$, and element $i$ is the cause in a share $\lambda_i/\lambda_c$ of the "
            r"cases. So the exact risk is "
            r"$$R_c(t) = (1 - P_c(t)) \cdot \frac{\sum \lambda_i r_i}{\lambda_c}$$"
            r"The fraction is the mean loss of one failure. The system fails only once, so the "
            r"risk rises towards this limit, $R_\infty$, and never passes it."
        ),
        _(
            r"A simpler estimate takes each element by itself: "
            r"$$R^{*}(t) = \sum_{i=1}^{n} (1 - e^{-\lambda_i t}) \, r_i$$"
            r"It also counts failures that would come after the system has stopped, so it is never "
            r"below the exact risk. The two are close while $\lambda_c t$ is small."
        ),
        _(
            r"The risk is acceptable if $R_c(T) \le R$. Solving $R_c(\tau) = R$ gives the longest "
            r"time of operation within the allowed risk: "
            r"$$\tau = -\frac{1}{\lambda_c} \ln\left(1 - \frac{R}{R_\infty}\right)$$"
            r"If $R \ge R_\infty$ there is no root, and the risk is acceptable for any time."
        ),
        _(
            r"To see how good the estimate is, take $k$ equal elements with the rate "
            r"$\lambda = \lambda_c/n$ and the loss $R_\infty$. Their exact risk is "
            r"$(1 - e^{-k \lambda t}) R_\infty$, and its ratio to the approximate one is "
            r"$$G_R(t, k) = \frac{1 - e^{-k \lambda t}}{k \, (1 - e^{-\lambda t})}$$"
            r"The ratio starts at 1 and falls towards $1/k$: the longer the time and the larger "
            r"the system, the more the estimate overstates the risk."
        ),
    ],
    procedure=[
        _(r"Find the system's failure rate $\lambda_c$ and its mean time to failure $T_1$."),
        _("Find the survival probability over the times $T$ and $T_1$."),
        _("Find the exact and the approximate risk over the same two times."),
        _(r"Compare the risk with the allowed one, and find the time $\tau$ at which they meet."),
        _(r"Tabulate and chart the exact risk for $t = T, 2T, \ldots, 10T$."),
        _("Tabulate and chart the ratio $G_R$ at those times for $k = n, 3n, 5n$."),
        _("Write your conclusions."),
    ],
    questions=[
        _("When are elements in series for reliability? Must they be wired in series?"),
        _("Which assumptions let us add the elements' failure rates?"),
        _("Why is $P_c(T_1)$ the same for every variant?"),
        _("What is risk, and in what units is it measured?"),
        _("Why does the exact risk have a limit, and what does the limit mean?"),
        _("Why does the approximate formula overstate the risk, and when may it be used?"),
        _("Which element would you improve first to lower the risk, and why?"),
    ],
    conclusions=_(
        "Say how reliable the system is, whether its risk is acceptable and for how long, which "
        "element adds most to the risk, and how far the approximate formula can be trusted."
    ),
)
