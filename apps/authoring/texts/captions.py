"""The title, symbol and unit under which an input or a step is shown."""

from functools import cache, lru_cache

from apps.authoring.definition import Quantity, Words
from apps.authoring.texts.markup import lazy_words, safe_line, safe_tex
from apps.formulas.typesetter import symbol_tex
from apps.marking import units
from apps.marking.numbers import tidy
from apps.marking.units import Text, Unit


def title_of(one: Quantity) -> Text:
    return lazy_words(one.title) or safe_line(one.name or one.key)


def symbol_of(one: Quantity) -> str:
    return safe_tex(one.symbol) or symbol_tex(one.name or one.key)


def unit_of(words: Words) -> Unit | None:
    written = tuple(sorted((language, text) for language, text in words.items() if tidy(text)))
    return _unit(written) if written else None


@lru_cache(maxsize=1024)
def _unit(written: tuple[tuple[str, str], ...]) -> Unit:
    """One object for one label, since units are compared by identity."""
    spellings = tuple(dict.fromkeys(tidy(text).rstrip(".") or text for _language, text in written))
    for known in _known():
        # Alone, “г” is more often a gram than an hour.
        if all(one != "г" and known.suffix.fullmatch(one) for one in spellings):
            return known
    powers = tuple(one.replace("^(", mark).rstrip(")") for one in spellings for mark in ("^", ""))
    return Unit(lazy_words(dict(written)), tuple(filter(None, spellings + powers)))  # type: ignore[arg-type]


@cache
def _known() -> list[Unit]:
    """Without those of risk, whose spellings would take any “units” for money."""
    found = (one for one in vars(units).values() if isinstance(one, Unit))
    return [one for one in found if one not in (units.RISK_UNITS, units.RISK_PER_HOUR)]
