"""Which parts of a user's text are formulas, for any format. Whatever is in doubt stays text."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from apps.figures.formulas import formula_html
from apps.figures.tex import SCRIPTS, TOKENS, mathml

LONGEST = 200  # Characters of one formula.
LONGEST_IN_ALL = 2000  # Of all that are tried in one text.
# Layout takes twice as long with each level of brackets.
DEEPEST_BRACES, DEEPEST_TREE = 4, 10

# A sign that touches a word or a number on its outer side is a price, or a cell such as $A$1.
DELIMITED = re.compile(rf"(?<![\w\\$])(\$\$?)([^$]{{1,{LONGEST}}})(?<!\\)\1(?![\w$])")
MATHEMATICAL = re.compile(r"[=<>≈≤≥\\_^]")
WORDS = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}")
CYRILLIC = re.compile(rf"{WORDS.pattern}|(?<=[_^])([а-яіїєґ])|( ?[а-яіїєґ]+)", re.IGNORECASE)
CHARACTERS = re.compile(r"[A-Za-z0-9Α-ωЁ-ґ \\{}()\[\]_^+*/=<>|.,;:!'’%·×−–≈≠≤≥±∞°-]+")
COMMANDS = re.compile(
    r"alpha|beta|[gG]amma|[dD]elta|(var)?(epsilon|phi|theta)|zeta|eta|Theta|kappa|[lL]ambda|mu|nu"
    r"|xi|[pP]i|rho|[sS]igma|tau|Phi|chi|[pP]si|[oO]mega|d?frac|sqrt|sum|prod|int|lim|infty|partial"
    r"|exp|ln|lg|log|sin|cos|tan|min|max|cdot|times|div|pm|approx|sim|neq?|[lg]eq?|[lg]eqslant|ll"
    r"|gg|to|rightarrow|Rightarrow|in|[lc]?dots|ast|bar|overline|hat|tilde|left|right|text|mathrm"
    r"|operatorname|quad|[,;%{} ]"
)
CHILDREN = {"mfrac": 2, "mroot": 2} | {tag: len(places) + 1 for tag, places in SCRIPTS.items()}
ELEMENTS = {*TOKENS, *CHILDREN, "math", "mrow", "mspace", "msqrt", "mstyle"}


class Dialect(NamedTuple):
    """How much of TeX is taken. The defaults are for a student's conclusions."""

    characters: re.Pattern[str] = CHARACTERS
    commands: re.Pattern[str] = COMMANDS
    elements: frozenset[str] = frozenset(ELEMENTS)
    deepest_braces: int = DEEPEST_BRACES
    deepest_tree: int = DEEPEST_TREE


STUDENTS = Dialect()


class Piece(NamedTuple):
    text: str
    """As it was typed, with its dollar signs if it is a formula."""
    tex: str = ""
    """Empty for plain text. Otherwise as safe to typeset as the project's own TeX."""


def written_pieces(paragraphs: Sequence[str]) -> list[list[Piece]]:
    """Each paragraph as plain text and formulas, in order."""
    room, written = LONGEST_IN_ALL, []
    for paragraph in paragraphs:
        pieces, done = [], 0
        for found in _candidates(paragraph):
            room -= len(found[0])
            if room >= 0 and (tex := sound_tex(found[2].strip())):
                pieces += [Piece(paragraph[done : found.start()]), Piece(found[0], tex)]
                done = found.end()
        written.append([piece for piece in (*pieces, Piece(paragraph[done:])) if piece.text])
    return written


def _candidates(paragraph: str) -> Iterator[re.Match[str]]:
    start = 0
    while found := DELIMITED.search(paragraph, start):
        inner = found[2]
        if MATHEMATICAL.search(inner):
            likely = inner.startswith(" ") == inner.endswith(" ")
        else:
            likely = inner == inner.strip() and not re.search(r" [^\W\d]{2}|[^\W\d]{2} ", inner)
        if likely:
            yield found
        # After a price, the closing sign may open a real formula.
        start = found.end() if likely else found.start(2)


@lru_cache(maxsize=512)
def sound_tex(typed: str, dialect: Dialect = STUDENTS) -> str:
    """Empty if it is broken, or uses more of TeX than is known here."""
    commands = re.findall(r"\\([A-Za-z]+|.?)", typed)
    if not (dialect.characters.fullmatch(typed) and all(map(dialect.commands.fullmatch, commands))):
        return ""
    if not nests_well(typed, dialect.deepest_braces):
        return ""
    if re.search(r"[<>&\\]", "".join(w[1:] for w in WORDS.findall(typed))):
        return ""
    tex = re.sub(r"(?<=\d),(?=\d)", "{,}", re.sub(r"(?<!\\)%", r"\\%", typed))
    tex = CYRILLIC.sub(lambda one: rf"{{\text{{{one[0]}}}}}" if one.lastindex else one[0], tex)
    try:
        tree = mathml(tex, ".")
        if not _is_sound(tree, dialect.deepest_tree, dialect.elements) or not "".join(
            tree.itertext()
        ):
            return ""
        formula_html(tex)
    except Exception:  # The converter and the typesetter have no common class of errors.
        return ""
    return tex


def nests_well(tex: str, deepest: int) -> bool:
    closers: list[str] = []
    for token in re.findall(r"\\left\b|\\right\b|\\.|[{}]", tex):
        if token in ("{", r"\left"):
            closers.append("}" if token == "{" else r"\right")
        elif token in ("}", r"\right") and (not closers or closers.pop() != token):
            return False
        if len(closers) > deepest:
            return False
    return not closers


def _is_sound(element: Element, depth: int, elements: frozenset[str]) -> bool:
    return (
        depth > 0
        and element.tag in elements
        and len(element) == CHILDREN.get(element.tag, len(element))
        and "\\" not in (element.text or "")
        and all(_is_sound(child, depth - 1, elements) for child in element)
    )
