"""A label's text taken apart: “Інтенсивність відмов λ, 1/год” is a title, a symbol and a unit."""

import re
from functools import lru_cache
from typing import NamedTuple

_UNITS = """
% ‰ ° °C °С °F ₴ $ € ч час часы часов год годин години мин хв с сек мс мкс нс сут суток доба діб
добу дн дні дней днів міс мес рік років лет м мм см дм км мкм нм л мл г мг кг т ц га Н кН МН Па кПа
МПа ГПа бар атм Дж кДж МДж ккал Гкал Вт мВт кВт МВт В мВ кВ ВА кВА вар квар А мА мкА кА Ом кОм МОм
Ф мкФ нФ пФ Гн мГн Тл Вб Гц кГц МГц дБ К град рад об моль лк лм кд шт од ед осіб чол чел люд грн гр
руб коп тис тыс млн млрд біт бит байт кв куб раз разів циклів циклов відмов отказов
h hr hrs hour hours min s sec ms µs μs ns day days week weeks month months yr year years m mm cm
dm km µm μm nm in ft l L ml mL g mg kg t lb ha N kN MN Pa kPa MPa GPa bar psi atm J kJ MJ kcal W mW
kW MW Wh kWh V mV kV VA kVA A mA kA Ω kΩ MΩ ohm F µF μF nF pF H mH Hz kHz MHz dB K deg rad rpm mol
lx lm cd pcs UAH USD EUR FIT bit cycles failures per
"""
_KNOWN = frozenset(_UNITS.split())
_WORDS = """
sum age day end no no. id of to in on at by or and the for net top low fee tax pay gap
час рік вік дні так ні да нет вес шаг год тип вид ряд код ток від до для на по за из із
"""
_SHORT_WORDS = frozenset(_WORDS.split())
_SPELT = """
alpha beta gamma delta epsilon eta theta lambda mu nu rho sigma tau phi chi psi omega
альфа бета гамма дельта лямбда мю ро сигма тау омега
"""
GREEK = dict(zip(_SPELT.split(), "αβγδεηθλμνρστφχψωαβγδλμρστω", strict=True))
_LETTER = r"[^\W\d_]"
_MARKED = r"(?:[_^]\{[^{}]{1,12}\}|_[^\W_]{1,6}|\^[A-Za-z]|[0-9₀-₉ₐ-ₜᵢⱼ]{1,3}|[′']|\*(?![a-z]))"
_ARGUMENTS = r"(?:\([\w,; ]{1,7}\))?"
_SURE_SYMBOL = re.compile(
    rf"(?:[Δ∆Σ]?(?:[A-Za-zΑ-ωµ]|{_LETTER}{_MARKED}{{1,2}}[а-яіїєa-z]{{0,4}}"
    rf"|[A-Za-zΑ-ωµ][а-яіїє]{{1,6}}[0-9]?"
    rf"|[Α-ωµ][A-Za-z]{{1,4}}[0-9]?|[A-Za-z](?:max|min|avg|cr)))"
    rf"{_ARGUMENTS}"
)
_LONE_SYMBOL = re.compile(
    rf"(?:{_LETTER}{{1,2}}|[A-Z]{{3,4}}|{'|'.join(GREEK)}){_MARKED}{{0,2}}{_ARGUMENTS}"
    rf"|{_LETTER} ср\.?"
)
_BRACKETED = re.compile(r"(.*?)(\s*)(?:\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\])")
_RAISED = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")
LONGEST = 200


class Caption(NamedTuple):
    title: str = ""
    symbol: str = ""
    """As it was written, with _{…} and ^{…} for scripts."""
    unit: str = ""


def is_unit(text: str) -> bool:
    words = re.findall(r"°?[^\W\d_²³¹⁰-⁹]+|[%‰°₴$€]", text)
    rest = re.sub(r"\^\{?-?\d\}?|10\^?\S+|^1\s*/|(?<=[^\W\d])-[123]\b|(?<=[мmсs])[23]\b", "", text)
    return bool(words) and _KNOWN.issuperset(words) and not re.search(r"[0-9=+_{}]", rest)


def is_symbol(text: str) -> bool:
    """Of a text that stands alone."""
    if text.lower() in _SHORT_WORDS:
        return False
    return bool(_SURE_SYMBOL.fullmatch(text) or _LONE_SYMBOL.fullmatch(text))


def plain(text: str) -> str:
    """With powers raised, and without the marks of scripts."""
    text = re.sub(r"\^\{([-−+0-9]+)\}", lambda found: found[1].translate(_RAISED), text)
    return re.sub(r"_\{([^{}]*)\}|(\^)\{([^{}]*)\}", r"\1\2\3", text)


def unit_text(text: str) -> str:
    text = plain(text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text).replace("*", "·")
    return re.sub(r"(?:\^|(?<=[^\W\d]))(-?[123])\b", lambda one: one[1].translate(_RAISED), text)


@lru_cache(maxsize=4096)
def read_caption(text: str) -> Caption:
    text = " ".join(text[: 5 * LONGEST].split())[:LONGEST]
    is_equated = text.endswith("=")
    text = re.sub(r"^\d{1,2}(?:\.\d{1,2})*[.)] (?=\D)", "", text).rstrip(" =:")
    text = re.sub(r"^(?:[Dd]elta|[Дд]ельта) (?=\w(?:\b|_))", "Δ", text)
    text, unit = _without_unit(text)
    if is_symbol(text) or (is_equated and re.fullmatch(rf"{_LETTER}[\w{{}}]{{0,5}}", text)):
        return Caption("", text, unit)
    title, symbol = _without_symbol(text)
    if not unit and symbol:
        title, unit = _without_unit(title)
    return Caption(plain(title), symbol, unit)


def _without_unit(text: str) -> tuple[str, str]:
    if found := _BRACKETED.fullmatch(text):
        inner = (found[3] or found[4]).strip()
        is_argument = not found[2] and found[3] and len(inner) == 1 and inner not in "hчс%"
        if found[1] and not is_argument and (is_unit(inner) or (found[4] and found[2])):
            return found[1].rstrip(" ,"), unit_text(inner)
    before, _comma, last = text.rpartition(",")
    # “Number of items, N” names a symbol, while “Force F, N” has one already.
    is_letter = last.strip() in tuple("NFHLKAWVJtlg") and not is_symbol(before)
    if last.strip() == "min" and re.search("[а-я]", before):
        return text, ""
    if before and is_unit(last.strip()) and not (is_letter and not _without_symbol(before)[1]):
        return before.strip(), unit_text(last.strip())
    if found := re.fullmatch(r"(.{2,})(?:_| in | [ву] )(\S{2,})|(.+) (%)", text):
        before, last = filter(None, found.groups())
        if is_unit(last):
            return before, unit_text(last)
    return text, ""


def _without_symbol(text: str) -> tuple[str, str]:
    if (found := re.fullmatch(r"(\S+) [-–—] (\w{4,}.*)", text)) and is_symbol(found[1]):
        return found[2], found[1]
    if (found := re.fullmatch(r"(\S+?) ?=.+", text)) and is_symbol(found[1]):
        return text, found[1]
    if not re.match(rf"{_LETTER}{{3}}", text) or "=" in text:
        return text, ""
    if (found := re.fullmatch(r"(.+?)(?: \((\S+)\)|[,:] (\S+))", text)) and is_symbol(
        symbol := found[2] or found[3]
    ):
        return found[1], symbol
    title, _space, last = text.rpartition(" ")
    is_cyrillic = re.fullmatch("[А-ЯІЄ][а-яі]", last) and not title.endswith(".")
    if title and (_SURE_SYMBOL.fullmatch(last) or is_cyrillic):
        # In “Sum of x”, the letter is another quantity's.
        is_object = title.split()[-1].lower() in _SHORT_WORDS - {"час", "pay", "age", "ток"}
        if not is_object and title[-1] not in "+-*/·":
            return title, last
    return text, ""
