"""MathML as Word's own equations, written so that LibreOffice reads them too.

MathML is a flat row of signs, where Word wants what a bracket, a sum or an integral holds.
"""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from apps.figures.tex import BARS, PRIMES, RELATIONS, TOKENS
from apps.reports.formula_fit import BINARY, LARGE_OPERATORS, SUMS
from apps.reports.word.markup import escaped

BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉", "⟨": "⟩"}
PUNCTUATION = {",", ";"}
ACCENTS = {"¯": "\u0304", "^": "\u0302", "~": "\u0303", "˙": "\u0307", "¨": "\u0308", "→": "\u20d7"}
SCRIPTS = {
    "msub": ("sSub", ("sub",)),
    "msup": ("sSup", ("sup",)),
    "msubsup": ("sSubSup", ("sub", "sup")),
    "munder": ("limLow", ("sub",)),
    "mover": ("limUpp", ("sup",)),
    "munderover": ("sSubSup", ("sub", "sup")),
}
DEEPEST_BRACKETS = 8  # XML parsers refuse a very deep tree, so any more stay plain signs.
THIN = "\N{THIN SPACE}"
NOTHING = "\N{ZERO WIDTH SPACE}"
MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
PLAIN = "<m:r><m:rPr><m:nor/></m:rPr>"
TEXT_START, TEXT_END = f'{PLAIN}<m:t xml:space="preserve">', "</m:t></m:r>"
NEIGHBOURING_TEXTS = re.compile(f"(?:{TEXT_START}[^<]*{TEXT_END}){{2,}}")


def omml(root: Element, ending: str = "", opening: str = "") -> str:
    """An <m:oMath> element, with plain text after the formula and before it."""
    before, after = (_text(text) if text else "" for text in (opening, ending))
    return _tag("oMath", _with_joined_texts(before + _row([root]) + after))


def _with_joined_texts(xml: str) -> str:
    """LibreOffice adds space between runs, which would double that before a unit."""
    return NEIGHBOURING_TEXTS.sub(lambda run: run[0].replace(TEXT_END + TEXT_START, ""), xml)


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _value(name: str, value: str) -> str:
    return f'<m:{name} m:val="{escaped(value)}"/>'


def _text(text: str, font: str = "") -> str:
    """Upright, and never read as an operator."""
    text = escaped(text.replace('"', "″"))
    return f'{PLAIN}{font}<m:t xml:space="preserve">{text}{TEXT_END}'


def _math(text: str) -> str:
    return f"<m:r>{MATH_FONT}<m:t>{escaped(text)}</m:t></m:r>"


def _sign(element: Element) -> str:
    return element.text or "" if element.tag in ("mo", "mi") else ""


def _base(element: Element) -> Element:
    return element[0] if element.tag in SCRIPTS else element


def _row(elements: Sequence[Element]) -> str:
    items, parts, place = _with_whole_numbers(elements), [], 0
    while place < len(items):
        item, sign = items[place], _sign(_base(items[place]))
        end = place + 1
        if sign in LARGE_OPERATORS:
            end = _term_end(items, place + 1)
            parts.append(_large_operator(item, _row(items[place + 1 : end])))
        elif (closing := _closing(items, place)) is not None:
            end = closing + 1
            parts.append(_bracketed(item, items[place + 1 : closing], items[closing]))
        elif _sign(item) in BINARY:
            parts.append(_operator(items, place))
        elif len(sign) > 1 and sign.isalpha():
            parts.append(_function_name(items, place))
        elif _parts_factors(items, place):
            parts.append(_math(THIN))  # LibreOffice skips it, and spaces factors by itself.
        else:
            parts.append(_element(item))
        place = end
    return "".join(parts) or _text(NOTHING)


def _parts_factors(items: Sequence[Element], place: int) -> bool:
    if items[place].get("width") != "0.167em" or not 0 < place < len(items) - 1:
        return False
    before, after = items[place - 1], items[place + 1]
    return "mtext" not in (before.tag, after.tag) and after.tag not in ("mn", "mspace")


def _with_whole_numbers(elements: Sequence[Element]) -> list[Element]:
    """Joins the groups of digits in 12 000, which LibreOffice would set far apart."""
    items: list[Element] = []
    for element in elements:
        items.append(element)
        if [one.tag for one in items[-3:]] == ["mn", "mspace", "mn"]:
            first, space, second = items[-3:]
            if space.get("width") == "0.167em":
                items[-3:] = [Element("mn")]
                items[-1].text = f"{first.text}{THIN}{second.text}"
    return items


def _operator(items: Sequence[Element], place: int) -> str:
    """LibreOffice shows an error for a missing operand, as at a line's break: it gets a blank."""
    sign = _sign(items[place])
    opens = place == 0 or _sign(items[place - 1]) in BINARY
    # Without one, it would also lift an opening plus into the numerator that follows.
    lifted = place == 0 and any(one.tag == "mfrac" for one in items[1:2])
    before = _text(NOTHING) if lifted or (opens and sign not in SUMS) else ""
    return before + _math(sign) + (_text(NOTHING) if place == len(items) - 1 else "")


def _function_name(items: Sequence[Element], place: int) -> str:
    after_factor = place > 0 and _sign(items[place - 1]) not in BINARY
    before_bracket = place + 1 == len(items) or _sign(items[place + 1]) in BRACKETS
    before, after = THIN * after_factor, THIN * (not before_bracket)
    if items[place].tag in TOKENS:
        return _text(before + _sign(items[place]) + after, MATH_FONT)
    return _text(THIN) * after_factor + _element(items[place]) + _text(THIN) * (not before_bracket)


def _closing(items: Sequence[Element], start: int, depth: int = DEEPEST_BRACKETS) -> int | None:
    """Where the bracket that opens at `start` is closed, if one does and it is."""
    first, last = items[start], items[-1]
    if start == 0 and first.get("fence") and first.get("form") == "prefix":
        return len(items) - 1 if last.get("form") == "postfix" else None
    if (opening := _sign(first)) not in BRACKETS:
        return None
    place = start + 1
    while place < len(items):
        sign = _sign(_base(items[place]))
        if sign == BRACKETS[opening]:
            return place
        if sign in BRACKETS.values() and sign != "|":
            return None
        if sign in BRACKETS and sign != "|":
            if depth == 1 or (inner := _closing(items, place, depth - 1)) is None:
                return None
            place = inner
        place += 1
    return None


def _term_end(items: Sequence[Element], start: int) -> int:
    place = start
    while place < len(items):
        sign, quad = _sign(items[place]), items[place].get("width") in ("1em", "2em")
        if place > start and (quad or sign in {*RELATIONS, *SUMS, *PUNCTUATION, "/"}):
            break
        place = (_closing(items, place) or place) + 1
    return place


def _bracketed(opening: Element, inside: Sequence[Element], closing: Element) -> str:
    """MathML hangs the power of (1 − p)² on the closing bracket alone."""
    ends = _value("begChr", _sign(opening)), _value("endChr", _sign(_base(closing)))
    signs = _sign(opening) + _sign(_base(closing))
    if signs in ("()", "[]") and not any(map(_is_tall, inside)):
        # LibreOffice draws a stretching bracket around one line as a hair.
        whole = _math(signs[0]) + _row(inside) + _math(signs[1])
    else:
        whole = _tag("d", _tag("dPr", *ends), _tag("e", _row(inside)))
    return _scripted(closing, whole) if closing.tag in SCRIPTS else whole


def _is_tall(element: Element) -> bool:
    return any(
        one.tag in ("mfrac", "mtable") or one.text in LARGE_OPERATORS for one in element.iter()
    )


def _scripts(element: Element) -> dict[str, str]:
    places = SCRIPTS[element.tag][1] if element.tag in SCRIPTS else ()
    return {place: _row([one]) for place, one in zip(places, element[1:], strict=False)}


def _large_operator(element: Element, operand: str) -> str:
    scripts, sign = _scripts(element), _sign(_base(element))
    beside = element.tag.startswith("ms")
    look = [_value("chr", sign), _value("limLoc", "subSup" if beside else "undOvr")]
    look += [_value(f"{place}Hide", "1") for place in ("sub", "sup") if place not in scripts]
    limits = (_tag(place, scripts.get(place, "")) for place in ("sub", "sup"))
    return _tag("nary", _tag("naryPr", *look), *limits, _tag("e", operand))


def _scripted(element: Element, base: str) -> str:
    primes = "".join(element[-1].itertext())
    if element.tag in ("msup", "msubsup") and primes in PRIMES:
        # The sign is already raised, and would be a speck as a script.
        base, index = base + _text(primes), _scripts(element).get("sub")
        return _tag("sSub", _tag("e", base), _tag("sub", index)) if index else base
    name, base, mark = SCRIPTS[element.tag][0], _tag("e", base), _sign(element[1])
    if not name.startswith("lim"):
        return _tag(name, base, *(_tag(*script) for script in _scripts(element).items()))
    if mark in BARS:
        return _tag("bar", _tag("barPr", _value("pos", "top" if name == "limUpp" else "bot")), base)
    if name == "limUpp" and re.fullmatch("[\u0300-\u036f\u20d7]", ACCENTS.get(mark, mark)):
        return _tag("acc", _tag("accPr", _value("chr", ACCENTS.get(mark, mark))), base)
    return _tag(name, base, _tag("lim", _row([element[1]])))


def _element(element: Element) -> str:
    if element.tag in TOKENS:
        return _token(element)
    if element.tag in SCRIPTS:
        return _scripted(element, _row([element[0]]))
    match element.tag:
        case "mspace":
            ems = float(re.sub(r"[^-\d.]", "", element.get("width", "")) or 0)
            return _text("\N{EM SPACE}" if ems >= 1 else THIN) if ems > 0 else ""
        case "mfrac":
            look = _tag("fPr", _value("type", "noBar")) * (element.get("linethickness") == "0")
            above, below = _centred(element[:1]), _centred(element[1:])
            return _tag("f", look, _tag("num", above), _tag("den", below))
        case "msqrt":
            look = _tag("radPr", _value("degHide", "1"))
            return _tag("rad", look, _tag("deg"), _tag("e", _row(list(element))))
        case "mroot":
            return _tag("rad", _tag("deg", _row(element[1:])), _tag("e", _row(element[:1])))
        case "mtable":
            return _matrix(element)
    return _row(list(element))


def _centred(elements: Sequence[Element]) -> str:
    """LibreOffice sets half of a fraction flush left if it opens with plain text."""
    row, unseen = _row(elements), _tag("dPr", _value("begChr", ""), _value("endChr", ""))
    opens_with_text = row.find(PLAIN) == row.find("<m:r>")
    return _tag("d", unseen, _tag("e", row)) if opens_with_text else row


def _matrix(table: Element) -> str:
    width = max(map(len, table), default=0)
    lines = [[_row([one]) for one in line] + [_row([])] * (width - len(line)) for line in table]
    rows = [_tag("mr", *(_tag("e", one) for one in line)) for line in lines]
    return _tag("m", *rows) if width else ""


def _token(token: Element) -> str:
    text = token.text or ""
    if token.tag == "mtext" or token.get("mathvariant") == "normal":
        return _text(text)
    if text in PUNCTUATION:
        return _text(text + THIN, MATH_FONT)
    if re.fullmatch(r"[A-Za-zα-ωϑϕϵ∞]|\d+([.,]\d+)?", text):
        return _math(text)
    return _text(text.replace("∗", "*"), MATH_FONT) if text else ""
