"""Words that a numeric step gives in place of a number, as IF(x>0, 1/x, "none") does.

The marker knows only floats, so a word is nan to it, and the spare bits of the nan say which.
"""

import math
import struct
from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from apps.marking.numbers import Unreadable, read_number, tidy
from apps.reliability.arrays import Array

_QUIET_NAN, _TAG = 0x7FF8 << 48, 0xFFFF_FFFF


def tagged_nan(tag: int) -> float:
    return float(struct.unpack("d", struct.pack("Q", _QUIET_NAN | tag))[0])


def tag_of(number: float) -> int:
    return int(struct.unpack("Q", struct.pack("d", number))[0] & _TAG)


def _folded(text: str) -> str:
    return tidy(text).strip("\"'“”«»").rstrip(".")


class Words:
    """One step's. A word that is looked up or put together is added when a variant gives it."""

    def __init__(self, typeset: Callable[[str], str]) -> None:
        self.typeset = typeset
        self.named: dict[str, str] = {}
        """Those that students are told of."""
        self._texts: dict[int, str] = {}
        self._tags: dict[str, int] = {}
        self._numbers: dict[int, float] = {}

    def __bool__(self) -> bool:
        return bool(self._texts)

    def add(self, tag: int, text: str, *, named: bool = False) -> None:
        if tag in self._texts:
            return
        with suppress(Unreadable):
            self._numbers[tag] = read_number(text).value
        self._tags.setdefault(_folded(text), tag)
        if named and tag not in self._numbers:
            self.named.setdefault(_folded(text), text)
        self._texts[tag] = text

    def text_of(self, value: float) -> str | None:
        return self._texts.get(tag_of(value)) if math.isnan(value) else None

    def read(self, text: str) -> float | None:
        tag = self._tags.get(_folded(text)) if self else None
        return None if tag is None else tagged_nan(tag)

    def among(self, values: Array) -> NDArray[np.bool_]:
        found = [self.text_of(one) is not None for one in np.ravel(values).tolist()]
        return np.array(found, bool).reshape(np.shape(values))

    def as_numbers(self, values: Array) -> Array:
        """A text such as "0" is answered with the number."""
        if not self._numbers:
            return values
        cells = np.ravel(values).tolist()
        found = [self._numbers.get(tag_of(v), v) if math.isnan(v) else v for v in cells]
        return np.reshape(found, np.shape(values))

    def agree(self, typed: float, expected: float) -> bool:
        """Both are nan. A dash does for a word, unless the step has several to choose from."""
        given, wanted = (_folded(self.text_of(one) or "") for one in (typed, expected))
        return given == wanted or (not given and (len(self.named) < 2 or wanted not in self.named))
