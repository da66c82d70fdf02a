from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Point, Texts

TEXTS = Texts(
    title=_("A study of the reliability and risk of a repairable system without reserve"),
    aim=_(
        "Learn to describe a repairable system by its state graph, to find its availability and "
        "its risk, and to see how close the simple estimates come to the exact solution."
    ),
    statement=_(
        r"A system of $n$ elements has no reserve. Element $i$ fails at a constant rate "
        r"$\lambda_i$, causing a loss $r_i$, and is repaired at a constant rate $\mu_i$. The "
        r"system must run for a time $T$, and its risk may not exceed $R$. Find its mean time "
        r"between failures, its availability and the bounds of its risk. Compare the approximate "
        r"results with the exact ones, and decide whether the risk is acceptable."
    ),
    theory=[
        _(
            r"In state 0 the system works. When element $i$ fails, the system moves to state $i$ "
            r"and stands until the repair ends; no other element fails meanwhile. The probability "
            r"of each state grows by the flows that enter it and falls by those that leave: "
            r"$$p_0' = -\lambda_c p_0 + \sum_{i=1}^{n} \mu_i p_i, \quad "
            r"p_i' = \lambda_i p_0 - \mu_i p_i$$"
            r"Here $\lambda_c = \sum \lambda_i$ and $p_0(0) = 1$. The solution $p_0(t)$ is the "
            r"availability function: the probability that the system works at the moment $t$, "
            r"however often it has failed before."
        ),
        _(
            r"In time the probabilities settle and their derivatives vanish, so $p_i = p_0 "
            r"\lambda_i/\mu_i$. They add up to 1, which gives the steady-state "
            r"availability: $$K_\tr[availability]{a} = \frac{1}{1 + \rho}, \quad \rho = "
            r"\sum_{i=1}^{n} \frac{\lambda_i}{\mu_i}$$It is the share of time that the "
            r"system spends working in the long run."
        ),
        _(
            r"Between failures the system works for $T_0 = 1/\lambda_c$ on average. Element "
            r"$i$ causes a share $\lambda_i/\lambda_c$ of the repairs, and each of them "
            r"takes $1/\mu_i$ on average. So the mean repair takes $\rho/\lambda_c$, and "
            r"$$\mu_c = \frac{\lambda_c}{\rho}, \quad K_\tr[availability]{a} = "
            r"\frac{\mu_c}{\lambda_c + \mu_c}$$"
        ),
        _(
            r"Treating the system as one element with the rates $\lambda_c$ and $\mu_c$ "
            r"leaves two states, and a simple solution: $$K_\tr[availability]{a}(t) = "
            r"K_\tr[availability]{a} + (1 - K_\tr[availability]{a}) \, e^{-(\lambda_c + "
            r"\mu_c) t}$$It starts and ends where $p_0(t)$ does, and equals it if all the "
            r"repair rates are the same. Its gap to $K_\tr[availability]{a}$ shrinks a "
            r"hundredfold in the time $t_s = \ln 100/(\lambda_c + \mu_c)$. The exact "
            r"function settles later, and much later if some element is repaired far more "
            r"slowly than the rest."
        ),
        _(
            r"Each hour of work brings an expected loss $S = \sum \lambda_i r_i$. A "
            r"repaired system can fail again and again, so its risk has no limit: $$R_c(T) "
            r"= S \int_{0}^{T} p_0(t) \, dt$$Since $K_\tr[availability]{a} \le p_0(t) \le "
            r"1$, the risk lies between $R_1 = K_\tr[availability]{a} T S$ and $R_2 = T S$. "
            r"Their mean $R^{*}$ estimates it without solving the equations. The risk is "
            r"taken as acceptable if $R^{*} \le R$."
        ),
    ],
    procedure=[
        _("Write the equations of the system from its state graph."),
        _(
            r"Find $\lambda_c$, $T_0$, $\rho$, $\mu_c$ and the steady-state availability "
            r"$K_\tr[availability]{a}$."
        ),
        _("Tabulate the approximate availability function, and find how long the transient lasts."),
        _("Compare the approximate function with the exact one in the table and on the chart."),
        _(
            "Find the bounds of the risk and their mean. Compare it with the exact and "
            "the allowed risk."
        ),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does the availability function differ from the survival probability?"),
        _("How are the equations written from a state graph, and what do they assume?"),
        _("What does the steady-state availability mean? Name two ways to raise it."),
        _("Why is the system's repair rate not the sum of the elements' repair rates?"),
        _("When does the approximate availability function equal the exact one?"),
        _("Which affects the duration of the transient more, failures or repairs, and why?"),
        _("Why does the risk of a repairable system grow without limit?"),
        _("To which bound is the exact risk closer over a long time, and why?"),
    ],
    conclusions=_(
        "Say what share of time the system works, how soon its availability settles, how far the "
        "approximate results are from the exact ones, whether the risk is acceptable, and which "
        "elements add most to the downtime and to the risk."
    ),
    points=[
        Point(
            "availability", _("Say how often the system fails, and what share of time it works.")
        ),
        Point(
            "approx_availability",
            _("Say how soon the availability settles, and how close its two functions are."),
        ),
        Point(
            "risk_estimate",
            _("Compare the estimate of the risk with the exact and the allowed risk."),
        ),
    ],
)
