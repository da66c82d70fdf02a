"""What the report of practical 5 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.engineering_practicals.redundancy_schemes import figures
from apps.marking.units import Text
from apps.tasks.prose import Item, Part, Prose, Relation, Say, Show, Tabulate, Work


def _general(lead: Text, key: str, terms: str, caption: Text, *before: Item) -> Work:
    """A sum, with the table of its terms."""
    script = [
        *before,
        Work(_("Each term of the sum is:"), terms),
        Tabulate(
            _("The terms are given in Table %(table)s."),
            caption,
            ["warm_coefficients", terms] if before else [terms],
        ),
    ]
    return Work(lead, key, substeps=script)


def _separate(lead: Text, key: str, factors: str, caption: Text) -> Work:
    """A product, with the table of its factors."""
    script = [
        Work(_("Each factor belongs to one element with its spares:"), factors),
        Tabulate(_("The factors are given in Table %(table)s."), caption, [factors]),
    ]
    return Work(lead, key, substeps=script)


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
    _general(
        _("The scheme survives if there are no more failures than spares:"),
        "cold_p",
        "cold_terms",
        _("Terms of the sum for a cold reserve"),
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
    _general(
        _("The survival probability of this scheme is:"),
        "warm_p",
        "warm_terms",
        _("Terms of the sum for a warm reserve"),
        Work(
            _("The bracket holds the probability that a spare fails while it waits:"), "waiting_q"
        ),
        Relation(
            _("Each coefficient follows from the previous one:"),
            r"a_0 = 1, \quad a_{i+1} = a_i (i + 1/k)",
            when=lambda standby_ratio: standby_ratio > 0,
        ),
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
    _separate(
        _("The redundant groups are in series, so their probabilities multiply:"),
        "separate_hot_p",
        "hot_factors",
        _("Groups with a hot reserve"),
    ),
    Show(
        _("In Figure %(figure)s, the spares of each element are cold."),
        figures.separate_cold_scheme,
        _("Block diagram of a separate cold reserve"),
        about=["separate_cold_p"],
    ),
    _separate(
        _("The formula of a cold reserve is applied to each group:"),
        "separate_cold_p",
        "cold_factors",
        _("Groups with a cold reserve"),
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
    _general(
        _("The probabilities of all such states are added by Bernoulli’s formula:"),
        "majority_p",
        "majority_terms",
        _("Terms of the sum for a majority reserve"),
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
    _general(
        _(
            r"Failures come at the rate $r \lambda_1$, and the scheme withstands $N - r$ "
            r"of them:"
        ),
        "sliding_p",
        "sliding_terms",
        _("Terms of the sum for a sliding reserve"),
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
        _("The separate reserves are compared with the original system in Figure %(figure)s."),
        figures.comparison(
            _("Survival probability with a separate reserve"),
            "plain_p",
            "separate_hot_p",
            "separate_cold_p",
        ),
    ),
    Show(
        _("The schemes made of copies of the first element are compared in Figure %(figure)s."),
        figures.comparison(
            _("Survival probability with a majority and a sliding reserve"),
            "majority_p",
            "sliding_p",
        ),
    ),
]
SUMMARY = [
    Say(
        _(
            "Without reserve, the system survives %(time)s with the probability "
            "%(plain_p)s, and its mean time to failure is %(plain_mttf)s."
        )
    ),
    Say(
        _(
            "With a general reserve, the probability is %(hot_p)s for hot spares, "
            "%(warm_p)s for warm ones and %(cold_p)s for cold ones."
        )
    ),
    Say(
        _(
            "The mean times to failure are %(hot_mttf)s, %(warm_mttf)s and %(cold_mttf)s "
            "for hot, warm and cold spares."
        ),
        joins=True,
    ),
    Say(
        _("The lighter the load on a waiting spare, the greater the gain in reliability."),
        joins=True,
        when=lambda hot_p, warm_p, cold_p: hot_p < warm_p < cold_p,
    ),
    Say(
        _(
            "A separate reserve gives the probability %(separate_hot_p)s with hot spares "
            "and %(separate_cold_p)s with cold ones."
        )
    ),
    Say(
        _("The latter is the best of the schemes for the whole system."),
        joins=True,
        when=lambda separate_cold_p, separate_hot_p, cold_p, hot_p, warm_p: (
            separate_cold_p > max(separate_hot_p, cold_p, hot_p, warm_p)
        ),
    ),
    Say(
        _(
            "For the copies of the first element, the majority reserve gives the "
            "probability %(majority_p)s, and the sliding one %(sliding_p)s."
        )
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
    symbols={
        "p_j": _("survival probability of element $j$"),
        r"\lambda_j": _("failure rate of element $j$, 1/h"),
        "n": _("number of elements"),
        "m": _("multiplicity of the reserve, that is the number of spare systems"),
        "m_j": _("number of spares of element $j$"),
        "i": _("number of a term of the sum"),
        "a_i": _("coefficient of term $i$"),
        "C_N^i": _("number of ways to choose $i$ copies out of $N$"),
    }
    | dict.fromkeys(("c_i", "w_i", "b_i", "s_i"), _("term $i$ of the sum"))
    | dict.fromkeys(("P_{4j}", "P_{5j}"), _("survival probability of element $j$ with its spares")),
)
