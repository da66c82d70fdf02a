"""What the report of lab 5 says."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.idle_intervals import figures, workings
from apps.catalog.railway_labs.idle_intervals.ordinates import SystemCurve
from apps.figures.numbers import number_tex, number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.idle_time import Schedule
from apps.reliability.laws import Law
from apps.tasks.presentation.print_numbers import print_tex, print_text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import law_formulas, law_prose


def _first_survival(law: Law, times: Array) -> Text:
    value = print_tex(float(law.survival(times[:1])[0]), probability=True)
    return _("Here the law of the element gives %(value)s.") % {
        "value": f"$P({number_tex(times[0])}) = {value}$"
    }


def _first_life(
    element_mttf: float, schedule: Schedule, windows_survived: Array, idle_element_mttf: Array
) -> Text:
    start, period, length = map(
        number_tex, (schedule.starts[0], schedule.period, schedule.lengths[0])
    )
    pauses = rf"({period} - {length}) \cdot {print_tex(windows_survived[0])}"
    sides = f"{print_tex(element_mttf)} + {start} + {pauses} = {print_tex(idle_element_mttf[0])}"
    return _("For example, %(working)s h.") % {"working": f"$T_1^{{*}} = {sides}$"}


def _trapezoids(curve: SystemCurve) -> Text:
    times, values = curve.short_table()
    step, total = times[1], values[1:].round(4).sum()
    h, s = number_tex(step), number_tex(total, 6)
    sentence = _(
        "As a check, Table %(rows)s has the step %(step)s h and the sum %(total)s, so "
        "formula (%(rule)s) gives %(area)s h."
    )
    return sentence % {
        "rows": "%(table.curves)s",
        "rule": "%(formula.trapezoids)s",
        "step": f"$h = {h}$",
        "total": f"$S = {s}$",
        "area": rf"$A = {h} \cdot ({number_tex(0.5)} + {s}) = {print_tex(step * (0.5 + total))}$",
    }


def _lives(idle_element_mttf: Array) -> "Text | None":
    least, most = idle_element_mttf.min(), idle_element_mttf.max()
    if least == most:
        return None
    sentence = _(
        "With idle time, the elements’ mean times to failure range from %(least)s h "
        "(element %(weakest)d) to %(most)s h (element %(strongest)d)."
    )
    return sentence % {
        "least": print_text(least),
        "most": print_text(most),
        "weakest": idle_element_mttf.argmin() + 1,
        "strongest": idle_element_mttf.argmax() + 1,
    }


def _widest_row(p: Array, idle_p: Array, times: Array) -> Text:
    row = (idle_p - p).argmax()
    steady, idle = (print_text(column[row], probability=True) for column in (p, idle_p))
    sentence = _(
        "The probability that the system survives %(time)s h is %(steady)s without a "
        "break and %(idle)s with idle time."
    )
    return sentence % {"time": number_text(times[row]), "steady": steady, "idle": idle}


SCHEDULE = [
    Part(_("The system and its schedule")),
    Show(_("The elements are connected as shown in Figure %(figure)s."), figures.block_diagram),
    Relation(
        _(
            "The survival probabilities of parts in series multiply, as do the failure "
            "probabilities of parts in parallel. The formula for this diagram is therefore:"
        ),
        workings.scheme_equations,
        name="scheme",
    ),
    Show(
        _("Each element works only within its own window of every period (Figure %(figure)s)."),
        figures.windows_chart,
    ),
    Relation(
        _(
            r"An idle element does not age, so its reliability depends on the time that it "
            r"has worked. By the moment $t = N\tau + s$, before, within and after the "
            r"window, that time is:"
        ),
        lambda: [
            r"w_i(t) = N (b_i - a_i), \quad 0 \le s < a_i",
            r"w_i(t) = N (b_i - a_i) + s - a_i, \quad a_i \le s < b_i",
            r"w_i(t) = (N + 1)(b_i - a_i), \quad b_i \le s < \tau",
        ],
        name="worked",
        symbols={"N": _("number of whole periods")},
    ),
    Show(_("Table %(table)s gives these expressions for each element."), figures.worked_pieces),
]
ELEMENTS = [
    Part(_("Reliability of the elements")),
    Relation(
        _(
            "Under the given law, an element that works without a break has the survival "
            "probability:"
        ),
        lambda law: f"P(t) = {law_formulas.SURVIVAL[law.name]}",
        name="law",
    ),
    Work(
        _("Its mean time to failure follows from the parameters of the law:"),
        "element_mttf",
    ),
    law_prose.truncation("law", "element_mttf"),
    Relation(
        _(
            "With idle time, this mean is increased by the wait for the first window and by a "
            "pause after each window survived:"
        ),
        lambda: [
            r"T_i^{*} = T_1 + a_i + (\tau - d_i) \, S_i",
            r"d_i = b_i - a_i, \quad S_i = \sum_{j=1}^{\infty} P(j d_i)",
        ],
        name="life",
        symbols={"j": _("number of the window")},
        about=["idle_element_mttf"],
    ),
    Say(_first_life),
    Tabulate(
        _("The results for all the elements are given in Table %(table)s."),
        _("Mean time to failure of the elements with idle time"),
        ["window_length", "windows_survived", "idle_element_mttf"],
    ),
    Relation(
        _(
            "The survival probability of an element with idle time is that of law "
            "(%(formula.law)s) at the time worked:"
        ),
        "P_i^{*}(t) = P(w_i(t))",
        name="idle",
    ),
    Tabulate(
        _("The times worked, by formulas (%(formula.worked)s), are given in Table %(table)s."),
        _("Time worked by the elements $w_i(t)$, h"),
        ["time_worked"],
    ),
    Work(
        _("The probabilities are calculated by formula (%(formula.idle)s):"),
        "idle_element_p",
        formula=False,
        substeps=[],
    ),
    Tabulate(
        _("Their values at the given times are in Table %(table)s."),
        _("Survival probability $P_i^{*}(t)$ of the elements with idle time"),
        ["idle_element_p"],
        decimals={"idle_element_p": 5},
    ),
    Show(
        _("Figure %(figure)s shows how these probabilities depend on time."), figures.elements_chart
    ),
]
SYSTEM = [
    Part(_("Reliability of the system")),
    Work(
        _(
            "Without a break all the elements are equally reliable, so formula "
            "(%(formula.scheme)s) with $P_i = P(t)$ gives the system’s survival "
            "probability $P_c(t)$:"
        ),
        "p",
        formula=False,
    ),
    Say(_first_survival, if_right=["p", "idle_element_p"], full_only=True),
    Work(
        _(
            "With idle time, formula (%(formula.scheme)s) with $P_i = P_i^{*}(t)$ gives the "
            "probability $P_c^{*}(t)$:"
        ),
        "idle_p",
        formula=False,
    ),
    Tabulate(
        _("The two probabilities are compared in Table %(table)s."),
        _("Survival probability of the system without a break and with idle time"),
        ["p", "idle_p"],
        decimals={"p": 5, "idle_p": 5},
    ),
    Show(
        _("Figure %(figure)s shows how idle time changes the survival curve."), figures.system_chart
    ),
]
LIFE = [
    Part(_("Mean time to failure of the system")),
    Relation(
        _("The mean time to failure is the area under the survival curve:"),
        r"T_c = \int_0^{\infty} P_c(t) \, dt, \quad T_c^{*} = \int_0^{\infty} P_c^{*}(t) \, dt",
        name="areas",
    ),
    Show(
        _(
            "In Table %(table)s each curve is extended, with its own step, until it falls "
            "below 0.01."
        ),
        figures.whole_curves,
        _("Survival probabilities for the integrals"),
        name="curves",
        rounded=True,
    ),
    Relation(
        _("From Table %(table.curves)s, such an area is found by the trapezoid rule:"),
        r"A = h \left(\frac{1}{2} + S\right)",
        name="trapezoids",
    ),
    Work(
        _("For work without a break, numerical integration by formula (%(formula.areas)s) gives:"),
        "mttf",
        formula=False,
        substeps=[],
    ),
    Say(_trapezoids, if_right=["mttf"], names={"curve": "steady_curve"}),
    Work(_("For work with idle time, the integral is:"), "idle_mttf", formula=False, substeps=[]),
    Say(_trapezoids, if_right=["idle_mttf"], names={"curve": "idle_curve"}),
    Work(_("The gain from idle time is the ratio of the two mean times:"), "gain"),
]
SUMMARY = [
    Say(
        _("The mean time to failure of an element that works without a break is %(element_mttf)s.")
    ),
    Say(_lives, joins=True),
    Say(_widest_row),
    Say(
        _(
            "The mean time to failure of the system is %(mttf)s without a break and "
            "%(idle_mttf)s with idle time."
        ),
        joins=True,
    ),
    Say(_("The gain from idle time is %(gain)s."), joins=True),
    Say(
        _("So a calculation that ignores idle time understates the reliability of the system."),
        joins=True,
        when=lambda gain: gain > 1.05,
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices of a system whose elements work only "
        "part of the time, and to assess the effect of their idle time."
    ),
    statement=_(
        r"A system that is not repaired is given by its block diagram. Its elements "
        r"fail independently and have the same law of the time to failure. In every "
        r"period $\tau$, element $i$ works from $a_i$ to $b_i$ and is idle for the "
        r"rest. The work determines the survival probability and the mean time to "
        r"failure of the elements and of the system, with idle time and without it."
    ),
    script=[*SCHEDULE, *ELEMENTS, *SYSTEM, *LIFE],
    summary=SUMMARY,
    drawn=["scheme"],
    symbols=law_prose.SYMBOLS
    | {
        "P_c": _("survival probability of the system"),
        "P_i": _("survival probability of element $i$"),
        "F_j": _("survival probability of group $j$ of the elements"),
        "P(t)": _("survival probability of an element that works without a break"),
        "w_i(t)": _("time worked by element $i$, h"),
        "a_i": _("start of the window of element $i$, h"),
        "b_i": _("end of the window of element $i$, h"),
        "s": _("time since the start of the current period, h"),
        "t": _("calendar time, h"),
        "T_i^{*}": _("mean time to failure of element $i$ with idle time, h"),
        "P_i^{*}(t)": _("survival probability of element $i$ with idle time"),
        "h": _("step of the table, h"),
        "S": _("sum of the probabilities in all the rows except that for $t = 0$"),
    },
)
