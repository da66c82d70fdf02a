"""Blocks typeset, measured and fitted to the page. Each kind has a template in reports/blocks/."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from apps.figures.chart import Chart
from apps.figures.formulas import formula_lines_html, powers_html, rich_text
from apps.figures.illustration import Illustration
from apps.figures.svg import chart_svg
from apps.reports import blocks as kinds
from apps.reports.body import PICTURES
from apps.reports.heights import INDENT, column_shares, equation_height, row_heights, text_lines
from apps.reports.page_fit import TablePart, formula_lines, grids
from apps.reports.page_plan import Slab, paired, planned, template_of
from apps.reports.type_sizes import COMPACT, FULL, POINTS_PER_MM, Sizes, line_width, page_height
from apps.reports.written_formulas import Piece, written_pieces

# Cutting it here is many times faster than leaving it to CSS's overflow-wrap.
LONG_WORD = re.compile(r"[^ ]{30}(?=[^ ])")
PICTURE_SIZE = re.compile(r' width="([\d.]+)(mm|pt)" height="([\d.]+)\2"')
MOST_UNSPLIT_ROWS, MOST_PAIRED_ROWS = 12, 24
RULED_LINE = 23.5
BOLD_EXTRA = 0.04  # How much wider a bold letter is, in ems.
COMPACT_PLOT_HEIGHT = 140  # Before the chart is scaled like the text.
HALF = 0.485  # Of a line, less the space between two abreast.


def html_blocks(
    blocks: Sequence[kinds.Block], *, compact: bool = False, notice: Sequence[str] = ()
) -> list[tuple[str, Any]]:
    """Each template with its `item`, in the order of printing. `notice` is the box above them."""
    sizes = COMPACT if compact else FULL
    slabs = [slab for block in blocks for slab in _slabs(block, sizes)]
    for slab, following in pairwise(slabs):
        if slab.kind == "paragraph" and following.series and not following.splits:
            slab.leads = slab.item["leads"] = False
        if slab.kind == "heading" and not slab.item["number"] and following.kind == "ruling":
            slab.item["ruled"] = True
    if any(slab.item.get("level") == 2 and slab.item["number"] for slab in slabs):
        for slab in [one for one in slabs if one.item.get("level") == 1 and one.item["number"]]:
            slab.closes, slab.lenient = True, False  # A task of a bundle.
    if compact:
        slabs = paired(slabs, page_height())
    slabs = planned(slabs, page_height(), _notice_height(notice, sizes))
    return [(template_of(slab), slab.item) for slab in slabs]


def _slabs(block: kinds.Block, sizes: Sizes) -> Iterator[Slab]:
    item, gaps = dict(vars(block)), sizes.gaps
    match block:
        case kinds.Heading():
            # Bold capitals are about so much wider.
            text, width = (block.text.upper(), 0.93) if block.level == 1 else (block.text, 0.88)
            html = f"{block.number} {rich_text(text if '$' not in text else block.text)}"
            lines = text_lines(html, sizes.text, 1.3, width * line_width(), 0)
            item["anchor"], strict = block.anchor, block.summary or not block.number
            closes = sizes is FULL or strict
            slab = Slab("heading", item, lines, 18 * gaps, 10 * gaps, leads=True, closes=closes)
            slab.lenient = not strict
            yield slab
        case kinds.Paragraph():
            slab = _paragraph(rich_text(block.text.strip()), sizes, block.label, block.leads)
            slab.continues = block.continues
            yield slab
        case kinds.Writing():
            for pieces in written_pieces(block.paragraphs):
                yield _paragraph(_writing_html(pieces), sizes)
        case kinds.Equation():
            item["lines"] = _equation_lines(block, sizes)
            lines = [equation_height(line, sizes) for line in item["lines"]]
            yield Slab(
                "equation", item, lines, 4 * gaps, 8 * gaps, leads=block.leads, continues=True
            )
        case kinds.Legend():
            yield _legend(block, sizes)
        case kinds.Grid():
            yield from (_grid(part, sizes) for part in grids(block.table, block.number, sizes))
        case kinds.Picture():
            yield _picture(block, sizes)
        case kinds.Ruling():
            yield Slab("ruling", item, [RULED_LINE] * len(block.lines), splits=True)
        case _:
            raise TypeError(block)


def _paragraph(html: str, sizes: Sizes, label: str = "", leads: bool = False) -> Slab:
    whole = f"{escape(label)}. {html}" if label else html
    indent = INDENT + BOLD_EXTRA * sizes.text * len(label)
    lines = text_lines(whole, sizes.text, sizes.spacing, line_width(), indent)
    item = {"html": _running(html), "label": label, "leads": leads}
    return Slab("paragraph", item, lines, splits=True, leads=leads)


def _legend(block: kinds.Legend, sizes: Sizes) -> Slab:
    texts, size = [_running(rich_text(line)) for line in block.lines], sizes.text
    symbols = [
        text_lines(html, size, sizes.spacing, line_width() - 1.2 * size * (index > 0), 0)
        for index, html in enumerate(texts)
    ]
    # report.css keeps two symbols together at each end, however many lines they take.
    lines = symbols[0] if len(symbols) == 1 else [sum(one) for one in symbols]
    return Slab("legend", vars(block) | {"lines": texts}, lines, below=4 * sizes.gaps, splits=True)


def _writing_html(pieces: Sequence[Piece]) -> str:
    return "".join(
        rich_text(f"${tex}$") if tex else powers_html(LONG_WORD.sub("\\g<0>\u200b", text))
        for text, tex in pieces
    )


def _running(html: str) -> SafeString:
    # WeasyPrint breaks a line after its first word if only a text's last space overflows it.
    return mark_safe(re.sub(r" (?=[(«“]?<(?:span|svg))", "<span> </span>", html))


def _equation_lines(block: kinds.Equation, sizes: Sizes) -> list[SafeString]:
    lines = []
    for pieces in block.lines:
        if len(pieces) == 1:
            lines.append(formula_lines_html(pieces))
        else:
            lines += formula_lines(pieces, block.ending, sizes)
    return lines


def _caption_height(title: object, sizes: Sizes, narrow: bool) -> float:
    # The word "Table" or "Figure" and the number take about as much as this indent.
    width, indent = line_width() * (HALF if narrow else 1), 5.6 * sizes.text
    return sum(text_lines(rich_text(title), sizes.text, 1.25, width, indent)) + 4 * sizes.gaps


def _grid(part: TablePart, sizes: Sizes) -> Slab:
    table, size = part.table, sizes.small_table if part.small else sizes.table
    narrow = sizes is COMPACT and part.roomy_width < HALF * line_width()
    narrow = narrow and len(table.rows) <= MOST_PAIRED_ROWS
    width = line_width() * (HALF if narrow else 1)
    rows = row_heights(table, size, width)
    header = rows.pop(0) if table.header else 0
    caption = _caption_height("" if part.continued else table.title, sizes, narrow)
    lines = [caption + header + sum(rows[:1]), *rows[1:]]
    short = narrow or len(table.rows) <= MOST_UNSPLIT_ROWS
    item = vars(part) | {"wordy": part.wordy, "short": short, "narrow": narrow}
    # Given the widths, WeasyPrint need not measure every cell twice before laying it out.
    item["shares"] = [f"{share:.2f}" for share in column_shares(table, size, width, part.wordy)]
    slab = Slab("grid", item, lines, 8 * sizes.gaps, 14 * sizes.gaps, not short, header)
    slab.series, slab.narrow = frozenset({"tables"}), narrow
    return slab


def _picture(block: kinds.Picture, sizes: Sizes) -> Slab:
    if sizes is COMPACT and isinstance(block.content, Chart):
        svg = chart_svg(
            block.content, HALF * line_width() * FULL.text / sizes.text - 1, COMPACT_PLOT_HEIGHT
        )
    else:
        svg = PICTURES[type(block.content)][0](block.content)
    width, height = line_width(), page_height() / 3
    if isinstance(block.content, Illustration):
        width, height = block.content.points
    elif found := PICTURE_SIZE.search(svg):
        scale = sizes.text / FULL.text * (POINTS_PER_MM if found[2] == "mm" else 1)
        scale = min(scale, line_width() / float(found[1]))
        width, height = float(found[1]) * scale, float(found[3]) * scale
        svg = svg.replace(found[0], f' width="{width:.1f}pt" height="{height:.1f}pt"', 1)
    narrow = sizes is COMPACT and width < HALF * line_width()
    lines = [height + _caption_height(block.title, sizes, narrow)]
    item = vars(block) | {"svg": mark_safe(svg)}
    slab = Slab("picture", item, lines, 8 * sizes.gaps, 12 * sizes.gaps, narrow=narrow)
    # A picture shrinks by a limit on its width, which only one as wide as the page feels.
    slab.series, slab.picture = frozenset({"figures"}), height * (width > 0.9 * line_width())
    return slab


def _notice_height(sentences: Sequence[str], sizes: Sizes) -> float:
    if not sentences:
        return 0
    width = line_width() - 17
    texts = [text_lines(rich_text(one), sizes.table, 1.25, width, 0) for one in ("", *sentences)]
    return sum(sum(lines) + 3 for lines in texts) + 8
