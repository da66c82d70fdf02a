from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.tasks.shared.law_moments import PLAIN_NORMAL
from apps.tasks.task import Texts

TEXTS = Texts(
    title=_(
        "A study of the reliability of technical systems with regard to their physical realization"
    ),
    aim=_(
        "Learn to find the reliability of a series-parallel system whose elements work only part "
        "of the time, and to measure how much their idle time lengthens its life."
    ),
    statement=_(
        r"A system of $n$ elements is joined as its block diagram shows, and is not repaired. All "
        r"the elements have the same law of the time to failure, and fail independently. In every "
        r"period $\tau$, element $i$ works from $a_i$ to $b_i$; for the rest of the period it is "
        r"idle and does not age. Find the survival probability and the mean time to failure of "
        r"the elements and of the system, and compare them with those of work without a break."
    ),
    theory=[
        _(
            r"Few devices work all the time: a point machine runs only while the points move, and "
            r"a transmitter only while it sends. An idle element is taken neither to age nor to "
            r"fail. So there are two clocks: the calendar time $t$, common to the system, and the "
            r"time $w_i(t)$ that element $i$ has really worked."
        ),
        _(
            r"Write the calendar time as $t = N \tau + s$, where $N$ is the number of whole "
            r"periods and $s$ the remainder. Each whole period adds one window, of length "
            r"$d_i = b_i - a_i$. The last adds nothing before $a_i$, then $s - a_i$, and from "
            r"$b_i$ on the whole window: "
            r"$$w_i(t) = N d_i + \min(\max(s - a_i, 0), d_i)$$"
            r"For example, with $\tau = 10$ and the window $[2; 6]$, by $t = 23$ an element has "
            r"worked $2 \cdot 4 + 1 = 9$ hours. A spreadsheet gives $N$ by INT and $s$ by MOD."
        ),
        _(
            r"The law $P(t)$ describes an element that never rests. With idle time, put the time "
            r"worked into it: "
            r"$$P_i^{*}(t) = P(w_i(t))$$"
            r"This curve falls during each window and is level between them. Since "
            r"$w_i(t) \le t$, it never lies below $P(t)$."
        ),
        _(
            r"An element’s calendar life is the time it works, the wait $a_i$ for its first "
            r"window, and a pause $\tau - d_i$ after each window that it survives. It survives "
            r"window $j$ with probability $P(j d_i)$, so on average "
            r"$$T_i^{*} = T_1 + a_i + (\tau - d_i) \sum_{j=1}^{\infty} P(j d_i)$$"
            r"For the exponential law the sum is a geometric series, equal to "
            r"$1/(e^{\lambda d_i} - 1)$. If a life spans many periods, $T_i^{*}$ is close to "
            r"$T_1 \tau / d_i$ for any law, which makes a good check."
        ),
        _(
            r"The mean $T_1$ is $1/\lambda$ for the exponential law Exp($\lambda$), $(a + b)/2$ "
            r"for the uniform U($a$; $b$), $\alpha \beta$ for the gamma law Γ($\alpha$; $\beta$), "
            r"$\beta \, \Gamma(1 + 1/\alpha)$ for Weibull’s W($\alpha$; $\beta$), "
            r"$\sqrt{\pi / (4 \lambda)}$ for Rayleigh’s R($\lambda$), and $m$ for the normal "
            r"N($m$; $\sigma$). For the truncated normal TN($m_0$; $\sigma_0$) it is "
            r"$m_0 + \sigma_0 \varphi(z) / \Phi(z)$, where $z = m_0 / \sigma_0$, and $\varphi$ and "
            r"$\Phi$ are the standard normal density and distribution function."
        ),
        _(
            r"In the same order, $P(t)$ is $e^{-\lambda t}$; $(b - t)/(b - a)$ between $a$ and "
            r"$b$; $1 - I(\alpha, t/\beta)$, where $I$ is the regularised incomplete gamma "
            r"function (GAMMA.DIST in a spreadsheet); $\exp(-(t/\beta)^{\alpha})$; "
            r"$\exp(-\lambda t^2)$; $\Phi((m - t)/\sigma)$; and $\Phi((m_0 - t)/\sigma_0)/\Phi(z)$."
        ),
        _(
            r"Parts in series must all work, and parts in parallel fail only when all have failed: "
            r"$$P = \prod_j P_j, \quad P = 1 - \prod_j (1 - P_j)$$"
            r"Fold the diagram from its innermost groups outwards to get the system’s formula $F$. "
            r"With $P(t)$ for every element it gives $P_c(t)$, and with $P_i^{*}(t)$ it gives "
            r"$P_c^{*}(t)$. An idle element counts as sound until it has failed."
        ),
        _(
            r"The mean time to failure is the whole area under the survival curve. From a table "
            r"with a step $h$, the trapezoid rule gives "
            r"$$T_c \approx h \left(\frac{P_c(0)}{2} + P_c(h) + P_c(2h) + \ldots\right)$$"
            r"The table must go on until the probability is nearly zero, which with idle time "
            r"comes several times later. The gain $G_T = T_c^{*} / T_c$ shows how many times "
            r"longer the system lasts by the calendar; its elements work no more hours than before."
        ),
    ],
    procedure=[
        _("Write the formula of the system’s survival probability from its block diagram."),
        _("Find the elements’ mean times to failure, without a break and with idle time."),
        _("Tabulate the time that each element has worked, and its survival probability."),
        _("Tabulate the system’s survival probability without a break and with idle time."),
        _("Extend both tables until the probability is nearly zero, and integrate them."),
        _("Find the gain from idle time, compare the curves and draw conclusions."),
    ],
    questions=[
        _("How does the time that an element has worked differ from the calendar time?"),
        _("What does the survival curve of an element with idle time look like, and why?"),
        _("What does each term in the formula for $T_i^{*}$ stand for?"),
        _("Which matters more for reliability, a window’s length or its place in the period? Why?"),
        _("How is the survival probability of a series-parallel system found?"),
        _("Why does a table that stops early understate the mean time to failure?"),
        _("What gain would you expect if every element worked for half of each period?"),
        _("For which real devices is it wrong to assume that an idle element does not age?"),
    ],
    conclusions=_(
        "Say how idle time changed the survival probability and the mean time to failure of the "
        "elements and of the system, which element limits the system’s life, and whose window "
        "it would pay most to shorten."
    ),
)

INTEGRAL_NOTE = _(
    "Take the whole area under the curve, beyond the last time of the table too. 3% is allowed, "
    "and so is the sum of trapezoids with the table’s own step, carried on until $P$ is below 0.01."
)

# Accepted readings: a name and a note.
EARLY_WINDOW = (
    "early-window",
    _(
        "Like the guide’s spreadsheet, you count a period’s window before it opens. That is "
        "accepted, but strictly a period adds nothing to $w_i(t)$ until $a_i$."
    ),
)
TRAPEZOIDS = (
    "trapezoids",
    _(
        "You summed trapezoids with the table’s own step. That is accepted; a finer step would "
        "come closer to the exact area."
    ),
)
PLAIN_NORMAL_AND_EARLY_WINDOW = (
    "plain-normal-early-window",
    format_lazy("{} {}", PLAIN_NORMAL[1], EARLY_WINDOW[1]),
)

# Named mistakes: a name, a label and a hint.
PERIOD_FOR_PAUSE = (
    "period-for-pause",
    _("The whole period in place of the pause"),
    _("$T_1$ already holds the time worked. Multiply the sum by the idle part of a period only."),
)
PAUSES_ONLY = (
    "pauses-only",
    _("The time worked left out"),
    _("You have counted only the idle time. An element’s life also includes the time it works."),
)
IDLE_TIME_IGNORED = (
    "idle-time-ignored",
    _("Calendar time in place of the time worked"),
    _("An element ages only while it works. Put $w_i(t)$ into the law, not $t$."),
)
END_FOR_LENGTH = (
    "end-for-length",
    _("A window’s end in place of its length"),
    _("A window opens at $a_i$, not at the start of the period, so it lasts $b_i - a_i$."),
)
PAUSES_FOR_WINDOWS = (
    "pauses-for-windows",
    _("Idle time in place of the time worked"),
    _("The given interval is when the element works. It is idle for the rest of the period."),
)
SWAPPED_CONNECTIONS = (
    "swapped-connections",
    _("Series and parallel swapped"),
    _("In series the survival probabilities multiply; in parallel, the failure probabilities."),
)
TAIL_LEFT_OUT = (
    "tail-left-out",
    _("The area stops at the end of the table"),
    _("The system may outlive the table. Extend it until the probability is nearly zero."),
)
