"""Blocks typeset and fitted to the page. Each kind has a template in reports/blocks/."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from apps.figures.formulas import formula_lines_html, rich_text
from apps.reports.blocks import Block, Equation, Grid, Paragraph, Picture, Writing
from apps.reports.body import PICTURES
from apps.reports.page_fit import formula_lines, grids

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
            yield vars(block) | {"html": _text_html(block.text)}
        case Writing():
            cut = [LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", one) for one in block.paragraphs]
            yield Writing(cut)
        case Equation():
            yield vars(block) | {"lines": _equation_lines(block)}
        case Grid():
            yield from grids(block.table, block.number)
        case Picture():
            draw, _sentence = PICTURES[type(block.content)]
            yield vars(block) | {"svg": mark_safe(draw(block.content))}
        case _:
            yield block


def _text_html(text: str) -> SafeString:
    # WeasyPrint breaks a line after its first word if only a text's last space overflows it.
    return mark_safe(re.sub(r" (?=<(?:span|svg))", "<span> </span>", rich_text(text.strip())))


def _equation_lines(block: Equation) -> list[SafeString]:
    lines = []
    for pieces in block.lines:
        whole = len(pieces) == 1
        lines += [formula_lines_html(pieces)] if whole else formula_lines(pieces, block.ending)
    return lines
