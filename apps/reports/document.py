"""A report's blocks, and its HTML, in the active language."""

from collections.abc import Iterator

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.reports.blank import write_blank
from apps.reports.blocks import Block, Heading, Paragraph, Ruling, Writing
from apps.reports.body import Body
from apps.reports.chapter import ChapterWriter
from apps.reports.front_matter import footer, front_matter
from apps.reports.html.blocks import html_blocks
from apps.reports.report import Report, Stage

RULED_LINES = 8
# The title page takes smaller type past so many letters: in all, or in one signer's column.
CROWDING = (("packed", 900, 260), ("crowded", 480, 110))


def report_html(report: Report) -> str:
    blocks = report_blocks(report)
    front = front_matter(report, blocks)
    context = vars(front) | {
        "report": report,
        "crowding": crowding(report),
        "footer": footer(report),
        "blocks": html_blocks(blocks),
    }
    return render_to_string("reports/report.html", context)


def report_blocks(report: Report) -> list[Block]:
    body, level = Body(), 2 if report.is_bundle else 1
    for chapter in report.chapters:
        if report.is_bundle:
            body.heading(chapter.visible.task.title)
        if report.is_blank:
            write_blank(body, chapter, level)
        else:
            result = chapter.result if chapter.verdicts_shown else None
            ChapterWriter(body, chapter.visible, level, result, report.compact).write()
    if report.is_blank:
        return body.blocks
    return [*body.blocks, Heading(_("Conclusions")), *_conclusions(report)]


def crowding(report: Report) -> str:
    page = report.title_page
    columns = [page.position + page.checker.name, page.group + page.speciality + page.author.name]
    across = [page.ministry, page.institution, page.department, page.discipline, report.title]
    in_all, in_a_column = sum(map(len, [*across, *columns, page.city])), max(map(len, columns))
    for name, most_in_all, most_in_a_column in CROWDING:
        if in_all > most_in_all or in_a_column > most_in_a_column:
            return name
    return ""


def _conclusions(report: Report) -> Iterator[Block]:
    for place, (title, text) in enumerate(report.headed_conclusions, start=1):
        yield Heading(title, level=2, place=place)
        yield _writing(report, text)
    if not report.headed_conclusions:
        yield _writing(report, report.conclusions)


def _writing(report: Report, text: str) -> Block:
    if writing := Writing.of(text):
        return writing
    if report.stage is Stage.WORKED_SOLUTION:
        return Ruling(range(RULED_LINES))
    return Paragraph(_("The conclusions have not been written."))
