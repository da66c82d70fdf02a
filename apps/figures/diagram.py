"""Block diagrams and state graphs, as one black-and-white SVG for the page and the report.

Labels are short, may be lazy translations, and hold simple TeX between dollar signs.
"""

from html import escape

from apps.figures.block_layout import block_sketch
from apps.figures.diagram_parts import (
    Block,
    BlockDiagram,
    Diagram,
    InParallel,
    InSeries,
    Omitted,
    Part,
    StateGraph,
)
from apps.figures.diagram_words import diagram_description
from apps.figures.formulas import plain_text
from apps.figures.state_layout import state_sketch
from apps.figures.svg_text import FONT_FAMILY, SIZE

__all__ = [
    "Block",
    "BlockDiagram",
    "Diagram",
    "InParallel",
    "InSeries",
    "Omitted",
    "Part",
    "StateGraph",
    "diagram_description",
    "diagram_svg",
]

MARGIN = 3
# In points. A wider diagram would be illegible if shrunk to a phone, so there it scrolls.
PHONE_WIDTH = 320
PAGE_WIDTH, PAGE_HEIGHT = 467, 620


def diagram_svg(diagram: Diagram) -> str:
    """An <svg> element that fits a printed page, without the title, which is set as a caption."""
    sketch = block_sketch(diagram) if isinstance(diagram, BlockDiagram) else state_sketch(diagram)
    width, height = sketch.width + 2 * MARGIN, sketch.above + sketch.below + 2 * MARGIN
    scale = min(1, PAGE_WIDTH / width, PAGE_HEIGHT / height)
    words = f"{plain_text(diagram.title)}. {diagram_description(diagram)}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(words)}"'
        f' class="diagram-drawing{" diagram-wide" * (width > PHONE_WIDTH)}"'
        f' width="{width * scale:.1f}pt" height="{height * scale:.1f}pt"'
        f' viewBox="0 0 {width:.1f} {height:.1f}">'
        f'<g font-family="{FONT_FAMILY}, Times New Roman, serif" font-size="{SIZE}">'
        f"{sketch.at(MARGIN, MARGIN + sketch.above)}</g></svg>"
    )
