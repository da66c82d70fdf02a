"""Practical 6: errors, outliers, variances and correlation in an experiment's results."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.catalog.engineering_practicals import SYLLABUS
from apps.catalog.engineering_practicals.experiment_statistics import (
    cautions,
    figures,
    recipes,
    substeps,
)
from apps.catalog.engineering_practicals.experiment_statistics.texts import TEXTS
from apps.marking.inputs import Datum, Inputs, InputTable, Number, Positive, invalid
from apps.marking.quantities import NON_NEGATIVE, REAL, YES_NO, Array, Quantity
from apps.marking.steps import Axis, Terms
from apps.marking.units import PER_CENT
from apps.reliability import critical_values
from apps.reliability.critical_values import fisher_critical, student_critical
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.references.statistical import T_DECIMALS
from apps.tasks.task import Task

PAIRS = InputTable(_("Paired observations"), _("No."))
Values = Annotated[list[Number], Field(min_length=2, max_length=2000)]


class ExperimentStatisticsInputs(Inputs):
    sample: Annotated[
        list[Number], Field(min_length=3, max_length=2000), Datum(_("Measurements"), "a_i")
    ]
    true_value: Annotated[Number, Datum(_("True value of the quantity"), "A")]
    confidence: Annotated[Positive, Field(lt=1), Datum(_("Confidence level"), r"\beta")]
    first_group: Annotated[Values, Datum(figures.GROUPS[0])]
    second_group: Annotated[Values, Datum(figures.GROUPS[1])]
    x: Annotated[Values, Datum(_("Factor"), "x_i", table=PAIRS)]
    y: Annotated[Values, Datum(_("Response"), "y_i", table=PAIRS)]

    def check(self) -> None:
        for name in ("sample", "first_group", "second_group", "x", "y"):
            if len(set(getattr(self, name))) == 1:
                raise invalid(name, gettext("the values are all equal, so they have no spread"))


task = Task("experiment-statistics", SYLLABUS, 6, ExperimentStatisticsInputs, TEXTS)
task.references = ("student", "tau", "fisher")
OVER_N = (
    "over-n",
    _("Divided by n in place of n − 1"),
    _("The mean came from the same values, which takes away one degree of freedom."),
)
RAW_ERROR = (
    "raw-error",
    _("The error itself in place of τ"),
    _(r"The table is for $\tau$: the largest deviation from the mean, in standard deviations."),
)


@task.helper
def size(sample: Array) -> int:
    return len(sample)


@task.step(
    _("Largest absolute error"),
    NON_NEGATIVE,
    symbol=r"\Delta",
    formula=r"\max |a_i - A|",
    working=Terms("|$sample - $true_value|", ";", r"\max(", ")"),
)
def max_error(sample: Array, true_value: float) -> float:
    return abs(sample - true_value).max()


@max_error.mistake(
    "from-the-mean",
    _("The error measured from the mean"),
    _("An error is the distance from the true value, not from the mean."),
)
def _from_the_mean(sample: Array) -> float:
    return abs(sample - sample.mean()).max()


@task.step(
    _("Largest relative error"),
    NON_NEGATIVE.or_undefined(),
    symbol=r"\delta",
    formula=r"\frac{\Delta}{|A|} \cdot 100",
    working=r"\frac{$max_error}{|$true_value|} \cdot 100",
    unit=PER_CENT,
)
def error_percent(max_error: float, true_value: float) -> float:
    return 100 * max_error / abs(true_value) if true_value else np.nan


@task.step(
    _("Mean of the measurements"),
    REAL,
    symbol=r"\bar{a}",
    formula=r"\frac{1}{n} \sum_{i=1}^{n} a_i",
    working=Terms("$sample", "+", "(", ") / $size"),
)
def mean(sample: Array) -> float:
    total = sample.mean()
    # Values that cancel leave float noise, which no student could match.
    return total if abs(total) > 1e-14 * abs(sample).max() else 0.0


mean.sum_of(lambda sample: sample, mean=True)


@task.step(
    _("Sample standard deviation"),
    symbol="s",
    formula=r"\sqrt{\frac{1}{n - 1} \sum_{i=1}^{n} (a_i - \bar{a})^2}",
    working=r"\sqrt{\frac{($sample - $mean)^2 + \ldots}{$size - 1}}",
    recipe=recipes.SD,
)
def sd(sample: Array, mean: float) -> float:
    return np.sqrt(((sample - mean) ** 2).sum() / (len(sample) - 1))


sd.sum_of(lambda sample, mean: (sample - mean) ** 2, power=0.5)


sd.mistake(*OVER_N)(lambda sample: sample.std())


@task.helper
def student_t(confidence: float, size: int) -> float:
    return student_critical(confidence, size - 1)


def _about(mean: float, half_width: float) -> Array:
    return mean + half_width * np.array([-1, 1])


@task.step(
    _("Confidence interval of the mean"),
    REAL,
    symbol="a",
    formula=r"\bar{a} \mp t \frac{s}{\sqrt{n}}",
    working=r"$mean - $student_t \cdot \frac{$sd}{\sqrt{$size}}",
    rows=Axis(_("Bound"), lambda: [gettext("Lower bound"), gettext("Upper bound")]),
    note=_(r"Take Student’s $t$ at the confidence $\beta$, with $n - 1$ degrees of freedom."),
    recipe=recipes.INTERVAL,
)
def interval(mean: float, sd: float, size: int, student_t: float) -> Array:
    return _about(mean, student_t * sd / np.sqrt(size))


def _accept_printed_t(decimals: int) -> None:
    interval.route(
        lambda mean, sd, size, student_t: _about(mean, round(student_t, decimals) * sd / size**0.5)
    )


_accept_printed_t(T_DECIMALS)
_accept_printed_t(2)


@interval.mistake(
    "no-root-of-n",
    _("The interval of one measurement in place of the mean’s"),
    _(r"A mean scatters less than one measurement: divide $s$ by $\sqrt{n}$."),
)
def _no_root_of_n(mean: float, sd: float, student_t: float) -> Array:
    return _about(mean, student_t * sd)


@task.helper
def farthest(sample: Array, mean: float) -> float:
    return sample[abs(sample - mean).argmax()]


@task.step(
    _("Largest deviation in standard deviations"),
    symbol=r"\tau",
    formula=r"\frac{\max |a_i - \bar{a}|}{s \sqrt{(n - 1)/n}}",
    working=r"\frac{|$farthest - $mean|}{$sd \cdot \sqrt{($size - 1)/$size}}",
    note=_("The denominator is the standard deviation taken over $n$, as the table requires."),
)
def tau(farthest: float, mean: float, sd: float, size: int) -> float:
    return abs(farthest - mean) / (sd * np.sqrt((size - 1) / size))


tau.route(lambda sample, mean: abs(sample - mean).max() / np.sqrt(((sample - mean) ** 2).mean()))
tau.mistake(*RAW_ERROR)(lambda max_error: max_error)


@tau.mistake(
    "over-n-less-one",
    _("τ found with the deviation over n − 1"),
    _(r"For this test, multiply $s$ by $\sqrt{(n - 1)/n}$ first."),
)
def _over_n_less_one(farthest: float, mean: float, sd: float) -> float:
    return abs(farthest - mean) / sd


@task.step(
    _("Outlier threshold"),
    symbol=r"\tau_0",
    note=_("From the table, at 5% significance."),
    recipe=recipes.TAU_CRITICAL,
)
def tau_critical(size: int) -> float:
    return critical_values.tau_critical(size)


@task.step(
    _("Is there an outlier?"),
    YES_NO,
    formula=r"\tau > \tau_0",
    working=r"\tau = $tau; \quad \tau_0 = $tau_critical",
)
def has_outlier(tau: float, tau_critical: float) -> bool:
    return tau > tau_critical


@has_outlier.mistake(*RAW_ERROR)
def _raw_verdict(max_error: float, tau: float, tau_critical: float) -> bool | None:
    verdict = max_error > tau_critical
    return None if verdict == (tau > tau_critical) else verdict


@task.step(
    _("Variances of the two groups"),
    symbol="s_j^2",
    formula=r"\frac{1}{n_j - 1} \sum_{i=1}^{n_j} (u_i - \bar{u}_j)^2",
    rows=Axis(_("Group"), symbol="j"),
    note=_(r"$u_i$ are the values of group $j$, and $\bar{u}_j$ is that group’s own mean."),
    recipe=recipes.VARIANCES,
)
def variances(first_group: Array, second_group: Array) -> Array:
    return np.array([first_group.var(ddof=1), second_group.var(ddof=1)])


variances.mistake(*OVER_N)(
    lambda first_group, second_group: np.array([first_group.var(), second_group.var()])
)


@task.step(
    _("Fisher’s ratio"),
    symbol="F",
    formula=r"\frac{s_{\max}^2}{s_{\min}^2}",
    working=lambda variances: r"\frac{{{1}}}{{{0}}}".format(*map(operand, np.sort(variances))),
)
def f(variances: Array) -> float:
    return variances.max() / variances.min()


@f.mistake(
    "ratio-of-sds",
    _("The ratio of the standard deviations"),
    _("Fisher’s test compares the variances: do not take their roots."),
)
def _ratio_of_sds(variances: Array) -> float:
    return np.sqrt(variances.max() / variances.min())


@f.mistake(
    "wrong-means",
    _("Standard deviations about the wrong mean"),
    _("Measure each group’s spread from its own mean, and divide variances, not their roots."),
)
def _wrong_means(first_group: Array, second_group: Array, mean: float) -> float:
    second = ((second_group - mean) ** 2).sum() / (len(second_group) - 1)
    return _ratio_of_sds(np.array([first_group.var(ddof=1), second]))


@task.helper
def degrees(first_group: Array, second_group: Array, variances: Array) -> tuple[int, int]:
    """The degrees of freedom, the larger variance's first. In a tie, the first group's."""
    first, second = len(first_group) - 1, len(second_group) - 1
    return (first, second) if variances[0] >= variances[1] * (1 - 1e-12) else (second, first)


@task.step(
    _("Fisher’s critical value"),
    symbol="F_0",
    formula="F_0(k_1; k_2)",
    working=lambda degrees: "F_0({}; {})".format(*degrees),
    note=_("From the table, at 5% significance; $k_1$ belongs to the larger variance."),
    recipe=recipes.F_CRITICAL,
)
def f_critical(degrees: tuple[int, int]) -> float:
    return fisher_critical(*degrees)


@f_critical.route
def _either_order(degrees: tuple[int, int], variances: Array) -> float | None:
    tied = np.isclose(variances[0], variances[1], rtol=1e-9, atol=0)
    return fisher_critical(degrees[1], degrees[0]) if tied else None


@f_critical.mistake(
    "swapped-degrees",
    _("The degrees of freedom swapped"),
    _("The column belongs to the group with the larger variance, the row to the other."),
)
def _swapped_degrees(degrees: tuple[int, int]) -> float | None:
    return fisher_critical(degrees[1], degrees[0]) if degrees[0] != degrees[1] else None


@f_critical.mistake(
    "sizes-for-degrees",
    _("The groups’ sizes in place of the degrees of freedom"),
    _("Subtract 1 from each group’s size before you enter the table."),
)
def _sizes_for_degrees(degrees: tuple[int, int]) -> float:
    return fisher_critical(degrees[0] + 1, degrees[1] + 1)


@task.step(
    _("Are the variances homogeneous?"),
    YES_NO,
    formula=r"F \le F_0",
    working=r"F = $f; \quad F_0 = $f_critical",
)
def homogeneous(f: float, f_critical: float) -> bool:
    return f <= f_critical


@task.helper
def sums(x: Array, y: Array) -> tuple[float, float, float]:
    """Σ(x − x̄)(y − ȳ), Σ(x − x̄)² and Σ(y − ȳ)²."""
    dx, dy = x - x.mean(), y - y.mean()
    return (dx @ dy if abs(dx @ dy) > 1e-13 * (abs(dx) @ abs(dy)) else 0.0), dx @ dx, dy @ dy


@task.step(
    _("Correlation coefficient"),
    Quantity(low=-1, high=1),
    symbol="r",
    formula=r"\frac{\sum (x_i - \bar{x})(y_i - \bar{y})}"
    r"{\sqrt{\sum (x_i - \bar{x})^2 \sum (y_i - \bar{y})^2}}",
    working=r"\frac{$products}{\sqrt{$x_squares \cdot $y_squares}}",
    recipe=recipes.CORRELATION,
)
def correlation(sums: tuple[float, float, float]) -> float:
    return np.clip(sums[0] / np.sqrt(sums[1] * sums[2]), -1, 1)


@correlation.mistake(
    "r-squared",
    _("The square of the correlation coefficient"),
    _("A spreadsheet’s trend line shows $R^2$. Give the coefficient itself, with its sign."),
)
def _r_squared(sums: tuple[float, float, float]) -> float:
    return sums[0] ** 2 / (sums[1] * sums[2])


@task.generator
def draw(rng: np.random.Generator) -> dict[str, Any]:
    def measured(centre: float, spread: float, count: int) -> Array:
        return rng.normal(centre, spread, count).round(1)

    true_value, spread = int(rng.integers(10, 31)), rng.uniform(0.8, 2)
    sample = measured(true_value, spread, int(rng.integers(6, 11)))
    # Both answers to each question should occur.
    if rng.random() < 0.5:
        sample[rng.integers(len(sample))] = round(true_value + spread * rng.uniform(4, 7), 1)
    groups = [
        measured(rng.uniform(20, 40), spread * factor, int(rng.integers(5, 10))).tolist()
        for factor in rng.permutation([1, rng.uniform(1, 3.5)])
    ]
    x = np.sort(rng.choice(np.arange(5, 31), int(rng.integers(6, 9)), replace=False))
    y = measured(50, 4, len(x)) + rng.choice([-1, 1]) * rng.uniform(0.3, 1) * x
    return {
        "sample": sample.tolist(),
        "true_value": true_value,
        "confidence": float(rng.choice([0.9, 0.95, 0.99])),
        "first_group": groups[0],
        "second_group": groups[1],
        "x": x.tolist(),
        "y": y.round().tolist(),
    }


@task.degenerate
def _nothing_to_conclude(correlation: float, f: float) -> bool:
    return abs(correlation) < 0.3 or f < 1.2


substeps.declare(task)


task.caution(cautions.true_value_is_elsewhere)
task.caution(cautions.no_scatter)


task.section(
    _("Errors and the confidence interval"),
    *(max_error, error_percent, mean, sd, interval, figures.sample_chart),
)
task.section(_("Test for an outlier"), tau, tau_critical, has_outlier)
task.section(
    _("Homogeneity of the variances"), variances, f, f_critical, homogeneous, figures.variance_chart
)
task.section(_("Correlation"), correlation, figures.scatter_chart)
