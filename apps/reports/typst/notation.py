"""MathML in Typst's notation for formulas.

Every sign is written as an escape, so that no bracket, comma or letter has a meaning to Typst,
and with no spaces between, which Typst would keep beside words and bars.
"""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from apps.figures.tex import BARS, OVERHANGING, PRIMES, SCRIPTS, TOKENS
from apps.reports.typst.source import quoted

NOTHING = "#box();"  # Unlike an empty string, it is an operand for the sign beside it.
ACCENTS = {
    **{"¯": "\u0304", "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˙": "\u0307", "¨": "\u0308"},
    **{"→": "\u20d7", "\u0302": "\u0302", "\u0303": "\u0303"},
}
CORNERS, LIMITS = {"sub": "br", "sup": "tr"}, {"sub": "b", "sup": "t"}
SUM_AND_PRODUCT = set("∑∏")
MATRIX_BRACKETS = set("([{|‖")


def notation(element: Element) -> str:
    if element.tag in TOKENS:
        return _token(element)
    if element.tag in SCRIPTS:
        return _scripted(element)
    match element.tag, list(element):
        case "mspace", _:
            ems = re.match(r"-?\d*\.?\d+(?=em)", element.get("width", ""))
            return f"#h({ems[0]}em);" if ems else ""
        case "mfrac", [above, below] if element.get("linethickness") == "0":
            return f"vec(delim:#none,{_operand(above)},{_operand(below)})"
        case "mfrac", [above, below]:
            return f"frac({_operand(above)},{_operand(below)})"
        case "msqrt", children:
            return f"sqrt({_row(children)})"
        case "mroot", [radicand, degree]:
            return f"root({_operand(degree)},{_operand(radicand)})"
        case "mtable", _:
            return _matrix(element)
        case "mtd", [style, *rest] if style.get("displaystyle") == "true" and not len(style):
            return f"display({_row(rest)})"  # In a cell, the style comes empty, before its text.
        case "mstyle", children if element.get("displaystyle") == "true":
            return f"display({_row(children)})"
    return _row(list(element))


def _operand(element: Element) -> str:
    return notation(element) or NOTHING


def _row(elements: Sequence[Element]) -> str:
    parts = list(map(notation, elements))
    bars = [place for place, element in enumerate(elements) if element.text == "|"]
    for opening in bars[:-1:2]:
        parts[opening] = f'class("opening",{parts[opening]})'  # So the minus in |−z| is a sign.
    for place, element in enumerate(elements[1:], start=1):
        if element.tag == "mtable" and elements[place - 1].text in MATRIX_BRACKETS:
            # A matrix's brackets, unlike \left and \right, come with no mark that they stretch.
            parts[place - 1 : place + 2] = [f"lr({''.join(parts[place - 1 : place + 2])})", "", ""]
    row = "".join(parts) or NOTHING
    stretches = elements and elements[0].get("fence") and elements[0].get("form") == "prefix"
    return f"lr({row})" if stretches and not row.startswith("lr(") else row


def _escaped(sign: str) -> str:
    return f"\\u{{{ord(sign):x}}}"


def _token(token: Element) -> str:
    text = token.text or ""
    if not text:
        return ""
    if token.tag in ("mn", "mtext"):
        return quoted(text)
    if len(text) > 1:
        return f"op({quoted(text)})" if text.isalpha() else quoted(text)
    if text == "!":
        return f'class("normal",{_escaped(text)})'
    return f"upright({_escaped(text)})" if token.get("mathvariant") == "normal" else _escaped(text)


def _scripted(element: Element) -> str:
    base, mark = _operand(element[0]), "".join(element[-1].itertext())
    if element.tag in ("mover", "munder") and mark in BARS:
        return f"{element.tag.removeprefix('m')}line({base})"
    if element.tag == "mover" and mark in ACCENTS:
        return f"accent({base},{_escaped(ACCENTS[mark])})"
    if element.tag in ("msub", "msubsup") and "".join(element[0].itertext()) in OVERHANGING:
        base = base + "#h(0pt);"  # Or the subscript would be tucked under it.
    beside = element.tag.startswith("ms")
    # Typst places a sum's limits by the style, under a root too.
    places = (CORNERS if beside and element[0].text not in SUM_AND_PRODUCT else LIMITS).get
    scripts = (
        f"{places(script)}:{_script(child)}"
        for script, child in zip(SCRIPTS[element.tag], element[1:], strict=False)
    )
    return f"attach({base if beside else f'limits({base})'},{','.join(scripts)})"


def _script(element: Element) -> str:
    count = PRIMES.get("".join(element.itertext()))
    return f"primes(#{count})" if count else _operand(element)


def _matrix(table: Element) -> str:
    rows = [",".join(map(_operand, row)) for row in table if len(row)]
    flush = any(cell.get("columnalign") == "left" for row in table for cell in row)
    look = "delim:#none,column-gap:#1em,row-gap:#0.4em" + ",align:#left" * flush
    return f"mat({look},{';'.join(rows)};)" if rows else ""
