"""What the report of lab 2 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.series_risk import figures
from apps.figures.numbers import number_text
from apps.marking.units import Text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import series_prose


def _verdict(acceptable: bool, risk_at_time: float, allowed_risk: float) -> "Text | None":
    if acceptable != (risk_at_time <= allowed_risk):
        return None
    if acceptable:
        return _(
            "The risk over the operating time, %(risk_at_time)s, does not exceed the "
            "allowed %(allowed_risk)s, so it is acceptable."
        )
    return _(
        "The risk over the operating time, %(risk_at_time)s, exceeds the allowed "
        "%(allowed_risk)s, so it is not acceptable."
    )


def _duration(critical_time: float, risk_limit: float, allowed_risk: float) -> "Text | None":
    never = critical_time == float("inf")
    if never != (allowed_risk >= risk_limit):
        return None
    if never:
        return _(
            "The limit of the risk is not above the allowed risk, so the risk sets no bound"
            " on the time of operation."
        )
    return _("The risk reaches the allowed value after %(critical_time)s of operation.")


def _excess(risk_at_time: float, approx_risk_at_time: float) -> "Text | None":
    if not 0 < risk_at_time < approx_risk_at_time:
        return None
    share = number_text(100 * (approx_risk_at_time / risk_at_time - 1), 2)
    sentence = _(
        "Over the time $T$, the approximate risk exceeds the exact one by about %(share)s%%."
    )
    return sentence % {"share": share}


INDICES = [
    Part(_("Reliability indices of the system")),
    series_prose.SYSTEM_RATE,
    Work(_("The mean time to failure is the reciprocal of the failure rate:"), "mttf"),
    Relation(
        _("At a constant failure rate, the survival probability follows the exponential law:"),
        r"P_c(t) = e^{-\lambda_c t}",
        name="law",
    ),
    Work(
        _("Over the operating time $T$, formula (%(formula.law)s) gives:"),
        "p_at_time",
        formula=False,
    ),
    Work(
        _("Over the mean time to failure $T_1$, the same formula gives:"),
        "p_at_mttf",
        formula=False,
    ),
    Show(
        _("Figure %(figure)s shows how the survival probability depends on time."),
        figures.survival_chart,
    ),
]
RISK = [
    Part(_("Risk of the system")),
    series_prose.RISK_RATE,
    Work(
        _("The system fails only once, so its risk tends to the mean loss of one failure:"),
        "risk_limit",
    ),
    Relation(
        _("The exact risk is the product of this loss and the probability of failure:"),
        r"R_c(t) = (1 - P_c(t)) \cdot R_\infty",
        name="exact",
    ),
    Work(
        _("By formula (%(formula.exact)s), the risk over the time $T$ is:"),
        "risk_at_time",
        formula=False,
    ),
    Work(_("Over the time $T_1$, the exact risk is:"), "risk_at_mttf", formula=False),
    Relation(
        _("The approximate formula treats each element separately:"),
        r"R^{*}(t) = \sum_{i=1}^{n} (1 - e^{-\lambda_i t}) \, r_i",
        name="approximate",
    ),
    Work(
        _("By formula (%(formula.approximate)s), the risk over the time $T$ is:"),
        "approx_risk_at_time",
        formula=False,
    ),
    Work(_("Over the time $T_1$, the approximate risk is:"), "approx_risk_at_mttf", formula=False),
]
ALLOWED_TIME = [
    Part(_("Time of operation within the allowed risk")),
    Work(
        _("The risk is acceptable if it does not exceed the allowed value:"),
        "acceptable",
        verdict=_verdict,
    ),
    Work(
        _(
            r"The time at which the risk reaches the allowed value is the root of the "
            r"equation $R_c(\tau) = R$:"
        ),
        "critical_time",
        substeps=[
            Work(
                _("The ratio $s$ of the allowed risk to the limit is:"),
                "allowed_share",
                formula=False,
                when=lambda allowed_share: allowed_share >= 1,  # Otherwise nothing uses it.
            ),
            Say(
                _("This ratio is not below 1, so the equation has no finite root."),
                when=lambda allowed_share, critical_time: (
                    allowed_share >= 1 and critical_time == float("inf")
                ),
            ),
        ],
    ),
]
STUDY = [
    Part(_("Dependence of the risk on time and on the number of elements")),
    Tabulate(
        _(
            "The exact risk by formula (%(formula.exact)s) for times from $T$ to $10T$ is given "
            "in Table %(table)s."
        ),
        _("Dependence of the exact risk on time"),
        ["risk"],
    ),
    Show(
        _("The exact and the approximate risk are compared in Figure %(figure)s."),
        figures.risk_chart,
    ),
    Work(
        _(
            "The error of the approximate formula is studied on a system of equally "
            "reliable elements, each with the mean failure rate:"
        ),
        "mean_rate",
    ),
    Work(_("For such a system, the ratio of the exact risk to the approximate one is:"), "ratio"),
    Tabulate(
        _("The ratios for three sizes of the system are given in Table %(table)s."),
        _("Ratio $G_R(t, k)$ of the exact risk to the approximate one"),
        ["ratio"],
        alike=True,
    ),
    Show(
        _("Figure %(figure)s shows how the ratio changes with time."),
        figures.ratio_chart,
        about=["ratio"],
    ),
    Relation(
        _("With the same mean loss of one failure, the exact risk of such a system is:"),
        r"R_k(t) = (1 - e^{-k \lambda t}) \cdot R_\infty",
        about=["ratio"],
    ),
    Show(_("Its values are given in Table %(table)s."), figures.equal_table, about=["ratio"]),
    Show(
        _("The risk of these systems is shown in Figure %(figure)s."),
        figures.equal_chart,
        about=["ratio"],
    ),
]
SUMMARY = [
    Tabulate(
        _("The main results are summarised in Table %(table)s."),
        _("Reliability indices and risk of the system"),
        [
            *("rate", "mttf", "p_at_time", "p_at_mttf", "risk_at_time", "approx_risk_at_time"),
            *("risk_at_mttf", "approx_risk_at_mttf", "critical_time"),
        ],
        full_only=True,
    ),
    Say(
        _(
            "The mean time to failure of the system is %(mttf)s, and the probability that "
            "it survives %(time)s is %(p_at_time)s."
        )
    ),
    Say(_verdict, joins=True),
    Say(_duration, joins=True),
    Say(_excess),
    Say(
        _(
            "The longer the time and the larger the system, the more the approximate formula "
            "overstates the risk (Table %(table.ratio)s)."
        ),
        joins=True,
        if_right=["ratio"],
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices and the risk of a system without reserve, "
        "and to assess the accuracy of the approximate risk formula."
    ),
    statement=_(
        r"A system of $n$ elements has no reserve and is not repaired. Element $i$ fails"
        r" at a constant rate $\lambda_i$, and its failure causes a loss $r_i$. The "
        r"operating time $T$ and the allowed risk $R$ are given. The work determines the"
        r" reliability indices, the exact and the approximate risk, and the time for "
        r"which the risk stays within $R$."
    ),
    script=[*INDICES, *RISK, *ALLOWED_TIME, *STUDY],
    summary=SUMMARY,
    symbols=series_prose.SYMBOLS
    | {
        "P_c(t)": _("probability that the system survives the time $t$"),
        "R_c(t)": _("exact risk over the time $t$, units"),
        "R^{*}(t)": _("approximate risk over the time $t$, units"),
        "R_k(t)": _("risk of a system of $k$ elements, units"),
        "k": _("number of equally reliable elements"),
    },
)
