"""TeX as markup for pages and for the report. Only the project's own texts may come here."""

import math
from collections.abc import Sequence
from functools import lru_cache

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from apps.figures import tex as reader
from apps.figures.numbers import decimal_mark

# The CSP forbids style attributes, so a formula is padded down to one of the depths that
# figures.css has a class for.
DEPTHS_PER_EM = 5
DEEPEST = 15
MARGIN = 0.02  # In ems, so that smoothing at the edges is not cut off.
LONGEST_SYMBOL = 32  # Characters of inline TeX that may be set as ordinary text.


def formula_html(tex: str, *, display: bool = False) -> SafeString:
    """A formula on the baseline of the text around it or, with `display`, on a line of its own."""
    if display:
        return formula_lines_html([tex])
    return _svg(reader.translated(str(tex)), decimal_mark(), display=False)


def formula_lines_html(pieces: Sequence[str]) -> SafeString:
    """A display formula that may wrap before any piece; those after the first open with a sign."""
    mark = decimal_mark()
    # After an empty group, the opening sign is spaced as one between two operands.
    drawn = [
        (_svg(f"{{}}{piece}" if index else str(piece), mark, display=True),)
        for index, piece in enumerate(map(reader.translated, map(str, pieces)))
    ]
    return format_html(
        '<span class="formula-display">{}</span>', format_html_join("\u200b", "{}", drawn)
    )


def rich_text(text: object) -> SafeString:
    """The text escaped, with its `$inline$` and `$$display$$` TeX typeset."""
    return _rich_text(reader.translated(str(text)), decimal_mark())


@lru_cache(maxsize=2048)
def _rich_text(text: str, mark: str) -> SafeString:
    parts = []
    for part, delimiter in reader.split_math(text):
        if not delimiter:
            parts.append(powers_html(part))
        elif delimiter == "$" and len(part) <= LONGEST_SYMBOL and reader.is_symbol(part):
            html = reader.runs_html(reader.formula_runs(part, mark))
            parts.append(mark_safe(f'<span class="formula-text">{html}</span>'))
        else:
            parts.append(formula_html(part, display=delimiter == "$$"))
    return mark_safe("".join(parts))


def powers_html(text: object) -> SafeString:
    """Any text, a user's too, escaped and with its ⁻⁵ in a form that the report's font can set."""
    return mark_safe(
        "".join(
            f'<sup class="power">{run.text}</sup>' if run.script else escape(run.text)
            for run in reader.literal_runs(str(text))
        )
    )


def plain_text(text: object) -> str:
    """The text with its TeX as plain Unicode: λc, T₁."""
    return _plain_text(reader.translated(str(text)), decimal_mark())


@lru_cache(maxsize=2048)
def _plain_text(text: str, _mark: str) -> str:
    return reader.runs_text(reader.text_runs(text))


@lru_cache(maxsize=1024)
def _svg(tex: str, mark: str, *, display: bool) -> SafeString:
    from apps.figures.formula_outlines import EM, typeset

    tree = reader.mathml(tex, mark, display=display)
    label = reader.runs_text(reader.tree_runs(tree)).strip()
    outline = typeset(tree)
    margin = MARGIN * EM
    depth = math.ceil((outline.descent + margin) / EM * DEPTHS_PER_EM)
    left, top = math.floor(outline.left - margin), math.ceil(outline.ascent + margin)
    width = math.ceil(outline.right + margin) - left
    height = top + depth * EM // DEPTHS_PER_EM
    return mark_safe(
        f'<svg class="formula formula-depth-{min(depth, DEEPEST)}" role="img"'
        f' aria-label="{escape(label)}" width="{width / EM:g}em" height="{height / EM:g}em"'
        f' viewBox="{left} {-top} {width} {height}" fill="currentColor">{outline.shapes}</svg>'
    )
