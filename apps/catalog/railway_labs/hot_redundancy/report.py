"""What the report of lab 3 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.hot_redundancy import figures
from apps.figures.numbers import number_tex, number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.presentation.print_numbers import print_tex, print_text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work


def _lives(base_mttf: float, mttf: Array, spares: Array) -> Text:
    sentence = _(
        "The mean time to failure is %(base)s h without reserve, %(first)s h with "
        "duplication and %(last)s h at $m = %(spares)d$."
    )
    lives = {"base": base_mttf, "first": mttf[0], "last": mttf[-1]}
    return sentence % ({k: print_text(v) for k, v in lives.items()} | {"spares": spares[-1]})


def _falling_gain(q_gain: Array, times: Array) -> "Text | None":
    if times.min() == times.max():
        return None
    sentence = _(
        "The gain of duplication in the failure probability is %(first)s at %(start)s "
        "h and %(last)s at %(end)s h."
    )
    gains = {"first": q_gain[times.argmin(), 0], "last": q_gain[times.argmax(), 0]}
    ends = {"start": number_text(times.min()), "end": number_text(times.max())}
    return sentence % ({key: print_text(gain) for key, gain in gains.items()} | ends)


def _exponent(rate: float, times: Array) -> Text:
    product = rf"{number_tex(rate)} \cdot {number_tex(times[0])} = {print_tex(rate * times[0])}"
    return _("Here %(product)s.") % {"product": rf"$\lambda t = {product}$"}


def _crossings(critical_time: Array, deratings: Array) -> Text:
    one = _("%(time)s h at $n = %(factor)d$")
    pairs = zip(critical_time[:, 0], deratings, strict=True)
    listed = "; ".join(one % {"time": print_text(time), "factor": n} for time, n in pairs)
    return _(
        "Duplication is better than derating until the following times: %(times)s. "
        "Beyond these times, derating is better."
    ) % {"times": listed}


def _aftereffect(aftereffect_mttf: Array, overloads: Array) -> Text:
    sentence = _(
        "The mean time to failure of the duplicated system is %(first)s h without "
        "after-effect and %(last)s h at $k = %(factor)d$."
    )
    first, last = map(print_text, aftereffect_mttf[[0, -1]])
    return sentence % {"first": first, "last": last, "factor": overloads[-1]}


GAIN = [
    Part(_("Gain from a hot reserve")),
    Show(
        _("The block diagram of the system with a general reserve is shown in Figure %(figure)s."),
        figures.scheme,
    ),
    Relation(
        _(
            "The system fails only when the main system and all the spares have failed, so "
            "its survival probability is:"
        ),
        r"P_c(t) = 1 - (1 - e^{-\lambda t})^{m+1}",
    ),
    Work(
        _("Without reserve, the mean time to failure is the reciprocal of the failure rate:"),
        "base_mttf",
    ),
    Work(
        _("The gain in the mean time to failure depends only on the multiplicity of the reserve:"),
        "mttf_gain",
    ),
    Tabulate(
        _("The values of this gain are given in Table %(table)s."),
        _("Dependence of the gain $G_T(m)$ on the multiplicity"),
        ["mttf_gain"],
    ),
    Show(_("The same dependence is shown in Figure %(figure)s."), figures.mttf_gain_chart),
    Work(_("The reserve lengthens the mean time to failure in proportion to the gain:"), "mttf"),
    Tabulate(
        _("The mean times for four multiplicities are given in Table %(table)s."),
        _("Mean time to failure of the system with the reserve"),
        ["mttf"],
    ),
    Work(
        _(
            "The gain in the failure probability is the ratio of the probabilities of "
            "failure without the reserve and with it:"
        ),
        "q_gain",
    ),
    Tabulate(
        _("Its values at the given times are in Table %(table)s."),
        _("Gain in the failure probability $G_q(t, m)$"),
        ["q_gain"],
        alike=True,
    ),
    Show(
        _("Figure %(figure)s shows how this gain changes with time, on a logarithmic scale."),
        figures.q_gain_chart,
    ),
    Work(
        _(
            "The failure rate of the system with the reserve is the ratio of its density "
            "to its survival probability:"
        ),
        "hazard",
    ),
    Say(_exponent, when=lambda hazard: True, full_only=True),
    Tabulate(
        _("The values of the failure rate are given in Table %(table)s."),
        _(r"Failure rate $\lambda_c(t, m)$ of the system with the reserve, 1/h"),
        ["hazard"],
        alike=True,
    ),
    Show(
        _("In Figure %(figure)s it is compared with the rate of the system without reserve."),
        figures.hazard_chart,
    ),
]
ROOT = [
    Work(
        _(
            "The root is found by iteration, each result being substituted back until it no "
            "longer changes:"
        ),
        "first_iterate",
    ),
]
DERATING = [
    Part(_("Comparison of a reserve with derating")),
    Work(
        _(
            "Derating lowers the failure rate by a factor of $n$. The gain of duplication "
            "over it is the ratio of the two probabilities of failure:"
        ),
        "load_gain",
    ),
    Tabulate(
        _("The gains are given in Table %(table)s; duplication is better where $G > 1$."),
        _("Gain $G(t, n)$ of duplication over derating"),
        ["load_gain"],
        alike=True,
    ),
    Work(
        _(
            "The two methods are equally good when their probabilities of failure are "
            "equal, which gives the equation:"
        ),
        "critical_x",
        substeps=ROOT,
    ),
    Tabulate(
        _("The positive roots of the equation are given in Table %(table)s."),
        _("Roots $x^{*}$ of the equation"),
        ["critical_x"],
        alike=True,
    ),
    Work(
        _("Each root gives the critical time, until which the reserve is better than derating:"),
        "critical_time",
    ),
    Tabulate(
        _("The critical times are given in Table %(table)s."),
        _("Critical time $t^{*}$, h"),
        ["critical_time"],
    ),
    Show(
        _(
            "In Figure %(figure)s the critical times of duplication are where the gain "
            "crosses the level $G = 1$."
        ),
        figures.load_chart,
    ),
]
AFTEREFFECT = [
    Part(_("After-effect of a failure")),
    Work(
        _(
            "Two systems share the load, and after the first failure the survivor fails "
            "$k$ times faster. The mean time to failure is the sum of the mean lengths of "
            "these two stages:"
        ),
        "aftereffect_mttf",
        last_row=True,
    ),
    Tabulate(
        _("The results for each overload factor are given in Table %(table)s."),
        _("Mean time to failure of a duplicated system with after-effect"),
        ["aftereffect_mttf"],
    ),
    Show(
        _("In Figure %(figure)s the pair is compared with one system under the whole load."),
        figures.aftereffect_chart,
    ),
]
SUMMARY = [
    Say(_lives),
    Say(_("Each further spare adds less than the one before."), joins=True, if_right=["mttf_gain"]),
    Say(_falling_gain),
    Say(
        _(
            "With time the failure rate rises from zero towards that of the system without "
            "reserve, so the reserve is most effective over a short time."
        ),
        joins=True,
        if_right=["hazard"],
    ),
    Say(_crossings),
    Say(_aftereffect),
    Say(
        _("At any $k$ the pair outlasts one system under the whole load."),
        joins=True,
        if_right=["aftereffect_mttf"],
    ),
]

PROSE = Prose(
    aim=_(
        "To study the gain in reliability from a general, permanently connected "
        "reserve, to compare it with derating, and to assess the after-effect of "
        "failures."
    ),
    statement=_(
        r"A system fails at a constant rate $\lambda$ and is not repaired. It has $m$ "
        r"permanently connected identical spare systems. The work determines how the "
        r"gain in reliability and the failure rate depend on time and on $m$, for how "
        r"long the reserve is better than derating, and how long a duplicated system "
        r"lasts if a failure overloads the survivor."
    ),
    script=[*GAIN, *DERATING, *AFTEREFFECT],
    summary=SUMMARY,
    symbols={
        "P_c(t)": _("probability that the system survives the time $t$"),
        "i": _("number of systems still working"),
        "x^{*}": _(r"critical time in units of $1/\lambda$"),
        "x_1": _("next approximation to the root"),
        "x_0": _("previous approximation to the root, initially 0.1"),
    },
)
