"""Blocks for their templates in reports/blocks/."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from apps.figures.formulas import formula_lines_html, powers_html, rich_text
from apps.reports import blocks as kinds
from apps.reports.body import PICTURES
from apps.reports.formula_fit import broken_lines
from apps.reports.line_breaks import breakable
from apps.reports.page_fit import grids
from apps.reports.type_sizes import FULL
from apps.reports.written_formulas import Piece, written_pieces


def html_blocks(blocks: Sequence[kinds.Block]) -> list[tuple[str, Any]]:
    """Each template with its `item`."""
    return [(f"reports/blocks/{name}.html", item) for one in blocks for name, item in _items(one)]


def _items(block: kinds.Block) -> Iterator[tuple[str, Any]]:
    match block:
        case kinds.Paragraph():
            yield "paragraph", vars(block) | {"html": _running(rich_text(block.text.strip()))}
        case kinds.Writing():
            for pieces in written_pieces(block.paragraphs):
                yield "paragraph", {"html": _running("".join(map(_written, pieces)))}
        case kinds.Equation():
            lines = [formula_lines_html([tex]) for tex in broken_lines(block, FULL.text)]
            yield "equation", vars(block) | {"lines": lines}
        case kinds.Legend():
            yield "legend", {"lines": [_running(rich_text(line)) for line in block.lines]}
        case kinds.Grid():
            yield from (("grid", part) for part in grids(block.table, block.number))
        case kinds.Picture():
            draw, _sentence = PICTURES[type(block.content)]
            yield "picture", vars(block) | {"svg": mark_safe(draw(block.content))}
        case _:
            yield type(block).__name__.lower(), block


def _written(piece: Piece) -> str:
    return rich_text(f"${piece.tex}$") if piece.tex else powers_html(breakable(piece.text))


def _running(html: str) -> SafeString:
    # WeasyPrint breaks a line after its first word if only a text's last space overflows it.
    return mark_safe(re.sub(r" (?=[(«“]?<(?:span|svg))", "<span> </span>", html))
