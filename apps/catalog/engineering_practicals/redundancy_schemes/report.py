"""What the report of practical 5 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.redundancy_schemes import figures, workings
from apps.marking.units import Text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work


def _best(
    hot_p: float, cold_p: float, warm_p: float, separate_hot_p: float, separate_cold_p: float
) -> "Text | None":
    found = [hot_p, cold_p, warm_p, separate_hot_p, separate_cold_p]
    second, best = sorted(found)[-2:]
    if best > 1 or round(best, 4) == round(second, 4):
        return None
    sentence = _("Of schemes 1–5, scheme {number} is the most reliable.")
    return sentence.format(number=found.index(best) + 1)


PLAIN = [
    Part(_("The system without reserve")),
    Show(
        _("The original system is a chain of elements (Figure %(figure)s)."),
        figures.plain_scheme,
        _("Block diagram of the system without reserve"),
    ),
    Work(
        _("The failure rates are constant, so each element follows the exponential law:"),
        "element_p",
        each=workings.elements,
    ),
    Tabulate(
        _("The results for all the elements are given in Table %(table)s."),
        _("Survival probabilities of the elements"),
        ["element_p"],
    ),
    Work(_("The failure rates of series elements add up:"), "rate"),
    Work(_("The system then survives the operating time with the probability:"), "plain_p"),
    Work(_("The mean time to failure is the reciprocal of the failure rate:"), "plain_mttf"),
]
GENERAL = [
    Part(_("General reserve")),
    Show(
        _("With a hot reserve (Figure %(figure)s), the spare systems work alongside the main one."),
        figures.hot_scheme,
        _("Block diagram of a general hot reserve"),
        about=["hot_p"],
    ),
    Work(
        _("Such a scheme fails only when the main system and all the spares have failed:"), "hot_p"
    ),
    Work(_("Each further hot spare adds less to the mean time to failure:"), "hot_mttf"),
    Show(
        _(
            "With a cold reserve (Figure %(figure)s), a spare is switched in after a "
            "failure and cannot fail while it waits."
        ),
        figures.cold_scheme,
        _("Block diagram of a general cold reserve"),
        about=["cold_p"],
    ),
    Work(
        _("The scheme survives if there are no more failures than spares:"),
        "cold_p",
        substeps=[],
        numbers=workings.cold,
    ),
    Work(_("The systems work one after another, so their mean times add up:"), "cold_mttf"),
    Show(
        _(
            r"With a warm reserve (Figure %(figure)s), a waiting spare may fail, at the "
            r"rate $k \lambda$."
        ),
        figures.warm_scheme,
        _("Block diagram of a general warm reserve"),
        about=["warm_p"],
    ),
    Say(
        _("At $k = 0$ this reserve is cold, and the next formula is taken in the limit."),
        about=["warm_p"],
        when=lambda standby_ratio: standby_ratio == 0,
    ),
    Work(
        _("The survival probability of this scheme is:"),
        "warm_p",
        substeps=[
            Work(
                _("The bracket holds the probability that a spare fails while it waits:"),
                "waiting_q",
            ),
            Relation(
                _("Each coefficient follows from the previous one:"),
                r"a_0 = 1, \quad a_{i+1} = a_i (i + 1/k)",
                when=lambda standby_ratio: standby_ratio > 0,
            ),
        ],
        numbers=workings.warm,
    ),
    Work(_("The mean time to failure with a warm reserve is:"), "warm_mttf"),
]
SEPARATE = [
    Part(_("Separate reserve")),
    Show(
        _("In Figure %(figure)s, each element has hot spares of its own."),
        figures.separate_hot_scheme,
        _("Block diagram of a separate hot reserve"),
        about=["separate_hot_p"],
    ),
    Work(
        _("The redundant groups are in series, so their probabilities multiply:"),
        "separate_hot_p",
        substeps=[],
    ),
    Show(
        _("In Figure %(figure)s, the spares of each element are cold."),
        figures.separate_cold_scheme,
        _("Block diagram of a separate cold reserve"),
        about=["separate_cold_p"],
    ),
    Work(
        _("The formula of a cold reserve is applied to each group:"),
        "separate_cold_p",
        substeps=[],
        numbers=workings.separate_cold,
    ),
]
COPIES = [
    Part(_("Majority and sliding reserves")),
    Show(
        _(
            "The majority scheme (Figure %(figure)s) works while at least $r$ of the $N$ "
            "copies of the first element do."
        ),
        figures.majority_scheme,
        _("Block diagram of a majority reserve"),
        about=["majority_p"],
    ),
    Work(
        _("The probabilities of all such states are added by Bernoulli’s formula:"),
        "majority_p",
        substeps=[],
        numbers=workings.majority,
    ),
    Show(
        _(
            "In the sliding scheme (Figure %(figure)s), $r$ copies work, and any of the "
            "cold spares can replace any of them."
        ),
        figures.sliding_scheme,
        _("Block diagram of a sliding reserve"),
        about=["sliding_p"],
    ),
    Work(
        _(
            r"Failures come at the rate $r \lambda_1$, and the scheme withstands $N - r$ "
            r"of them:"
        ),
        "sliding_p",
        substeps=[],
        numbers=workings.sliding,
    ),
    Part(_("The schemes compared")),
    Show(
        _(
            "The kinds of general reserve are compared in Figure %(figure)s. The markers are "
            "placed at the operating time, and the number of a scheme is the index of its "
            "$P$."
        ),
        figures.comparison(
            _("Survival probability with a general reserve"), "plain_p", "hot_p", "cold_p", "warm_p"
        ),
    ),
    Show(
        _("The other schemes are compared in Figure %(figure)s."),
        figures.comparison(
            _("Survival probability with a separate, a majority and a sliding reserve"),
            *("separate_hot_p", "separate_cold_p", "majority_p", "sliding_p"),
        ),
    ),
]
SUMMARY = [
    Show(
        _("The results for the operating time of %(time)s are gathered in Table %(table)s."),
        figures.results_table,
    ),
    Say(
        _("The lighter the load on a waiting spare, the greater the gain in reliability."),
        when=lambda hot_p, warm_p, cold_p: hot_p < warm_p < cold_p <= 1,
    ),
    Say(_best, joins=True),
    Say(
        _(
            "Schemes 6 and 7 consist of copies of the first element; of the two, the sliding "
            "reserve is the more reliable, as its spares cannot fail while they wait."
        ),
        joins=True,
        when=lambda majority_p, sliding_p: majority_p < sliding_p <= 1,
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability of a system under different redundancy schemes, and "
        "to compare them."
    ),
    statement=_(
        r"A system of series elements with constant failure rates $\lambda_j$ works "
        r"for the time $t$ without repair. The work determines its survival "
        r"probability without reserve, with $m$ spare systems and with $m_j$ spares "
        r"for each element, and that of the majority and sliding schemes of $N$ copies"
        r" of the first element. Switches are taken as perfectly reliable."
    ),
    script=[*PLAIN, *GENERAL, *SEPARATE, *COPIES],
    summary=SUMMARY,
    brief=True,
    symbols={
        "p_j": _("survival probability of element $j$"),
        r"\lambda_j": _("failure rate of element $j$, 1/h"),
        "n": _("number of elements"),
        "m": _("multiplicity of the reserve, that is the number of spare systems"),
        "m_j": _("number of spares of element $j$"),
        "i": _("number of a term of the sum"),
        "a_i": _("coefficient of term $i$"),
        "C_N^i": _("number of ways to choose $i$ copies out of $N$"),
    },
)
