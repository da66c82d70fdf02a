"""Choosing a law for a `Sample`: the candidates, Pearson's test and Kolmogorov's."""

import math
from dataclasses import replace
from enum import Enum
from typing import Annotated

from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import BeforeValidator, Field

from apps.marking.inputs import Datum, Number
from apps.marking.numbers import quoted
from apps.marking.quantities import NON_NEGATIVE, YES_NO, Array, Quantity, choice
from apps.marking.steps import Formula, Step
from apps.marking.units import Text
from apps.reliability import law_fit
from apps.reliability.histogram import Histogram
from apps.reliability.law_fit import CANDIDATES, Method, Moments, Pearson, pearson
from apps.tasks.inputs.laws import NOTATIONS
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import grouped_recipes as recipes
from apps.tasks.shared.fit_substeps import open_kolmogorov, open_pearson
from apps.tasks.shared.sample import Sample

LAW_CHOICE = choice(
    {name: NOTATIONS[name].label for name in CANDIDATES},
    {
        spelling.lower(): name
        for name in CANDIDATES
        for spelling in (NOTATIONS[name].sign, *NOTATIONS[name].other_signs)
    }
    | dict.fromkeys(("показниковий", "експоненційний", "експоненціальний"), "exponential")
    | {"вейбулл": "weibull", "вейбула": "weibull", "гама": "gamma", "гамма": "gamma"},
)
IMPLAUSIBLE = (
    "implausible",
    _(
        "This law passes the test, so it is accepted. But it is not plausible here: it gives "
        "negative times to failure, or rules out failures that did happen."
    ),
)
OTHER_METHODS: dict[str, tuple[Method, Text]] = {
    "unmerged": (
        Method(merged=False),
        _(
            "You did not merge the classes. That is accepted, but the test is reliable only "
            "when each class expects at least 5 failures."
        ),
    ),
    "midpoints": (
        Method(by_midpoints=True),
        _(
            "You took the expected counts from the density at the midpoints. That is accepted; "
            "differences of the law's $Q(t)$ at the edges are preferred."
        ),
    ),
    "unmerged-midpoints": (
        Method(merged=False, by_midpoints=True),
        _(
            "You took the density at the midpoints and did not merge the classes. That is "
            "accepted; differences of the law's $Q(t)$, with small classes merged, are preferred."
        ),
    ),
}


class Candidate(Enum):
    """A law named in a task's inputs. It is shown, and may be typed, in the user's language."""

    EXPONENTIAL = "exponential"
    NORMAL = "normal"
    WEIBULL = "weibull"
    GAMMA = "gamma"
    UNIFORM = "uniform"

    def __str__(self) -> str:
        return str(NOTATIONS[self.value].label)


def read_candidate(given: object) -> Candidate:
    """Raises ValueError with a message for the user."""
    if (position := LAW_CHOICE.find_option(str(given))) is None:
        words = {"law": quoted(str(given)), "laws": ", ".join(map(str, Candidate))}
        raise ValueError(gettext("there is no law “%(law)s”; the laws are: %(laws)s") % words)
    return Candidate(list(CANDIDATES)[position])


CandidateInput = Annotated[Candidate, BeforeValidator(read_candidate)]
Significance = Annotated[Number, Field(gt=0, lt=1), Datum(_("Significance level"))]


def declare_law_choice(sample: Sample) -> tuple[Step, Step, Step, Step]:
    """`law`, `chi2`, `dof` and `fits`, from `counts`, `mean`, `sd` and the input `significance`."""

    # Two helpers, so that follow-through can mix rounded moments with an unrounded histogram.
    @sample.helper
    def histogram(edges: Array, counts: Array, size: float) -> Histogram:
        return Histogram(edges, counts, size)

    @sample.helper
    def moments(mean: float, sd: float) -> Moments:
        return Moments(mean, sd)

    @sample.helper
    def testable(histogram: Histogram, moments: Moments) -> bool:
        return law_fit.is_testable(histogram, moments)

    @sample.step(
        _("Law of distribution"),
        LAW_CHOICE,
        recipe=recipes.paragraphs(recipes.LAW, recipes.GAP),
        binding=True,
        note=_(
            r"Fit the candidates by the mean and the standard deviation. The normal law is "
            r"plausible only if $m > 3\sigma$; the uniform law, only if every class with a failure "
            r"overlaps $(a, b)$ and at most 5% of that interval lies below 0. The best law is the "
            r"plausible one with the highest p-value in Pearson's test; one with no degrees of "
            r"freedom ranks last. You may choose any law that the test does not reject, or the "
            r"best if it rejects them all. The next steps are marked for the law that you choose. "
            r"If no plausible law with two parameters has a degree of freedom, the test does not "
            r"apply and is not asked. Then the best law is the plausible one with the least "
            r"$D = \max |Q_i - Q(t_i)|$ at the classes' right edges, and any law with "
            r"$D \sqrt{N} \le 1$ is accepted too."
        ),
    )
    def law(histogram: Histogram, moments: Moments) -> str:
        return law_fit.best_law(histogram, moments)

    @sample.step(
        _("Pearson's statistic"),
        NON_NEGATIVE.or_never(),
        symbol=r"\chi^2",
        recipe=recipes.CHI2,
        formula=r"\sum_{i=1}^{r} \frac{(n_i - E_i)^2}{E_i}",
        binding=True,
        note=_(
            "$E_i$ is the count that the law expects in a class; the outer classes reach to "
            "infinity. Going from the left, merge classes until each expects at least 5; a "
            "remainder joins the last. This leaves $r$ classes."
        ),
    )
    def chi2(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, histogram, moments).chi2

    def chi2_terms(law: str, histogram: Histogram, moments: Moments) -> Array:
        fitted = law_fit.fit(law, moments)
        observed, expected = law_fit.compared_counts(fitted, histogram, law_fit.PREFERRED)
        return (observed - expected) ** 2 / expected

    chi2.sum_of(chi2_terms)

    @sample.step(
        _("Degrees of freedom"),
        Quantity(whole=True, exact=True),
        symbol=r"\nu",
        recipe=recipes.DOF,
        formula="r - 1 - l",
        working=lambda law, dof: f"{operand(dof + 1 + CANDIDATES[law])} - 1 - {CANDIDATES[law]}",
        binding=True,
        note=_("$l$ is the number of parameters: 1 for the exponential law, 2 for the others."),
    )
    def dof(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, histogram, moments).dof

    @sample.helper
    def test(chi2: float, dof: float) -> Pearson:
        return Pearson(chi2, dof)

    @sample.step(
        _("Does the law fit the data?"),
        YES_NO,
        formula=r"\chi^2 \le \chi^2_{\max}",
        working=_comparison,
        recipe=recipes.FITS,
        note=_(
            r"$\chi^2_{\max}$ is the critical value at the given significance level. "
            r"If $\nu < 1$, the test cannot confirm the law: answer “No”."
        ),
    )
    def fits(test: Pearson, significance: float) -> bool:
        return test.passes(significance)

    for step in (chi2, dof, fits):
        step.defined = Formula(lambda testable: testable, **sample.names)

    _accept_others(law, chi2, dof)
    _declare_mistakes(chi2, dof)
    open_pearson(sample, chi2, OTHER_METHODS)
    sample.caution(_too_small_for_pearson)
    sample.caution(_no_law_fits)
    sample.caution(_law_misses_the_peak)
    return law, chi2, dof, fits


def _accept_others(law: Step, chi2: Step, dof: Step) -> None:
    @chi2.route
    def _over_the_counts_sum(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, replace(histogram, size=histogram.counts.sum()), moments).chi2

    @law.allows(*IMPLAUSIBLE)
    def _implausible(
        answer: str, histogram: Histogram, moments: Moments, significance: float
    ) -> bool:
        return not law_fit.is_plausible(answer, histogram, moments) and any(
            law_fit.is_confirmed(answer, histogram, moments, significance, method)
            for method in (law_fit.PREFERRED, *(method for method, _note in OTHER_METHODS.values()))
        )

    not_rejected = _("The test does not reject this law, though another fits the data better.")
    _allow_laws(law, "not-rejected", law_fit.PREFERRED, not_rejected)
    for name, (method, note) in OTHER_METHODS.items():
        _allow_laws(law, name, method, note)
        _accept_method(chi2, dof, name, method, note)


def _too_small_for_pearson(testable: bool) -> str | None:
    if testable:
        return None
    return gettext(
        "There are too few failures or classes for Pearson's test, so it is not asked, and the law "
        "is chosen by the largest gap D."
    )


def _no_law_fits(testable: bool, test: Pearson, significance: float) -> str | None:
    if not testable or test.passes(significance):
        return None
    return gettext(
        "Pearson's test rejects every plausible law, so the law in the key is only the nearest."
    )


def _law_misses_the_peak(
    testable: bool, law: str, histogram: Histogram, moments: Moments
) -> str | None:
    peak = int(histogram.counts.argmax())
    start, end = law_fit.law_index(law_fit.fit(law, moments), "q", histogram.edges[peak : peak + 2])
    if not testable or histogram.counts[peak] <= 2 * histogram.size * (end - start):
        return None
    return gettext(
        "The histogram's tallest bar is over twice as high as the curve of the key's law, so the "
        "chart does not bear that law out."
    )


def _comparison(test: Pearson, significance: float) -> str:
    critical = law_fit.critical_chi2(test.dof, significance) if test.dof >= 1 else math.nan
    limit = rf"; \quad \chi^2_{{\max}} = {operand(critical, 4)}" if math.isfinite(critical) else ""
    return rf"\chi^2 = {operand(test.chi2)}{limit}"


def _allow_laws(law: Step, name: str, method: Method, note: Text) -> None:
    @law.allows(name, note)
    def _allowed(answer: str, histogram: Histogram, moments: Moments, significance: float) -> bool:
        return law_fit.may_choose(answer, histogram, moments, significance, method)


def _accept_method(chi2: Step, dof: Step, name: str, method: Method, note: Text) -> None:
    @chi2.reading(name, note)
    def _chi2(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, histogram, moments, method).chi2

    @dof.reading(name, note)
    def _dof(law: str, histogram: Histogram, moments: Moments, chi2: float) -> float | None:
        """The other method's degrees of freedom; None if χ² was worked the preferred way."""
        other = pearson(law, histogram, moments, method)
        preferred = pearson(law, histogram, moments)
        is_preferred = math.isclose(chi2, preferred.chi2, rel_tol=0.005)
        is_other = math.isclose(chi2, other.chi2, rel_tol=0.005)
        return None if is_preferred and not is_other else other.dof


def _declare_mistakes(chi2: Step, dof: Step) -> None:
    @chi2.mistake(
        "shares-for-counts",
        _("Shares in place of counts"),
        _("Pearson's statistic compares numbers of failures, not their shares of the sample."),
    )
    def _shares(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, histogram, moments).chi2 / histogram.size

    @dof.mistake(
        "parameters-forgotten",
        _("The fitted parameters not subtracted"),
        _("Each parameter taken from the sample costs one more degree of freedom."),
    )
    def _parameters_forgotten(law: str, histogram: Histogram, moments: Moments) -> float:
        return pearson(law, histogram, moments).dof + CANDIDATES[law]

    @dof.mistake(
        "classes-before-merging",
        _("The classes counted before merging"),
        _(r"Count the classes over which you summed $\chi^2$."),
    )
    def _before_merging(law: str, histogram: Histogram, moments: Moments) -> float | None:
        unmerged = pearson(law, histogram, moments, Method(merged=False)).dof
        lost = unmerged - pearson(law, histogram, moments).dof
        # If merging loses as many classes as the law has parameters, the mistake above fits too.
        return None if lost in (0, CANDIDATES[law]) else unmerged


def declare_kolmogorov(sample: Sample, law: Step) -> Step:
    """The second test, after `declare_law_choice`. A law that passes it may be chosen too.

    Where the instructor switches off all the steps of one test, the other alone decides.
    """

    @sample.step(
        _("Kolmogorov's statistic"),
        NON_NEGATIVE,
        symbol=r"D \sqrt{N}",
        recipe=recipes.GAP,
        formula=r"\sqrt{N} \cdot \max |Q_i - Q(t_i)|",
        note=_("Compare at the right edges of the classes. The law passes if this is at most 1."),
    )
    def kolmogorov(law: str, edges: Array, q: Array, size: float, moments: Moments) -> float:
        return law_fit.kolmogorov(law, edges, q, size, moments)

    @kolmogorov.route
    def _from_counts(law: str, edges: Array, counts: Array, size: float, moments: Moments) -> float:
        """Straight from the counts: a miscount can give `q` > 1, which follow-through drops."""
        return law_fit.kolmogorov(law, edges, counts.cumsum() / size, size, moments)

    @kolmogorov.mistake(
        "gap-for-statistic",
        _("The largest gap alone"),
        _("Multiply the largest gap by the square root of the number of units."),
    )
    def _gap(law: str, edges: Array, q: Array, moments: Moments) -> float:
        return law_fit.kolmogorov(law, edges, q, 1, moments)

    def closest(histogram: Histogram, q: Array, moments: Moments) -> str:
        plausible = (name for name in CANDIDATES if law_fit.is_plausible(name, histogram, moments))
        return min(
            plausible, key=lambda name: law_fit.kolmogorov(name, histogram.edges, q, 1, moments)
        )

    pearsons = [sample.names[name] for name in ("chi2", "dof", "fits")]
    law.when_off(kolmogorov.key, allowances=list(law.allowances))
    alone = law.when_off(
        *pearsons,
        compute=Formula(closest, **sample.names),
        allowances=[],
        note=_(
            "Fit the candidates by the mean and the standard deviation. You may choose any law "
            "that passes Kolmogorov's test, or the plausible one with the smallest statistic if "
            "none does. "
            r"The next step is marked for the law that you choose. The normal law is plausible "
            r"only if $m > 3\sigma$; the uniform law, only if every class with a failure overlaps "
            r"$(a, b)$ and at most 5% of that interval lies below 0."
        ),
    )
    either = _("A law that passes Kolmogorov's test may be chosen too.")
    law.note = format_lazy("{} {}", law.note, either)
    # With neither test asked for, the student may have used either.
    law.when_off(kolmogorov.key, *pearsons)
    passed = ("kolmogorov", _("This law passes Kolmogorov's test."))

    @law.allows(*IMPLAUSIBLE)
    @alone.allows(*IMPLAUSIBLE)
    def _implausible(answer: str, histogram: Histogram, q: Array, moments: Moments) -> bool:
        passes = _passes(answer, histogram.edges, q, histogram.size, moments)
        return passes and not law_fit.is_plausible(answer, histogram, moments)

    @law.allows(*passed)
    @alone.allows(*passed)
    def _passes(answer: str, edges: Array, q: Array, size: float, moments: Moments) -> bool:
        return law_fit.kolmogorov(answer, edges, q, size, moments) <= 1

    open_kolmogorov(sample, kolmogorov)
    return kolmogorov


def is_doubtful(test: Pearson, significance: float) -> bool:
    """For a generator: the law is rejected, or so nearly that rounding could decide."""
    return not Pearson(1.1 * test.chi2, test.dof).passes(significance)
