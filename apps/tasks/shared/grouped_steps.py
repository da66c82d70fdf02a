"""The steps of grouped data, declared on any `Sample`."""

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.marking.inputs import invalid
from apps.marking.quantities import COUNT, NON_NEGATIVE, PROBABILITY, Array
from apps.marking.steps import Step, Terms
from apps.reliability.histogram import AtRisk, class_counts, class_hazard, survivors
from apps.tasks.shared import grouped_recipes as recipes
from apps.tasks.shared.sample import Sample

MOST_CLASSES = 1000
LEAST_FILLED = 4
LEFT_CLOSED = (
    "left-closed",
    _(
        "You counted a value on an edge in the class to its right. That is accepted; the "
        "preferred classes are $(a, b]$, as a spreadsheet's FREQUENCY counts."
    ),
)
RUNNING_TOTAL = (
    "running-total",
    _("A running total in place of the counts"),
    _("Count only the failures inside each class, not all those up to its end."),
)
NO_WIDTH = (
    "no-width",
    _("Not divided by the class width"),
    _("This index is per unit of time, so divide by the width of a class too."),
)
WHOLE_SPAN = (
    "whole-span",
    _("The whole span in place of the class width"),
    _("The failures of one class happen within that class, so divide by its width alone."),
)
DENSITY_FOR_HAZARD = (
    "density-for-hazard",
    _("The density in place of the failure rate"),
    _("Divide by the units that are still working, not by all that were put on test."),
)
AT_RISK_NOTES = {
    AtRisk.START: _("Preferably, $N_i$ is the number of units working at the start of the class."),
    AtRisk.MEAN: _(
        "Preferably, $N_i$ is the mean of the numbers working at the start and the end "
        "of the class."
    ),
    AtRisk.END: _("Preferably, $N_i$ is the number of units working at the end of the class."),
}


def check_class_count(start: float, width: float, largest: float) -> None:
    """For a task whose class width is the input `step`."""
    if largest - start > MOST_CLASSES * width:
        message = gettext("too narrow: these times would need more than %(limit)d classes")
        raise invalid("step", message % {"limit": MOST_CLASSES})


def check_spread(name: str, values: Array) -> None:
    if values.size < 2 or np.ptp(values) <= 1e-10 * values.max():
        raise invalid(name, gettext("at least two different times are needed to form classes"))


def declare_mean(sample: Sample) -> Step:
    @sample.step(
        _("Sample mean"),
        NON_NEGATIVE,
        symbol=r"\bar{t}",
        formula=r"\frac{1}{N} \sum_{j=1}^{N} t_j",
        working=Terms("$values", before="(", after=") / $size"),
        recipe=recipes.paragraphs(
            sample.naming, format_lazy(recipes.MOMENTS, name=sample.range_name)
        ),
        unit=sample.unit,
    )
    def mean(values: Array) -> float:
        return values.mean()

    mean.sum_of(lambda values: values, mean=True)

    return mean


def declare_sd(sample: Sample) -> Step:
    @sample.step(
        _("Sample standard deviation"),
        NON_NEGATIVE,
        symbol="s",
        formula=r"\sqrt{\frac{1}{N - 1} \sum_{j=1}^{N} (t_j - \bar{t})^2}",
        working=r"\sqrt{\frac{($values - $mean)^2 + \ldots}{$size - 1}}",
        unit=sample.unit,
    )
    def sd(values: Array, mean: float) -> float:
        return np.sqrt(((values - mean) ** 2).sum() / (len(values) - 1))

    sd.sum_of(lambda values, mean: (values - mean) ** 2, power=0.5)

    @sd.reading("over-n", _("You divided by $N$. That is accepted; $N - 1$ is preferred."))
    def _over_n(values: Array, mean: float) -> float:
        return np.sqrt(((values - mean) ** 2).mean())

    @sd.mistake(
        "variance-for-sd",
        _("The variance in place of the standard deviation"),
        _("Take the square root: the deviation has the same unit as the times."),
    )
    def _variance(values: Array) -> float:
        return values.var(ddof=1)

    return sd


def declare_counts(sample: Sample) -> Step:
    @sample.step(
        _("Failures in each class"),
        COUNT,
        symbol="n_i",
        recipe=recipes.paragraphs(
            sample.naming, recipes.CLASSES, format_lazy(recipes.FREQUENCY, name=sample.range_name)
        ),
        rows=sample.rows,
        note=_(
            "A value on an edge belongs to the class on its left, $(a, b]$. The smallest value is "
            "in the first class and the largest in the last, so the counts add up to $N$."
        ),
    )
    def counts(values: Array, edges: Array) -> Array:
        return class_counts(values, edges)

    counts.adds_up_to(lambda values: len(values))

    counts.adds_up_to(lambda size: size)
    counts.reading(*LEFT_CLOSED)(
        lambda values, edges: class_counts(values, edges, left_closed=True)
    )
    counts.mistake(*RUNNING_TOTAL)(lambda values, edges: class_counts(values, edges).cumsum())

    @counts.mistake(
        "lost-minimum",
        _("The smallest value left out"),
        _("The first class also holds its left edge. Check that the counts add up to $N$."),
    )
    def _lost_minimum(values: Array, edges: Array) -> Array | None:
        inside = values > edges[0]
        return None if inside.all() else class_counts(values[inside], edges)

    lost_maximum = counts.mistake(
        "lost-maximum",
        _("The counts do not add up to N: the largest value is lost"),
        _(
            "The last edge fell just short of the largest value. Give FREQUENCY every edge but the "
            "last, so that the last class takes all that is left."
        ),
    )

    @lost_maximum
    def _lost_maximum(values: Array, edges: Array) -> Array | None:
        inside = values < edges[-1] - 1e-9 * (edges[1] - edges[0])
        return None if inside.all() else class_counts(values[inside], edges)

    return counts


def declare_indices(sample: Sample, at_risk: AtRisk = AtRisk.START) -> tuple[Step, ...]:
    """`p`, `q`, `density` and `hazard`, from `counts` that are a step or an input."""

    @sample.step(
        _("Survival probability at the end of each class"),
        PROBABILITY,
        symbol="P_i",
        recipe=recipes.P,
        formula=r"1 - \frac{n_1 + \ldots + n_i}{N}",
        working=r"1 - \frac{$counts}{$size}",
        rows=sample.rows,
    )
    def p(counts: Array, size: float) -> Array:
        return survivors(counts, size) / size

    @sample.step(
        _("Failure probability at the end of each class"),
        PROBABILITY,
        symbol="Q_i",
        formula=r"\frac{n_1 + \ldots + n_i}{N}",
        working=r"\frac{$counts}{$size}",
        rows=sample.rows,
    )
    def q(counts: Array, size: float) -> Array:
        return np.cumsum(counts) / size

    q.route(lambda p: 1 - p)
    # Counts that do not add up to N give other shares if N, or those still working, is their sum.
    p.route(lambda counts: survivors(counts, counts.sum()) / counts.sum())
    p.route(lambda counts, size: survivors(counts, counts.sum()) / size)
    q.route(lambda counts: np.cumsum(counts) / counts.sum())
    q.route(lambda counts, size: 1 - survivors(counts, counts.sum()) / size)
    not_accumulated = (
        "not-accumulated",
        _("One class's failures in place of all so far"),
        _("Count every unit that has failed by the end of the class, in earlier classes too."),
    )
    p.mistake(*not_accumulated)(lambda counts, size: 1 - counts / size)
    q.mistake(*not_accumulated)(lambda counts, size: counts / size)

    @sample.step(
        _("Density in each class"),
        NON_NEGATIVE,
        symbol=f"{sample.density_symbol}_i",
        formula=r"\frac{n_i}{N h}",
        working=r"\frac{$counts}{$size \cdot $width}",
        unit=sample.rate_unit,
        rows=sample.rows,
    )
    def density(counts: Array, size: float, width: float) -> Array:
        return counts / (size * width)

    density.route(lambda counts, width: counts / (counts.sum() * width))
    density.mistake(*NO_WIDTH)(lambda counts, size: counts / size)
    density.mistake(*WHOLE_SPAN)(lambda counts, size, width: counts / (size * width * len(counts)))
    sample.caution(_shapeless_histogram)
    return p, q, density, _declare_hazard(sample, at_risk)


def _declare_hazard(sample: Sample, at_risk: AtRisk) -> Step:
    first_at_risk = {
        AtRisk.START: "$size",
        AtRisk.MEAN: "($size - $counts / 2)",
        AtRisk.END: "($size - $counts)",
    }[at_risk]

    @sample.step(
        _("Failure rate in each class"),
        NON_NEGATIVE.or_never().or_undefined(),
        symbol=r"\lambda_i",
        formula=r"\frac{n_i}{N_i h}",
        working=rf"\frac{{$counts}}{{{first_at_risk} \cdot $width}}",
        unit=sample.rate_unit,
        rows=sample.rows,
        note=AT_RISK_NOTES[at_risk],
        recipe=recipes.HAZARD.get(at_risk, ""),
    )
    def hazard(counts: Array, size: float, width: float) -> Array:
        return class_hazard(counts, size, width, at_risk)

    for way in AtRisk:
        _accept_hazard(hazard, way, preferred=at_risk)
    hazard.mistake(*DENSITY_FOR_HAZARD)(lambda counts, size, width: counts / (size * width))
    hazard.mistake(*NO_WIDTH)(lambda counts, size: class_hazard(counts, size, 1, at_risk))
    hazard.mistake(*WHOLE_SPAN)(
        lambda counts, size, width: class_hazard(counts, size, width * len(counts), at_risk)
    )
    return hazard


def _accept_hazard(hazard: Step, way: AtRisk, preferred: AtRisk) -> None:
    name = f"at-risk-{way.name.lower()}"
    accept = hazard.route if way is preferred else hazard.reading(name, AT_RISK_NOTES[preferred])

    def from_counts(counts: Array, size: float, width: float) -> Array:
        return class_hazard(counts, size, width, way)

    def from_density(density: Array, p: Array) -> Array:
        return density / (way.value * p + (1 - way.value) * np.append(1, p[:-1]))

    def as_in_a_spreadsheet(counts: Array, size: float, width: float) -> Array:
        """A division by zero gives an undefined value, as in a spreadsheet, not infinity."""
        rates = from_counts(counts, size, width)
        return np.where(np.isinf(rates), np.nan, rates)

    def from_summed_density(counts: Array, size: float, width: float) -> Array:
        """As f/P, with f over the counts' sum: a miscount can give P < 0, which is not carried."""
        return from_counts(counts, size, width) * size / counts.sum()

    accept(from_summed_density if way is preferred else from_counts)
    accept(from_density)
    accept(lambda counts, width: from_counts(counts, counts.sum(), width))
    if way is AtRisk.END:
        accept(as_in_a_spreadsheet)
        accept(lambda counts, width: as_in_a_spreadsheet(counts, counts.sum(), width))


def _shapeless_histogram(counts: Array) -> str | None:
    filled = np.count_nonzero(counts)
    if filled < LEAST_FILLED:
        return gettext(
            "The failures fall into fewer than four classes, so the charts show no shape. Use "
            "narrower classes or more times."
        )
    if 2 * filled < len(counts):
        return gettext(
            "Most classes are empty, so the charts show chance, not a trend. Use wider classes, "
            "and look for a mistyped time."
        )
    return None
