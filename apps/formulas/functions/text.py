"""The texts of verdicts and labels."""

import re

from apps.formulas.functions.operators import LONGEST_TEXT
from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.functions.wildcards import Pattern
from apps.formulas.limits import spend
from apps.formulas.values import Cell, Error, Value, as_text, cells_of

_SURROGATES = range(0xD800, 0xE000)

function("T")(lambda cell: cell if isinstance(cell, str | Error) else "")


def _fits(length: int) -> None:
    require(length <= LONGEST_TEXT, Error.VALUE)


@function("TEXTJOIN")
def join(between: str, skip_empty: bool, first: Value, *others: Value) -> str:
    texts = []
    for cells in map(cells_of, (first, *others)):
        spend(3 * len(cells))
        texts += [text for text in map(as_text, cells) if text or not skip_empty]
    _fits(sum(map(len, texts)) + len(between) * (len(texts) - 1))
    return between.join(texts)


@function("CONCAT")
def join_ranges(first: Value, *others: Value) -> str:
    return join("", True, first, *others)


@function("CONCATENATE")
def join_cells(first: Cell, *others: Cell) -> str:
    return join("", True, first, *others)


@function("LEN")
def length(text: str) -> int:
    return len(text)


@function("MID")
def middle(text: str, start: int, count: int) -> str:
    require(start >= 1 and count >= 0, Error.VALUE)
    return text[start - 1 : start - 1 + count]


@function("LEFT")
def left(text: str, count: int = 1) -> str:
    return middle(text, 1, count)


@function("RIGHT")
def right(text: str, count: int = 1) -> str:
    return middle(text, max(len(text) - count, 0) + 1, count)


@function("UPPER")
def upper(text: str) -> str:
    return text.upper()[:LONGEST_TEXT]


@function("LOWER")
def lower(text: str) -> str:
    return text.lower()[:LONGEST_TEXT]


@function("TRIM")
def trim(text: str) -> str:
    return re.sub(" +", " ", text).strip(" ")


@function("EXACT")
def exact(first: str, second: str) -> bool:
    return first == second


@function("REPT")
def repeat(text: str, times: int) -> str:
    require(times >= 0, Error.VALUE)
    _fits(len(text) * times)
    return text and text * times


@function("FIND")
def find(wanted: str, text: str, start: int = 1) -> int:
    require(1 <= start <= len(text) + 1, Error.VALUE)
    require(place := text.find(wanted, start - 1) + 1, Error.VALUE)
    return place


@function("SEARCH")
def search(wanted: str, text: str, start: int = 1) -> int | Error:
    require(1 <= start <= len(text) + 1, Error.VALUE)
    place = Pattern(wanted).find(text, start - 1)
    return Error.VALUE if place is None else place + 1


@function("REPLACE")
def replace(text: str, start: int, count: int, new: str) -> str:
    require(start >= 1 and count >= 0, Error.VALUE)
    return join_cells(text[: start - 1], new, text[start - 1 + count :])


@function("SUBSTITUTE")
def substitute(text: str, old: str, new: str, *which: int) -> str:
    require(len(which) <= 1 and min(which, default=1) >= 1, Error.VALUE)
    parts = text.split(old) if old else [text]
    spend(len(parts) / 20)
    if not which:
        _fits(len(text) + (len(parts) - 1) * (len(new) - len(old)))
        return new.join(parts)
    before, after = parts[: which[0]], parts[which[0] :]
    return join_cells(old.join(before), new, old.join(after)) if after else text


@function("UNICHAR")
def character(code: int) -> str:
    require(1 <= code <= 0x10FFFF and code not in _SURROGATES, Error.VALUE)
    return chr(code)


@function("UNICODE")
def code_of(text: str) -> int:
    require(text, Error.VALUE)
    return ord(text[0])


@function("CHAR")
def legacy_character(code: int) -> str:
    """Excel's answer beyond ASCII depends on the computer. This is a Western one's."""
    require(1 <= code <= 255, Error.VALUE)
    return bytes([code]).decode("cp1252", "ignore") or chr(code)


@function("CODE")
def legacy_code(text: str) -> int:
    require(text, Error.VALUE)
    return text[0].encode("cp1252", "replace")[0]
