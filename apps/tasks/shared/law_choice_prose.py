"""What reports say of the steps in `law_choice_steps`."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.histogram import Histogram
from apps.reliability.law_fit import CANDIDATES, Moments, Pearson, fit
from apps.tasks.inputs.laws import parameters
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.prose import Item, Relation, Say, Show, Symbols, Work
from apps.tasks.shared import fit_tables, fit_working, grouped_figures
from apps.tasks.shared.fit_working import method_used
from apps.tasks.shared.law_formulas import SURVIVAL
from apps.tasks.shared.sample import Sample

CHOSEN = {
    "exponential": _("The times are described by the exponential law."),
    "normal": _("The times are described by the normal law."),
    "weibull": _("The times are described by the Weibull law."),
    "gamma": _("The times are described by the gamma law."),
    "uniform": _("The times are described by the uniform law."),
}
_SHAPE_AND_SCALE = {
    r"\alpha": _("shape parameter"),
    r"\beta": _("scale parameter"),
}
MEANINGS: dict[str, Symbols] = {
    "exponential": {r"\lambda": _("constant failure rate")},
    "normal": {
        "m": _("mean of the law"),
        r"\sigma": _("standard deviation of the law"),
        r"\Phi": _("standard normal distribution function"),
    },
    "weibull": _SHAPE_AND_SCALE | {r"\Gamma": _("gamma function")},
    "gamma": _SHAPE_AND_SCALE
    | {r"\Gamma": _("gamma function (of two arguments, the upper incomplete one)")},
    "uniform": {
        "a": _("least possible time to failure"),
        "b": _("greatest possible time to failure"),
    },
}
ESTIMATES = {
    "exponential": [r"\lambda = 1/\bar{t}"],
    "normal": [r"m = \bar{t}", r"\sigma = SD"],
    "weibull": [
        r"\Gamma(1 + 2/\alpha)/\Gamma^2(1 + 1/\alpha) = 1 + (SD/\bar{t})^2, \quad \alpha",
        r"\beta = \bar{t}/\Gamma(1 + 1/\alpha)",
    ],
    "gamma": [r"\alpha = (\bar{t}/SD)^2", r"\beta = SD^2/\bar{t}"],
    "uniform": [r"a = \bar{t} - \sqrt{3} \, SD", r"b = \bar{t} + \sqrt{3} \, SD"],
}
"""Each is followed by its value. SD stands for the task's symbol of the deviation."""


def chosen(law: str) -> Text:
    return CHOSEN[law]


def pearsons_verdict(fits: bool, test: Pearson, significance: float) -> "Text | None":
    if fits != test.passes(significance):
        return None
    if fits:
        return _(
            "At the significance level %(significance)s, Pearson's test does not reject this law."
        )
    if test.dof < 1:
        return _("No degree of freedom is left, so Pearson's test cannot confirm this law.")
    return _("At the significance level %(significance)s, Pearson's test rejects this law.")


def kolmogorovs_verdict(kolmogorov: float) -> Text:
    if kolmogorov <= 1:
        return _(
            "Kolmogorov's statistic, %(kolmogorov)s, does not exceed 1, so by this test "
            "the law agrees with the data."
        )
    return _(
        "Kolmogorov's statistic, %(kolmogorov)s, exceeds 1, so by this test the law does "
        "not agree with the data."
    )


def _own_formula(sample: Sample, name: str, deviation: str) -> Relation:
    def unit(estimate: str) -> str:
        if estimate.startswith((r"\alpha", r"\Gamma")):  # A shape has none.
            return ""
        return rf"\ \text{{{sample.rate_unit if name == 'exponential' else sample.unit}}}"

    def equations(moments: Moments) -> list[str]:
        pairs = zip(ESTIMATES[name], parameters(fit(name, moments)).values(), strict=True)
        return [
            f"P(t) = {SURVIVAL[name]}",
            *(
                f"{tex.replace('SD', deviation)} = {operand(value).strip('()')}{unit(tex)}"
                for tex, value in pairs
                if tex != r"\sigma = SD" or deviation != r"\sigma"
            ),
        ]

    return Relation(
        _("Its survival probability and its parameters are:"),
        equations,
        symbols={
            "P(t)": _("survival probability under the law"),
            "t": _("time in operation"),
            **MEANINGS[name],
        },
        when=lambda law: law == name,
    )


def choice(sample: Sample) -> list[Item]:
    deviation = sample.task.steps[sample.names["sd"]].symbol
    return [
        Show(
            _(
                "Five laws are fitted to the sample's mean and standard deviation by the method "
                "of moments. Their parameters are given in Table %(table)s."
            ),
            grouped_figures.candidates_table(sample),
            again=_("The parameters of the same five laws are given in Table %(table)s."),
        ),
        Work(
            _("The law is chosen from these candidates:"),
            "law",
            verdict=chosen,
        ),
        *(_own_formula(sample, name, deviation) for name in CANDIDATES),
    ]


def _by_midpoints(wanted: bool) -> Callable[..., bool]:
    def test(law: str, histogram: Histogram, moments: Moments, merged_expected: Array) -> bool:
        return method_used(law, histogram, moments, merged_expected).by_midpoints == wanted

    return test


def _merging(law: str, histogram: Histogram, moments: Moments, merged_expected: Array) -> Text:
    if not method_used(law, histogram, moments, merged_expected).merged:
        return _("The classes are not merged. The terms of the sum are given in Table %(table)s.")
    if not np.isnan(merged_expected).any():
        return _("No class needs merging. The terms of the sum are given in Table %(table)s.")
    return _(
        "Neighbouring classes are merged so that at least 5 failures are expected in "
        "each. The terms of the sum are given in Table %(table)s."
    )


def _edge_symbols(edge: str) -> Symbols:
    return {
        "Q(t)": _("failure probability under the law, $1 - P(t)$"),
        f"{edge}_i": _("right edge of class $i$"),
    }


def _pearsons_working(sample: Sample, edge: str) -> list[Item]:
    density = sample.density_symbol
    return [
        Relation(
            _(
                "The expected counts follow from the law, with the outer classes reaching "
                "to infinity:"
            ),
            rf"E_i = N \, (Q({edge}_i) - Q({edge}_{{i-1}}))",
            symbols=_edge_symbols(edge),
            when=_by_midpoints(False),
            once=True,
        ),
        Relation(
            _("The expected counts follow from the law's density at the midpoints:"),
            rf"E_i = N h \, {density}(c_i)",
            symbols={
                f"{density}(t)": _("density by the law"),
                "c_i": _("midpoint of class $i$"),
            },
            when=_by_midpoints(True),
            once=True,
        ),
        Show(
            _("The expected counts are compared with the observed ones in Table %(table)s."),
            fit_working.expected_table(sample, edge),
            when=lambda law, histogram, moments, expected, merged_expected: True,
        ),
        Show(
            _merging,
            fit_working.terms_table(sample),
            when=lambda expected, merged_counts, merged_expected, terms: True,
        ),
    ]


def pearson(sample: Sample, edge: str = "t") -> list[Item]:
    """`edge` is the letter for the classes' right edges."""
    return [
        Work(
            _("The agreement of the law with the data is measured by Pearson's statistic:"),
            "chi2",
            symbols={
                r"\chi^2": _("statistic of Pearson's test"),
                "r": _("number of classes in the sum"),
                "E_i": _("number of failures that the law expects in class $i$"),
            },
            substeps=_pearsons_working(sample, edge),
            again=_("The law is tested in the same way:"),
        ),
        Work(
            _("Each parameter estimated from the sample removes one degree of freedom:"),
            "dof",
            again=_("By formula (%(formula)s), the number of degrees of freedom is:"),
            symbols={
                r"\nu": _("number of degrees of freedom"),
                "l": _("number of the law's parameters"),
            },
        ),
        Work(
            _("The law is not rejected if the statistic does not exceed the critical value:"),
            "fits",
            again=_("The statistic is compared with the critical value:"),
            symbols={
                r"\chi^2_{\max}": _(
                    r"critical value for $\nu$ degrees of freedom at the given significance"
                    " level"
                )
            },
            verdict=pearsons_verdict,
        ),
        Relation(
            _(
                "Once the classes are merged, too few are left, so Pearson's test does not"
                " apply. The laws are compared by the largest gap from the data:"
            ),
            rf"D = \max |Q_i - Q({edge}_i)|",
            symbols={"D": _("largest gap"), **_edge_symbols(edge)},
            when=lambda testable: not testable,
        ),
    ]


def kolmogorov_test(sample: Sample) -> list[Item]:
    return [
        Work(
            _(
                "Kolmogorov's test compares the observed failure probabilities with those "
                "of the law:"
            ),
            "kolmogorov",
            symbols={"D": _("largest gap"), **_edge_symbols("t")},
            substeps=[
                Show(
                    _("The gaps $D_i = |Q_i - Q(t_i)|$ are given in Table %(table)s."),
                    fit_working.gaps_table(sample),
                    when=lambda q, law_q, q_gaps: True,
                ),
                Work(_("The largest of the gaps is:"), "largest_gap", formula=False),
            ],
            numbers=lambda largest_gap, size: [rf"\sqrt{{{size:g}}} \cdot {operand(largest_gap)}"],
        ),
        Say(kolmogorovs_verdict),
    ]


def _ranking_lead(testable: bool) -> Text:
    if testable:
        return _(
            "All the laws are compared in Table %(table)s, where the p-value is the "
            r"probability of so large a $\chi^2$ if the law is true. For this table, the "
            "expected counts come from $Q(t)$ and small classes are merged. A law that "
            "gives negative times or rules out a whole class with failures is implausible."
        )
    return _(
        "All the laws are compared in Table %(table)s. A law that gives negative times or "
        "rules out a whole class with failures is implausible."
    )


def ranking(sample: Sample) -> Show:
    return Show(
        _ranking_lead,
        fit_tables.ranking_table(sample),
        full_only=True,
        when=lambda testable: True,
        again=_("All the laws are compared in Table %(table)s."),
    )


def law_charts(sample: Sample) -> tuple[Show, Show, Show]:
    """The density, the probabilities and the failure rate, each with the chosen law's."""
    return (
        Show(
            _(
                "Figure %(figure)s shows the histogram, the frequency polygon and the "
                "density of the chosen law."
            ),
            grouped_figures.density_chart(sample),
            caption=sample.titled(_("Histogram, frequency polygon and density of the chosen law")),
        ),
        Show(
            _(
                "The observed step functions $P(t)$ and $Q(t)$ are compared with the law's"
                " curves in Figure %(figure)s."
            ),
            grouped_figures.probability_chart(sample),
        ),
        Show(
            _(
                "The observed and the theoretical failure rates are shown in Figure %(figure)s. "
                "Few units are left in the last classes, so the estimate is least certain there."
            ),
            grouped_figures.hazard_chart(sample),
            when=lambda hazard: True,
            again=_(
                "The observed and the theoretical failure rates are shown in Figure %(figure)s."
            ),
        ),
    )


FINDINGS = [
    Say(chosen, joins=True),
    Say(pearsons_verdict, joins=True),
    Say(
        _("The sample is too small for Pearson's test."),
        joins=True,
        when=lambda testable: not testable,
    ),
]
