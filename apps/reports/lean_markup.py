"""The same pages from fewer boxes, since WeasyPrint styles, lays out, paints and tags each one."""

import re

from apps.reports.heights import FORMULA_UNITS
from apps.reports.line_breaks import TO_SVG_END

BLOCK = r"(?:div|p|h[12]|table|thead|tbody|figure|figcaption|section|aside|nav)\b"
# A picture is matched only to be passed over.
AROUND_BLOCK = re.compile(
    rf"(<svg {TO_SVG_END})|(</?{BLOCK}[^>]*>)[ \n]+|(?<![ \n])[ \n]++(?=</?{BLOCK})"
)
PIECE = re.compile(
    r'<svg class="formula formula-depth-(\d+)" role="img" aria-label="([^"]*)" [^>]*'
    rf'viewBox="(\S+) (\S+) (\d+) (\d+)" fill="currentColor">({TO_SVG_END})'
)
DISPLAY = re.compile(
    rf'<div>\s*<span class="formula-display">((?:<svg {TO_SVG_END}\u200b?)+)</span>'
)
ONLY_LINE = re.compile(
    r'<div class="equation([^"]*)"><div>([^<]*+(?:<(?!/?div)[^<]*+)*+)</div></div>'
)
SYMBOL = '<span class="formula-text">'
LONE_LETTER = re.compile(rf"{SYMBOL}<i>([^<]*)</i></span>")
SPACED_LETTER = re.compile(r'<span> </span><i class="formula-text">(\w)</i>')
WITH_MARK = re.compile(
    rf'<span class="whole">(\(?){SYMBOL}((?:(?!</?span).)*)</span>([,.;:)]*)</span>'
)
ITALIC_SCRIPT = re.compile(r"<(su[bp])><i>([^<]*)</i></\1>")
RELATIONS = ("=", "≈", "<", ">", "≤", "≥", "&lt;", "&gt;")


def lean(html: str) -> str:
    """For HTML that `kept_together` has seen, which knows formulas only by their usual markup."""
    html = DISPLAY.sub(lambda line: f"<div>{_joined(line[1])}", html)
    html = WITH_MARK.sub(rf"{SYMBOL}\1\2\3</span>", html)
    html = LONE_LETTER.sub(r'<i class="formula-text">\1</i>', html)
    # An italic space is as wide as an upright one, so it needs no element of its own.
    html = SPACED_LETTER.sub(r"<i> \1</i>", html)
    html = ITALIC_SCRIPT.sub(r'<\1 class="italic">\2</\1>', html)
    html = AROUND_BLOCK.sub(r"\1\2", html)
    return ONLY_LINE.sub(r'<div class="equation only-line\1">\2</div>', html)


def _joined(pieces: str) -> str:
    """A line of an equation as one drawing: where it breaks has been settled."""
    found = PIECE.findall(pieces)
    if len(found) < 2:
        return pieces
    shapes, words, width, top, bottom = [], "", 0, 0, 0
    for _depth, label, left, up, across, down, rest in found:
        place = f"translate({width - int(left)} 0)"
        shapes.append(f'<g transform="{place}">{rest.removesuffix("</svg>")}</g>')
        words += f" {label}" if words and label.startswith(RELATIONS) else label
        width, top, bottom = (
            width + int(across),
            min(top, int(up)),
            max(bottom, int(up) + int(down)),
        )
    depth, height = max(int(piece[0]) for piece in found), bottom - top
    return (
        f'<svg class="formula formula-depth-{depth}" role="img" aria-label="{words}"'
        f' width="{width / FORMULA_UNITS:g}em" height="{height / FORMULA_UNITS:g}em"'
        f' viewBox="0 {top} {width} {height}" fill="currentColor">{"".join(shapes)}</svg>'
    )
