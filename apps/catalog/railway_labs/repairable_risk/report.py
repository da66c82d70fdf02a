"""What the report of lab 4 says."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs.repairable_risk import figures
from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import series_prose

CLOSE_BOUNDS = 0.03


def _verdict(acceptable: bool, risk_estimate: float, allowed_risk: float) -> "Text | None":
    if acceptable != (risk_estimate <= allowed_risk):
        return None
    if acceptable:
        return _(
            "The estimate of the risk, %(risk_estimate)s, does not exceed the allowed "
            "%(allowed_risk)s, so the risk is acceptable."
        )
    return _(
        "The estimate of the risk, %(risk_estimate)s, exceeds the allowed "
        "%(allowed_risk)s, so the risk is not acceptable."
    )


def _widest_gap(approx_availability: Array, exact_availability: Array, times: Array) -> Text:
    gaps = np.abs(approx_availability.round(5) - exact_availability.round(5)).round(5)
    if not gaps.any():
        return _(
            "At the tabulated times the approximate and the exact availability functions "
            "agree to five decimals."
        )
    sentence = _(
        "In Table %(rows)s the approximate availability function differs from the exact one by "
        "at most %(gap)s, at %(time)s h."
    )
    return sentence % {
        "rows": "%(table.approx_availability)s",
        "gap": number_text(gaps.max(), decimals=5),
        "time": number_text(times[gaps.argmax()]),
    }


def _error(risk_estimate: float, exact_risk: float) -> "Text | None":
    if exact_risk <= 0:
        return None
    error = number_text(100 * abs(risk_estimate / exact_risk - 1), 2)
    return _("The estimate differs from the exact risk by about %(error)s%%.") % {"error": error}


def _bounds_lead(risk_low: float, risk_high: float) -> Text:
    if abs(risk_high - risk_low) > CLOSE_BOUNDS * risk_high:
        return _(
            "Figure %(figure)s shows the risk and its bounds divided by time, on a logarithmic "
            "time axis."
        )
    return _(
        "On that scale the bounds are indistinguishable from the risk, so Figure "
        "%(figure)s shows all three divided by time, on a logarithmic time axis."
    )


INDICES = [
    Part(_("Indices of the repairable system")),
    Show(
        _(
            "The system works in state 0. On the failure of element $i$ it moves to state "
            "$i$, and after the repair it returns (Figure %(figure)s)."
        ),
        figures.state_graph,
        _("State graph of the system"),
    ),
    series_prose.SYSTEM_RATE,
    Work(_("The mean time between failures is the reciprocal of the failure rate:"), "mtbf"),
    Work(_("The mean repair time per hour of work is summed over the elements:"), "load"),
    Work(_("These two values give the repair rate of the system:"), "repair_rate"),
    Work(
        _("The availability is the share of time that the system works in the steady state:"),
        "availability",
    ),
]
AVAILABILITY = [
    Part(_("Availability over time")),
    Relation(
        _("The state graph gives the differential equations for the probabilities of the states:"),
        lambda: [
            r"\frac{dp_0(t)}{dt} = -\lambda_c p_0(t) + \sum_{i=1}^{n} \mu_i p_i(t)",
            r"\frac{dp_i(t)}{dt} = \lambda_i p_0(t) - \mu_i p_i(t), \quad i = 1, \ldots, n",
        ],
        name="states",
    ),
    Say(
        _(
            "At first the system works, so $p_0(0) = 1$ and $p_i(0) = 0$. The numerical "
            "solution $p_0(t)$ of equations (%(formula.states)s) is the exact availability "
            "function."
        )
    ),
    Show(
        _(
            r"For an approximate solution the system is replaced by one element with the "
            r"rates $\lambda_c$ and $\mu_c$, which has only two states (Figure %(figure)s)."
        ),
        figures.two_state_graph,
    ),
    Relation(
        _("This graph gives a single equation:"),
        r"\frac{dK_\tr[availability]{a}(t)}{dt} = -\lambda_c K_\tr[availability]{a}(t) "
        r"+ \mu_c (1 - K_\tr[availability]{a}(t))",
        symbols={r"K_\tr[availability]{a}(t)": _("approximate availability function")},
    ),
    Work(
        _(
            r"Its solution falls from 1 to the steady-state availability "
            r"$K_\tr[availability]{a}$:"
        ),
        "approx_availability",
    ),
    Tabulate(
        _("The exact and the approximate values are compared in Table %(table)s."),
        _("Exact and approximate values of the availability function"),
        ["exact_availability", "approx_availability"],
    ),
    Work(
        _(
            r"The transient is taken to end when the gap between "
            r"$K_\tr[availability]{a}(t)$ and $K_\tr[availability]{a}$ has shrunk a "
            r"hundredfold:"
        ),
        "transient_time",
    ),
    Show(
        _("Figure %(figure)s shows how both functions approach the steady-state availability."),
        figures.availability_chart,
    ),
]
RISK = [
    Part(_("Risk and its bounds")),
    series_prose.RISK_RATE,
    Work(
        _(
            "Losses arise only while the system works, so the exact risk is proportional "
            "to the area under the availability function:"
        ),
        "exact_risk",
        substeps=[
            Work(
                _("This area is the mean time worked $m(T)$. Numerical integration gives:"),
                "time_worked",
                formula=False,
            )
        ],
    ),
    Work(
        _(
            r"The availability function is never below $K_\tr[availability]{a}$, which "
            r"gives the lower bound of the risk:"
        ),
        "risk_low",
    ),
    Work(_("Nor does it exceed 1, which gives the upper bound:"), "risk_high"),
    Work(_("The mean of the two bounds is taken as the estimate of the risk:"), "risk_estimate"),
    Work(
        _("The risk is acceptable if its estimate does not exceed the allowed risk:"),
        "acceptable",
        verdict=_verdict,
    ),
    Show(_("Figure %(figure)s shows how the risk grows with time."), figures.risk_chart),
    Show(
        _bounds_lead,
        figures.hourly_risk_chart,
    ),
]
SUMMARY = [
    Say(_("The system’s failure rate is %(rate)s, and its repair rate is %(repair_rate)s.")),
    Say(
        _(
            "The mean time between failures of the system is %(mtbf)s, and its "
            "availability is %(availability)s."
        ),
        joins=True,
    ),
    Say(_("The transient lasts %(transient_time)s."), joins=True),
    Say(_widest_gap, joins=True),
    Say(_("The bounds of the risk over %(time)s are %(risk_low)s and %(risk_high)s.")),
    Say(_("The exact risk is %(exact_risk)s."), joins=True),
    Say(_verdict, joins=True),
    Say(_error, joins=True),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices and the risk of a repairable system "
        "without reserve, and to compare the approximate results with the exact ones."
    ),
    statement=_(
        r"A system of $n$ elements has no reserve. Element $i$ fails at a constant rate "
        r"$\lambda_i$, causing a loss $r_i$, and is repaired at a constant rate $\mu_i$. "
        r"The operating time $T$ and the allowed risk $R$ are given. The work determines "
        r"the mean time between failures, the availability and how it varies with time, "
        r"and the risk of the system."
    ),
    script=[*INDICES, *AVAILABILITY, *RISK],
    summary=SUMMARY,
    symbols=series_prose.SYMBOLS
    | {
        r"\mu_i": _("repair rate of element $i$, 1/h"),
        "p_0(t)": _("probability that the system works at the time $t$"),
        "p_i(t)": _("probability that element $i$ is under repair at the time $t$"),
        "i": _("number of the element"),
    },
)
