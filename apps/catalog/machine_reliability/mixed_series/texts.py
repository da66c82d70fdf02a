from django.utils.translation import gettext_lazy as _

from apps.tasks.shared.law_moments import MOMENTS_THEORY
from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("A series system of elements with different laws"),
    aim=_(
        "Learn to find the reliability indices of elements from their laws, and to combine them "
        "into the indices of a series system."
    ),
    statement=_(
        r"A machine stops when any of its $n$ elements fails. The elements fail independently, "
        r"each by its own law, and are not repaired. Find each element's mean life and its "
        r"standard deviation. Tabulate and chart $P(t)$, $Q(t)$, $f(t)$ and $\lambda(t)$ from 0 "
        r"to $t_{\max}$ in steps of $h$. Then find the same indices for the system, and its mean "
        r"time to failure."
    ),
    theory=[
        _(
            r"Any one of four functions describes an element's life in full: the survival "
            r"probability $P(t)$, the failure probability $Q(t)$, the density $f(t)$ or the "
            r"failure rate $\lambda(t)$. They are tied by "
            r"$$Q = 1 - P, \quad f = -\frac{dP}{dt}, \quad \lambda = \frac{f}{P}$$"
            r"A constant rate means sudden failures; a rising one means wear or ageing."
        ),
        _(
            r"Exponential law: $$P = e^{-\lambda t}, \quad f = \lambda P$$"
            r"Rayleigh's law: $$P = e^{-\lambda t^2}, \quad f = 2 \lambda t P$$"
            r"Weibull's law: $$P = e^{-(t/\beta)^\alpha}, \quad "
            r"f = \frac{\alpha}{\beta} (t/\beta)^{\alpha - 1} P$$"
            r"Gamma law, where $I$ is the regularised incomplete gamma function: "
            r"$$P = 1 - I(\alpha, t/\beta), \quad "
            r"f = \frac{t^{\alpha - 1} e^{-t/\beta}}{\beta^\alpha \, \Gamma(\alpha)}$$"
            r"Uniform law, between $a$ and $b$: "
            r"$$P = \frac{b - t}{b - a}, \quad f = \frac{1}{b - a}$$"
            r"Truncated normal law, with $z = (t - m_0)/\sigma_0$ and $c = 1/\Phi(m_0/\sigma_0)$: "
            r"$$P = c \, (1 - \Phi(z)), \quad f = \frac{c \, \varphi(z)}{\sigma_0}$$"
            r"The plain normal law has $c = 1$."
        ),
        MOMENTS_THEORY,
        _(
            r"A series system works while all its elements work. Whatever their laws, the "
            r"survival probabilities multiply and the failure rates add up: "
            r"$$P_c = \prod_{i=1}^{n} P_i, \quad \lambda_c = \sum_{i=1}^{n} \lambda_i, \quad "
            r"f_c = \lambda_c P_c$$"
            r"So the system is less reliable than its weakest element, and which element is the "
            r"weakest may change with time."
        ),
        _(
            r"The system's mean time to failure is the area under $P_c(t)$. With unlike laws it "
            r"is found numerically, for example by Simpson's rule over an even number $N$ of "
            r"steps: $$T_c \approx \frac{h}{3} \left(P_c(0) + \sum_{j=1}^{N-1} (3 - (-1)^j) \, "
            r"P_c(jh) + P_c(Nh)\right)$$"
            r"The table must run until $P_c$ is practically zero, and the finer its step, the "
            r"better the result."
        ),
    ],
    procedure=[
        _("Find each element's mean time to failure and its standard deviation."),
        _(r"Tabulate and chart $P$, $Q$, $f$ and $\lambda$ for each element."),
        _("Tabulate the same four indices for the system."),
        _("Integrate $P_c(t)$ to find the system's mean time to failure."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does the failure rate differ from the density of the time to failure?"),
        _("Which laws suit sudden failures, and which suit wear?"),
        _("How does the shape of Weibull's law change the failure rate?"),
        _("Why is the normal law truncated, and when may the truncation be ignored?"),
        _("Why do the failure rates of series elements add up under any laws?"),
        _("Why is the system's mean life shorter than that of each element?"),
        _("What does the error of Simpson's rule depend on?"),
    ],
    conclusions=_(
        "Say which elements limit the system early and late in its life, how its mean life "
        "compares with theirs, and which element you would improve first."
    ),
)
