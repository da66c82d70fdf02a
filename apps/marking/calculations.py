"""Telling a typed calculation from a number, and how much of it one check may take."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.marking.numbers import Unreadable, quoted, tidy

WORK_PER_CHECK = 100_000
"""Characters read and operations done. It holds some four thousand ordinary calculations."""
_INNER_BRACKETS = re.compile(r"\([^()]*\)")
_TWO_VALUES = re.compile(r"[\w%],? [\w=]")


@dataclass
class Allowance:
    """Shared by the answers that are read together."""

    left: float = WORK_PER_CHECK
    switched_off: bool = False
    refused: bool = False

    def covers(self, work: float) -> bool:
        return not work or (work <= self.left and not self.switched_off)

    def take(self, work: float, text: str) -> None:
        """Raises Unreadable."""
        if self.covers(work):
            self.left -= work
            return
        self.refused = True
        if self.switched_off:
            message = _(
                "“%(text)s” is a calculation, and your instructor has switched the calculator "
                "off for this work. Give the result as a number."
            )
        else:
            message = _(
                "There is too much to calculate in one check. Give “%(text)s” and some of the "
                "other answers as numbers."
            )
        raise Unreadable(message % {"text": quoted(text)})


def is_calculation(text: str) -> bool:
    return text.lstrip().startswith("=") if text.isascii() else tidy(text).startswith("=")


def is_one_calculation(text: str) -> bool:
    """By its looks alone: a line such as "=1+1 =2+2" holds two values."""
    if not (is_calculation(text) and re.search(r"[0-9]|\(\)", text)):
        return False
    outside, found = tidy(text)[:1000], 1
    while found:
        outside, found = _INNER_BRACKETS.subn("%", outside)
    return not _TWO_VALUES.search(outside)
