"""The one reader of typed numbers."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.marking.units import Unit

MAX_LENGTH = 100


class Unreadable(ValueError):
    """Its message tells the person what is wrong with the text."""


class TypedNumber(NamedTuple):
    """A value, and how finely it was written. An undefined value is nan."""

    value: float
    digits: int = 0
    """Significant digits; 0 where the notation claims none, as in a fraction."""
    place: float = 0.0
    """One unit of the last digit."""
    padding: int = 0
    """Trailing zeros of a whole number, which may or may not be significant."""


# Nearly every cell looks like this, and a table has hundreds.
_USUAL = re.compile(r"([0-9]{1,20})(?:[.,]([0-9]{1,20}))?(?:[eE]([+-]?[0-9]{1,2}))?")
_INFINITE = re.compile(
    r"\+?(?:∞|inf|infinity|infinite|never|ніколи|никогда|нескінченн\w*|безкінечн\w*|бесконечн\w*)"
)
_UNDEFINED = re.compile(
    r"-{1,3}|n/a|н/д|undefined|не ?визначено|#[^\W\d_][\w/ ]{0,15}[!?]?"
    r"|(?:err|помилка|ошибка): ?5\d\d"
)
_DATE = re.compile(r"\d{1,2}[.\-][^\W\d_]{3,4}\.?(?:[.\-]\d{2,4})?|[^\W\d_]{3,4}[.\-]\d{2}")
_LEAD = re.compile(r"^'?(?:[^\W\d_][^=≈]{0,15}(?=[=≈]))?[=≈≅~ ]*")
# Unicode's default-ignorable code points that are not in the category Cf.
_INVISIBLE = re.compile(
    r"[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2065\u3164\ufe00-\ufe0f\uffa0\ufff0-\ufff8"
    r"\U000e0000-\U000e0fff]"
)
_SUPERSCRIPT = re.compile(r"\^?([⁺⁻-]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‒‑‐―", "-")
    | dict.fromkeys("·⋅∙•×✕∗", "*")
    | dict.fromkeys("’ʼ`", "'")
    | {"⁄": "/", "÷": "/", "‚": ","}
)
_POWER = r"[({]? ?([+-]? ?[0-9]{1,4}) ?[)}]?"
_EXPONENT = re.compile(
    r" ?[eе] ?([+-]? ?[0-9]{1,4})$"
    rf"|(?: ?[*xх] ?| |^)10 ?(?:\^|\*\*) ?{_POWER}$"
    r"| ?[*xх] ?10 ?([+-] ?[0-9]{1,4})$"
)
_DECIMALS = r"(?P<decimals>[0-9]*|[0-9]{3}(?: [0-9]{3})*(?: [0-9]{1,2})?)"
_MANTISSAS = [
    re.compile(rf"(?P<whole>{whole})(?:{mark}{_DECIMALS})?")
    for whole, mark in (
        (r"[0-9]*", "[.,]"),
        (r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+", "[.,]"),
        (r"[1-9][0-9]{0,2}(?:,[0-9]{3})+", r"\."),
        (r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+", ","),
    )
]


def tidy(text: str) -> str:
    """Drops invisible characters and folds the many dashes, spaces and dots into one of each."""
    if not text.isascii():
        text = _INVISIBLE.sub("", text)
        text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
        text = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^(\1)", text))
        text = text.translate(_LOOKALIKES)
    return " ".join(text.split()).lower()


def is_written(text: str) -> bool:
    return bool(text.strip() if text.isascii() else tidy(text))


def quoted(text: str) -> str:
    """The text, short enough for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in text.strip()[:31])
    return text if len(text) <= 30 else text[:30] + "…"


def read_number(text: str, unit: Unit | None = None, *, per_cent: bool = False) -> TypedNumber:
    """Reads `text`, which may end in `unit`, or in % where `per_cent` allows it."""
    if usual := _USUAL.fullmatch(text):
        return _from_figures(usual[1], usual[2] or "", int(usual[3] or 0))
    body = tidy(text)
    if len(body) > MAX_LENGTH:
        raise Unreadable(_("“%(text)s” is too long for a number.") % {"text": quoted(text)})
    body = _LEAD.sub("", body)
    if _UNDEFINED.fullmatch(body):
        return TypedNumber(math.nan)
    if unit:
        body = unit.suffix.sub("", body)
    if _INFINITE.fullmatch(body):
        return TypedNumber(math.inf)
    shift = 0
    if per_cent and body.endswith("%"):
        body, shift = body[:-1].rstrip(), -2
    number = _fraction(body, shift, text) if "/" in body else _plain(body, shift)
    if number is None:
        raise Unreadable(_cause(body, unit) % {"text": quoted(text), "unit": unit})
    if math.isinf(number.value):
        raise Unreadable(_("“%(text)s” is too large a number.") % {"text": quoted(text)})
    return number


def _fraction(body: str, shift: int, text: str) -> TypedNumber | None:
    top_text, bottom_text = (_unbracketed(side.strip()) for side in body.split("/", 1))
    top, bottom = _plain(top_text, shift), _plain(bottom_text, 0)
    if top is None or bottom is None:
        return None
    if bottom.value == 0:
        raise Unreadable(_("“%(text)s” divides by zero.") % {"text": quoted(text)})
    return TypedNumber(math.inf if math.isinf(bottom.value) else top.value / bottom.value)


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text.startswith("(") and text.endswith(")") else text


def _plain(body: str, exponent: int) -> TypedNumber | None:
    if body[:1] in ("+", "-"):
        unsigned = _unsigned(body[1:].lstrip(), exponent)
        return unsigned._replace(value=-unsigned.value) if unsigned and body[0] == "-" else unsigned
    return _unsigned(body, exponent)


def _unsigned(body: str, exponent: int) -> TypedNumber | None:
    if power := _EXPONENT.search(body):
        exponent += int(next(filter(None, power.groups())).replace(" ", ""))
        body = "1" if power.start() == 0 and body.startswith("10") else body[: power.start()]
    parts = next(filter(None, (pattern.fullmatch(body) for pattern in _MANTISSAS)), None)
    if parts is None:
        return None
    decimals = (parts["decimals"] or "").replace(" ", "")
    whole = re.sub(r"\D", "", parts["whole"])
    return _from_figures(whole, decimals, exponent) if whole or decimals else None


def _from_figures(whole: str, decimals: str, exponent: int) -> TypedNumber:
    figures = whole + decimals
    exponent -= len(decimals)
    significant = figures.lstrip("0")
    padding = 0 if decimals else len(significant) - len(significant.rstrip("0"))
    return TypedNumber(float(f"{figures}e{exponent}"), len(significant), _place(exponent), padding)


@lru_cache(maxsize=128)
def _place(exponent: int) -> float:
    return float(f"1e{min(exponent, 300)}")


def _cause(body: str, unit: Unit | None) -> str:
    if body and set(body) == {"#"}:
        return _(
            "“%(text)s” is what a spreadsheet shows in a narrow column. Widen it and copy again."
        )
    if re.fullmatch(r"[0-9., -]+", body) and re.search(r"[0-9][,;]? +-?[0-9]", body):
        return _("“%(text)s” looks like several numbers. Give just one.")
    if _DATE.fullmatch(body):
        return _("“%(text)s” looks like a date: the spreadsheet may have changed your number.")
    if re.fullmatch(r"[0-9.,]+", body) and len(re.findall(r"[.,]", body)) > 1:
        return _("“%(text)s” has more than one decimal mark.")
    if body.endswith("%"):
        return _("“%(text)s” is in per cent, but this value is not a probability.")
    if unit and re.fullmatch(r"[0-9][0-9., ]*[^\W\d_][^0-9]*", body):
        return _("“%(text)s” ends in something other than the unit, %(unit)s.")
    if re.search(r"[0-9)] ?[-+*^] ?[0-9(]", body):
        return _("“%(text)s” is a calculation. Give its result, such as 1.25 or 3.4e-6.")
    return _("“%(text)s” is not a number. Write it like 1.25 or 3.4e-6.")
