"""Blocks typeset and fitted to the page. Each kind has a template in reports/blocks/."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from apps.figures.formulas import formula_lines_html, powers_html, rich_text
from apps.reports.blocks import Block, Equation, Grid, Paragraph, Picture, Writing
from apps.reports.body import PICTURES
from apps.reports.page_fit import formula_lines, grids
from apps.reports.written_formulas import Piece, written_pieces

# Cutting it here is many times faster than leaving it to CSS's overflow-wrap.
LONG_WORD = re.compile(r"[^ ]{30}(?=[^ ])")


def html_blocks(blocks: Sequence[Block]) -> list[tuple[str, Any]]:
    """Each template with its `item`. A wide table gives several."""
    return [
        (f"reports/blocks/{type(block).__name__.lower()}.html", item)
        for block in blocks
        for item in _items(block)
    ]


def _items(block: Block) -> Iterator[Any]:
    match block:
        case Paragraph():
            yield vars(block) | {"html": _running(rich_text(block.text.strip()))}
        case Writing():
            yield Writing([_writing_html(one) for one in written_pieces(block.paragraphs)])
        case Equation():
            yield vars(block) | {"lines": _equation_lines(block)}
        case Grid():
            yield from grids(block.table, block.number)
        case Picture():
            draw, _sentence = PICTURES[type(block.content)]
            yield vars(block) | {"svg": mark_safe(draw(block.content))}
        case _:
            yield block


def _writing_html(pieces: Sequence[Piece]) -> SafeString:
    parts = [
        rich_text(f"${tex}$") if tex else powers_html(LONG_WORD.sub("\\g<0>\u200b", text))
        for text, tex in pieces
    ]
    return _running("".join(parts))


def _running(html: str) -> SafeString:
    # WeasyPrint breaks a line after its first word if only a text's last space overflows it.
    return mark_safe(re.sub(r" (?=<(?:span|svg))", "<span> </span>", html))


def _equation_lines(block: Equation) -> list[SafeString]:
    lines = []
    for pieces in block.lines:
        whole = len(pieces) == 1
        lines += [formula_lines_html(pieces)] if whole else formula_lines(pieces, block.ending)
    return lines
