"""The PDF's own drawings as PNG, which every version of Word shows."""

from io import BytesIO
from pathlib import Path

import matplotlib
from django.conf import settings
from django.utils.translation import gettext as _
from docx.document import Document
from docx.shared import Pt
from lxml import etree
from resvg_py import svg_to_bytes

from apps.figures.chart import Chart
from apps.figures.description import chart_description
from apps.reports.blocks import Picture
from apps.reports.body import PICTURES
from apps.reports.type_sizes import POINTS_PER_MM, line_width
from apps.reports.word import markup
from apps.reports.word.tables import caption

DOTS_PER_INCH = 220
POINTS = {"mm": POINTS_PER_MM, "pt": 1}


def picture(document: Document, block: Picture, scale: float) -> str:
    draw, _sentence = PICTURES[type(block.content)]
    svg = markup.writable(draw(block.content))
    root = etree.fromstring(svg)
    drawn = root.attrib["width"]
    width = min(float(drawn[:-2]) * POINTS[drawn[-2:]] * scale, line_width())
    shape = document.part.new_pic_inline(BytesIO(_png(svg, width)), Pt(width))
    words = root.get("aria-label", "")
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
