"""The kinds of file that a report is given as."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

from apps.reports.pdf import report_pdf
from apps.reports.report import Report


@dataclass(frozen=True)
class Format:
    extension: str
    content_type: str
    write: Callable[[Report], bytes]

    def file_name(self, report: Report) -> str:
        return f"{report.file_name.removesuffix('.pdf')}.{self.extension}"


def _report_docx(report: Report) -> bytes:
    from apps.reports.word.document import report_docx

    return report_docx(report)


PDF = Format("pdf", "application/pdf", report_pdf)
WORD = Format(
    "docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document", _report_docx
)


def format_of(file_name: str) -> Format:
    return WORD if PurePath(file_name).suffix.lower() == ".docx" else PDF
