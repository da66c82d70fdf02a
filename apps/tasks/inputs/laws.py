"""A law as a task's input: `{"law": "weibull", "shape": 3, "scale": 100}`, or "W(3; 100)"."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Annotated, Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy
from pydantic import PlainSerializer, PlainValidator

from apps.marking.inputs import as_number
from apps.marking.numbers import quoted, tidy
from apps.marking.units import Text
from apps.reliability.laws import LAWS, Law, TruncatedNormal, Uniform

# Outside these a law is a spike or has a mean beyond any float.
LEAST_SHAPE, GREATEST_SHAPE = 0.1, 10_000


@dataclass(frozen=True)
class LawNotation:
    label: Text
    sign: str
    symbols: tuple[str, ...]
    """Of the parameters, in their order."""
    other_signs: tuple[str, ...] = ()


NOTATIONS = {
    "exponential": LawNotation(pgettext_lazy("law", "Exponential"), "Exp", ("λ",), ("e", "ехр")),
    "uniform": LawNotation(pgettext_lazy("law", "Uniform"), "U", ("a", "b")),
    "gamma": LawNotation(pgettext_lazy("law", "Gamma"), "Γ", ("α", "β"), ("g", "г")),
    "weibull": LawNotation(pgettext_lazy("law", "Weibull"), "W", ("α", "β")),
    "rayleigh": LawNotation(pgettext_lazy("law", "Rayleigh"), "R", ("λ",)),
    "normal": LawNotation(pgettext_lazy("law", "Normal"), "N", ("m", "σ")),
    "truncated-normal": LawNotation(pgettext_lazy("law", "Truncated normal"), "TN", ("m₀", "σ₀")),
}
_NAMES = {
    spelling.lower(): name
    for name, notation in NOTATIONS.items()
    for spelling in (name, notation.sign, *notation.other_signs)
}


def parameter_names(name: str) -> list[str]:
    law: Any = LAWS[name]
    return [field.name for field in fields(law)]


def parameters(law: Any) -> dict[str, float]:
    return asdict(law)


def read_law(given: object) -> Law:
    """Raises ValueError with a message for the user."""
    if isinstance(given, Law):
        return given
    details = _from_text(given) if isinstance(given, str) else given
    if not isinstance(details, Mapping):
        raise ValueError(_("expected a law, such as W(3; 100)"))
    name = _name(details.get("law", ""))
    expected = parameter_names(name)
    if set(details) != {"law", *expected}:
        words = {"law": name, "parameters": ", ".join(expected)}
        raise ValueError(_("the %(law)s law takes the parameters %(parameters)s") % words)
    law = LAWS[name](**{key: _parameter(name, key, details[key]) for key in expected})
    if isinstance(law, Uniform) and law.a >= law.b:
        raise ValueError(_("a must be less than b"))
    return law


def _name(spelling: object) -> str:
    if (name := _NAMES.get(tidy(str(spelling)))) is None:
        words = {"law": quoted(str(spelling)), "laws": ", ".join(LAWS)}
        raise ValueError(_("there is no law “%(law)s”; the laws are: %(laws)s") % words)
    return name


def _parameter(name: str, key: str, given: object) -> float:
    try:
        value = as_number(given)
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None
    may_be_zero = key == "a" or (name, key) == (TruncatedNormal.name, "mean")
    if value < 0 and may_be_zero:
        raise ValueError(f"{key}: " + _("must not be negative"))
    if value <= 0 and not may_be_zero:
        raise ValueError(f"{key}: " + _("must be greater than %(limit)s") % {"limit": 0})
    if key == "shape" and not LEAST_SHAPE <= value <= GREATEST_SHAPE:
        limits = {"low": LEAST_SHAPE, "high": GREATEST_SHAPE}
        raise ValueError(f"{key}: " + _("must be from %(low)s to %(high)s") % limits)
    return value


def _from_text(text: str) -> dict[str, str] | None:
    if not (written := re.fullmatch(r"([^()]+)\((.*)\)", text.strip())):
        return None
    names = parameter_names(name := _name(written[1]))
    values = re.split(r";|, ", written[2])
    if len(values) != len(names):
        return {"law": name}
    return {"law": name, **dict(zip(names, values, strict=True))}


def write_law(law: Law, number: Any) -> str:
    """In the guides' notation, with each parameter written by the function `number`."""
    return f"{NOTATIONS[law.name].sign}({'; '.join(map(number, parameters(law).values()))})"


LawInput = Annotated[
    Law,
    PlainValidator(read_law),
    PlainSerializer(lambda law: {"law": law.name, **parameters(law)}),
]
