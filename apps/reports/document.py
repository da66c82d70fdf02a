"""A report as HTML, in the active language."""

import re
from dataclasses import astuple

from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from apps.reports.blocks import Block, Heading, Paragraph, Ruling, Writing
from apps.reports.body import Body
from apps.reports.chapter import ChapterWriter
from apps.reports.report import Report, Stage
from apps.reports.shortcomings import shortcomings, stamp

RULED_LINES = 8
CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# Cutting it here is many times faster than leaving it to CSS's overflow-wrap.
LONG_WORD = re.compile(r"[^ ]{30}(?=[^ ])")
# The title page takes smaller type when its details have more letters than this.
CROWDING = ((900, "packed"), (400, "crowded"))

MADE_BY = {
    "both": pgettext_lazy("either gender", "Made by"),
    "masculine": pgettext_lazy("masculine", "Made by"),
    "feminine": pgettext_lazy("feminine", "Made by"),
}
CHECKED_BY = {
    "both": pgettext_lazy("either gender", "Checked by"),
    "masculine": pgettext_lazy("masculine", "Checked by"),
    "feminine": pgettext_lazy("feminine", "Checked by"),
}


def report_html(report: Report) -> str:
    page = report.title_page
    details = [*astuple(page), page.checker.name, page.author.name, report.title]
    letters = sum(len(detail) for detail in details if isinstance(detail, str))
    context = {
        "report": report,
        "page": page,
        "crowding": next((name for limit, name in CROWDING if letters > limit), ""),
        "made_by": MADE_BY[page.author.verb_form],
        "checked_by": CHECKED_BY[page.checker.verb_form],
        "stamp": stamp(report),
        "shortcomings": shortcomings(report),
        "blocks": report_blocks(report),
    }
    return render_to_string("reports/report.html", context)


def report_blocks(report: Report) -> list[Block]:
    body, bundled = Body(), len(report.chapters) > 1
    for chapter in report.chapters:
        if bundled:
            body.heading(chapter.showing.task.title)
        ChapterWriter(body, chapter.showing, level=2 if bundled else 1).write()
    return [*body.blocks, Heading(_("Conclusions")), _conclusions(report)]


def _conclusions(report: Report) -> Block:
    if paragraphs := list(filter(None, map(_printable, report.conclusions.splitlines()))):
        return Writing(paragraphs)
    if report.stage is Stage.WORKED_SOLUTION:
        return Ruling(range(RULED_LINES))
    return Paragraph(_("The conclusions have not been written."))


def _printable(line: str) -> str:
    """Control characters would print as boxes, and an endless word would run off the page."""
    return LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", CONTROLS.sub(" ", line)).strip()
