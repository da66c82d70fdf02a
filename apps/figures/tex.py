"""TeX read into MathML, and from there into one line of text with sub- and superscripts."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple
from unicodedata import normalize
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from django.utils.html import escape
from django.utils.translation import pgettext

from apps.figures.numbers import GROUP_SEPARATOR, SUPERSCRIPTS, decimal_mark

Script = Literal["", "sub", "sup"]

MATH = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
PLAIN_DOLLAR = "\N{FULLWIDTH DOLLAR SIGN}"
"""Stands for a dollar sign that opens no formula, and is printed as one."""
TRANSLATED = re.compile(r"\\tr\[([a-z ]+)\]\{([A-Za-z.]+)\}")
SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")
# Text fonts lack the mathematical forms of these signs.
TEXT_SIGNS = str.maketrans("∗⋅∣⩽⩾-", "*·|≤≥−")
RAISED_SIGNS = set("*′″")
RELATIONS = set("=≈≠<>≤≥→⇒∈")
OPERATIONS = set("+−±×")
ACCENTS = {"¯": "\u0304", "―": "\u0304", "‾": "\u0304", "^": "\u0302", "~": "\u0303"}
BARS = set("―‾_")
PRIMES = {"′": 1, "″": 2, "‴": 3}
OVERHANGING = set("PFTVWYΓ")
"""Letters under which a typesetter would tuck a subscript."""
TOKENS = {"mi", "mn", "mo", "mtext"}
SCRIPTS: dict[str, tuple[Script, ...]] = {
    "msub": ("sub",),
    "munder": ("sub",),
    "msup": ("sup",),
    "mover": ("sup",),
    "msubsup": ("sub", "sup"),
    "munderover": ("sub", "sup"),
}


class Run(NamedTuple):
    """A stretch of text set in one way."""

    text: str
    italic: bool = False
    script: Script = ""


def translated(tex: str) -> str:
    r"""Puts each `\tr[meaning]{letters}`, as in `T_\tr[repair]{r}`, into the active language."""
    return TRANSLATED.sub(
        lambda found: rf"{{\text{{{pgettext(f'subscript: {found[1]}', found[2])}}}}}", tex
    )


def mathml(tex: str, mark: str, *, display: bool = False) -> Element:
    """The formula as a MathML tree without namespaces, its numbers written with `mark`."""
    from ziamath.tex import tex2mml

    # With a point, the converter keeps a number in one piece.
    tex = re.sub(r"(?<=\d)\{,\}(?=\d)", ".", translated(tex))
    root = ElementTree.fromstring(tex2mml(tex.strip() or "{}", inline=not display))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag == "mn" and element.text:
            element.text = element.text.replace(".", mark)
        elif element.text == "*":
            element.text = "∗"  # The text asterisk is already raised, and is a speck as a script.
    _close_up_signs(root)
    return root


def _close_up_signs(root: Element) -> None:
    """A minus after a bracket or a relation is a sign, but ziamath spaces it as a subtraction."""
    for row in root.iter("mrow"):
        for before, element in pairwise(row):
            if element.text == "−" and before.text in {*RELATIONS, "(", "[", ";"}:
                element.attrib.update(form="prefix", lspace="0", rspace="0")


@lru_cache(maxsize=2048)
def is_symbol(tex: str) -> bool:
    """Whether ordinary text with one level of scripts shows this formula faithfully."""
    root = mathml(tex, ".")
    for element in root.iter():
        if element.tag in ("msub", "msup"):
            if any(inner.tag in SCRIPTS for child in element for inner in child.iter()):
                return False
        elif element.tag not in {*TOKENS, "math", "mrow", "mspace"}:
            return False
    return not re.search(r"[∑∏∫⌊⌈\U0001d400-\U0001d7ff]", "".join(root.itertext()))


@lru_cache(maxsize=2048)
def formula_runs(tex: str, mark: str) -> tuple[Run, ...]:
    return tree_runs(mathml(tex, mark))


def tree_runs(root: Element) -> tuple[Run, ...]:
    return tuple(
        Run("".join(run.text for run in alike), *look)
        for look, alike in groupby(_runs(root), key=lambda run: (run.italic, run.script))
    )


def text_runs(text: object) -> list[Run]:
    """The runs of a text that has TeX between dollar signs."""
    runs: list[Run] = []
    for part, delimiter in split_math(str(text)):
        runs += formula_runs(translated(part), decimal_mark()) if delimiter else literal_runs(part)
    return runs


def literal_runs(text: str) -> list[Run]:
    """Text without TeX. Its ⁻⁵ become scripts, since the report's font has no ⁻ or ⁰."""
    text = text.replace(PLAIN_DOLLAR, "$")
    return [
        Run(normalize("NFKC", part), script="sup") if index % 2 else Run(part)
        for index, part in enumerate(re.split(r"([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)", text))
        if part
    ]


def split_math(text: str) -> Iterator[tuple[str, str]]:
    """Each part of the text with the delimiter around it: "", "$" or "$$"."""
    for index, part in enumerate(MATH.split(text)):
        if part:
            yield part, ("", "$$", "$")[index % 3]


def runs_html(runs: Iterable[Run]) -> str:
    """Markup in the few tags that both a browser and Plotly know."""
    parts = []
    for script, alike in groupby(runs, key=lambda run: run.script):
        html = "".join(
            f"<i>{escape(run.text)}</i>" if run.italic else escape(run.text) for run in alike
        )
        parts.append(f"<{script}>{html}</{script}>" if script else html)
    return "".join(parts)


def runs_text(runs: Iterable[Run]) -> str:
    """Plain Unicode: T₁, λc, e^(−λt)."""
    parts = []
    for script, alike in groupby(runs, key=lambda run: run.script):
        text = "".join(run.text for run in alike)
        if script == "sup":
            raised = re.fullmatch(r"[−+]?\d+", text)
            linear = f"^({text})" if len(text) > 1 else f"^{text}"
            text = text.translate(SUPERSCRIPTS) if raised else linear
        elif script == "sub" and re.fullmatch(r"[\dij]+", text):
            text = text.translate(SUBSCRIPTS)
        elif script == "sub" and not text.replace(".", "").isalnum():
            text = f"_({text})"
        parts.append(text)
    return "".join(parts)


def _runs(element: Element) -> list[Run]:
    if element.tag in TOKENS:
        return _token_runs(element)
    if element.tag in SCRIPTS:
        return _script_runs(element)
    if element.tag == "mspace":
        width = float(re.sub(r"[^-\d.]", "", element.get("width", "")) or 0)
        return [Run(GROUP_SEPARATOR if width < 0.2 else " ")] if width > 0 else []
    if element.tag == "mfrac":
        above, below = element
        if element.get("linethickness") == "0":
            return [*_runs(above), Run("; "), *_runs(below)]
        return [*_operand(above, r"[ /]"), Run("/"), *_operand(below, r"[ /·]|^\d+[^\W\d]")]
    if element.tag == "msqrt":
        return [Run("√("), *_row_runs(element), Run(")")]
    if element.tag == "mroot":
        return [Run(runs_text(_runs(element[1])), script="sup"), Run("√"), *_operand(element[0])]
    if element.tag in ("mtable", "mtr"):
        separator = Run("; " if element.tag == "mtable" else " ")
        return [run for child in element for run in (separator, *_runs(child))][1:]
    return _row_runs(element)


def _token_runs(token: Element) -> list[Run]:
    text = token.text or ""
    if token.tag == "mtext":
        return [Run(text)]
    text = text.translate(TEXT_SIGNS)
    variable = token.tag == "mi" and re.fullmatch(r"[A-Za-zα-ωϑϕϵ]", text)
    return [Run(text, italic=bool(variable) and token.get("mathvariant") != "normal")]


def _row_runs(row: Element) -> list[Run]:
    """The children in turn, with the spaces that TeX leaves around signs and function names."""
    runs: list[Run] = []
    for index, child in enumerate(row):
        new = _runs(child)
        if child.tag == "mfrac" and _has_factor(row[index + 1 :]):
            new = [Run("("), *new, Run(")")]
        sign = new[0].text if child.tag in ("mo", "mi") else ""
        before = runs[-1].text[-1:] if runs else " "
        if sign in RELATIONS or (sign in OPERATIONS and before not in " (["):
            new = [Run(f" {sign} " if runs else f"{sign} ")]
        elif sign in (",", ";"):
            new = [Run(f"{sign} ")]
        elif runs and re.fullmatch(r"ln|lg|log|exp|min|max", runs[-1].text) and sign != "(":
            new = [Run(GROUP_SEPARATOR), *new]
        runs += new
    return runs


def _has_factor(following: list[Element]) -> bool:
    """Whether what comes after a fraction could be read as part of its denominator."""
    text = "".join(text for element in following for text in element.itertext())
    return bool(re.match(r"[\w(\[∑∏∫]", text))


def _script_runs(element: Element) -> list[Run]:
    runs = _runs(element[0])
    for script, child in zip(SCRIPTS[element.tag], element[1:], strict=False):
        inner = _runs(child)
        text = runs_text(inner)
        if element.tag == "mover" and text in ACCENTS and runs:
            runs[-1] = runs[-1]._replace(text=runs[-1].text + ACCENTS[text])
        elif script == "sup" and text in RAISED_SIGNS:
            runs.append(Run(text))
        else:
            if any(run.script for run in inner):
                inner = [Run(text)]
            runs += [Run(run.text.replace(" ", ""), run.italic, script) for run in inner]
    if element[0].text in ("∑", "∏", "∫"):
        runs.append(Run(" "))
    return runs


def _operand(element: Element, compound: str = r"..") -> list[Run]:
    runs = _runs(element)
    return [Run("("), *runs, Run(")")] if re.search(compound, runs_text(runs)) else runs
