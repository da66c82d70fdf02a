"""Blocks as calls of the functions in blocks.typ, with what the page plan needs to know of each."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from apps.figures.chart import Chart
from apps.figures.illustration import Illustration
from apps.figures.numbers import decimal_mark
from apps.reports import blocks as kinds
from apps.reports.formula_fit import broken_lines, formula_width, room_for
from apps.reports.line_breaks import NO_BREAK
from apps.reports.page_fit import TablePart, column_widths, fitting_size, grids
from apps.reports.printed_drawings import drawing_of
from apps.reports.slab import Slab, mark_lenient
from apps.reports.type_sizes import COMPACT, FULL, Sizes, line_width
from apps.reports.typst.source import Code, call, points
from apps.reports.typst.text import formula, literal, rich, writing
from apps.reports.written_formulas import written_pieces

MOST_PAIRED_ROWS = 24
HALF = 0.485  # Of a line, less the space between two abreast.
COMPACT_PLOT_HEIGHT = 140  # Before the chart is scaled like the text.
SURELY_FITS = 0.7  # Of its room, by the estimate of a formula's width.
LONGEST_ENDING = 40  # In letters. A longer unit goes under its formula, as text.


def slabs_of(blocks: Sequence[kinds.Block], sizes: Sizes) -> list[Slab]:
    """Each `item` holds its `code`. The heights are left for Typst to measure."""
    slabs = [slab for block in blocks for slab in _slabs(block, sizes)]
    mark_lenient(slabs)
    if sizes is COMPACT:
        for slab in slabs:
            slab.closes &= not slab.lenient  # A figure may pair with the next section's.
    return slabs


def _slabs(block: kinds.Block, sizes: Sizes) -> Iterator[Slab]:
    match block:
        case kinds.Heading():
            yield _heading(block, sizes)
        case kinds.Paragraph():
            label, displayed = block.label or None, block.text.lstrip().startswith("$$")
            code = call("paragraph", rich(block.text), label=label, displayed=displayed)
            yield _text(code, leads=block.leads, continues=block.continues)
        case kinds.Writing():
            for pieces in written_pieces(block.paragraphs):
                text = writing(pieces)
                yield Slab(
                    "paragraph", {"code": call("paragraph", text), "text": text}, [], splits=True
                )
        case kinds.Equation() if len(block.ending) > LONGEST_ENDING:
            yield from _equation(replace(block, ending="", leads=True), sizes)
            unit = literal(block.ending.replace(NO_BREAK, " ").strip())
            yield _text(call("meaning", unit, first=True), leads=block.leads, continues=True)
        case kinds.Equation():
            yield from _equation(block, sizes)
        case kinds.Legend():
            yield from _legend(block, sizes)
        case kinds.Grid():
            yield from (_grid(part, sizes) for part in grids(block.table, block.number, sizes))
        case kinds.Picture():
            yield _picture(block, sizes)
        case kinds.Ruling():
            count = len(block.lines)
            yield Slab("ruling", {"code": call("ruling", count), "count": count}, [], splits=True)
        case _:
            raise TypeError(f"The PDF has no form for a {type(block).__name__}.")


def _heading(block: kinds.Heading, sizes: Sizes) -> Slab:
    text = f"{block.number} {block.text}"
    printed = rich(text, capitals=block.level == 1)
    code = call("section", block.level, rich(text), printed, listed=not block.place)
    slab = Slab("heading", {"code": code, "block": block}, [], 18 * sizes.gaps, 10 * sizes.gaps)
    slab.leads = slab.closes = True
    return slab


def _text(code: Code, *, leads: bool = False, continues: bool = False) -> Slab:
    return Slab("paragraph", {"code": code}, [], splits=True, leads=leads, continues=continues)


def _legend(block: kinds.Legend, sizes: Sizes) -> Iterator[Slab]:
    last = len(block.lines) - 1
    for place, line in enumerate(block.lines):
        slab = _text(call("meaning", rich(line), first=place == 0), continues=True)
        slab.kind, slab.below = "legend", 4 * sizes.gaps * (place == last)
        yield slab


def _equation(block: kinds.Equation, sizes: Sizes) -> Iterator[Slab]:
    """A slab for each line. A long calculation may go on overleaf, with two lines on each page."""
    texs = broken_lines(block, sizes.text)
    for place, tex in enumerate(texs, start=1):
        last = place == len(texs)
        ending, number = (block.ending, block.number) if last else ("", None)
        room = room_for(block, centred=True) if last else line_width()
        tight = formula_width(tex, sizes.text, ending) > SURELY_FITS * room
        body, words, bulky = formula(tex, decimal_mark(), display=True)
        code = call(
            "equation",
            body,
            literal(ending),
            words + ending,
            number=number,
            room=points(room) if tight or bulky else None,
            bulky=bulky,
        )
        slab = Slab("equation", {"code": code}, [], continues=True)
        slab.above, slab.below = 4 * sizes.gaps * (place == 1), 5 * sizes.gaps * last
        slab.leads = block.leads if last else bool(block.number) or place in (1, len(texs) - 1)
        yield slab


def _grid(part: TablePart, sizes: Sizes) -> Slab:
    table, size = part.table, sizes.small_table if part.small else sizes.table
    narrow = sizes is COMPACT and part.roomy_width < HALF * line_width()
    narrow = narrow and len(table.rows) <= MOST_PAIRED_ROWS and not part.continued
    room = line_width() * (HALF if narrow else 1)
    size = fitting_size(table, size, room)
    widths = column_widths(table, size, room)
    continued = _("Table %(number)s, continued") % {"number": part.number}
    title = f"{_('Table %(number)s') % {'number': part.number}} – {table.title}"
    code = call(
        "tabulated",
        rich(continued if part.continued else title),
        [rich(text) for text in table.header],
        [[rich(row.label), *(literal(cell.text) for cell in row.cells)] for row in table.rows],
        widths=widths,
        size=points(size),
        wordy=part.wordy,
        continued=continued,
    )
    short = narrow or part.short
    slab = Slab("grid", {"code": code}, [], 8 * sizes.gaps, 14 * sizes.gaps, not short)
    slab.series, slab.narrow, slab.together = frozenset({"tables"}), narrow, 1
    slab.continues = part.continued
    return slab


def _picture(block: kinds.Picture, sizes: Sizes) -> Slab:
    scale = sizes.text / FULL.text
    if sizes is COMPACT and isinstance(block.content, Chart):
        width = HALF * line_width() / scale - 1
        drawn = drawing_of(block, scale, width=width, plot_height=COMPACT_PLOT_HEIGHT)
    else:
        drawn = drawing_of(block, scale)
    svg = _framed(block.content) if isinstance(block.content, Illustration) else drawn.svg
    title = f"{_('Figure %(number)s') % {'number': block.number}} – {block.title}"
    code = call("picture", svg, points(drawn.width), points(drawn.height), drawn.words, rich(title))
    narrow = sizes is COMPACT and drawn.width < HALF * line_width()
    slab = Slab("picture", {"code": code}, [], 8 * sizes.gaps, 12 * sizes.gaps, narrow=narrow)
    slab.series, slab.picture = frozenset({"figures"}), drawn.height
    return slab


def _framed(picture: Illustration) -> str:
    """Typst's source has no way to hold bytes, but an SVG has."""
    width, height = picture.pixels
    size, data = f'width="{width}" height="{height}"', b64encode(picture.png).decode()
    image = f'<image {size} href="data:image/png;base64,{data}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'
