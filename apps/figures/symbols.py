"""The symbols that a formula is written in."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import zip_longest
from xml.etree.ElementTree import Element

from apps.figures.tex import ACCENTS, SCRIPTS, mathml, translated

CONSTANTS = {"e", "π", "d"}
LARGE_OPERATORS = {"∑", "∏", "∫", "max", "min", "lim"}
ALONE = "|"
MARKS = {"∗", "′", "″"}


def symbols_in(tex: str) -> tuple[str, ...]:
    """Their names, such as λ_c, R∗ or Δt, in order. Arguments are symbols of their own."""
    return _symbols_in(translated(tex))


@lru_cache(maxsize=2048)
def _symbols_in(tex: str) -> tuple[str, ...]:
    root = mathml(tex, ".")
    names = " ".join(_names(root)).replace("Δ ", "Δ").replace(ALONE, "").split()
    return tuple(dict.fromkeys(names))


def general_names(name: str) -> list[str]:
    """What else may explain it: λ_i stands for λ_2 and λ_(i+1) too."""
    found = re.fullmatch(r"(.+)_(?:\d+|[ijkn](?:[+−]\d)?)", name)
    return [f"{found[1]}_{index}" for index in "ijk"] if found else []


def _text(element: Element) -> str:
    return "".join("".join(element.itertext()).split())


def _is_letter(element: Element) -> bool:
    return element.tag == "mi" and len(_text(element)) == 1 and _text(element).isalpha()


def _names(element: Element) -> Iterator[str]:
    if _is_letter(element):
        yield _text(element)
    elif element.tag in SCRIPTS:
        yield from _scripted(element)
    else:
        for child, following in zip_longest(element, element[1:]):
            yield from _names(child)
            if _text(child) == "Δ" and not _takes_delta(element, following):
                yield ALONE


def _takes_delta(parent: Element, following: Element | None) -> bool:
    """Whether a Δ before it is an increment, as in Δt, and no symbol of its own."""
    if following is None or parent.tag == "mfrac":
        return False
    return _is_letter(following) or following.tag in SCRIPTS


def _scripted(element: Element) -> Iterator[str]:
    base, *scripts = element
    inner, marks, index = list(_names(base)), "", ""
    others: list[str] = []
    for place, script in zip(SCRIPTS[element.tag], scripts, strict=False):
        text = _text(script)
        if _text(base) in LARGE_OPERATORS and place == "sub":
            others += list(_names(script))[1:] if "=" in text else []  # The r of i = r.
            continue
        if place == "sub":
            index = f"_{text}"
        elif text in MARKS or text in ACCENTS:
            marks += ACCENTS.get(text, text)
        else:
            others += _names(script)
    yield from [inner[0] + marks + index] if len(inner) == 1 else inner
    yield from others
