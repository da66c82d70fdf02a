"""A column's heading taken apart: its name, its power of ten and its unit."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from apps.marking.numbers import tidy
from apps.marking.units import Unit

LONGEST = 200
_MULTIPLES = {
    r"тис(?:яч\w*)?|тыс(?:яч\w*)?|thousands?(?: of)?|thous|ths|1 ?000": 10**3,
    r"млн|мільйон\w*|millions?(?: of)?|mln": 10**6,
}
_BASES: dict[str, tuple[str, Fraction | int]] = {
    r"h|hrs?|hours?|г|год|годин\w{0,2}|ч|час(?:а|ов|ах)|(?:мото|маш)[- ]{0,2}(?:год\w*|ч\w*)": (
        "time",
        1,
    ),
    r"mins?|minutes?|хв|хвилин\w{0,2}|мин|минут\w{0,2}": ("time", Fraction(1, 60)),
    r"s|secs?|seconds?|с|сек|секунд\w{0,2}": ("time", Fraction(1, 3600)),
    r"d|days?|діб|доб(?:а|и|у|ах)|дн(?:і|ів|ях|и|ей)?|день|сут(?:ки|ок|ках)?": ("time", 24),
    r"weeks?|тиж(?:день|ні|нів|нях)?|нед(?:ель|ели)?": ("time", 168),
    r"months?|міс(?:яць|яці|яців|яцях)?|мес(?:яц\w*)?": ("time", 730),
    r"yrs?|years?|рік|рок(?:и|ів|ах)|лет": ("time", 8760),
    r"km|км": ("length", 10**6),
    r"m|м": ("length", 1000),
    r"cm|см": ("length", 10),
    r"mm|мм": ("length", 1),
    r"[µμ]m|мкм": ("length", Fraction(1, 1000)),
    r"units?|c ?u|(?:ум|умов|умовних) ?од\w*|у ?[ое]|од|усл ?ед|грн|uah|шт|pcs": ("count", 1),
    r"%|відсотк\w+|per ?cent": ("count", Fraction(1, 100)),
}
_POWER = re.compile(
    r"(?:[*xх] ?)?(?<![\d.])10 ?(?:\^|\*\*) ?(?:[({] ?(?P<a>[+-]? ?\d\d?) ?[)}]|(?P<b>[+-]?\d\d?))"
    r"|(?:[*xх] ?)?(?<![\d.])(?:10 ?|1[eе])(?P<c>[+-] ?\d\d?)(?!\d)"
    r"|[*×] ?10(?P<flattened>[2-9])(?!\d)"  # A raised digit, copied from Word as plain text.
    r"|(?:\*|(?<![^\W\d])[xх]) ?1(?P<zeros>(?: ?0){1,9})(?!\d)"
)
_OPENING = re.compile(r"[,;(\[] ?(?:(?:в|у|in) )?| (?:в|у|in) | (?=\S\S)|^(?:(?:в|у|in) )?")
_NUMBERING = re.compile(
    r"(?:no|n|nr|#|id|number|номер[иа]?)(?![^\W\d])\D*|.*[зп]/п"
    r"|(?:вагон|локомотив|автомобіль|машина|виріб|елемент|об'єкт|зразок)[аиу]?(?: no)?"
    r"|(?:wagon|car|vehicle|unit|item|element|serial)(?: no\.?| number| id| #)?"
    r"|(?:інв|зав|борт|сер|инв)\w*\.? ?(?:no|номер)\D*"
)
TOTAL = re.compile(
    r"(?:total|sum|mean|average|разом|[ув]сього|сума|середн|итого|всего|сумма|средн)\w{0,2}\b"
    r"|[σ∑]\W*$",
    re.I,
)


@dataclass(frozen=True)
class Measure:
    kind: str
    """Such as "time" or "1/time". Empty for a bare multiple, as in "r, thousands"."""
    size: Fraction


@dataclass(frozen=True)
class Heading:
    text: str
    name: str
    """Tidied, without the power and the unit."""
    measure: Measure | None = None
    power: int = 0
    power_of_unit: bool = False
    """True of "λ, 10⁻⁵ 1/h", which has one meaning, and not of "λ·10⁵", which has two."""

    @property
    def has_scale(self) -> bool:
        return bool(self.measure or self.power)

    @property
    def is_unit(self) -> bool:
        return self.has_scale and not self.name


@lru_cache(maxsize=1024)
def read_heading(text: str) -> Heading:
    body, power, of_unit = tidy(text[:LONGEST]), 0, False
    starts_with_letter = body[:1].isalpha()
    if found := _POWER.search(body):
        figures = found["a"] or found["b"] or found["c"] or found["flattened"]
        power = int(figures.replace(" ", "")) if figures else found["zeros"].count("0")
        before, after = body[: found.start()], body[found.end() :]
        of_unit = not before.strip() or bool(re.search(r"[,;(\[]", before))
        if before.rstrip(" (").endswith("/"):
            power, of_unit = -power, "," in before
            before = before if of_unit else before.rstrip(" (/")
        joint = " " if of_unit or after.lstrip().startswith((",", "(", "[")) else ", "
        body = " ".join((before + joint + after.lstrip(" *")).split())
        body = re.sub(r"[(\[] ?[)\]]", "", body)
    body = body.strip(" ,;:")
    for opening in _OPENING.finditer(body):
        name, rest = body[: opening.start()].strip(" ,;*"), body[opening.end() :]
        is_set_off = opening[0][:1] in (",", ";", "(", "[") or not (name or starts_with_letter)
        if (measure := _measure(rest)) and (is_set_off or not _is_part_of_name(name, rest)):
            return Heading(text, name, measure, power, of_unit)
    return Heading(text, body, None, power, of_unit)


def _is_part_of_name(name: str, word: str) -> bool:
    """The letter h is a width, "час" is Ukrainian for time, and "2024 рік" is a date."""
    return (
        (len(word) == 1 and word != "%")
        or word in ("час", "unit")
        or bool(re.search(r"\b\d+$", name))
    )


def as_unit(text: str) -> Heading | None:
    """A cell of a row of units, where a lone letter is a unit too."""
    heading = read_heading(text)
    if heading.is_unit and not re.fullmatch(r"[\d\s.,eE+-]+", text):
        return heading
    return read_heading(f", {text}") if len(text) == 1 and _measure(tidy(text)) else None


def with_unit(title: str, unit: str) -> str:
    return ", ".join(text for text in (title, unit) if tidy(text).strip("-"))


def is_row_of_units(cells: list[str]) -> bool:
    written = [cell for cell in cells if tidy(cell).strip("-")]
    units = [cell for cell in written if as_unit(cell)]
    has_figures = any(re.match(r"\W*\d", cell) for cell in written if cell not in units)
    return 2 * len(units) >= len(written) > 0 and not has_figures


def names_numbering(text: str) -> bool:
    """Whether it heads the numbers of rows or of machines. "№" is tidied into "no"."""
    return bool(_NUMBERING.fullmatch(tidy(text)))


def measure_of(unit: Unit | None) -> Measure | None:
    return _measure(unit.spellings[0]) if unit else Measure("count", Fraction(1))


def _measure(text: str) -> Measure | None:
    text = " ".join(re.sub(r"[.()\[\]]", " ", text).split()).strip(" ,")
    if inverse := re.fullmatch(r"(.+?) ?\^? ?-1", text):
        text = f"1/{inverse[1]}"
    top, *bottoms = re.split(r" ?/ ?|(?:^| )(?:per(?! ?cent)|на|за) ", text, maxsplit=1)
    if not bottoms:
        return _simple(top)
    counted = re.fullmatch(r"1?|відм\w*|отк\w*|failures?", top)
    over, under = Measure("count", Fraction(1)) if counted else _simple(top), _simple(bottoms[0])
    if not (over and under and under.kind):
        return None
    return Measure(f"{over.kind}/{under.kind}", over.size / under.size)


def _simple(text: str) -> Measure | None:
    times = 1
    for pattern, multiple in _MULTIPLES.items():
        if found := re.match(rf"(?:{pattern})(?: |$)", text):
            text, times = text[found.end() :], multiple
            if not text:
                return None if found[0][0].isdigit() else Measure("", Fraction(times))
    square = re.fullmatch(r"(.+?) ?\^? ?2|кв (.+)", text)
    for pattern, (kind, size) in _BASES.items():
        if re.fullmatch(pattern, square[1] or square[2] if square else text):
            return Measure(kind + "²" * bool(square), times * Fraction(size) ** (1 + bool(square)))
    return None
