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
from apps.figures.illustration import Illustration
from apps.figures.marks import plot_of
from apps.reports import printed_drawings
from apps.reports.blocks import Picture
from apps.reports.printed_drawings import Drawing
from apps.reports.word import markup
from apps.reports.word.tables import caption

DOTS_PER_INCH = 220
# Lower than in the PDF: two charts share a page with their text, and one that waits leaves less.
PLOT_HEIGHT = 150


def drawing_of(block: Picture, scale: float) -> Drawing:
    # Rows named in words need all their height.
    low = isinstance(block.content, Chart) and not plot_of(block.content).y.categorical
    return printed_drawings.drawing_of(
        block, scale, **({"plot_height": PLOT_HEIGHT} if low else {})
    )


def picture(document: Document, block: Picture, drawn: Drawing, scale: float) -> str:
    svg, width = markup.writable(drawn.svg), drawn.width * scale
    png = block.content.png if isinstance(block.content, Illustration) else _png(svg, width)
    shape = document.part.new_pic_inline(BytesIO(png), Pt(width))
    name = _("Figure %(number)s")
    shape.docPr.attrib.update(
        {
            "id": str(block.number),
            "name": name % {"number": block.number},
            "descr": markup.writable(drawn.words),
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
