"""The formulas of each law in letters, for steps whose law is an input."""

import re
from collections.abc import Mapping, Sequence

from apps.marking.steps import Formula, Step
from apps.reliability.laws import Law
from apps.tasks.presentation.worked_formulas import general_formula

MEAN = {
    "exponential": r"1/\lambda",
    "uniform": "(a + b)/2",
    "gamma": r"\alpha\beta",
    "weibull": r"\beta \, \Gamma(1 + 1/\alpha)",
    "rayleigh": r"\sqrt{\pi/(4\lambda)}",
    "normal": "m",
    "truncated-normal": r"m_0 + k\sigma_0",
}
DEVIATION = {
    "exponential": r"1/\lambda",
    "uniform": r"(b - a)/(2\sqrt{3})",
    "gamma": r"\beta\sqrt{\alpha}",
    "weibull": r"\beta\sqrt{\Gamma(1 + 2/\alpha) - \Gamma^2(1 + 1/\alpha)}",
    "rayleigh": r"\sqrt{(4 - \pi)/(4\lambda)}",
    "normal": r"\sigma",
    "truncated-normal": r"\sigma_0\sqrt{1 - k \, m_0/\sigma_0 - k^2}",
}
SURVIVAL = {
    "exponential": r"e^{-\lambda t}",
    "uniform": r"(b - t)/(b - a), \; a \le t \le b",
    "gamma": r"\Gamma(\alpha, t/\beta)/\Gamma(\alpha)",
    "weibull": r"\exp({-}(t/\beta)^{\alpha})",
    "rayleigh": r"\exp({-}\lambda t^2)",
    "normal": r"\Phi((m - t)/\sigma)",
    "truncated-normal": r"\Phi((m_0 - t)/\sigma_0)/\Phi(m_0/\sigma_0)",
}
FAILURE = {name: f"1 - {formula}" for name, formula in SURVIVAL.items()}
DENSITY = {
    "exponential": r"\lambda e^{-\lambda t}",
    "uniform": r"1/(b - a), \; a \le t \le b",
    "gamma": r"t^{\alpha - 1} e^{-t/\beta}/(\beta^{\alpha} \, \Gamma(\alpha))",
    "weibull": r"(\alpha/\beta)(t/\beta)^{\alpha - 1} \exp({-}(t/\beta)^{\alpha})",
    "rayleigh": r"2\lambda t \, \exp({-}\lambda t^2)",
    "normal": r"\varphi((t - m)/\sigma)/\sigma",
    "truncated-normal": r"\varphi((t - m_0)/\sigma_0)/(\sigma_0 \Phi(m_0/\sigma_0))",
}
_SHIFT = r"k = \varphi(m_0/\sigma_0)/\Phi(m_0/\sigma_0)"
_PARAMETERS = {r"\lambda", r"\alpha", r"\beta", r"\sigma", "a", "b", "m", "k"}
_LETTER = re.compile(r"(\\[a-zA-Z]+|[a-zA-Z])(?:_(0))?")


def indexed(tex: str, index: str) -> str:
    """A law's formula with `index` under its parameters, to tell them from another law's."""

    def letter(found: re.Match[str]) -> str:
        is_parameter = found[1] in _PARAMETERS
        return f"{found[1]}_{{{found[2] or ''}{index}}}" if is_parameter else found[0]

    return _LETTER.sub(letter, tex) if index else tex


def show_by_law(step: Step, law: str, formulas: Mapping[str, str], index: str = "") -> None:
    """Shows the formula of the input `law`, or of each law in it, in place of the general one."""
    step.own_formula = Formula(
        lambda laws: _equations(step.symbol, formulas, laws, index), laws=law
    )


def show_with_law(step: Step, law: str, symbol: str, formulas: Mapping[str, str]) -> None:
    """Adds under the step's formula what `symbol` stands for under the input `law`."""
    step.own_formula = Formula(
        lambda laws: [general_formula(step), *_equations(symbol, formulas, laws)], laws=law
    )


def _equations(
    symbol: str, formulas: Mapping[str, str], laws: Law | Sequence[Law], index: str = ""
) -> list[str]:
    numbers: dict[str, list[str]] = {}
    for number, law in enumerate([laws] if isinstance(laws, Law) else laws, start=1):
        numbers.setdefault(law.name, []).append(str(number))
    lines = []
    for name, places in numbers.items():
        where = rf", \quad i = {'; '.join(places)}" if len(numbers) > 1 else ""
        lines.append(f"{symbol} = {indexed(formulas[name], index)}{where}")
        if name == "truncated-normal" and formulas in (MEAN, DEVIATION):
            lines.append(indexed(_SHIFT, index))
    return lines
