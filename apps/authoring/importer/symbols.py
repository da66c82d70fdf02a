"""Symbols for what a workbook names only by words, or by a formula such as (t-T)^2."""

import re
from collections.abc import Iterator
from itertools import count

from apps.authoring.definition import Definition, Input, Step
from apps.authoring.importer.captions import is_symbol
from apps.authoring.texts.markup import tex_problem
from apps.formulas.parser import parse
from apps.formulas.tex_symbols import symbol_tex
from apps.formulas.tree import Call, Indexed, Name

LONGEST_WORD, LONGEST_EXPRESSION = 4, 24
_SPARE = "abcduvwzgq"
_NO_DIGITS = str.maketrans("ЗОOІI", "ZVVJJ")
"""Initials that would be read as 3, 0 and 1."""
_USUAL = {
    r"(?:относит|віднос|relative).*(?:погр|похиб|error)": "δ",
    r"(?:системат|systematic).*(?:погр|похиб|error)": "θ",
    r"(?:случ|випадк|random).*(?:погр|похиб|error)": "ε",
    r"(?:квадр|кв\b|станд).*(?:откл|відх)|standard dev": "S",
    r"погр[еі.]|похиб|\berror": "Δ",
    r"^(?:дисперс|variance)": "D",
    r"^(?:вероятн|[ій]мовірн|probabilit)": "P",
    r"^(?:интенсивн|інтенсивн|failure rate)": "λ",
    r"^(?:количеств|кількіст|число\b|number of|№)": "n",
    r"^(?:длин|довжин|length)": "l",
    r"^(?:врем|час\b|тривал|длительн|наработ|напрацюв|time\b|duration)": "t",
    r"^(?:масс?а\b|mass\b)": "m",
    r"^(?:площ|area\b)": "A",
    r"^(?:стоимост|вартіст|витрат|затрат|cost)": "C",
    r"^(?:коэф|коеф|coefficient)": "k",
    r"^(?:средн\w+|середн\w+|mean|average)(?: значен\w+| value)?$": "x\u0304",
}
_TOKEN = re.compile(r"[^\W\d_](?:\*(?=[а-яі]{2}))?[^\W_]*|\^\d|\d+(?:[.,]\d+)?|[-+*/()]")


def set_symbols(definition: Definition) -> None:
    """The steps are in working order, so a total finds the symbol of its terms."""
    symbols = {one.key: one.symbol for one in definition.quantities() if one.symbol}
    taken = set(symbols.values())
    taken |= {symbol_tex(one.name) for one in definition.quantities() if _is_short(one.name)}
    columns = {step.symbol for step in definition.steps if step.shape}
    for one in definition.quantities():
        if one.symbol.endswith("_{i}") and one.symbol in columns and not _is_list(one):
            # A number typed into a calculated column must not pass for that column.
            one.symbol = one.symbol.removesuffix("_{i}") + "_{0}"
        if not one.symbol and (not _is_short(one.name) or _spelt(_title(one))):
            fit = (tex for tex in _candidates(one, symbols) if tex and tex not in taken)
            one.symbol = next(tex for tex in fit if not tex_problem(tex))
            taken.add(one.symbol)
            one.title = {language: _typeset(text) for language, text in one.title.items()}
        symbols[one.key] = one.symbol or symbol_tex(one.name)


def _typeset(title: str) -> str:
    """“Sum: (t-T)^2” with its formula as TeX."""
    lead, colon, last = title.rpartition(": ")
    tex = _expression(last) or (_token_tex(last) if re.fullmatch("[A-Za-z]i?", last) else "")
    return f"{lead}{colon}${tex}$" if tex and not tex_problem(tex) else title


def _title(one: Input | Step) -> str:
    """Without what was added to tell it from a namesake."""
    return re.sub(r" \([^()]{3,}\)$", "", next(iter(one.title.values()), ""))


def _is_list(one: Input | Step) -> bool:
    return bool(one.shape) if isinstance(one, Step) else isinstance(one.value, list)


def _is_short(name: str) -> bool:
    head, *scripts = name.split("_")
    if scripts:
        return len(head) <= 2 and len(scripts) <= 2 and max(map(len, scripts)) <= LONGEST_WORD
    return len(head) <= LONGEST_WORD or is_symbol(head)


def _candidates(one: Input | Step, symbols: dict[str, str]) -> Iterator[str]:
    title = _title(one)
    if isinstance(one, Step) and _is_list(one) and _expression(title):
        # As its own symbol, a heading such as (t-T)^2 would give (t-T)^2 = (t-T)^2.
        yield from _SPARE
    yield from _spelt(title)
    match parse(one.formula) if isinstance(one, Step) and not one.shape else None:
        case Call("SUM", (Name(key) | Indexed(key, _), *_)) if key in symbols and ":" in title:
            letter = re.sub(r"_\{i\}$", "", symbols[key])
            yield rf"\Sigma_{{{letter}}}"
            yield from (rf"\Sigma_{{{number}}}" for number in count(1))
        case Call("AVERAGE", (Name(key),)) if re.fullmatch(r"\\?[A-Za-z]+", symbols.get(key, "")):
            yield rf"\bar{{{symbols[key]}}}"
    words = re.findall(r"[^\W\d_]{2,}", title)
    usual = (letter for pattern, letter in _USUAL.items() if re.search(pattern, title.lower()))
    if letter := next(usual, ""):
        yield symbol_tex(letter)
        if letter.isascii() and _is_list(one):
            yield letter.swapcase()
    elif _is_list(one):
        yield from "xyz" if isinstance(one, Input) else _SPARE
    letter = letter or (words[0][0].upper().translate(_NO_DIGITS) if words else "y")
    for word in reversed(words[1:]):
        yield symbol_tex(f"{letter}_{word[:2].lower()}")
    if not words[1:]:
        yield symbol_tex(letter)
    yield from (symbol_tex(f"{letter}_{number}") for number in count(1))


def _spelt(title: str) -> list[str]:
    """The symbols that a title spells out, the nearest first."""
    if found := re.fullmatch(r"\[?([A-Za-z])i(?:[-+]1)?[;)\]]", title):  # An interval's end.
        return [found[1], found[1].swapcase()]
    if found := re.fullmatch(r"[хxχ][2²] ?(расч|розр|крит|набл|спост|[эе]мп)\w*\.?", title, re.I):
        return [rf"\chi^{{2}}_{{\text{{{found[1]}}}{more}}}" for more in ("", ",2")]
    return list(filter(None, [_expression(title)]))


def _expression(title: str) -> str:
    """As TeX, if the title is nothing but short names, numbers and signs."""
    text = title.replace(" ", "").replace("²", "^2").replace("·", "*").replace("−", "-")
    tokens = _TOKEN.findall(text)
    if "".join(tokens) != text or len(text) > LONGEST_EXPRESSION:
        return ""
    if re.fullmatch(r"\w-[a-z]{3,}", text):  # F-tabl is a name.
        return ""
    if text.count("(") != text.count(")") or not re.search(r"[\w)][-+*/^][\w(]", text):
        return ""
    if re.search(r"\w- | -\w|\w \w", title) or any(
        len(token) > LONGEST_WORD or re.fullmatch("[а-яіїє]{3,}", token, re.I) for token in tokens
    ):
        return ""
    return "".join(map(_token_tex, tokens))


def _token_tex(token: str) -> str:
    if not token[0].isalpha():
        return r" \cdot " if token == "*" else token
    if "*" in token:
        return f"{symbol_tex(token.replace('*', '_'))}^{{*}}"
    # In a table, pi is p with an index, and npi is n times it.
    if found := re.fullmatch(r"([A-Za-z]{1,2})i", token):
        return f"{found[1]}_{{i}}"
    return symbol_tex(token)
