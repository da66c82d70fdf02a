"""Task 3: tyre wear, and the mileage at which the wheelsets need turning."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test import SYLLABUS
from apps.catalog.traction_test.wheel_wear import cautions, figures, recipes, substeps
from apps.catalog.traction_test.wheel_wear.figures import SIGMAS
from apps.catalog.traction_test.wheel_wear.inputs import WheelWearInputs, draw
from apps.catalog.traction_test.wheel_wear.texts import TEXTS
from apps.marking import units
from apps.marking.quantities import NON_NEGATIVE, POSITIVE, PROBABILITY, REAL, Array, Mask
from apps.marking.steps import Axis, Precision, Step
from apps.marking.units import MILLIMETRES, SQUARE_MM, THOUSAND_KM, Text
from apps.reliability.wear import Wear, margin, on_line, spread, worn_share
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.task import Task

task = Task("wheel-wear", SYLLABUS, 3, WheelWearInputs, TEXTS, version=2)
task.references = ("normal",)
task.generator(draw)

TIMES = Axis(_("Mileage"), lambda times: times, "t", THOUSAND_KM)
THROUGH_ZERO = (
    "line-through-zero",
    _("The line drawn through the origin"),
    _("The line passes through both measurements, and need not start from zero."),
)
VARIANCE_FOR_SD = (
    "variance-for-sd",
    _("The variance in place of the standard deviation"),
    _(r"This formula takes $\sigma$, the square root of the variance."),
)
NO_SCATTER = (
    "negative-variance",
    _(
        r"Where the variance line is negative, 0 or a dash is accepted. It is better to keep the "
        r"line's value for $D$ and to take $\sigma = 0$, so that both bounds equal the mean."
    ),
)
NO_ROOT = (
    "no-root",
    _("The limit is already reached at zero mileage, so it is better to write 0."),
)


def _unless_same(wrong: float, right: float) -> float | None:
    return None if np.isclose(wrong, right, rtol=0.02, atol=0) else wrong


def _slope(mileages: Array, values: Array) -> float:
    return (values[1] - values[0]) / (mileages[1] - mileages[0])


def _slope_working(mileages: Array, values: Array) -> str:
    rise, run = (" - ".join(map(operand, pair[::-1])) for pair in (values, mileages))
    return rf"\frac{{{rise}}}{{{run}}}"


def _start(mileages: Array, values: Array, slope: float) -> Array:
    return on_line(values[0], -slope, mileages[0])


wear_rate = task.step(
    _("Rate of wear"),
    POSITIVE,
    key="wear_rate",
    names={"values": "means"},
    symbol="a",
    formula=r"\frac{m_2 - m_1}{t_2 - t_1}",
    working=_slope_working,
    unit=units.MM_PER_THOUSAND_KM,
)(_slope)
variance_rate = task.step(
    _("Rate of growth of the variance"),
    REAL,
    key="variance_rate",
    names={"values": "variances"},
    symbol="b",
    formula=r"\frac{D_2 - D_1}{t_2 - t_1}",
    working=_slope_working,
    unit=units.SQUARE_MM_PER_THOUSAND_KM,
)(_slope)
initial_mean = task.step(
    _("Mean wear at zero mileage"),
    REAL,
    key="initial_mean",
    names={"values": "means", "slope": "wear_rate"},
    symbol="y_0",
    formula="m_1 - a t_1",
    working=r"$means - $wear_rate \cdot $mileages",
    unit=MILLIMETRES,
    note=_("This is only where the line starts, so it may be negative. Keep its sign."),
)(_start)
initial_variance = task.step(
    _("Variance at zero mileage"),
    REAL,
    key="initial_variance",
    names={"values": "variances", "slope": "variance_rate"},
    symbol="D_0",
    formula="D_1 - b t_1",
    working=r"$variances - $variance_rate \cdot $mileages",
    unit=SQUARE_MM,
)(_start)

for _step in (wear_rate, variance_rate):
    _step.mistake(*THROUGH_ZERO)(
        lambda mileages, values: _unless_same(
            values[mileages.argmax()] / mileages.max(), _slope(mileages, values)
        )
    )
for _step in (initial_mean, initial_variance):
    _step.route(lambda mileages, values, slope: on_line(values[1], -slope, mileages[1]))


@task.helper
def wear(
    initial_mean: float, wear_rate: float, initial_variance: float, variance_rate: float
) -> Wear:
    return Wear(initial_mean, wear_rate, initial_variance, variance_rate)


@task.step(
    _("Mean wear"),
    REAL,
    symbol="m(t)",
    formula="y_0 + a t",
    working=r"$initial_mean + $wear_rate \cdot $times",
    unit=MILLIMETRES,
    rows=TIMES,
)
def mean(initial_mean: float, wear_rate: float, times: Array) -> Array:
    return on_line(initial_mean, wear_rate, times)


mean.route(
    lambda means, wear_rate, mileages, times: on_line(means[0], wear_rate, times - mileages[0])
)


@task.step(
    _("Variance of wear"),
    REAL.or_undefined(),
    symbol="D(t)",
    formula="D_0 + b t",
    working=r"$initial_variance + $variance_rate \cdot $times",
    unit=SQUARE_MM,
    rows=TIMES,
    note=_(
        r"Far from the measurements the line may run below zero, which a real variance cannot. "
        r"Write the line's value there and take $\sigma = 0$. In such a row, 0 or a dash is also "
        r"accepted for $D$, $\sigma$ and both bounds."
    ),
)
def variance(initial_variance: float, variance_rate: float, times: Array) -> Array:
    return on_line(initial_variance, variance_rate, times)


variance.route(
    lambda variances, variance_rate, mileages, times: on_line(
        variances[0], variance_rate, times - mileages[0]
    )
)


@task.step(
    _("Standard deviation of wear"),
    NON_NEGATIVE.or_undefined(),
    symbol=r"\sigma(t)",
    formula=r"\sqrt{\max(D(t); 0)}",
    working=r"\sqrt{\max($variance; 0)}",
    unit=MILLIMETRES,
    rows=TIMES,
)
def sd(variance: Array) -> Array:
    return spread(variance)


@sd.mistake(
    "root-of-modulus",
    _("The root of a negative variance's modulus"),
    _("Dropping the minus invents a scatter. See the note on the negative variance."),
)
def _root_of_modulus(variance: Array) -> Array | None:
    return np.sqrt(np.abs(variance)) if (variance < 0).any() else None


def _bound(key: str, title: Text, symbol: str, sigmas: int) -> Step:
    sign = "+" if sigmas > 0 else "-"
    step = task.step(
        title,
        REAL.or_undefined(),
        key=key,
        symbol=symbol,
        formula=rf"m(t) {sign} 3\sigma(t)",
        working=rf"$mean {sign} 3 \cdot $sd",
        unit=MILLIMETRES,
        rows=TIMES,
    )(lambda mean, sd: on_line(mean, sigmas, sd))
    step.mistake(*VARIANCE_FOR_SD)(lambda mean, variance: mean + sigmas * np.maximum(variance, 0))
    return step


low = _bound("low", _("Lower bound of wear"), "y_{-}(t)", -SIGMAS)
high = _bound("high", _("Upper bound of wear"), "y_{+}(t)", SIGMAS)


def _is_blanked(answer: Array, variance: Array) -> Mask:
    return (variance < 0) & (np.isnan(answer) | (answer == 0))


for _step in (variance, sd, low, high):
    _step.allows(*NO_SCATTER)(lambda answer, wear, times: _is_blanked(answer, wear.variance(times)))
for _step in (sd, low, high):
    _step.allows(*NO_SCATTER)(_is_blanked)


@task.step(
    _("Mean mileage to the wear limit"),
    NON_NEGATIVE.or_undefined(),
    symbol="t_m",
    formula=r"\frac{y_{\max} - y_0}{a}",
    working=r"\frac{$limit - $initial_mean}{$wear_rate}",
    unit=THOUSAND_KM,
    note=_("If a line is past the limit from the very start, its mileage to the limit is 0."),
)
def mean_mileage(limit: float, initial_mean: float, wear_rate: float) -> Array:
    return np.maximum(on_line(limit, -1, initial_mean) / wear_rate, 0)


mean_mileage.route(
    lambda limit, means, mileages, wear_rate: max(mileages[0] + (limit - means[0]) / wear_rate, 0)
)
mean_mileage.reading(*NO_ROOT)(
    lambda limit, initial_mean, wear_rate: (
        (limit - initial_mean) / wear_rate if initial_mean > limit else None
    )
)
mean_mileage.reading(*NO_ROOT)(lambda limit, initial_mean: np.nan if initial_mean > limit else None)
mean_mileage.mistake(*THROUGH_ZERO)(
    lambda limit, initial_mean, wear_rate: _unless_same(
        limit / wear_rate, (limit - initial_mean) / wear_rate
    )
)


def _bound_mileage(key: str, title: Text, symbol: str, sigmas: int, note: Text = "") -> Step:
    sign = "+" if sigmas > 0 else "-"
    step = task.step(
        title,
        NON_NEGATIVE.or_undefined(),
        key=key,
        symbol=symbol,
        formula=rf"\min\{{t: y_0 + a t {sign} 3\sqrt{{D_0 + b t}} \ge y_{{\max}}\}}",
        unit=THOUSAND_KM,
        note=note,
        working=substeps.root_working,
        names={"root": key},
        recipe=recipes.ROOTS,
    )(lambda wear, limit: wear.first_reaches(limit, sigmas))

    @step.route
    def from_mean_mileage(wear: Wear, mean_mileage: float) -> float | None:
        found = wear.first_reaches(float(wear.mean(mean_mileage)), sigmas)
        return found if mean_mileage > 0 else None

    @step.reading(*NO_ROOT)
    def negative_root(wear: Wear, limit: float) -> float | None:
        if wear.first_reaches(limit, sigmas):
            return None
        return min(wear.crossings(limit, sigmas), default=None)

    step.reading(*NO_ROOT)(
        lambda wear, limit: None if wear.first_reaches(limit, sigmas) else np.nan
    )

    @step.mistake(
        "other-bound",
        _("The root of the other bound"),
        _("The tyres that wear fastest reach the limit first. Check which bound your root fits."),
    )
    def other_bound(wear: Wear, limit: float) -> float | None:
        return _unless_same(wear.first_reaches(limit, -sigmas), wear.first_reaches(limit, sigmas))

    @step.mistake(
        "constant-scatter",
        _("The scatter taken as constant"),
        _(r"$\sigma$ changes with the mileage, so the unknown $t$ stands under the root too."),
    )
    def constant_scatter(wear: Wear, limit: float, mean_mileage: float) -> float | None:
        shifted = mean_mileage - sigmas * float(wear.sd(mean_mileage)) / wear.wear_rate
        return _unless_same(shifted, wear.first_reaches(limit, sigmas))

    return step


min_mileage = _bound_mileage(
    "min_mileage",
    _("Least mileage to the wear limit"),
    r"t_{\min}",
    SIGMAS,
    _(
        "Put $t = t_m + u$ and square the equation to get $a^2 u^2 - 9 b u - 9 D(t_m) "
        "= 0$. Its negative root belongs to the upper bound, and its positive root "
        "to the lower one. If $D(t_m) \\le 0$, both bounds meet the limit at $t_m$."
    ),
)
max_mileage = _bound_mileage(
    "max_mileage", _("Greatest mileage to the wear limit"), r"t_{\max}", -SIGMAS
)


@task.step(
    _("Margin to the limit at the planned mileage, in standard deviations"),
    REAL.or_never().or_undefined(),
    symbol="z",
    formula=r"\frac{y_{\max} - (y_0 + a T)}{\sqrt{D_0 + b T}}",
    working=r"\frac{$limit - ($initial_mean + $wear_rate \cdot $mileage)}"
    r"{\sqrt{$initial_variance + $variance_rate \cdot $mileage}}",
    precision=Precision(also_decimals=2),
    note=_(r"If $\sigma(T) = 0$, write a dash: the probability is then 0 or 1."),
)
def z(wear: Wear, limit: float, mileage: float) -> Array:
    found = wear.margin(limit, mileage)
    # No answer can be typed as −∞, so a limit passed without scatter leaves z undefined.
    return np.where(np.isneginf(found), np.nan, found)


z.route(lambda wear, mileage: None if wear.sd(mileage) else np.nan)
z.mistake(*VARIANCE_FOR_SD)(
    lambda wear, limit, mileage: _unless_same(
        float(margin(limit, wear.mean(mileage), wear.sd(mileage) ** 2)), wear.margin(limit, mileage)
    )
)


@task.step(
    _("Probability that the tyres need turning by the planned mileage"),
    PROBABILITY,
    symbol="Q(T)",
    formula=r"1 - \Phi(z)",
    working=lambda z: rf"1 - \Phi({operand(z).strip('()')})",
    precision=Precision(also_decimals=4),
    note=_(r"You may read $\Phi$ from a table, at $z$ rounded to two decimals."),
    recipe=recipes.PROBABILITY,
)
def probability(z: float) -> Array:
    return np.where(np.isnan(z), 1.0, worn_share(z))


@probability.reading(
    "table-z",
    _(r"A table gives $\Phi$ at $z$ rounded to two decimals. The unrounded $z$ is more accurate."),
)
def _from_the_table(z: float) -> Array | None:
    return worn_share(np.round(z, 2)) if np.isfinite(z) else None


@task.degenerate
def _outcome_is_plain(z: float) -> bool:
    return not 0.2 < abs(z) < 2.5


@task.degenerate
def _a_line_starts_near_zero(initial_mean: float, variance: Array) -> bool:
    """An intercept near 0, and even its sign, depends on how the slope was rounded."""
    return bool(abs(initial_mean) < 0.1 or np.abs(variance).min() < 0.005)


substeps.declare(task)


for _check in (cautions.outcome_is_certain, cautions.scatter_shrinks, cautions.worn_from_new):
    task.caution(_check)


task.section(
    _("Lines of the mean and the variance"),
    wear_rate,
    variance_rate,
    initial_mean,
    initial_variance,
)
task.section(_("Wear over the mileage"), mean, variance, sd, low, high, figures.density_chart)
task.section(_("Mileages to the limit"), mean_mileage, min_mileage, max_mileage, figures.wear_chart)
task.section(_("The need for turning"), z, probability, figures.turning_chart)
