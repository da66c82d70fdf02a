"""Statistics of a fleet's grouped times to failure."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.fleet_study import SYLLABUS
from apps.catalog.fleet_study.fleet_statistics.figures import (
    cumulative_chart,
    density_chart,
    share_chart,
)
from apps.catalog.fleet_study.fleet_statistics.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, NonNegative, Number, Positive, Whole, invalid
from apps.marking.quantities import NON_NEGATIVE, PROBABILITY, REAL, Array
from apps.marking.steps import Precision, Terms
from apps.marking.units import HOURS, SQUARE_HOURS
from apps.reliability.grouped_statistics import (
    central_moment,
    crossing_class,
    sturges_classes,
    surviving_time,
)
from apps.reliability.histogram import AtRisk, class_counts, class_edges, midpoints
from apps.reliability.law_fit import Moments, Pearson, fit
from apps.tasks.generator import log_uniform, significant
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import fit_tables, grouped_figures, grouped_recipes, grouped_steps
from apps.tasks.shared.law_choice_steps import Significance, declare_law_choice, is_doubtful
from apps.tasks.shared.sample import Sample
from apps.tasks.task import RawValues, Task

NARROWEST = 1e-9
"""Of a class, against its start. Narrower ones drown in rounding."""


class FleetInputs(Inputs):
    start: Annotated[NonNegative, Datum(_("Start of the first class"), "x_0", HOURS)]
    width: Annotated[Positive, Datum(_("Width of a class"), "h", HOURS)]
    counts: Annotated[
        list[Annotated[Whole, Field(ge=0, le=10**9)]],
        Field(min_length=2, max_length=200),
        Datum(_("Failures in each class"), "n_i"),
    ]
    gamma: Annotated[
        Number, Field(gt=0, lt=1), Datum(_("Share of the fleet that must survive"), r"\gamma")
    ] = 0.9
    significance: Significance = 0.1

    def check(self) -> None:
        if np.count_nonzero(self.counts) < 2:
            raise invalid("counts", gettext("at least two classes must have failures"))
        if self.width < NARROWEST * self.start:
            raise invalid("width", gettext("too small beside the start of the first class"))


task = Task("fleet-statistics", SYLLABUS, 1, FleetInputs, TEXTS, version=2)
FLEET = Sample(task, time_title=_("Time to failure"))


@task.helper
def size(counts: Array) -> float:
    return float(counts.sum())


@task.helper
def edges(start: float, width: float, counts: Array) -> Array:
    return class_edges(start, width, len(counts))


@task.helper
def middles(edges: Array) -> Array:
    return midpoints(edges)


@task.step(
    _("Number of classes by Sturges’ rule"),
    symbol="k",
    formula=r"1 + 3.322 \lg N",
    working=r"1 + 3.322 \lg $size",
    note=_("$N$ is the sum of the counts. Do not round the result; go on with the given classes."),
)
def sturges(size: float) -> float:
    return 1 + 3.322 * np.log10(size)


WHOLE_CLASSES = ("whole", _("You rounded to whole classes. That is accepted; it was not needed."))
sturges.reading(*WHOLE_CLASSES)(lambda size: np.ceil(1 + 3.322 * np.log10(size)))
sturges.reading(*WHOLE_CLASSES)(lambda size: np.round(1 + 3.322 * np.log10(size)))
sturges.mistake(
    "natural-logarithm",
    _("The natural logarithm in place of the decimal"),
    _("Sturges’ rule takes the logarithm to base 10: LOG10 in a spreadsheet, not LN."),
)(lambda size: 1 + 3.322 * np.log(size))


@task.step(
    _("Share of the failures in each class"),
    PROBABILITY,
    symbol="w_i",
    recipe=grouped_recipes.paragraphs(
        grouped_recipes.CLASSES,
        _("Paste the counts from F2 down. Type `=F2/$B$1` in H2 and fill down."),
    ),
    formula=r"\frac{n_i}{N}",
    working=r"\frac{$counts}{$size}",
    rows=FLEET.rows,
)
def share(counts: Array, size: float) -> Array:
    return counts / size


share.mistake(*grouped_steps.RUNNING_TOTAL)(lambda counts, size: counts.cumsum() / size)

p, q, density, hazard = grouped_steps.declare_indices(FLEET, AtRisk.MEAN)
p.route(lambda share: 1 - share.cumsum())
q.route(lambda share: share.cumsum())
density.route(lambda share, width: share / width)

ROUNDED_MIDPOINTS = (
    "rounded-midpoints",
    _("You rounded the midpoints up to whole hours. That is accepted; exact ones are preferred."),
)


@task.helper
def whole_middles(middles: Array) -> Array:
    """Rounds 2.5, 7.5… up to 3, 8…. Other midpoints stay, as rounding would distort them."""
    return np.ceil(middles) if np.all(middles % 1 == 0.5) else middles


@task.step(
    _("Mean time to failure"),
    symbol=r"\bar{t}",
    formula=r"\sum w_i t_i",
    working=Terms(r"$share \cdot $middles"),
    unit=HOURS,
    note=_("$t_i$ is the midpoint of a class."),
)
def mean(share: Array, middles: Array) -> float:
    return (share * middles).sum()


mean.sum_of(lambda share, middles: share * middles)


mean.reading(*ROUNDED_MIDPOINTS)(lambda share, whole_middles: share @ whole_middles)
EDGES_FOR_MIDPOINTS = (
    "edges-for-midpoints",
    _("The edges of the classes in place of their midpoints"),
    _("A class’s failures are taken to lie halfway between its edges."),
)
mean.mistake(*EDGES_FOR_MIDPOINTS)(lambda share, edges: share @ edges[1:])
mean.mistake(*EDGES_FOR_MIDPOINTS)(lambda share, edges: share @ edges[:-1])


@task.step(
    _("Variance of the time to failure"),
    symbol="D",
    formula=r"\sum w_i (t_i - \bar{t})^2",
    working=r"$share \cdot ($middles - $mean)^2 + \ldots",
    unit=SQUARE_HOURS,
)
def variance(share: Array, middles: Array, mean: float) -> float:
    return central_moment(middles, share, mean, 2)


variance.sum_of(lambda share, middles, mean: share * (middles - mean) ** 2)


@variance.route
def _by_raw_moment(share: Array, middles: Array, mean: float) -> float | None:
    """Too large a mean turns this short cut negative, which is no variance and earns nothing."""
    found = (share * middles**2).sum() - mean**2
    return found if found > 0 else None


variance.reading(*ROUNDED_MIDPOINTS)(
    lambda share, whole_middles, mean: central_moment(whole_middles, share, mean, 2)
)
variance.reading(
    "over-n-less-one", _("You divided by $N - 1$. That is accepted; here $N$ is preferred.")
)(lambda share, middles, mean, size: central_moment(middles, share, mean, 2) * size / (size - 1))


@task.step(
    _("Standard deviation"),
    symbol=r"\sigma",
    formula=r"\sqrt{D}",
    working=r"\sqrt{$variance}",
    unit=HOURS,
)
def sd(variance: float) -> float:
    return np.sqrt(variance)


@task.step(
    _("Coefficient of variation"),
    symbol="V",
    formula=r"\frac{\sigma}{\bar{t}}",
    working=r"\frac{$sd}{$mean}",
)
def variation(sd: float, mean: float) -> float:
    return sd / mean


variation.mistake(
    "variance-over-mean",
    _("The variance in place of the standard deviation"),
    _("The coefficient has no unit, so divide the standard deviation by the mean."),
)(lambda variance, mean: variance / mean)

# Both may lie near 0, where significant digits mean little.
SHAPE_PRECISION = Precision(also_decimals=3)


def _standardised(share: Array, middles: Array, mean: float, sd: float, order: int) -> float:
    return central_moment(middles, share, mean, order) / sd**order


@task.step(
    _("Skewness"),
    REAL,
    symbol="A",
    formula=r"\frac{\sum w_i (t_i - \bar{t})^3}{\sigma^3}",
    working=r"\frac{$share \cdot ($middles - $mean)^3 + \ldots}{{$sd}^3}",
    precision=SHAPE_PRECISION,
)
def skewness(share: Array, middles: Array, mean: float, sd: float) -> float:
    return _standardised(share, middles, mean, sd, 3)


skewness.sum_of(lambda share, middles, mean: share * (middles - mean) ** 3)


@task.step(
    _("Excess kurtosis"),
    REAL,
    symbol=r"\varepsilon",
    formula=r"\frac{\sum w_i (t_i - \bar{t})^4}{\sigma^4} - 3",
    working=r"\frac{$share \cdot ($middles - $mean)^4 + \ldots}{{$sd}^4} - 3",
    precision=SHAPE_PRECISION,
)
def excess(share: Array, middles: Array, mean: float, sd: float) -> float:
    return np.round(_standardised(share, middles, mean, sd, 4) - 3, 13)


skewness.reading(*ROUNDED_MIDPOINTS)(
    lambda share, whole_middles, mean, sd: _standardised(share, whole_middles, mean, sd, 3)
)
excess.reading(*ROUNDED_MIDPOINTS)(
    lambda share, whole_middles, mean, sd: _standardised(share, whole_middles, mean, sd, 4) - 3
)
excess.mistake(
    "three-not-subtracted",
    _("The 3 not subtracted"),
    _("The excess is counted from the normal law, whose fourth moment is three times its σ⁴."),
)(lambda share, middles, mean, sd: _standardised(share, middles, mean, sd, 4))


def _life_working(edges: Array, p: Array, gamma: float, width: float) -> str:
    index = crossing_class(p, gamma)
    before, after = (operand(one) for one in np.append(1, p)[index : index + 2])
    part = rf"\frac{{{before} - {operand(gamma)}}}{{{before} - {after}}}"
    return rf"{operand(edges[index])} + {operand(width)} \cdot {part}"


@task.step(
    _("Gamma-per-cent life"),
    NON_NEGATIVE,
    symbol=r"t_\gamma",
    recipe=_(
        r"With $P_i$ in column G, put 1 in G1 and $\gamma$ in B19. The number of the class $j$, in "
        r"B20, is `=SUMPRODUCT(--(ROUND(G2:G201,9)>B19))+1`. The life is "
        r"`=INDEX(E:E,B20)+B2*(INDEX(G:G,B20)-B19)/(INDEX(G:G,B20)-INDEX(G:G,B20+1))`."
    ),
    formula=r"x_{j-1} + h \, \frac{P_{j-1} - \gamma}{P_{j-1} - P_j}",
    working=_life_working,
    unit=HOURS,
    note=_(
        r"$x_{j-1}$ is the left edge of the first class by whose end $P$ has fallen to $\gamma$."
    ),
)
def gamma_life(edges: Array, p: Array, gamma: float) -> float:
    return surviving_time(edges, p, gamma)


gamma_life.route(lambda edges, q, gamma: surviving_time(edges, 1 - q, gamma))


@gamma_life.mistake(
    "failed-for-surviving",
    _("The share that fails in place of the share that survives"),
    _(r"Look for the time at which $P$, not $Q$, equals $\gamma$."),
)
def _failed_for_surviving(edges: Array, p: Array, gamma: float) -> float | None:
    return None if gamma == 0.5 else surviving_time(edges, p, 1 - gamma)


law, *fit_steps = declare_law_choice(FLEET)

task.section(
    _("The grouped record"),
    *(sturges, grouped_figures.classes_table(FLEET), share, share_chart, cumulative_chart),
)
task.section(
    _("Reliability indices of the fleet"),
    *(p, q, density, hazard),
    grouped_figures.probability_chart(FLEET, ("p",), with_law=False),
    grouped_figures.probability_chart(FLEET, ("q",), with_law=False),
    density_chart,
    grouped_figures.hazard_chart(FLEET, with_law=False),
)
task.section(
    _("Numerical characteristics"), mean, variance, sd, variation, skewness, excess, gamma_life
)
task.section(
    _("Law of distribution"),
    grouped_figures.candidates_table(FLEET),
    fit_tables.small_sample_table(FLEET),
    law,
    *fit_steps,
    fit_tables.ranking_table(FLEET),
    grouped_figures.density_chart(FLEET),
)


def group_times(times: Array) -> dict[str, Any]:
    if np.ptp(times) <= 100 * NARROWEST * times.max():
        raise invalid("counts", gettext("at least two different times are needed to form classes"))
    start, width, classes = sturges_classes(times)
    counts = class_counts(times, class_edges(start, width, classes))
    return {"start": start, "width": width, "counts": counts.tolist()}


task.raw_values = RawValues(
    _("Use a real fleet’s times to failure"),
    _(
        "Up to 100 000 times in hours. They are grouped by Sturges’ rule into the start, the "
        "width and the counts below; only these are kept."
    ),
    HOURS,
    group_times,
)

VARIATIONS = {"normal": (0.18, 0.32), "weibull": (0.35, 0.7), "gamma": (0.35, 0.65)}


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any] | None:
    name, life = str(rng.choice(list(VARIATIONS))), log_uniform(rng, 600, 4000)
    source = fit(name, Moments(life, life * rng.uniform(*VARIATIONS[name])))
    times = source.sample(rng, (10 * int(rng.integers(12, 41)),))
    if times.min() < 10:
        return None
    _start, exact_width, classes = sturges_classes(times)
    start, width = 10 * (times.min() // 10), significant(1.03 * exact_width)
    counts = class_counts(times, class_edges(start, width, classes))
    if not counts[-1]:
        return None
    gamma = float(rng.choice([0.8, 0.85, 0.9, 0.95]))
    return {"start": start, "width": width, "counts": counts.tolist(), "gamma": gamma}


@task.degenerate
def _doubtful_fit(test: Pearson, significance: float) -> bool:
    return is_doubtful(test, significance)


@task.degenerate
def _shape_near_zero(skewness: float, excess: float) -> bool:
    """Near 0, the leading digits of skewness and excess depend on how the mean was rounded."""
    return min(abs(skewness), abs(excess)) < 0.05
