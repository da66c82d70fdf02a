"""Numbers as the active language writes them: for reading, for TeX and for a spreadsheet."""

import math
from decimal import Decimal
from functools import cache

from django.utils.formats import get_format
from django.utils.translation import get_language

MINUS = "−"
UNDEFINED = "—"
GROUP_SEPARATOR = "\N{NARROW NO-BREAK SPACE}"
SUPERSCRIPTS = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")

POSITIONAL_POWERS = range(-4, 9)  # Outside these, a number is written with a power of ten.
COMPLEMENT_DIGITS = 3  # How much of 1 − p a probability shows.
MAX_DECIMALS = 12


def decimal_mark() -> str:
    return _decimal_mark(get_language())


@cache
def _decimal_mark(language: str | None) -> str:
    return str(get_format("DECIMAL_SEPARATOR", language))


def number_text(
    value: float | None, digits: int = 6, *, decimals: int | None = None, probability: bool = False
) -> str:
    """The value to `digits` significant digits, such as 8,24·10⁻⁵ or 12 135,9.

    Whole digits are never rounded away, and trailing zeros are dropped. `decimals` asks for
    exactly that many places instead. A `probability` close to 1 gets the places that show 1 − p.
    """
    if value is None or math.isnan(value):
        return UNDEFINED
    if math.isinf(value):
        return "∞" if value > 0 else f"{MINUS}∞"
    mantissa, power = _rounded(float(value), digits, decimals, probability)
    mark = decimal_mark() if "." in mantissa else ""
    text = _punctuated(mantissa, mark, GROUP_SEPARATOR).replace("-", MINUS)
    return f"{text}·10{str(power).translate(SUPERSCRIPTS)}" if power else text


def number_tex(
    value: float | None, digits: int = 6, *, decimals: int | None = None, probability: bool = False
) -> str:
    """What `number_text` shows, as TeX."""
    if value is None or math.isnan(value):
        return rf"\text{{{UNDEFINED}}}"
    if math.isinf(value):
        return r"\infty" if value > 0 else r"-\infty"
    mantissa, power = _rounded(float(value), digits, decimals, probability)
    tex = _punctuated(mantissa, decimal_mark().replace(",", "{,}"), r"\,")
    return rf"{tex}\cdot 10^{{{power}}}" if power else tex


def number_plain(value: float | None) -> str:
    """The shortest exact text that a spreadsheet takes for this number: 0,000011 or 1,1E-12."""
    if value is None or not math.isfinite(value):
        return number_text(value)
    exact = Decimal(repr(float(value) + 0.0)).normalize()  # Adding zero turns −0 into 0.
    text = format(exact, "f" if -10 < exact.adjusted() < 15 else "E")
    return text.replace(".", decimal_mark())


def _rounded(value: float, digits: int, decimals: int | None, probability: bool) -> tuple[str, int]:
    """The mantissa as Python writes it, and the power of ten, which is 0 where none is shown."""
    mantissa, exponent = f"{value:.{max(digits, 1) - 1}e}".split("e")
    power = int(exponent)
    too_small = power < POSITIONAL_POWERS.start and decimals is None
    if too_small or power >= POSITIONAL_POWERS.stop:
        return _without_trailing_zeros(mantissa), power
    places = max(digits - 1 - power, 0) if decimals is None else decimals
    if probability and 0.9 < value < 1:
        needed = COMPLEMENT_DIGITS - 1 - math.floor(math.log10(1 - value))
        places = max(places, min(needed, MAX_DECIMALS))
    text = f"{value:z.{places}f}"
    return (_without_trailing_zeros(text) if decimals is None else text), 0


def _without_trailing_zeros(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _punctuated(number: str, mark: str, separator: str) -> str:
    whole, _, fraction = number.partition(".")
    if len(whole.lstrip("-")) >= 5:
        whole = f"{int(whole):,}".replace(",", separator)
    return f"{whole}{mark}{fraction}" if fraction else whole
