"""A report's PDF."""

from apps.reports.html import printing
from apps.reports.html.printing import RendererMissing, render_pdf
from apps.reports.report import Report

__all__ = ["RendererMissing", "printing", "render_pdf", "report_pdf"]


def report_pdf(report: Report) -> bytes:
    from apps.reports.typst.document import typeset  # A large library, which few processes need.

    return typeset(report)
