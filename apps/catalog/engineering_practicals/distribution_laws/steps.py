"""Practical 2: the binomial, exponential and normal laws."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field
from scipy import special

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.distribution_laws import figures, recipes
from apps.catalog.engineering_practicals.distribution_laws.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, NonNegative, Number, Positive, Whole, invalid
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, REAL, Array
from apps.marking.steps import Axis, Precision, Terms
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.laws import Exponential
from apps.tasks.generator import log_uniform, significant
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.references.statistical import PHI_DECIMALS
from apps.tasks.task import Task


class DistributionLawsInputs(Inputs):
    units: Annotated[Whole, Field(ge=1, le=10**9), Datum(_("Units in the batch"), "n")]
    defect_probability: Annotated[
        NonNegative, Field(le=1), Datum(_("Probability that a unit is defective"), "q")
    ]
    rate: Annotated[Positive, Datum(_("Failure rate"), r"\lambda", PER_HOUR)]
    mean: Annotated[Number, Datum(_("Mean of the normal law"), "m", HOURS)]
    sd: Annotated[Positive, Datum(_("Standard deviation of the normal law"), r"\sigma", HOURS)]
    interval: Annotated[
        list[Number],
        Field(min_length=2, max_length=2),
        Datum(_("Ends of the interval"), "t_1, t_2", HOURS),
    ]

    def check(self) -> None:
        if self.interval[0] > self.interval[1]:
            raise invalid("interval", gettext("give the smaller end first"))


task = Task("distribution-laws", SYLLABUS, 2, DistributionLawsInputs, TEXTS)
task.references = ("normal",)


@task.step(
    _("Mean number of defective units"),
    NON_NEGATIVE,
    symbol="M",
    formula="n q",
    working=r"$units \cdot $defect_probability",
)
def binomial_mean(units: int, defect_probability: float) -> float:
    return units * defect_probability


@binomial_mean.mistake(
    "sound-units",
    _("Sound units counted in place of defective ones"),
    _("Multiply by the probability that a unit is defective, not that it is sound."),
)
def _sound_units(units: int, defect_probability: float) -> float:
    return units * (1 - defect_probability)


@task.step(
    _("Variance of the number of defective units"),
    NON_NEGATIVE,
    symbol="D",
    formula="M (1 - q)",
    working=r"$binomial_mean \cdot (1 - $defect_probability)",
)
def binomial_variance(binomial_mean: float, defect_probability: float) -> float:
    return binomial_mean * (1 - defect_probability)


@binomial_variance.mistake(
    "poisson-variance",
    _("The variance taken equal to the mean"),
    _("That holds for Poisson’s law. The binomial variance has one more factor."),
)
def _poisson_variance(binomial_mean: float) -> float:
    return binomial_mean


@task.step(
    _("Standard deviation of the number of defective units"),
    NON_NEGATIVE,
    symbol=r"\sigma_k",
    formula=r"\sqrt{D}",
    working=r"\sqrt{$binomial_variance}",
)
def binomial_sd(binomial_variance: float) -> float:
    return np.sqrt(binomial_variance)


@task.helper
def ends(interval: Array) -> Array:
    """The interval cut off at 0, since an exponential life is never negative."""
    return np.maximum(interval, 0)


@task.step(
    _("Probability of failing within the interval, exponential law"),
    PROBABILITY,
    symbol="P_E",
    formula=r"e^{-\lambda t_1} - e^{-\lambda t_2}",
    working=Terms(r"\exp(-$rate \cdot $ends)", "-"),
)
def exponential_p(rate: float, ends: Array) -> Array:
    law = Exponential(rate)
    return law.survival(ends[0]) * law.failure(ends[1] - ends[0])


@exponential_p.mistake(
    "length-only",
    _("Only the interval’s length used"),
    _("The unit must first survive to the start of the interval. Use both ends."),
)
def _length_only(rate: float, ends: Array) -> Array:
    return Exponential(rate).failure(ends[1] - ends[0])


@task.step(
    _("Standardised ends of the interval"),
    REAL,
    symbol="z_i",
    formula=r"\frac{t_i - m}{\sigma}",
    working=r"\frac{$interval - $mean}{$sd}",
    rows=Axis(_("Time"), lambda interval: interval, "t_i", HOURS),
    precision=Precision(also_decimals=2),
)
def z(interval: Array, mean: float, sd: float) -> Array:
    return (interval - mean) / sd


DROPPED_SIGN = (
    "dropped-sign",
    _("The sign of z dropped"),
    _(r"To the left of the mean $z$ is negative, and $\Phi(-z) = 1 - \Phi(z)$."),
)


@z.mistake(*DROPPED_SIGN)
def _unsigned(interval: Array, mean: float, sd: float) -> Array | None:
    return abs(interval - mean) / sd if interval[0] < mean else None


@z.mistake(
    "over-variance",
    _("Divided by the variance"),
    _("Divide the distance from the mean by the standard deviation, not by its square."),
)
def _over_variance(interval: Array, mean: float, sd: float) -> Array:
    return (interval - mean) / sd**2


def _between(z: Array) -> float:
    """Worked in the left tail, where Φ keeps its digits."""
    low, high = -z[::-1] if z[0] > 0 else z
    return special.ndtr(high) - special.ndtr(low)


@task.step(
    _("Probability of failing within the interval, normal law"),
    PROBABILITY,
    symbol="P_N",
    formula=r"\Phi(z_2) - \Phi(z_1)",
    working=lambda z: " - ".join(rf"\Phi({operand(end).strip('()')})" for end in z[::-1]),
    note=_(r"You may read $\Phi$ from the table, at $z$ rounded to two decimals."),
    recipe=recipes.NORMAL_P,
)
def normal_p(z: Array) -> float:
    return _between(z)


def _from_table(z: Array, decimals: int = PHI_DECIMALS, nudge: float = 1e-12) -> float:
    """`nudge` settles which way a z such as 0.625 is rounded."""
    low, high = special.ndtr(np.round(z * (1 + nudge), 2)).round(decimals)
    return high - low


def _accept_table(decimals: int, nudge: float) -> None:
    note = _(r"You read $\Phi$ from a table. That is accepted; the unrounded $z$ is more exact.")
    normal_p.reading("table-z", note)(lambda z: _from_table(z, decimals, nudge))


# Books print Φ to four decimals, and a spreadsheet keeps them all.
for _decimals in (PHI_DECIMALS, 4, 15):
    _accept_table(_decimals, 1e-12)
    _accept_table(_decimals, -1e-12)

normal_p.mistake(*DROPPED_SIGN)(lambda z: abs(_between(abs(z))) if z[0] * z[1] < 0 else None)
normal_p.mistake(*DROPPED_SIGN)(lambda z: abs(_from_table(abs(z))) if z[0] * z[1] < 0 else None)


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    mean = int(rng.integers(15, 121))
    sd = significant(mean * rng.uniform(0.12, 0.3))
    reach = rng.uniform(0.4, 2.2, 2) * (-1, 1)
    return {
        "units": 10 * int(rng.integers(5, 41)),
        "defect_probability": int(rng.integers(3, 16)) / 100,
        "rate": log_uniform(rng, 0.2 / mean, 1.5 / mean),
        "mean": mean,
        "sd": sd,
        "interval": np.round(mean + sd * reach).tolist(),
    }


@task.degenerate
def _symmetric_interval(z: Array) -> bool:
    """With z₁ ≈ −z₂, one look-up in the table of Φ would serve both ends."""
    return abs(z.sum()) < 0.2


@task.substep(
    normal_p,
    _("Normal distribution function at each end"),
    PROBABILITY,
    symbol=r"\Phi(z_i)",
    rows=z.rows,
    precision=Precision(also_decimals=4),
)
def phi(z: Array) -> Array:
    return special.ndtr(z)


phi.route(lambda z: special.ndtr(np.round(z * (1 + 1e-12), 2)))
phi.route(lambda z: special.ndtr(np.round(z * (1 - 1e-12), 2)))
phi.mistake(*DROPPED_SIGN)(lambda z: special.ndtr(abs(z)) if z[0] < 0 else None)


@task.caution
def _negative_lives(mean: float, sd: float) -> "Text | None":
    if mean < 3 * sd:
        return _(
            "The mean is less than three standard deviations, so this normal law gives a "
            "noticeable share of negative lives."
        )
    return None


@task.caution
def _interval_misses_the_law(exponential_p: float, normal_p: float) -> "Text | None":
    if min(exponential_p, normal_p) < 0.001 or max(exponential_p, normal_p) > 0.999:
        return _(
            "Under one of the laws, a failure within the interval is all but certain or "
            "all but ruled out."
        )
    return None


task.section(
    _("The binomial law"), binomial_mean, binomial_variance, binomial_sd, figures.binomial_chart
)
task.section(_("The exponential law"), exponential_p, figures.exponential_chart)
task.section(_("The normal law"), z, normal_p, figures.normal_chart)
