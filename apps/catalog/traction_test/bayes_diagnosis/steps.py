"""Task 4: diagnosing an axle-box bearing by Bayes' method."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.traction_test import SYLLABUS
from apps.catalog.traction_test.bayes_diagnosis import signs
from apps.catalog.traction_test.bayes_diagnosis.figures import belief_chart
from apps.catalog.traction_test.bayes_diagnosis.signs import EDGES, SIGNS, SIZES, STATES, State
from apps.catalog.traction_test.bayes_diagnosis.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, NonNegative, Whole, invalid
from apps.marking.quantities import PROBABILITY, Array, Mask, choice
from apps.marking.steps import Axis, Precision, Terms
from apps.marking.units import Text
from apps.reliability.diagnosis import NOISE, diagnose, posteriors, with_one_more
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.task import Task

ROUNDING_OF_A_SUM = 0.0151
"""Three shares, each rounded to two decimals, may miss 1 by this much."""


class BayesDiagnosisInputs(Inputs):
    counts: Annotated[
        list[Annotated[Whole, Field(ge=0, le=10**12)]],
        Field(min_length=2, max_length=2),
        Datum(
            signs.COUNTS,
            "N_i",
            help=_("The number of sound bearings, then of faulty ones."),
            tabulate=signs.counts_table,
        ),
    ]
    likelihoods: Annotated[
        list[signs.LevelsInput],
        Field(min_length=2, max_length=2),
        Datum(
            signs.MATRIX,
            help=_(
                "A row for sound bearings, then one for faulty. Each has 8 probabilities, from "
                "the lowest level up: 3 for vibration, 3 for temperature and 2 for dirt."
            ),
            tabulate=signs.matrix_table,
        ),
    ]
    observed: Annotated[
        list[Whole],
        Field(min_length=3, max_length=3),
        Datum(
            signs.OBSERVED,
            help=_(
                "Three levels. Vibration: 1 is 0.25–0.5 g, 2 is 0.5–0.75 g, 3 is above. "
                "Temperature: 1 is 50–70 °C, 2 is 70–90 °C, 3 is above. "
                "Dirt: 1 is within the norm, 2 is above."
            ),
            tabulate=signs.observed_table,
        ),
    ]
    confirmed_state: Annotated[signs.StateInput, Datum(_("Confirmed state"), "s")]
    threshold: Annotated[NonNegative, Field(le=1), Datum(_("Decision threshold"), "P^{*}")]

    def check(self) -> None:
        if not any(self.counts):
            raise invalid("counts", gettext("at least one bearing must have been examined"))
        for place, (level, size) in enumerate(zip(self.observed, SIZES, strict=True), start=1):
            if not 1 <= level <= size:
                message = gettext("this sign has levels 1 to %(last)d") % {"last": size}
                raise invalid("observed", message, place)
        for state, row in enumerate(self.likelihoods, start=1):
            for (sign, _levels), start, part in zip(SIGNS, EDGES, signs.by_sign(row), strict=False):
                if abs(sum(part) - 1) > ROUNDING_OF_A_SUM:
                    message = gettext("the probabilities of “%(sign)s” must add up to 1")
                    raise invalid("likelihoods", message % {"sign": sign}, state, start + 1)
        found = np.array(self.likelihoods)[:, seen(self.observed)].prod(axis=1)
        if not (found * self.counts).any():
            message = gettext("by the matrix, no examined bearing can show these signs together")
            raise invalid("observed", message)


task = Task("bayes-diagnosis", SYLLABUS, 4, BayesDiagnosisInputs, TEXTS)

BY_STATE = Axis(_("State of the bearing"), signs.state_names)
BY_LEVEL = Axis(_("Sign and its level"), signs.level_names)
SIX_DECIMALS = Precision(decimals=6)
OLD_VALUE = (
    "old-value",
    _("The value before the update"),
    _("One more bearing changes the shares only slightly. Count it in, and keep six decimals."),
)
OLD_TOTAL = (
    "old-total",
    _("The new bearing left out of the denominator"),
    _("The new bearing joins the total too: the updated shares must still add up to 1."),
)


@task.helper
def seen(observed: Array | list[int]) -> Mask:
    """Which of a state's eight levels were observed."""
    return np.isin(np.arange(EDGES[-1]), np.add(EDGES[:-1], observed) - 1)


@task.helper
def confirmed(confirmed_state: State) -> Mask:
    return np.array([state is confirmed_state for state in State])


@task.helper
def total(counts: Array) -> int:
    return int(counts.sum())


@task.step(
    _("Prior probability"),
    PROBABILITY,
    symbol="P(D_i)",
    formula=r"\frac{N_i}{N}",
    working=r"\frac{$counts}{$total}",
    rows=BY_STATE,
)
def prior(counts: Array, total: int) -> Array:
    return counts / total


@task.step(
    _("Probability of the observed signs in each state"),
    PROBABILITY,
    symbol="P(K | D_i)",
    formula=r"P(k_1 | D_i) \cdot P(k_2 | D_i) \cdot P(k_3 | D_i)",
    working=lambda likelihoods, seen: r" \cdot ".join(map(operand, likelihoods[0, seen])),
    rows=BY_STATE,
)
def likelihood(likelihoods: Array, seen: Mask) -> Array:
    return likelihoods[:, seen].prod(axis=1)


@likelihood.mistake(
    "signs-added",
    _("The signs' probabilities added up"),
    _("The signs are seen together, and the probabilities of independent events multiply."),
)
def _signs_added(likelihoods: Array, seen: Mask) -> Array:
    return likelihoods[:, seen].sum(axis=1)


@task.step(
    _("Total probability of the observed signs"),
    PROBABILITY,
    symbol="P(K)",
    formula=r"\sum_{i} P(D_i) \, P(K | D_i)",
    working=Terms(r"$prior \cdot $likelihood"),
)
def evidence(prior: Array, likelihood: Array) -> float:
    return (prior * likelihood).sum()


evidence.sum_of(lambda prior, likelihood: prior * likelihood)


@task.step(
    _("Posterior probability"),
    PROBABILITY,
    symbol="P(D_i | K)",
    formula=r"\frac{P(D_i) \, P(K | D_i)}{P(K)}",
    working=r"\frac{$prior \cdot $likelihood}{$evidence}",
    rows=BY_STATE,
)
def posterior(prior: Array, likelihood: Array, evidence: float) -> Array:
    return prior * likelihood / evidence


posterior.route(posteriors)
posterior.route(lambda prior, likelihood, evidence: 1 - (prior * likelihood / evidence)[::-1])

PRIORS_IGNORED = (
    "priors-ignored",
    _("The prior probabilities left out"),
    _("The states are not equally common: weigh each by its prior probability."),
)
evidence.mistake(*PRIORS_IGNORED)(lambda likelihood: likelihood.sum())
posterior.mistake(*PRIORS_IGNORED)(lambda likelihood: likelihood / likelihood.sum())


@posterior.mistake(
    "not-normalised",
    _("The numerator of Bayes' formula alone"),
    _("Divide by the total probability of the signs: the results must add up to 1."),
)
def _not_normalised(prior: Array, likelihood: Array) -> Array:
    return prior * likelihood


def _decision_working(posterior: Array, threshold: float) -> str:
    best = operand(posterior.max(), probability=True)
    return rf"\max P(D_i | K) = {best}; \quad P^{{*}} = {operand(threshold)}"


@task.step(
    _("Diagnosis of the bearing"),
    choice({0: _("Inspect further")} | STATES),
    formula=r"\max P(D_i | K) \ge P^{*}",
    working=_decision_working,
    note=_("Choose the likelier state if it reaches the threshold; otherwise inspect further."),
)
def decision(posterior: Array, threshold: float) -> int:
    return diagnose(posterior, threshold)


@decision.allows("tie", _("The two states are equally likely, so either may be named."))
def _either_of_equals(answer: int, posterior: Array, threshold: float) -> bool:
    return bool(answer and diagnose(posterior, threshold) and np.ptp(posterior) <= NOISE)


@decision.mistake(
    "threshold-ignored",
    _("A diagnosis made without the threshold"),
    _("Being the likelier state is not all: compare its probability with the threshold."),
)
def _threshold_ignored(posterior: Array, threshold: float) -> int | None:
    return None if diagnose(posterior, threshold) else diagnose(posterior, 0)


def _new_prior_working(counts: Array, confirmed: Mask, total: int) -> str:
    return rf"\frac{{{operand(counts[0])} + {int(confirmed[0])}}}{{{operand(total)} + 1}}"


@task.step(
    _("Updated prior probability"),
    PROBABILITY,
    symbol="P'(D_i)",
    formula=r"\frac{N_i + \delta_i}{N + 1}",
    working=_new_prior_working,
    rows=BY_STATE,
    precision=SIX_DECIMALS,
    note=_(r"$\delta_i$ is 1 for the confirmed state and 0 for the other."),
)
def new_prior(counts: Array, total: int, confirmed: Mask) -> Array:
    return with_one_more(counts / total, total, confirmed)


new_prior.route(lambda prior, total, confirmed: with_one_more(prior, total, confirmed))
new_prior.mistake(*OLD_VALUE)(lambda counts, total: counts / total)
new_prior.mistake(*OLD_TOTAL)(lambda counts, total, confirmed: (counts + confirmed) / total)


@task.helper
def old_row(likelihoods: Array, confirmed: Mask) -> Array:
    return likelihoods[confirmed.argmax()]


@task.helper
def old_count(counts: Array, confirmed: Mask) -> int:
    return int(counts[confirmed.argmax()])


@task.step(
    _("Updated probabilities of the signs in the confirmed state"),
    PROBABILITY,
    symbol="P'(k | D_s)",
    formula=r"\frac{P(k | D_s) \, N_s + \delta_k}{N_s + 1}",
    working=r"\frac{$old_row \cdot $old_count + $seen}{$old_count + 1}",
    rows=BY_LEVEL,
    precision=SIX_DECIMALS,
    note=_(r"$\delta_k$ is 1 for the three observed levels and 0 for the rest."),
)
def new_likelihoods(old_row: Array, old_count: int, seen: Mask) -> Array:
    return with_one_more(old_row, old_count, seen)


new_likelihoods.mistake(*OLD_VALUE)(lambda old_row: old_row)
new_likelihoods.mistake(*OLD_TOTAL)(
    lambda old_row, old_count, seen: old_row + seen / old_count if old_count else None
)


@new_likelihoods.mistake(
    "all-bearings",
    _("All the bearings in place of those in the confirmed state"),
    _("These shares are taken among the bearings of one state, so use $N_s$, not $N$."),
)
def _all_bearings(old_row: Array, total: int, seen: Mask) -> Array:
    return with_one_more(old_row, total, seen)


def _draw_levels(rng: np.random.Generator, size: int) -> list[float]:
    """Per cents that add up to 100, most of them at the lowest level."""
    rest = [int(rng.integers(5, 26)) for _level in range(size - 1)]
    return [share / 100 for share in (100 - sum(rest), *sorted(rest, reverse=True))]


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    counts = [10 * int(rng.integers(45, 111)), int(rng.integers(50, 251))]
    sound, worn = ([_draw_levels(rng, size)[::way] for size in SIZES] for way in (1, -1))
    observed = [int(rng.integers(1, size + 1)) for size in SIZES]
    found = np.array([np.concatenate(sound), np.concatenate(worn)])[:, seen(observed)]
    chances = posteriors(np.array(counts), found.prod(axis=1))
    return {
        "counts": counts,
        "likelihoods": [sound, worn],
        "observed": observed,
        "confirmed_state": int(rng.choice(list(STATES), p=chances)),
        "threshold": float(rng.choice([0.85, 0.9, 0.95])),
    }


@task.substep(
    likelihood,
    _("Probabilities of the observed levels, from the matrix"),
    PROBABILITY,
    symbol="P(k_j | D_i)",
    rows=BY_STATE,
    columns=Axis(_("Sign"), lambda: [str(sign) for sign, _levels in SIGNS]),
)
def picked(likelihoods: Array, seen: Mask) -> Array:
    return likelihoods[:, seen]


@task.substep(
    evidence,
    _("Terms of the total probability"),
    PROBABILITY,
    symbol="P(D_i K)",
    formula=r"P(D_i) \, P(K | D_i)",
    working=r"$prior \cdot $likelihood",
    rows=BY_STATE,
)
def joint(prior: Array, likelihood: Array) -> Array:
    return prior * likelihood


@task.caution
def _threshold_decides_nothing(threshold: float) -> "Text | None":
    if not 0.5 < threshold < 1:
        return _(
            "The threshold should lie between 0.5 and 1. Otherwise the signs do not "
            "affect whether the bearing is inspected further."
        )
    return None


@task.caution
def _rows_swapped(likelihoods: Array) -> "Text | None":
    if (likelihoods[0, list(EDGES[:-1])] <= likelihoods[1, list(EDGES[:-1])]).all():
        return _(
            "By this matrix, faulty bearings run no worse than sound ones on every sign. "
            "Check the order of its rows."
        )
    return None


@task.caution
def _confirmed_against_the_odds(posterior: Array, confirmed: Mask) -> "Text | None":
    if posterior[confirmed.argmax()] < 0.01:
        return _("The bearing turns out to be in a state that its signs all but rule out.")
    return None


task.section(
    _("Diagnosis by Bayes' formula"), prior, likelihood, evidence, posterior, belief_chart, decision
)
task.section(_("Updating the diagnostic matrix"), new_prior, new_likelihoods)
