"""Patterns in which * is any run of characters, ? is any one, and ~ takes their meaning away."""

import re

from apps.formulas.functions.ranges import require
from apps.formulas.limits import spend
from apps.formulas.values import Error

LONGEST_PATTERN = 255


class Pattern:
    """The parts between stars are each found once, leftmost, so nothing is ever tried again."""

    def __init__(self, text: str) -> None:
        require(len(text) <= LONGEST_PATTERN, Error.VALUE)
        spend(20 + 10 * len(text))
        parts: list[list[str]] = [[]]
        for token in re.findall(r"~[*?~]|.", text, re.DOTALL):
            if token == "*":
                parts.append([])
            else:
                parts[-1].append("." if token == "?" else re.escape(token[-1]))
        self.parts = [re.compile("".join(part), re.DOTALL | re.IGNORECASE) for part in parts]
        self.length, self.last_length = len(text), len(parts[-1])

    def matches(self, text: str) -> bool:
        self._pay(text)
        first, last = self.parts[0], self.parts[-1]
        if len(self.parts) == 1:
            return bool(first.fullmatch(text))
        head, end = first.match(text), len(text) - self.last_length
        if not head or head.end() > end or not last.match(text, end):
            return False
        return _in_turn(self.parts[1:-1], text[head.end() : end])

    def find(self, text: str, start: int) -> int | None:
        self._pay(text)
        head = self.parts[0].search(text, start)
        return head.start() if head and _in_turn(self.parts[1:], text[head.end() :]) else None

    def _pay(self, text: str) -> None:
        spend(len(self.parts) + len(text) * (1 + self.length) / 100)


def _in_turn(parts: list[re.Pattern[str]], text: str) -> bool:
    place = 0
    for part in parts:
        if not (found := part.search(text, place)):
            return False
        place = found.end()
    return True
