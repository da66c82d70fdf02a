"""Names, symbols and texts as TeX. Whatever goes in, no command of its own comes out."""

import re
import unicodedata
from functools import lru_cache

LONGEST_TEXT = 40
_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
            "sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi "
            "Omega",
        ),
        strict=True,
    )
)
_SPELT = {name.removeprefix("var"): letter for letter, name in _GREEK.items()} | {"lam": "λ"}
_ACCENTS = {"\u0304": "bar", "\u0305": "bar", "\u0302": "hat", "\u0303": "tilde"}
_WORDS = {"max", "min", "sum", "avg", "std", "var", "age", "day", "err", "row", "len", "val"}
_INERT = str.maketrans("\\{}^_~|\"'", "∖()ˆ‗∼∣″’")
_SIGNS = {"%": r"\%", "#": r"\#", "&": r"\&", "<": "<", ">": ">", "$": "¤"}
_TOKEN = re.compile(r"\\tr\[[a-z ]+\]|\\[A-Za-z]+|\\.|\S")
_TAKES_GROUP = re.compile(r"\\(?:tr\[.*|text\w*|math\w+|operatorname|(?:wide)?(?:hat|tilde)|bar)")
_OWN_INDEX = re.compile(r"(?<![A-Za-z\\])(?:i[ ,]*j|[ijk])$")


def text_tex(text: str) -> str:
    """Upright, with look-alikes for the signs that TeX or XML would act on."""
    kept = "".join(one if one.isprintable() else " " for one in text[:LONGEST_TEXT])
    kept = " ".join(kept.translate(_INERT).split()) + "…" * (len(text) > LONGEST_TEXT)
    parts = filter(None, re.split(r"([%#&<>$])", kept))
    tex = "".join(f"{{{_SIGNS[one]}}}" if one in _SIGNS else rf"\text{{{one}}}" for one in parts)
    return tex if kept and _SIGNS.keys().isdisjoint(kept) else f"{{{tex}}}"


@lru_cache(maxsize=4096)
def symbol_tex(name: str) -> str:
    """What a name such as λc, T_1, Кг, sigma or P(t) looks like in a formula."""
    name = name.strip()[: LONGEST_TEXT + 1].replace("µ", "μ").replace("∆", "Δ")
    name = re.sub(r"(?<!_)[₀-₉ᵢⱼ]+", lambda m: "_" + unicodedata.normalize("NFKC", m[0]), name)
    if found := re.fullmatch(r"([^()]+)\(([^()]+)\)", name):
        return f"{symbol_tex(found[1])}({symbol_tex(found[2])})"
    if found := re.fullmatch(r"(.+?)(\*|['′]|[²³]|\^\d)", name):
        raised = {"'": r"\prime", "′": r"\prime", "²": "2", "³": "3"}.get(found[2], found[2][-1])
        base = symbol_tex(found[1])
        return text_tex(name) if "^" in base else f"{base}^{{{raised}}}"
    if not re.fullmatch(r"[^\W\d_][\w\u0302-\u0305.,]*", name):
        return text_tex(name) if name else ""
    head, *scripts = filter(None, name.split("_"))
    if found := re.fullmatch(r"(\D+)(\d+)", head):
        head, scripts = found[1], [found[2], *scripts]
    head = _spelt(head)
    if head == "Δ" and scripts and scripts[0].isalpha() and len(scripts[0]) == 1:
        head += scripts.pop(0)
    lead = r"\Delta " if re.match(r"Δ[^\W\d]", head) else ""
    head = head[1:] if lead else head
    base, rest = _letter(head[0]), head[1:]
    if rest[:1] in _ACCENTS:
        base, rest = rf"\{_ACCENTS[rest[0]]}{{{base}}}", rest[1:]
    if rest and not _is_subscript(head[0], rest):
        if len(scripts) > 1 or any(len(one) > 3 for one in scripts):
            return text_tex(name.replace("_", " "))
        base, rest = text_tex(head), ""
    below = ",".join(map(_script, filter(None, [rest, *scripts])))
    return lead + base + (f"_{{{below}}}" if below else "")


def _spelt(word: str) -> str:
    return _SPELT.get(word) or _SPELT.get(word.lower(), word)


def _is_subscript(first: str, rest: str) -> bool:
    """Kг and Tmax are a letter with a subscript. MTBF and rate are words."""
    if first in _GREEK or rest in _WORDS:
        return True
    if (first + rest).lower() in _WORDS or rest.isupper():
        return False
    return len(rest) <= (2 if first.isupper() else 1) or first.isascii() != rest.isascii()


def _letter(letter: str) -> str:
    if letter in _GREEK:
        return rf"\{_GREEK[letter]}"
    return letter if letter.isascii() and letter.isalnum() else text_tex(letter)


def _script(text: str) -> str:
    text = _spelt(text)
    if text == "ij" or (text.isascii() and text.isdigit()):
        return text
    return _letter(text) if len(text) == 1 else text_tex(text)


def _items(tex: str) -> list[str]:
    """Its outermost signs and groups, each command together with what it applies to."""
    items: list[str] = []
    depth = start = 0
    for token in _TOKEN.finditer(tex):
        start = start if depth else token.start()
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth:
            continue
        item = tex[start : token.end()]
        if items and (_TAKES_GROUP.fullmatch(items[-1]) and not items[-1].endswith("}")):
            items[-1] += item if item.startswith("{") else f"{{{item}}}"
        else:
            items.append(item)
    return items


def _outside_brackets(tex: str) -> list[str]:
    return _items(re.sub(r"\([^(){}]*\)", "()", tex))


@lru_cache(maxsize=4096)
def is_compound(symbol: str) -> bool:
    """Whether it needs brackets to stand as a factor, as n/N or 1 − P do."""
    signs = {*"+-−/=·", r"\cdot", r"\times", r"\frac", r"\sum", r"\ln", r"\lg"}
    return not signs.isdisjoint(_outside_brackets(symbol))


def is_raised(symbol: str) -> bool:
    return not {"^", "'"}.isdisjoint(_outside_brackets(symbol))


@lru_cache(maxsize=4096)
def with_index(symbol: str, index: str) -> str:
    """The index joins a subscript that is there already, or takes the place of its i."""
    if is_compound(symbol):
        return f"({symbol})_{{{index}}}"
    items = _items(symbol)
    places = [at + 1 for at, item in enumerate(items[:-1]) if item == "_"]
    below = {at: re.sub(r"^\{(.*)\}$", r"\1", items[at]) for at in places}
    end = next((at for at, item in enumerate(items) if at and item in ("(", r"\left")), len(items))
    if own := [at for at in places if _OWN_INDEX.search(below[at])]:
        for at in own:
            items[at] = "{" + _OWN_INDEX.sub(lambda _found: index, below[at]) + "}"
    elif places and places[-1] < end:
        items[places[-1]] = f"{{{below[places[-1]]},{index}}}"
    elif "'" in items[:end]:
        items.insert(items.index("'"), f"_{{{index}}}")
    else:
        items.insert(end, f"_{{{index}}}")
    return "".join(item + " " * bool(re.fullmatch(r"\\[A-Za-z]+", item)) for item in items).strip()
