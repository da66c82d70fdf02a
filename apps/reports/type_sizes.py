"""The sizes of the full and the compact form, in points."""

from dataclasses import dataclass

from django.conf import settings

POINTS_PER_MM = 72 / 25.4
PAGE_WIDTH_MM, PAGE_HEIGHT_MM = 210, 297
INDENT = 12.5 * POINTS_PER_MM


@dataclass(frozen=True)
class Sizes:
    text: float
    spacing: float
    table: float
    small_table: float
    gaps: float
    """The share that is left of the space around headings, formulas, tables and figures."""


FULL = Sizes(text=14, spacing=1.5, table=12, small_table=10, gaps=1)
COMPACT = Sizes(text=10.5, spacing=1.15, table=9, small_table=8, gaps=0.4)


def line_width() -> float:
    margins = settings.REPORT_MARGINS_MM
    return (PAGE_WIDTH_MM - margins["left"] - margins["right"]) * POINTS_PER_MM


def page_height() -> float:
    margins = settings.REPORT_MARGINS_MM
    return (PAGE_HEIGHT_MM - margins["top"] - margins["bottom"]) * POINTS_PER_MM
