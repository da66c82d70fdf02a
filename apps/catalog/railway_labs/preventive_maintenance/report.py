"""What the report of lab 6 says."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.preventive_maintenance import figures, tables
from apps.catalog.railway_labs.preventive_maintenance.steps import REPAIR
from apps.catalog.railway_labs.preventive_maintenance.study import Finding, Study
from apps.figures.numbers import number_text
from apps.marking.quantities import Array, Mask
from apps.marking.units import Text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import law_formulas, law_prose

FINDINGS = {
    Finding.OPTIMUM: _(
        "For a service of %(hours)s h the optimal interval is %(interval)s h, with a gain of "
        "%(gain)s%%."
    ),
    Finding.DOES_NOT_PAY: _(
        "A service of %(hours)s h does not pay at any interval up to %(reach)s h."
    ),
    Finding.STILL_RISING: _(
        "A service of %(hours)s h pays, but the availability is still rising at an "
        "interval of %(reach)s h."
    ),
    Finding.SHORTEST: _(
        "With a service of %(hours)s h, the more frequent the services, the higher the "
        "availability."
    ),
}
REPAIR_PARAMETERS = {
    r"\lambda": _("parameter of the law of the repair time"),
    "a": _("shortest repair time, h"),
    "b": _("longest repair time, h"),
    r"\alpha": _("shape parameter of the law of the repair time"),
    r"\beta": _("scale parameter of the law of the repair time, h"),
    "m": _("mean of the normal law of the repair time, h"),
    r"\sigma": _("standard deviation of the normal law of the repair time, h"),
    "m_0": _("mean repair time before truncation, h"),
    r"\sigma_0": _("standard deviation of the repair time before truncation, h"),
    "k": _("coefficient that allows for the truncation of the law of the repair time"),
}


def _optima(study: Study, durations: Array) -> str:
    # The reference drops the whole paragraph wherever that table is still held back.
    lead = _(
        "The search for the optimal interval (Table %(table.optima)s) gave the following results."
    )
    findings = [
        FINDINGS[best.finding]
        % {
            "hours": number_text(hours),
            "interval": number_text(float(f"{best.interval:.3g}")),
            "gain": tables.gain_cell(best.availability, study.unmaintained).text,
            "reach": tables.reach(study),
        }
        for hours, best in zip(durations, study.outcomes, strict=True)
    ]
    return " ".join([str(lead), *findings])


def _any_of(durations: Array) -> str:
    texts = list(map(number_text, durations))
    return str(_(" or ")).join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def _where_it_pays(worthwhile: Mask, durations: Array) -> Text:
    hours = _any_of(durations[np.asarray(worthwhile, dtype=bool)])
    if not hours:
        return _("None of the given durations is found worthwhile.")
    return _("A service of %(hours)s h is found worthwhile.") % {"hours": hours}


def _at_given_interval(
    worthwhile: Mask, durations: Array, availability: float, maintained_availability: Array
) -> "Text | None":
    pays = np.asarray(worthwhile, dtype=bool)
    gains = maintained_availability - availability
    if np.where(pays, gains < 0, gains > 0).any():
        return None
    if pays.all():
        return _(
            "At the given interval of %(interval)s, maintenance raises the availability "
            "for every duration of a service."
        )
    if not pays.any():
        return _(
            "At the given interval of %(interval)s, maintenance does not raise the "
            "availability for any duration of a service."
        )
    sentence = _(
        "At the given interval of %(interval)s, maintenance raises the availability "
        "only if a service lasts %(hours)s h."
    )
    hours = _any_of(durations[pays])
    return sentence % {"interval": "%(interval)s", "hours": hours}


def _is_comparable(
    availability: float,
    mttf: float,
    mttr: float,
    maintained_mtbf: float,
    maintained_mttr: Array,
    maintained_availability: Array,
    worthwhile: Mask,
) -> bool:
    """Runs only with all that the guide's table needs. Without it, a shorter table stands in."""
    return True


UNMAINTAINED = [
    Part(_("The system without maintenance")),
    Work(
        _(
            "The mean time to failure follows from the parameters of the law of the time "
            "to failure:"
        ),
        "mttf",
    ),
    law_prose.truncation("failure_law", "mttf"),
    Work(_("The spread of the time to failure is given by its standard deviation:"), "failure_sd"),
    Work(
        _(
            "The mean repair time follows in the same way from the parameters of the law "
            "of the repair time:"
        ),
        "mttr",
    ),
    law_prose.truncation("repair_law", "mttr", REPAIR),
    Work(_("For the same law, the standard deviation is:"), "repair_sd"),
    Work(
        _("Without maintenance, the availability depends only on the two mean times:"),
        "availability",
    ),
]
RENEWAL = [
    Part(_("Work and repair between two services")),
    Relation(
        _("Between services, work alternates with repair. The time to failure follows the law:"),
        lambda failure_law: [
            f"P(t) = {law_formulas.SURVIVAL[failure_law.name]}",
            "Q(t) = 1 - P(t)",
        ],
    ),
    Relation(
        _("The repair time has the distribution function:"),
        lambda repair_law: (
            "G(t) = " + law_formulas.indexed(law_formulas.FAILURE[repair_law.name], REPAIR)
        ),
    ),
    Relation(
        _(
            "One cycle consists of work and the repair after it, so the law of its length "
            "is the convolution of these two laws:"
        ),
        r"H(t) = \int_0^t Q(t - x) \, dG(x)",
    ),
    Relation(
        _(
            "The system works at the time $t$ if it has not yet failed, or if its first "
            "cycle ended at a time $x$ and it works $t - x$ hours after starting afresh. "
            "This gives the renewal equation:"
        ),
        r"K(t) = P(t) + \int_0^t K(t - x) \, dH(x)",
        name="ready",
    ),
    Relation(
        _(
            "In the same way, the mean number of failures is made up of the first failure "
            "and those after the first cycle:"
        ),
        r"M(t) = Q(t) + \int_0^t M(t - x) \, dH(x)",
        name="failures",
    ),
    Relation(
        _("The mean time worked is the area under $K(t)$:"),
        r"m(t) = \int_0^t K(x) \, dx",
        symbols={"m(t)": _("mean time worked by the time $t$, h")},
    ),
    Tabulate(
        _(
            "Equations (%(formula.ready)s) and (%(formula.failures)s) are solved "
            "numerically, with the integrals replaced by sums over a fine grid of time. "
            "The results are given in Table %(table)s."
        ),
        _("Functions $K(t)$, $M(t)$ and $m(t)$ between two services"),
        ["ready", "failures", "uptime"],
        decimals={"ready": 5, "failures": 5},
    ),
    Say(
        _("Within the tabulated times the system practically never fails, so $m(t) \\approx t$."),
        when=lambda failures: failures.max() < 1e-3,
    ),
    Show(
        _("Figure %(figure)s shows how the probability that the system works changes with time."),
        figures.ready_chart,
    ),
    Show(_("The mean number of failures is shown in Figure %(figure)s."), figures.failures_chart),
    Show(_("The mean time worked is shown in Figure %(figure)s."), figures.uptime_chart),
]
MAINTAINED = [
    Part(_("The system with maintenance")),
    Work(
        _(
            "In one interval the system stops $M(T_2)$ times on average for a repair, and "
            "with the probability $K(T_2)$ for a service. So the mean time between stops "
            "is:"
        ),
        "maintained_mtbf",
    ),
    Work(
        _(
            "The mean length of a stop is the weighted mean of the times of a repair and "
            "of a service:"
        ),
        "maintained_mttr",
    ),
    Work(
        _(
            "The availability with maintenance is the working time as a share of the total "
            "time, stops included:"
        ),
        "maintained_availability",
    ),
    Show(
        _(
            r"Table %(table)s compares the availability $K_\tr[availability]{a}$, the mean "
            r"time between stops $T$ and the mean stop $T_\tr[repair]{r}$ without and with "
            r"maintenance."
        ),
        tables.comparison,
        name="comparison",
        when=_is_comparable,
    ),
    Tabulate(
        _(
            r"Maintenance pays if $K_{\tr[availability]{a}2} > K_{\tr[availability]{a}1}$. "
            r"The results for each duration of a service are given in Table %(table)s."
        ),
        _("Indices of the system with maintenance"),
        ["maintained_mttr", "maintained_availability", "worthwhile"],
        instead_of="comparison",
    ),
    Work(
        _("Maintenance pays if it raises the availability:"),
        "worthwhile",
        formula=False,
        when=_is_comparable,
    ),
    Say(_where_it_pays, joins=True, when=_is_comparable),
]
INTERVAL = [
    Part(_("Choosing the interval between services")),
    Tabulate(
        _(
            "Formula (%(formula.maintained_availability)s) is applied with each tabulated time in "
            "turn as the interval $T_2$ (Table %(table)s)."
        ),
        _(
            r"Availability $K_{\tr[availability]{a}2}$ against the interval and the "
            r"duration of a service"
        ),
        ["availability_table"],
        decimals={"availability_table": 5},
    ),
    Tabulate(
        _(
            r"Table %(table)s gives the highest availability "
            r"$K_{\tr[availability]{a}2}^{*}$ of each column and its interval $T_2^{*}$."
        ),
        _("Best intervals among those tabulated"),
        ["best_interval", "best_availability"],
        decimals={"best_availability": 5},
    ),
    Show(
        _(
            "The best interval of the table is optimal only if its availability exceeds that "
            "without maintenance and the curve falls after it. The calculation is therefore "
            "extended, with a finer step, to at least $2T_1$ (Table %(table)s)."
        ),
        tables.optima,
        _("Optimal interval between services"),
        name="optima",
        rounded=True,
    ),
    Show(
        _("Figure %(figure)s shows how the availability depends on the interval."),
        figures.availability_chart,
    ),
    Show(
        _("The relative gain from maintenance is shown on a larger scale in Figure %(figure)s."),
        figures.gain_chart,
    ),
]
SUMMARY = [
    Say(
        _(
            "Without maintenance, the mean time to failure is %(mttf)s, the mean repair "
            "time is %(mttr)s, and the availability is %(availability)s."
        )
    ),
    Say(_at_given_interval, joins=True),
    Say(_optima),
]

PROSE = Prose(
    aim=_(
        "To assess the effect of preventive maintenance on the availability of a "
        "repairable system, and to find the optimal interval between services."
    ),
    statement=_(
        r"The laws of a system’s time to failure and of its repair time are given. After "
        r"every interval $T_2$ it undergoes a service that lasts $T_{\tr[repair]{r}2}$. A "
        r"repair and a service both make it as good as new. The work determines the "
        r"availability without and with maintenance, whether each duration of a service "
        r"pays, and the optimal interval."
    ),
    script=[*UNMAINTAINED, *RENEWAL, *MAINTAINED, *INTERVAL],
    summary=SUMMARY,
    symbols=law_prose.SYMBOLS
    | {law_formulas.indexed(tex, REPAIR): meaning for tex, meaning in REPAIR_PARAMETERS.items()}
    | {
        r"\lambda": _("parameter of the law of the time to failure"),
        "P(t)": _("probability that the system survives the time $t$"),
        "Q(t)": _("probability of a failure within the time $t$"),
        "G(t)": _("probability that a repair ends within the time $t$"),
        "H(t)": _("distribution function of the length of a cycle"),
        "x": _("variable of integration, h"),
        "K(t)": _("probability that the system works at the time $t$"),
        "M(t)": _("mean number of failures by the time $t$"),
    },
)
