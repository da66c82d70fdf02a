"""The PDF's own drawings as PNG, which every version of Word shows."""

from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import matplotlib
from django.conf import settings
from django.utils.translation import gettext as _
from docx.document import Document
from docx.shared import Pt
from lxml import etree
from resvg_py import svg_to_bytes

from apps.figures.chart import Chart
from apps.figures.description import chart_description
from apps.figures.illustration import Illustration
from apps.figures.marks import plot_of
from apps.figures.svg import chart_svg
from apps.reports.blocks import Picture
from apps.reports.body import PICTURES
from apps.reports.type_sizes import POINTS_PER_MM, line_width
from apps.reports.word import markup
from apps.reports.word.tables import caption

DOTS_PER_INCH = 220
# Lower than in the PDF: two charts share a page with their text, and one that waits leaves less.
PLOT_HEIGHT = 150
POINTS = {"mm": POINTS_PER_MM, "pt": 1}


class Drawing(NamedTuple):
    svg: str
    width: float
    height: float
    label: str


def drawing_of(block: Picture, scale: float) -> Drawing:
    if isinstance(block.content, Illustration):
        width, height = block.content.points
        scale = min(scale, line_width() / width)
        return Drawing("", width * scale, height * scale, block.content.description)
    svg = markup.writable(_svg(block.content))
    root = etree.fromstring(svg)
    sides = (root.attrib[side] for side in ("width", "height"))
    width, height = (float(side[:-2]) * POINTS[side[-2:]] for side in sides)
    scale = min(scale, line_width() / width)
    return Drawing(svg, width * scale, height * scale, root.get("aria-label", ""))


def picture(document: Document, block: Picture, drawn: Drawing, scale: float) -> str:
    svg, width, words = drawn.svg, drawn.width * scale, drawn.label
    png = block.content.png if isinstance(block.content, Illustration) else _png(svg, width)
    shape = document.part.new_pic_inline(BytesIO(png), Pt(width))
    if isinstance(block.content, Chart):
        description = " ".join(chart_description(block.content))
        words = words if description in words else f"{words}. {description}"
    name = _("Figure %(number)s")
    shape.docPr.attrib.update(
        {
            "id": str(block.number),
            "name": name % {"number": block.number},
            "descr": markup.writable(words),
        }
    )
    drawing = f"<w:r><w:drawing>{etree.tostring(shape, encoding='unicode')}</w:drawing></w:r>"
    title = caption(name, "Figure", block.number, block.title)
    return markup.paragraph("Figure", drawing) + markup.paragraph("Caption", title)


def _svg(content: object) -> str:
    # Rows named in words need all their height.
    if isinstance(content, Chart) and not plot_of(content).y.categorical:
        return chart_svg(content, plot_height=PLOT_HEIGHT)
    draw, _sentence = PICTURES[type(content)]
    return draw(content)


def _png(svg: str, width: float) -> bytes:
    """With shipped fonts only, so that it is the same on any server."""
    fonts = sorted((settings.BASE_DIR / "static" / "vendor" / "liberation").glob("*.ttf"))
    fonts.append(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSerif.ttf"))
    return svg_to_bytes(
        svg_string=svg,
        width=round(width / 72 * DOTS_PER_INCH),
        dpi=DOTS_PER_INCH,
        background="#fff",
        skip_system_fonts=True,
        font_files=list(map(str, fonts)),
    )
