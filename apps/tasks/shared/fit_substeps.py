"""The working of Pearson's and Kolmogorov's statistics, for the law that the student chose."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import COUNT, NON_NEGATIVE, PROBABILITY, REAL, Array
from apps.marking.steps import Axis, Precision, Step
from apps.marking.units import Text
from apps.reliability import law_fit
from apps.reliability.histogram import Histogram
from apps.reliability.law_fit import CANDIDATES, Method, Moments, fit
from apps.reliability.laws import LAWS
from apps.tasks.inputs.laws import parameters as parameters_of
from apps.tasks.shared.sample import Sample

HUNDREDTHS, THOUSANDTHS = Precision(also_decimals=2), Precision(also_decimals=3)


def _padded(values: Array, length: int) -> Array:
    return np.append(values, np.full(length - len(values), np.nan))


def _merged(values: Array, expected: Array) -> Array:
    return _padded(np.add.reduceat(values, law_fit.merged_starts(expected)), len(values))


def _terms(observed: Array, expected: Array) -> Array:
    return np.where(observed == expected, 0.0, (observed - expected) ** 2 / expected)


def open_pearson(sample: Sample, chi2: Step, methods: dict[str, tuple[Method, Text]]) -> None:
    merged_rows = Axis(_("Merged class"))

    @sample.substep(
        chi2,
        _("Parameters of the chosen law"),
        REAL.or_undefined(),
        note=_("In the order of the table of candidate laws. The exponential law has only one."),
    )
    def parameters(law: str, moments: Moments) -> Array:
        return _padded(np.array(list(parameters_of(fit(law, moments)).values())), 2)

    @sample.substep(
        chi2,
        _("Expected failures in each class"),
        NON_NEGATIVE,
        symbol="E_i",
        formula=r"N \, (Q(b) - Q(a))",
        rows=sample.rows,
        precision=HUNDREDTHS,
    )
    def expected(law: str, histogram: Histogram, moments: Moments) -> Array:
        return law_fit.expected_counts(fit(law, moments), histogram)

    @expected.route
    def _from_parameters(law: str, parameters: Array, histogram: Histogram) -> Array:
        return law_fit.expected_counts(LAWS[law](*parameters[: CANDIDATES[law]]), histogram)

    @expected.mistake(
        "tails-left-out",
        _("The law's tails left out"),
        _("Take $Q(a) = 0$ in the first class and $Q(b) = 1$ in the last."),
    )
    def _without_tails(law: str, histogram: Histogram, moments: Moments) -> Array:
        return histogram.size * np.diff(law_fit.law_index(fit(law, moments), "q", histogram.edges))

    @sample.substep(
        chi2,
        _("Observed failures after merging"),
        COUNT.or_undefined(),
        symbol="n_i",
        rows=merged_rows,
        note=_("Leave the rows that you do not need empty."),
    )
    def merged_counts(histogram: Histogram, expected: Array) -> Array:
        return _merged(histogram.counts, expected)

    @sample.substep(
        chi2,
        _("Expected failures after merging"),
        NON_NEGATIVE.or_undefined(),
        symbol="E_i",
        rows=merged_rows,
        precision=HUNDREDTHS,
    )
    def merged_expected(expected: Array) -> Array:
        return _merged(expected, expected)

    @sample.substep(
        chi2,
        _("Terms of the sum"),
        NON_NEGATIVE.or_never().or_undefined(),
        symbol=r"\chi^2_i",
        formula=r"\frac{(n_i - E_i)^2}{E_i}",
        rows=merged_rows,
        precision=THOUSANDTHS,
    )
    def terms(merged_counts: Array, merged_expected: Array) -> Array:
        return _terms(merged_counts, merged_expected)

    for name, (method, note) in methods.items():
        if method.merged:
            _accept(expected, name, note, Method(False, method.by_midpoints), 1)
        for row, step in enumerate((merged_counts, merged_expected, terms)):
            _accept(step, name, note, method, row)


def _accept(step: Step, name: str, note: Text, method: Method, row: int) -> None:
    """`row` picks the observed counts, the expected ones or the terms."""

    @step.reading(name, note)
    def _by_method(law: str, histogram: Histogram, moments: Moments) -> Array:
        observed, expected = law_fit.compared_counts(fit(law, moments), histogram, method)
        return _padded((observed, expected, _terms(observed, expected))[row], len(histogram.counts))


def open_kolmogorov(sample: Sample, kolmogorov: Step) -> None:
    @sample.substep(
        kolmogorov,
        _("The law's failure probability at each right edge"),
        PROBABILITY,
        symbol="Q(t_i)",
        rows=sample.rows,
        precision=THOUSANDTHS,
    )
    def law_q(law: str, edges: Array, moments: Moments) -> Array:
        return law_fit.law_index(fit(law, moments), "q", edges[1:])

    @sample.substep(
        kolmogorov,
        _("Gap in each class"),
        NON_NEGATIVE,
        symbol="D_i",
        formula="|Q_i - Q(t_i)|",
        rows=sample.rows,
        precision=THOUSANDTHS,
    )
    def q_gaps(q: Array, law_q: Array) -> Array:
        return np.abs(q - law_q)

    @sample.substep(kolmogorov, _("Largest gap"), NON_NEGATIVE, symbol="D", formula=r"\max D_i")
    def largest_gap(q_gaps: Array) -> float:
        return q_gaps.max()
