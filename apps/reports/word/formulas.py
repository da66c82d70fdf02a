"""Equations in the text and on lines of their own. Lengths are in points."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from apps.figures.numbers import decimal_mark
from apps.figures.svg_text import SIZE, text_width
from apps.figures.tex import SCRIPTS, TOKENS, Run, literal_runs, mathml, split_math, translated
from apps.reports.blocks import Equation
from apps.reports.line_breaks import BEFORE_MARK, IN_ABBREVIATION, NO_BREAK
from apps.reports.page_fit import REPEATED_SIGNS, at_break
from apps.reports.type_sizes import FULL, line_width
from apps.reports.word import markup
from apps.reports.word.omml import BINARY, LARGE_OPERATORS, omml

NUMBER_WIDTH = 34
# Cambria Math is wider than the font that is measured.
WIDENING = 1.1 * FULL.text / SIZE
SCRIPT_SCALE = 0.73
SIGN_WIDTH = 1.1 * SIZE
# As LibreOffice sets a formula, at 12 pt whatever the text's size.
LETTER_HEIGHT, SCRIPT_RISE, LIMIT_SCALE, FRACTION_BAR = 13.3, 0.12, 0.6, 1.5


def rich(text: object) -> str:
    """The project's own text, with its `$...$` as equations."""
    written, taken = [], ""
    parts = [*split_math(str(text)), ("", "")]
    for (part, delimiter), (following, is_math) in pairwise(parts):
        if delimiter:
            # A line may break after an equation, so its punctuation goes inside it.
            taken = following[0] if not is_math and following.startswith(tuple(".,;:")) else ""
            written.append(inline(part, taken))
        else:
            written.append(markup.runs(literal_runs(_with_firm_spaces(part.removeprefix(taken)))))
    return "".join(written)


def _with_firm_spaces(text: str) -> str:
    """Fewer than in a PDF, since such a space does not stretch in a justified line."""
    return IN_ABBREVIATION.sub(NO_BREAK, BEFORE_MARK.sub(NO_BREAK, text))


def inline(tex: str, ending: str = "") -> str:
    return _inline(translated(tex), decimal_mark(), ending)


@lru_cache(maxsize=2048)
def _inline(tex: str, mark: str, ending: str) -> str:
    return omml(mathml(tex, mark), ending)


def equation(block: Equation) -> str:
    """Word sets a formula at full size only alone in its paragraph, so a number needs a table."""
    room, (*lines, last) = _room(block), lines_of(block)
    keep = markup.KEEP_WITH_NEXT * block.leads
    paragraphs = "".join(
        _display(line, "", markup.KEEP_WITH_NEXT * markup.kept(place, len(lines) + 1))
        for place, line in enumerate(lines)
    )
    paragraphs += _display(last, block.ending, keep)
    if block.number is None:
        return paragraphs
    number = markup.run("(") + markup.field(r"SEQ Equation \* ARABIC", block.number)
    label = markup.paragraph("FormulaNumber", number + markup.run(")"), keep)
    cells = markup.cell(paragraphs, room), markup.cell(label, NUMBER_WIDTH)
    return markup.table("Layout", [room, NUMBER_WIDTH], [markup.row(cells)])


def lines_of(block: Equation) -> list[str]:
    return [line for one in block.lines for line in _broken(one, block.ending, _room(block))]


def inline_width(tex: str) -> float:
    return _width(mathml(translated(tex), decimal_mark()))


def height(tex: str) -> float:
    return _height(_tree(tex))


def _room(block: Equation) -> float:
    return line_width() - NUMBER_WIDTH * (block.number is not None)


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


def _broken(pieces: Sequence[str], ending: str, room: float) -> Iterator[str]:
    """Word would break a long formula by itself, but LibreOffice lets it run off the page."""
    if len(pieces) == 1:
        yield pieces[0]
        return
    widths = [_width(_tree(piece)) * WIDENING for piece in pieces]
    widths[-1] += text_width([Run(ending)]) * WIDENING
    line, used = pieces[0], widths[0]
    for piece, width in zip(pieces[1:], widths[1:], strict=True):
        if used + width + SIGN_WIDTH * WIDENING > room:
            piece = at_break(piece)
            sign = piece.partition(" ")[0]
            if piece.startswith(";"):
                line, piece = f"{line};", piece[1:]
            yield f"{line} {sign}" if sign in REPEATED_SIGNS else line
            line, used = "", 0
        line, used = f"{line} {piece}", used + width
    yield line


def _width(element: Element) -> float:
    if element.tag in TOKENS:
        wide = element.text in BINARY or element.text in LARGE_OPERATORS
        return SIGN_WIDTH if wide else text_width([Run(element.text or "")])
    widths = [_width(child) for child in element]
    if element.tag in SCRIPTS:
        return widths[0] + SCRIPT_SCALE * max(widths[1:])
    if element.tag in ("mfrac", "mtable"):
        return max(widths, default=0) + 2
    return sum(widths) + {"msqrt": SIZE, "mspace": SIZE / 3}.get(element.tag, 0)
