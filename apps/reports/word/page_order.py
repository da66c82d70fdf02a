"""Blocks measured as LibreOffice sets them, for `page_plan` to order. Lengths are in points.

Nothing floats by itself in a Word file, so a figure or table is written where it should fit.
"""

import re
from collections.abc import Iterator, Sequence

from apps.figures.formulas import plain_text
from apps.figures.svg_text import SIZE, text_width
from apps.figures.tex import Run, split_math
from apps.reports import blocks as kinds
from apps.reports.page_fit import TablePart, cell_texts, grids
from apps.reports.page_plan import planned
from apps.reports.slab import Slab, mark_lenient
from apps.reports.type_sizes import FULL, INDENT, Sizes, line_width, page_height
from apps.reports.word import formulas, pictures, tables
from apps.reports.word.styles import HANGING

SINGLE = 1.149  # The height of a single-spaced line of Times New Roman, in ems.
SPACE = 0.25  # In ems.
BOLDER = 1.07
WORD = re.compile(r"(?=.)([^ -]*-?)( *)")
TIGHT = 1.1  # The spacing of headings and captions.
CELL_ENDS, BORDER = 4, 0.5
DOUBT = 10  # How far out these estimates may be over a page.
BEGUN = 0.01  # After a forced break, a heading keeps the space above it, as on a page in use.


def ordered(blocks: Sequence[kinds.Block], sizes: Sizes, notice: Sequence[str] = ()) -> list[Slab]:
    """For blocks that open a page, under the box `notice`. Each `item` holds its `block`."""
    slabs = [slab for block in blocks for slab in _slabs(block, sizes)]
    mark_lenient(slabs)
    boxed = ("", *notice) if notice else ()
    box = [sum(_lines(one, sizes.table, TIGHT, math=True)) + 3 for one in boxed]
    return planned(slabs, page_height(), sum(box) or BEGUN, spare=DOUBT, doubt=DOUBT)


def _slabs(block: kinds.Block, sizes: Sizes) -> Iterator[Slab]:
    item, gaps, size = {"block": block}, sizes.gaps, sizes.text
    match block:
        case kinds.Heading():
            text = f"{block.number} {plain_text(block.text)}"
            text, share = (text.upper(), 0.93) if block.level == 1 else (text, 0.88)
            lines = _lines(text, size, TIGHT, width=share * line_width())
            yield Slab("heading", item, lines, 18 * gaps, 10 * gaps, leads=True, closes=True)
        case kinds.Paragraph():
            label = BOLDER * _width(f"{block.label}. ", size) if block.label else 0
            lines = _lines(block.text, size, sizes.spacing, INDENT + label, math=True)
            yield Slab(
                "paragraph", item, lines, splits=True, leads=block.leads, continues=block.continues
            )
        case kinds.Writing():
            texts = (_lines(text, size, sizes.spacing, INDENT) for text in block.paragraphs)
            yield Slab("writing", item, [line for one in texts for line in one], splits=True)
        case kinds.Legend():
            texts = (
                _lines(text, size, sizes.spacing, 0, line_width() - HANGING * bool(n), math=True)
                for n, text in enumerate(block.lines)
            )
            # The plan keeps two lines together, but here the first may end a page.
            lines = [0, *(line for one in texts for line in one)]
            yield Slab("legend", item, lines, splits=True, continues=True)
        case kinds.Equation():
            yield _equation(block, sizes)
        case kinds.Ruling():
            yield Slab("ruling", item, [SINGLE * 1.5 * size] * len(block.lines))
        case kinds.Grid():
            yield from (_grid(block, part, sizes) for part in grids(block.table, block.number))
        case kinds.Picture():
            drawing = pictures.drawing_of(block, size / FULL.text)
            lines = [drawing.height + 4 * gaps + _caption(block.title, sizes)]
            slab = Slab("picture", {**item, "drawing": drawing}, lines, 8 * gaps, 12 * gaps)
            slab.series, slab.picture = frozenset({"figures"}), drawing.height
            yield slab
        case _:
            raise TypeError(f"Word has no form for a {type(block).__name__}.")


def _lines(
    text: str,
    size: float,
    spacing: float,
    indent: float = 0,
    width: float = 0,
    *,
    math: bool = False,
) -> list[float]:
    """With `math`, the text's `$...$` are equations, which may be taller than their line."""
    single, used, room = SINGLE * size, indent, width or line_width()
    tallest = [single]
    for place, (wide, tall, space) in enumerate(_words(str(text), size, math)):
        if place and used + wide > room:
            tallest.append(single)
            used = 0
        used, tallest[-1] = used + wide + space, max(tallest[-1], tall)
    return [tall + (spacing - 1) * single for tall in tallest]


def _words(text: str, size: float, math: bool) -> Iterator[tuple[float, float, float]]:
    """What a line never breaks inside: its width, its height if a formula, and the space after."""
    for part, is_math in split_math(text) if math else [(text, "")]:
        if is_math:
            yield formulas.inline_width(part), formulas.height(part), 0
        else:
            for word, spaces in WORD.findall(formulas.with_firm_spaces(part)):
                yield _width(word, size), 0, SPACE * size * len(spaces)


def _width(text: str, size: float) -> float:
    return text_width([Run(text)]) * size / SIZE


def _caption(title: object, sizes: Sizes) -> float:
    # The word "Table" or "Figure" and the number take about as much as this indent.
    return sum(_lines(plain_text(title), sizes.text, TIGHT, 5.6 * sizes.text))


def _equation(block: kinds.Equation, sizes: Sizes) -> Slab:
    texs, gaps = formulas.lines_of(block, sizes), sizes.gaps
    lines = [formulas.height(tex) + 8 * gaps for tex in texs]
    slab = Slab("equation", {"block": block}, lines, continues=True)
    if block.number is None:
        lines[-1] -= 8 * gaps
        slab.above, slab.below, slab.splits, slab.leads = 4 * gaps, 8 * gaps, True, block.leads
    else:
        # It stands in a table, which holds its margins.
        slab.leads = block.leads and len(lines) == 1
        slab.splits = len(lines) >= formulas.FEWEST_LINES_TO_SPLIT
        rows = lines if slab.splits else [sum(lines)]
        slab.lines = [max(row + 4 * gaps, SINGLE * sizes.text + 12 * gaps) for row in rows]
    return slab


def _grid(block: kinds.Grid, part: TablePart, sizes: Sizes) -> Slab:
    size, widths = sizes.small_table if part.small else sizes.table, tables.widths_of(part)

    def height(texts: Sequence[str]) -> float:
        cells = zip(texts, widths, strict=True)
        text = max(sum(_lines(text, size, 1, width=width - 4)) for text, width in cells)
        return text + CELL_ENDS * sizes.gaps + BORDER

    rows = list(map(height, cell_texts(part.table)))
    labels = [" ".join(map(str, part.table.header))] * bool(part.table.header)
    for place, label in enumerate([*labels, *(row.label for row in part.table.rows)]):
        tall = [formulas.height(tex) for tex, is_math in split_math(str(label)) if is_math]
        rows[place] += max([SINGLE * size, *tall]) - SINGLE * size
    header = rows.pop(0) if part.table.header else 0
    caption = _caption("" if part.continued else part.table.title, sizes) + 4 * sizes.gaps
    item = {"block": block, "part": part}
    lines = [caption + header + sum(rows[:1]), *rows[1:]]
    slab = Slab(
        "grid", item, lines, 8 * sizes.gaps, tables.GAP * sizes.gaps, not part.short, header
    )
    slab.series, slab.continues = frozenset({"tables"}), part.continued
    return slab
