"""The title page, the contents and the state of the work."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from apps.figures.tex import text_runs
from apps.reports.blocks import Heading
from apps.reports.front_matter import FrontMatter
from apps.reports.report import Signer
from apps.reports.type_sizes import line_width
from apps.reports.word import markup
from apps.reports.word.formulas import rich
from apps.reports.word.markup import BOLD, paragraph, run

GUTTER = 40  # In points.
COMPATIBILITY = (
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    ' xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
)


def title_page(front: FrontMatter, size: float) -> Iterator[str]:
    page = front.page
    yield _detail("TitlePage", page.ministry, _("ministry"), 50)
    yield _detail("TitlePage", page.institution, _("institution"), 50, BOLD)
    yield _detail("TitlePage", page.department, _("department"), 50)
    yield paragraph("Title", run(front.document_name))
    kind, *titles, discipline = front.subject
    yield paragraph("TitlePage", run(kind))
    yield from (paragraph("Subtitle", run(title)) for title in titles)
    yield paragraph("TitlePage", run(discipline))
    variant = _rule(5) if page.variant is None else page.variant
    yield paragraph("TitlePage", run(f"{_('Variant')} {variant}"))
    if front.stamp:
        yield paragraph("TitleStamp", run(front.stamp))
    yield _signers(front, size)


def place_and_year(front: FrontMatter) -> str:
    """The title page's footer, so that it stays at the foot whatever is above it."""
    return paragraph("TitlePage", run(f"{front.page.city or _rule(18)} – {front.page.year}"))


def _rule(letters: int) -> str:
    return "_" * letters


def _detail(style: str, text: str, hint: str, letters: int, look: str = "") -> str:
    if text:
        return paragraph(style, run(text, look))
    blank = paragraph(style, run(_rule(letters)), '<w:spacing w:after="0"/>')
    return blank + paragraph("TitleHint", run(f"({hint})"))


def _signers(front: FrontMatter, size: float) -> str:
    page, width = front.page, (line_width() - GUTTER) / 2
    letters, widths = int(2 * width / size) - 1, [width, GUTTER, width]
    above = f'<w:spacing w:before="{markup.twips(size**2 / 3)}"/>'
    checker = paragraph("TitleSigner", run(f"{front.checked_by}:", BOLD), above)
    checker += _detail("TitleSigner", page.position, _("position"), letters)
    author = paragraph("TitleSigner", run(f"{front.made_by}:", BOLD), above)
    for label, text in (
        (pgettext("title page", "group"), page.group),
        (pgettext("title page", "speciality"), page.speciality),
    ):
        author += paragraph(
            "TitleSigner", run(f"{label} {text or _rule(letters - len(label) - 1)}")
        )
    signatures = [_signature(one, width, letters) for one in (page.checker, page.author)]
    rows = [
        markup.row(
            markup.cell(content, room, "top")
            for content, room in zip((left, paragraph("TitleSigner"), right), widths, strict=True)
        )
        for left, right in ((checker, author), signatures)
    ]
    return markup.table("Layout", widths, rows)


def _signature(signer: Signer, width: float, letters: int) -> str:
    places = (markup.twips(width * share) for share in (0.25, 0.75))
    stops = "".join(f'<w:tab w:val="center" w:pos="{place}"/>' for place in places)

    def pair(style: str, left: str, right: str, look: str) -> str:
        content = markup.TAB + run(left) + markup.TAB + run(right)
        return paragraph(style, content, f"<w:tabs>{stops}</w:tabs>{look}")

    rule = _rule(letters // 2 - 1)
    day = f"{signer.signed_on:%d.%m.%Y}" if signer.signed_on else rule
    return (
        pair("TitleSigner", rule, day, '<w:spacing w:before="200"/>')
        + pair("TitleHint", f"({_('signature')})", f"({_('date')})", '<w:jc w:val="left"/>')
        + _detail("TitleSigner", signer.name, _("initials and surname"), letters)
    )


def heading_text(heading: Heading) -> str:
    """Its symbols are text, and stay small letters among capitals."""
    runs = [
        markup.run(one.text, '<w:i/><w:caps w:val="0"/>' + markup.SCRIPTS[one.script])
        if one.italic
        else markup.runs([one])
        for one in text_runs(f"{heading.number} {heading.text}".strip())
    ]
    return "".join(runs)


def bookmark_name(heading: Heading) -> str:
    return "_Toc_" + heading.anchor.replace("-", "_").replace(".", "_")


def contents(headings: list[Heading]) -> Iterator[str]:
    """Only a word processor knows the pages, so it fills them in on opening the file."""
    yield paragraph("TOCHeading", run(_("Contents")))
    for heading in headings:
        name = bookmark_name(heading)
        entry = heading_text(heading) + markup.TAB + markup.field(rf"PAGEREF {name} \h", "")
        entry = f'<w:hyperlink w:anchor="{name}">{entry}</w:hyperlink>'
        if heading is headings[0]:
            entry = _for_word(markup.field_start(r'TOC \o "1-2" \h \z')) + entry
        if heading is headings[-1]:
            entry += _for_word(markup.field_mark("end"))
        yield paragraph(f"Toc{heading.level}", entry)


def _for_word(runs: str) -> str:
    """LibreOffice skips these runs. Inside a TOC field it would leave the page numbers empty."""
    start = f'<w:r><mc:AlternateContent {COMPATIBILITY}><mc:Choice Requires="w15">'
    end = "</mc:Choice><mc:Fallback/></mc:AlternateContent></w:r>"
    return runs.replace("<w:r>", start).replace("</w:r>", end)


def state_of_the_work(sentences: list[str]) -> Iterator[str]:
    if sentences:
        yield paragraph("StateOfTheWork", run(_("State of the work"), BOLD))
    yield from (paragraph("StateOfTheWork", rich(sentence)) for sentence in sentences)
