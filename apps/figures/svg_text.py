"""Text for the report's charts, measured with the shipped font and written as SVG text.

matplotlib's own mathematical text takes longer to parse than a whole chart takes to draw.
"""

from collections.abc import Sequence
from functools import cache
from html import escape
from itertools import pairwise

from django.conf import settings

from apps.figures.tex import Run

FONT_FAMILY = "Liberation Serif"
SIZE = 12  # In points, as are all lengths here.
LINE_HEIGHT = 14.5
SCRIPT_SIZE = 8.5
BASELINE_SHIFTS = {"": 0, "sub": 2.5, "sup": -4.5}
# An italic letter leans out of its box, into a script that starts right after it.
SCRIPT_GAP = 0.7


@cache
def _advances(italic: bool) -> dict[str, float]:
    """Each character's width in ems."""
    from fontTools.ttLib import TTFont

    name = f"LiberationSerif-{'Italic' if italic else 'Regular'}.ttf"
    with TTFont(settings.BASE_DIR / "static" / "vendor" / "liberation" / name) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(runs: Sequence[Run]) -> float:
    return sum(
        _advances(run.italic).get(character, 1) * (SCRIPT_SIZE if run.script else SIZE)
        for run in runs
        for character in run.text
    )


def text_svg(runs: Sequence[Run], x: float, y: float, anchor: float = 0) -> str:
    """One line on the baseline `y`. `anchor` is the share of its width to the left of `x`."""
    x -= anchor * text_width(runs)
    elements = []
    for before, run in pairwise([Run(""), *runs]):
        gap = SCRIPT_GAP if run.script and before.italic and not before.script else 0
        look = ' font-style="italic"' * run.italic + f' font-size="{SCRIPT_SIZE}"' * bool(
            run.script
        )
        # SVG drops spaces at the ends of an element.
        start = x + text_width([run]) - text_width([run._replace(text=run.text.lstrip(" "))])
        place = f'x="{start + gap:.2f}" y="{y + BASELINE_SHIFTS[run.script]:.2f}"'
        if text := run.text.strip(" "):
            elements.append(f"<text {place}{look}>{escape(text)}</text>")
        x += text_width([run])
    return "".join(elements)
