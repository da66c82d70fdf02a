"""What the report on a series system of mixed laws says."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from apps.catalog.machine_reliability.mixed_series import figures
from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.laws import Law
from apps.tasks.inputs.laws import NOTATIONS
from apps.tasks.presentation.print_numbers import print_text
from apps.tasks.prose import Part, Prose, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import law_prose


def _weakest(means: Array) -> "Text | None":
    if len(means) < 2 or (means == means.min()).sum() > 1:
        return None
    sentence = _("Element {number} has the shortest mean time to failure (Table %(table.means)s).")
    return sentence.format(number=means.argmin() + 1)


def _half_life(p: Array, times: Array) -> "Text | None":
    below = int((p < 0.5).argmax())
    if not below:
        return None
    sentence = _(
        "The survival probability of the system falls below 0.5 between {start} and {end} h."
    )
    return sentence.format(start=print_text(times[below - 1]), end=print_text(times[below]))


def _notation(laws: Sequence[Law]) -> Text:
    used = dict.fromkeys(NOTATIONS[law.name] for law in laws)
    signs = ", ".join(
        f"{one.sign}({'; '.join(one.symbols)})".replace(" ", "\u00a0") for one in used
    )
    return _("The data give the parameters of the laws in this order: {signs}.").format(signs=signs)


def _terms_lead(simpson_terms: Array) -> Text:
    if figures.rows_that_count(simpson_terms) < len(simpson_terms):
        return _("The terms are given in Table %(table)s; the later ones are negligible.")
    return _("The terms are given in Table %(table)s.")


MEANS = [
    Part(_("Mean lives of the elements")),
    Say(_notation),
    Work(
        _("The mean time to failure of each element follows from the parameters of its law:"),
        "means",
    ),
    law_prose.truncation("laws", "means"),
    Work(_("The standard deviations are found from the same parameters:"), "sds"),
    Tabulate(
        _("The results for all the elements are given in Table %(table)s."),
        _("Mean and standard deviation of the time to failure"),
        ["means", "sds"],
    ),
]
ELEMENTS = [
    Part(_("Reliability indices of the elements")),
    Work(_("The survival probability of an element is given by its own law:"), "element_p"),
    Tabulate(
        _("The survival probabilities at the step %(step)s are given in Table %(table)s."),
        _("Survival probability of each element"),
        ["element_p"],
        decimals={"element_p": 5},
    ),
    Show(
        _("Figure %(figure)s shows how these probabilities fall with time."), figures.survival_chart
    ),
    Work(_("The failure of an element is the complementary event:"), "element_q"),
    Tabulate(
        _("The failure probabilities are given in Table %(table)s."),
        _("Failure probability of each element"),
        ["element_q"],
        decimals={"element_q": 5},
    ),
    Show(
        _("The growth of the failure probabilities with time is shown in Figure %(figure)s."),
        figures.failure_chart,
    ),
    Work(
        _(
            "The density of the time to failure is the rate at which the survival probability "
            "falls:"
        ),
        "element_density",
    ),
    Tabulate(
        _("The densities are given in Table %(table)s."),
        _("Density of each element's time to failure, 1/h"),
        ["element_density"],
    ),
    Show(
        _("Figure %(figure)s shows at what times each element is likeliest to fail."),
        figures.density_chart,
    ),
    Work(
        _("The failure rate relates the density to the share of the elements that still work:"),
        "element_hazard",
    ),
    Say(
        _("Where the tables show both as practically zero, their unrounded values are divided."),
        when=lambda element_p, element_hazard: (element_hazard[element_p < 1e-9] > 0).any(),
    ),
    Tabulate(
        _("The failure rates are given in Table %(table)s."),
        _("Failure rate of each element, 1/h"),
        ["element_hazard"],
    ),
    Show(
        _("In Figure %(figure)s the failure rates are drawn on a logarithmic scale."),
        figures.hazard_chart,
    ),
]
INTEGRAL = [
    Relation(
        _("The integral is estimated by Simpson’s rule at the step of the tables:"),
        r"T_h = \frac{h}{3} S, \quad S = \sum_j w_j P_c(jh)",
        when=lambda simpson_sum: True,
        symbols={"j": _("number of the row, counted from zero")},
    ),
    Show(_terms_lead, figures.simpson_table, when=lambda simpson_terms: True, rounded=True),
    Work(_("The sum $S$ gives this estimate of the integral:"), "simpson_estimate", formula=False),
    Work(_("At a step ten times shorter, the same rule gives:"), "finer_estimate", formula=False),
    Say(
        _(
            "The system may still work at the last time of the table, so both estimates "
            "fall short of the whole integral."
        ),
        when=lambda p, finer_estimate: p[-1] > 0.01,
    ),
]
SYSTEM = [
    Part(_("Reliability indices of the system")),
    Work(
        _(
            "The system works only while all its elements do, so their survival "
            "probabilities multiply:"
        ),
        "p",
    ),
    Work(_("The failure of the system is the complementary event:"), "q"),
    Work(_("The failure rates of series elements add up under any laws:"), "hazard"),
    Work(
        _("The density of the system’s time to failure follows from its failure rate:"), "density"
    ),
    Tabulate(
        _("All four indices are given in Table %(table)s."),
        _("Reliability indices of the system"),
        ["p", "q", "hazard", "density"],
        decimals={"p": 5, "q": 5},
    ),
    Show(
        _("The probabilities $P_c(t)$ and $Q_c(t)$ are shown in Figure %(figure)s."),
        figures.system_chart,
    ),
    Show(_("The density is shown in Figure %(figure)s."), figures.system_density_chart),
    Work(
        _("The mean time to failure of the system is the area under its survival probability:"),
        "mttf",
        substeps=INTEGRAL,
    ),
]
SUMMARY = [
    Say(_("The mean time to failure of the system is %(mttf)s.")),
    Say(
        _("It is shorter than that of any element, since the first failure stops the system."),
        joins=True,
        when=lambda mttf, means: len(means) > 1 and mttf < means.min(),
    ),
    Say(_weakest, joins=True),
    Say(_half_life),
    Say(
        _(
            "The failure rate of the system grows with time, so the exponential law does "
            "not describe it."
        ),
        joins=True,
        when=lambda hazard: (hazard[1:] > hazard[:-1]).all(),
    ),
]

PROSE = Prose(
    aim=_(
        "To determine the reliability indices of a series system whose elements "
        "follow different laws of the time to failure."
    ),
    statement=_(
        r"A system of $n$ independent series elements is not repaired. The law of each"
        r" element’s time to failure is given. The work determines the reliability "
        r"indices of the elements and of the system at the step $h$ up to the time "
        r"$t_{\max}$, and their mean times to failure."
    ),
    script=[*MEANS, *ELEMENTS, *SYSTEM],
    brief=True,
    summary=SUMMARY,
    symbols=law_prose.SYMBOLS
    | {
        "n": _("number of elements"),
        "i": _("number of the element"),
        "x": _("variable of integration"),
        "T_i": _("mean time to failure of element $i$, h"),
        r"\sigma_i": _("standard deviation of the time to failure of element $i$, h"),
        "P_i(t)": _("survival probability of element $i$"),
        "Q_i(t)": _("failure probability of element $i$"),
        "f_i(t)": _("density of the time to failure of element $i$, 1/h"),
        r"\lambda_i(t)": _("failure rate of element $i$, 1/h"),
        "w_j": _("weight, which is 1 at both ends and alternates between 4 and 2 inside"),
        "S": _("weighted sum of the probabilities"),
    },
)
