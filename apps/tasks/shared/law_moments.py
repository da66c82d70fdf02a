"""Steps that ask for the mean and the standard deviation of a law, or of each law in a list."""

from collections.abc import Callable, Sequence
from string import Template
from typing import Any, TypeAlias

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from apps.marking.steps import Step
from apps.marking.units import HOURS, Text
from apps.reliability.laws import Gamma, Law, TruncatedNormal, Weibull
from apps.tasks.inputs.laws import parameters
from apps.tasks.presentation.print_numbers import PRINTING
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import law_formulas
from apps.tasks.task import Task

Laws: TypeAlias = Law | Sequence[Law]
Moment: TypeAlias = Callable[[Law], float | None]
"""None where it does not apply to the law."""

PLAIN_NORMAL_BEYOND = 3
"""The m₀/σ₀ above which the plain normal law is an accepted reading of the truncated one."""

MOMENTS_THEORY = _(
    r"The mean $T$ and the standard deviation $\sigma$ follow from a law's parameters. "
    r"Exponential, Exp(λ): $$T = \sigma = \frac{1}{\lambda}$$"
    r"Uniform, U(a; b): $$T = \frac{a + b}{2}, \quad \sigma = \frac{b - a}{2\sqrt{3}}$$"
    r"Gamma, Γ(α; β): $$T = \alpha\beta, \quad \sigma = \beta\sqrt{\alpha}$$"
    r"Weibull, W(α; β), where $\Gamma$ is the gamma function: "
    r"$$T = \beta \, \Gamma(1 + 1/\alpha), \quad "
    r"\sigma = \sqrt{\beta^2 \, \Gamma(1 + 2/\alpha) - T^2}$$"
    r"Rayleigh, R(λ): "
    r"$$T = \sqrt{\frac{\pi}{4\lambda}}, \quad \sigma = \sqrt{\frac{4 - \pi}{4\lambda}}$$"
    r"The normal law N(m; σ) has them as its parameters. Truncated normal, TN(m₀; σ₀): "
    r"$$T = m_0 + k\sigma_0, \quad \sigma = \sigma_0 \sqrt{1 - k \, m_0/\sigma_0 - k^2}$$"
    r"Here $k = \varphi(m_0/\sigma_0)/\Phi(m_0/\sigma_0)$, where $\varphi$ and $\Phi$ are the "
    r"density and the distribution function of the standard normal law."
)

_SYMBOLS = {"rate": r"\lambda", "a": "a", "b": "b", "shape": r"\alpha", "scale": r"\beta"}
_NORMAL_SYMBOLS = {"mean": "m", "sd": r"\sigma"}
_TRUNCATED_SYMBOLS = {"mean": "m_0", "sd": r"\sigma_0", "k": "k"}
_MEANS = {
    "exponential": r"\frac{1}{$rate}",
    "uniform": r"\frac{$a + $b}{2}",
    "gamma": r"$shape \cdot $scale",
    "weibull": r"$scale \cdot \Gamma(1 + 1/$shape)",
    "rayleigh": r"\sqrt{\frac{\pi}{4 \cdot $rate}}",
    "normal": "$mean",
    "truncated-normal": r"$mean + $k \cdot $sd",
}
_DEVIATIONS = {
    "exponential": r"\frac{1}{$rate}",
    "uniform": r"\frac{$b - $a}{2\sqrt{3}}",
    "gamma": r"$scale \cdot \sqrt{$shape}",
    "weibull": r"$scale \cdot \sqrt{\Gamma(1 + 2/$shape) - \Gamma^2(1 + 1/$shape)}",
    "rayleigh": r"\sqrt{\frac{4 - \pi}{4 \cdot $rate}}",
    "normal": "$sd",
    "truncated-normal": r"$sd \cdot \sqrt{1 - $k \cdot $mean/$sd - $k^2}",
}
PLAIN_NORMAL = (
    "plain-normal",
    _(
        r"You took the truncated normal law as a plain one, which is close enough while "
        r"$m_0 > 3\sigma_0$. The exact formulas allow for the truncation."
    ),
)
_TRUNCATED_ERRATUM = _(
    r"The guide prints a plus before $k \, m_0/\sigma_0$ under the root. It should be a minus."
)
_WEIBULL_ERRATUM = _(
    r"The guide misprints this formula. Under the root it should have "
    r"$\Gamma(1 + 2/\alpha) - \Gamma^2(1 + 1/\alpha)$."
)


def declare_mean(
    task: Task, key: str, law: str, title: Text, *, index: str = "", **details: Any
) -> Step:
    """`law` names an input: one law, or a list of them. `details` are the fields of `Step`.

    `index` is a subscript for the law's parameters, where a task has another law.
    """
    details = {"formula": r"\int t \, f(t) \, dt", "working": _working(_MEANS, index), **details}
    step = task.step(title, key=key, names={"laws": law}, unit=HOURS, **details)(_each(_mean))
    law_formulas.show_by_law(step, law, law_formulas.MEAN, index)
    step.reading(*PLAIN_NORMAL)(_each(_mean, lambda law: _if_plain(law, _mean)))
    step.mistake(
        "scale-for-mean",
        _("The scale parameter in place of the mean"),
        _(r"The mean of this law depends on its shape $\alpha$ as well as on its scale $\beta$."),
    )(_each(_mean, _scale))
    return step


def declare_deviation(
    task: Task, key: str, law: str, title: Text, *, index: str = "", **details: Any
) -> Step:
    """As `declare_mean`, for the standard deviation."""
    formula = r"\sqrt{\int t^2 f(t) \, dt - \left(\int t \, f(t) \, dt\right)^2}"
    details = {"formula": formula, "working": _working(_DEVIATIONS, index), **details}
    step = task.step(title, key=key, names={"laws": law}, unit=HOURS, **details)(_each(_sd))
    law_formulas.show_by_law(step, law, law_formulas.DEVIATION, index)
    step.reading(*PLAIN_NORMAL)(_each(_sd, lambda law: _if_plain(law, _sd)))
    step.reading("truncated-normal-erratum", _TRUNCATED_ERRATUM)(_each(_sd, _plus_under_root))
    # Γ²(1 + 2/α) may stand for either term under the root.
    for misprint in (_first_term_squared, _second_term_doubled):
        step.reading("weibull-erratum", _WEIBULL_ERRATUM)(_each(_sd, misprint))
    step.mistake(
        "variance-for-sd",
        _("The variance in place of the standard deviation"),
        _("The standard deviation is the square root of the variance."),
    )(_each(lambda law: law.deviation**2))
    return step


def as_plain_normal(law: Law) -> Law:
    """The plain normal law where it is an accepted reading of `law`; otherwise `law` itself."""
    if isinstance(law, TruncatedNormal) and law.mean > PLAIN_NORMAL_BEYOND * law.sd:
        return law.untruncated
    return law


def _each(usual: Moment, special_case: Moment | None = None) -> Callable[[Laws], Any]:
    """A formula over one law or a list. With a special case that fits no law, it gives None."""

    def formula(laws: Laws) -> Any:
        listed = [laws] if isinstance(laws, Law) else laws
        found = list(map(special_case or usual, listed))
        if all(value is None for value in found):
            return None
        values = [usual(law) if v is None else v for law, v in zip(listed, found, strict=True)]
        return values[0] if isinstance(laws, Law) else np.array(values)

    return formula


def _mean(law: Law) -> float:
    return law.expectation


def _sd(law: Law) -> float:
    return law.deviation


def _scale(law: Law) -> float | None:
    return law.scale if isinstance(law, Gamma | Weibull) and law.shape != 1 else None


def _if_plain(law: Law, moment: Moment) -> float | None:
    return None if (plain := as_plain_normal(law)) is law else moment(plain)


def _plus_under_root(law: Law) -> float | None:
    if not isinstance(law, TruncatedNormal):
        return None
    return law.sd * np.sqrt(1 + law.shift * law.mean / law.sd - law.shift**2)


def _first_term_squared(law: Law) -> float | None:
    return _weibull_root(law, lambda first, second: second**2 - first**2)


def _second_term_doubled(law: Law) -> float | None:
    return _weibull_root(law, lambda first, second: second - second**2)


def _weibull_root(law: Law, radicand: Callable[[float, float], float]) -> float | None:
    """`radicand` takes Γ(1 + 1/α) and Γ(1 + 2/α)."""
    if not isinstance(law, Weibull):
        return None
    square = radicand(special.gamma(1 + 1 / law.shape), special.gamma(1 + 2 / law.shape))
    return law.scale * np.sqrt(square) if square > 0 else None


def _working(templates: dict[str, str], index: str) -> Callable[[Laws], list[str]]:
    """The law's own formula, in letters and then in numbers; of the first law for a list."""

    def working(laws: Laws) -> list[str]:
        law = laws if isinstance(laws, Law) else laws[0]
        template, symbols = Template(templates[law.name]), _SYMBOLS | _NORMAL_SYMBOLS
        numbers = {name: operand(value) for name, value in parameters(law).items()}
        if isinstance(law, TruncatedNormal):
            # k stays a letter: its value would be most of the answer.
            symbols, numbers["k"] = _TRUNCATED_SYMBOLS, law_formulas.indexed("k", index)
        letters = law_formulas.indexed(template.substitute(symbols), index)
        if law.name == "normal":
            return [letters]
        if isinstance(law, Weibull | TruncatedNormal):
            numbers = {name: f"({n})" if "cdot" in n else n for name, n in numbers.items()}
        if PRINTING.get() and isinstance(laws, Law):
            return [template.substitute(numbers)]  # A report has the letters just above.
        return [letters, f"= {template.substitute(numbers)}"]

    return working
