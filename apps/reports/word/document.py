"""A report's blocks put together as a .docx, in the active language."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import count, pairwise
from typing import Any

import docx
from django.conf import settings
from django.utils import timezone, translation
from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph as WordParagraph

from apps.figures.tex import literal_runs
from apps.reports import blocks
from apps.reports.document import crowding, report_blocks
from apps.reports.front_matter import FrontMatter, front_matter
from apps.reports.report import Report
from apps.reports.slab import Slab
from apps.reports.type_sizes import COMPACT, FULL, Sizes
from apps.reports.word import front_pages, markup
from apps.reports.word.formulas import equation, inline, rich
from apps.reports.word.page_order import ordered
from apps.reports.word.pictures import picture
from apps.reports.word.styles import styles
from apps.reports.word.tables import GAP, grid
from apps.reports.written_formulas import Piece, written_pieces

LANGUAGES = {"uk": "uk-UA", "en": "en-GB"}
TITLE_SIZES = {"": 14, "crowded": 12, "packed": 10}
LONGEST_PROPERTY = 255
RULED_LINES = 3  # Conclusions will be typed, so the lines only mark their place.
# What python-docx's template brings and a report does not use.
UNUSED_PARTS = ("thumbnail", "stylesWithEffects", "customXml", "numbering")
WORD_2013 = (
    '<w:compat><w:compatSetting w:name="compatibilityMode"'
    ' w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)
REPEAT_SIGNS = '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/></m:mathPr>'


def report_docx(report: Report) -> bytes:
    """Anybody can edit the file, so it never shows the report's verification code."""
    body, size = report_blocks(report), TITLE_SIZES[crowding(report)]
    if isinstance(body[-1], blocks.Ruling) and not report.is_blank:
        body[-1] = blocks.Ruling(body[-1].lines[:RULED_LINES])
    front = front_matter(report, body)
    document = _empty_document(report, front, size)
    pages = [list(front_pages.title_page(front, size))]
    if front.contents:
        pages.append(list(front_pages.contents(front.contents)))
    pages.append(list(front_pages.state_of_the_work(front.shortcomings)))
    tasks = [one for one in front.contents if one.level == 1 and one.number]
    starts = [] if report.compact else [body.index(task) for task in tasks[1:]]
    places = count()
    for start, end in pairwise([0, *starts, len(body)]):
        if start:
            pages.append([])
        for slab in ordered(body[start:end], _sizes(report), () if start else front.shortcomings):
            pages[-1] += _written(document, slab, next(places), _sizes(report))
    for number, page in enumerate(pages):
        _add(document, page, _sizes(report), new_page=number > 0)
    output = BytesIO()
    document.save(output)
    return output.getvalue()


def _sizes(report: Report) -> Sizes:
    return COMPACT if report.compact else FULL


def _written(document: Document, slab: Slab, place: int, sizes: Sizes) -> Iterator[str]:
    match block := slab.item["block"]:
        case blocks.Heading():
            start = f'<w:bookmarkStart w:id="{place}" w:name="{front_pages.bookmark_name(block)}"/>'
            text = f'{start}{front_pages.heading_text(block)}<w:bookmarkEnd w:id="{place}"/>'
            yield markup.paragraph(f"Heading{block.level}", text)
        case blocks.Paragraph():
            label = markup.run(f"{block.label}. ", markup.BOLD) if block.label else ""
            keep = markup.KEEP_WITH_NEXT * slab.leads
            yield markup.paragraph("Normal", label + rich(block.text.strip(), running=True), keep)
        case blocks.Writing():
            for pieces in written_pieces(block.paragraphs):
                yield markup.paragraph("Normal", "".join(map(_users_text, pieces)))
        case blocks.Ruling():
            for rule in block.lines:
                keep = markup.KEEP_WITH_NEXT * (rule != block.lines[-1])
                yield markup.paragraph("RuledLine", markup.TAB, keep)
        case blocks.Equation():
            yield equation(block, sizes)
        case blocks.Legend():
            for index, line in enumerate(block.lines):
                # The last line does not go over alone; the first is free to stay by its formula.
                keep = markup.KEEP_WITH_NEXT * (0 < index == len(block.lines) - 2)
                yield markup.paragraph("WhereContinued" if index else "Where", rich(line), keep)
        case blocks.Grid():
            yield grid(slab.item["part"], whole=not slab.splits)
        case blocks.Picture():
            yield picture(document, block, slab.item["drawing"], slab.scale)


def _users_text(piece: Piece) -> str:
    return inline(piece.tex) if piece.tex else markup.runs(literal_runs(piece.text))


def _parsed(content: Iterable[str]) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{''.join(content)}</w:body>"))


def _add(document: Document, content: list[str], sizes: Sizes, *, new_page: bool) -> None:
    end, elements = document.element.body.sectPr, _parsed(content)
    if new_page:
        WordParagraph(elements[0], document).paragraph_format.page_break_before = True
    after_grid = False
    for element in elements:
        if after_grid and element.tag == qn("w:tbl"):
            # Word joins tables that touch.
            end.addprevious(*_parsed([markup.paragraph("TableText")]))
        elif after_grid and not element.style.startswith("Heading"):
            WordParagraph(element, document).paragraph_format.space_before = Pt(GAP * sizes.gaps)
        after_grid = element.tag == qn("w:tbl") and element.tblStyle_val == "TableGrid"
        end.addprevious(element)


def _empty_document(report: Report, front: FrontMatter, title_size: float) -> Document:
    document, language = docx.Document(), LANGUAGES[translation.get_language()[:2]]
    for links in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(UNUSED_PARTS)]:
            del links[key]
    document.styles.element[:] = _parsed([styles(language, _sizes(report), title_size)])
    update = '<w:updateFields w:val="true"/>' * bool(front.contents)
    document.settings.element[:] = _parsed([update, WORD_2013, REPEAT_SIGNS])
    _set_page(document, front)
    about = document.core_properties
    about.title, about.subject, about.author = (
        markup.writable(text)[:LONGEST_PROPERTY]
        for text in (
            f"{report.kind}. {report.title}",
            front.page.discipline,
            front.page.author.name,
        )
    )
    about.language, about.comments = language, ""
    about.created = about.modified = timezone.now()
    return document


def _set_page(document: Document, front: FrontMatter) -> None:
    section, margins = document.sections[0], settings.REPORT_MARGINS_MM
    section.page_width, section.page_height = Mm(210), Mm(297)
    for side, width in margins.items():
        setattr(section, f"{side}_margin", Mm(width))
    section.header_distance = Mm(margins["top"] / 2.5)
    section.footer_distance = Mm(margins["bottom"] / 2.5)
    section.different_first_page_header_footer = True
    number = markup.paragraph("Header", markup.field("PAGE", 2))
    section.header.part.element[:] = _parsed([number])
    section.footer.part.element[:] = _parsed([markup.paragraph("Footer", markup.run(front.stamp))])
    section.first_page_footer.part.element[:] = _parsed([front_pages.place_and_year(front)])
