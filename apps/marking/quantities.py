"""What kind of thing a step's answer is, and so which values it can possibly take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from django.utils import translation
from django.utils.translation import gettext_lazy as _
from numpy.typing import NDArray

from apps.marking.numbers import tidy
from apps.marking.units import Text
from apps.marking.words import Words
from apps.reliability.arrays import Array

Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Quantity:
    low: float = -math.inf
    high: float = math.inf
    probability: bool = False
    whole: bool = False
    exact: bool = False
    may_be_infinite: bool = False
    may_be_undefined: bool = False
    options: Mapping[Any, Text] = field(default_factory=dict)
    """For a choice: each answer with its label. The marker handles it as its position here."""
    synonyms: Mapping[str, Any] = field(default_factory=dict)
    words: Words | None = None
    """What may stand in place of a number."""

    def possible(self, values: Array) -> Mask:
        inside = (values >= self.low) & (values <= self.high)
        if not self.may_be_infinite:
            inside &= np.isfinite(values)
        if self.whole:
            inside &= values == np.round(values)
        return inside | self.words.among(values) if self.words else inside

    def undefined(self, values: Array) -> Mask:
        gaps = np.isnan(values)
        return gaps & ~self.words.among(values) if self.words else gaps

    def word(self, value: float) -> str | None:
        return self.words.text_of(value) if self.words else None

    def size(self, values: Array) -> Array:
        """What a tolerance is a share of: for a probability, the smaller of p and 1 − p."""
        size = np.abs(values)
        return np.minimum(size, np.abs(1 - values)) if self.probability else size

    def or_never(self) -> "Quantity":
        return replace(self, may_be_infinite=True)

    def or_undefined(self) -> "Quantity":
        return replace(self, may_be_undefined=True)

    def encode(self, value: Any) -> Array:
        """Any result of a step as an array of floats."""
        if not self.options:
            return np.array(value, dtype=float)
        options, chosen = list(self.options), np.array(value, dtype=object)
        return np.array([options.index(one) for one in chosen.flat], float).reshape(chosen.shape)

    def decode(self, cells: Array) -> Any:
        """The reverse of `encode`: what later steps take as an argument."""
        if self.options:
            options = list(self.options)
            chosen = [options[int(index)] for index in cells.flat]
            return np.array(chosen).reshape(cells.shape) if cells.ndim else chosen[0]
        cells.setflags(write=False)
        return cells if cells.ndim else cells[()]

    def to_json(self, cells: Array) -> Any:
        if cells.ndim:
            return [self.to_json(row) for row in cells]
        value = float(cells)
        if math.isnan(value):
            return self.word(value)
        if math.isinf(value):
            return "inf" if value > 0 else "-inf"
        if self.options:
            return list(self.options)[int(value)]
        whole = self.whole and abs(value) < 1e15 and abs(value - round(value)) < 1e-6
        return round(value) if whole else value

    def find_option(self, text: str) -> int | None:
        """The position of the option written as `text`: its key, or its label in any language."""
        text, options = tidy(text).rstrip("."), list(self.options)
        keys = [str(option).lower() for option in options]
        if text in keys:
            return keys.index(text)
        if text in self.synonyms:
            return options.index(self.synonyms[text])
        for language in ("uk", "en"):
            with translation.override(language):
                labels = [tidy(str(label)) for label in self.options.values()]
            if text in labels:
                return labels.index(text)
        return None


def choice(options: Mapping[Any, Text], synonyms: Mapping[str, Any] | None = None) -> Quantity:
    return Quantity(exact=True, options=options, synonyms=synonyms or {})


REAL = Quantity()
POSITIVE = Quantity(low=math.ulp(0.0))
NON_NEGATIVE = Quantity(low=0)
PROBABILITY = Quantity(low=0, high=1, probability=True)
COUNT = Quantity(low=0, whole=True, exact=True)
YES_NO = choice(
    {True: _("Yes"), False: _("No")},
    dict.fromkeys(("да", "істина", "истина", "1", "+"), True)
    | dict.fromkeys(("нет", "хибність", "ложь", "0"), False),
)
