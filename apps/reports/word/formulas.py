"""Equations in the text and on lines of their own. Lengths are in points."""

import re
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from apps.figures.numbers import decimal_mark
from apps.figures.svg_text import SIZE
from apps.figures.tex import SCRIPTS, TOKENS, literal_runs, mathml, split_math, translated
from apps.reports.blocks import Equation
from apps.reports.formula_fit import (
    LARGE_OPERATORS,
    NUMBER_WIDTH,
    broken_lines,
    formula_width,
    room_for,
)
from apps.reports.line_breaks import BEFORE_MARK, IN_ABBREVIATION, NO_BREAK
from apps.reports.type_sizes import FULL, Sizes
from apps.reports.word import markup
from apps.reports.word.omml import omml

WIDENING = 1.1  # Cambria Math is wider than the font that is measured.
# As LibreOffice sets a formula, at 12 pt whatever the text's size.
LETTER_HEIGHT, SCRIPT_RISE, LIMIT_SCALE, FRACTION_BAR = 13.6, 0.15, 0.55, 1
INLINE_SCALE, INLINE_MARGINS = 0.95, 2.5
FEWEST_LINES_TO_SPLIT = 5  # Of a numbered formula, which then has a row for each.
PUNCTUATION = re.compile(r"[.,;:)]+")
VALUE_OR_PUNCTUATION = re.compile(rf"\s=\s[^ ⁰¹²³⁴-⁹]{{1,20}}(?= |$)|{PUNCTUATION.pattern}")


def rich(text: object, *, running: bool = False) -> str:
    """The project's own text, with its `$...$` as equations.

    In `running` text, a value after a symbol goes inside the equation, to stay on its line.
    """
    tail = VALUE_OR_PUNCTUATION if running else PUNCTUATION
    written, opening, taken = [], "", ""
    parts = [*split_math(str(text)), ("", "")]
    for (part, delimiter), (following, is_math) in pairwise(parts):
        if delimiter:
            # A line may break on either side of an equation, so its punctuation goes inside it.
            taken = found[0] if not is_math and (found := tail.match(following)) else ""
            written.append(inline(part, taken, opening))
            opening = ""
        else:
            opening = "(" * bool(is_math and part.endswith("("))
            words = part.removeprefix(taken).removesuffix(opening)
            written.append(markup.runs(literal_runs(with_firm_spaces(words))))
    return "".join(written)


def with_firm_spaces(text: str) -> str:
    """Fewer than in a PDF, since such a space does not stretch in a justified line."""
    return IN_ABBREVIATION.sub(NO_BREAK, BEFORE_MARK.sub(NO_BREAK, text))


def inline(tex: str, ending: str = "", opening: str = "") -> str:
    return _inline(translated(tex), decimal_mark(), ending, opening)


@lru_cache(maxsize=2048)
def _inline(tex: str, mark: str, ending: str, opening: str) -> str:
    return omml(mathml(tex, mark), ending, opening)


def equation(block: Equation, sizes: Sizes = FULL) -> str:
    """Word sets a formula at full size only alone in its paragraph, so a number needs a table."""
    room, lines = room_for(block), lines_of(block, sizes)
    holds = [*(markup.kept(place, len(lines)) for place in range(len(lines) - 1)), block.leads]
    keeps = [markup.KEEP_WITH_NEXT * one for one in holds]
    endings = [""] * (len(lines) - 1) + [block.ending]
    paragraphs = list(map(_display, lines, endings, keeps))
    if block.number is None:
        return "".join(paragraphs)
    if len(lines) < FEWEST_LINES_TO_SPLIT:
        paragraphs, keeps = ["".join(paragraphs)], keeps[-1:]
    number = markup.run("(") + markup.field(r"SEQ Equation \* ARABIC", block.number)
    labels = [markup.paragraph("Formula", "", keep) for keep in keeps]
    middle = len(labels) // 2
    labels[middle] = markup.paragraph("FormulaNumber", number + markup.run(")"), keeps[middle])
    # LibreOffice does not keep a row that must stay whole with the text after it.
    rows = (
        markup.row(
            [markup.cell(line, room), markup.cell(label, NUMBER_WIDTH)], whole=len(lines) > 1
        )
        for line, label in zip(paragraphs, labels, strict=True)
    )
    return markup.table("Layout", [room, NUMBER_WIDTH], rows)


def lines_of(block: Equation, sizes: Sizes) -> list[str]:
    """Word would break a long formula by itself, but LibreOffice lets it run off the page."""
    # `omml` gives the sign at a break its own blank operand.
    lines = broken_lines(block, WIDENING * max(sizes.text, SIZE))
    return [line.removeprefix("{} ").removesuffix(" {}") for line in lines]


def inline_width(tex: str) -> float:
    return INLINE_SCALE * formula_width(tex, SIZE) + INLINE_MARGINS


def height(tex: str) -> float:
    return _height(_tree(tex))


def _height(element: Element) -> float:
    if element.tag in TOKENS:
        return LETTER_HEIGHT * (1.3 if element.text in LARGE_OPERATORS else 1)
    heights = [_height(child) for child in element]
    if element.tag in SCRIPTS:
        share = LIMIT_SCALE if element[0].text in LARGE_OPERATORS else SCRIPT_RISE
        return heights[0] + share * sum(heights[1:])
    if element.tag in ("mfrac", "mtable"):
        return sum(heights) + FRACTION_BAR
    return max(heights, default=0) + FRACTION_BAR * (element.tag == "msqrt")


def _tree(tex: str) -> Element:
    return mathml(tex, decimal_mark(), display=True)


def _display(tex: str, ending: str, look: str) -> str:
    formula = omml(_tree(tex), ending)
    return markup.paragraph("Formula", f"<m:oMathPara>{formula}</m:oMathPara>", look)
