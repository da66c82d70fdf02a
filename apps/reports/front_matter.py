"""What stands before a report's blocks, as plain data in the active language."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext, pgettext_lazy

from apps.reports.blocks import Block, Heading
from apps.reports.report import Report, TitlePage
from apps.reports.shortcomings import shortcomings, stamp

MADE_BY = {
    "both": pgettext_lazy("either gender", "Prepared by"),
    "masculine": pgettext_lazy("masculine", "Prepared by"),
    "feminine": pgettext_lazy("feminine", "Prepared by"),
}
CHECKED_BY = {
    "both": pgettext_lazy("either gender", "Checked by"),
    "masculine": pgettext_lazy("masculine", "Checked by"),
    "feminine": pgettext_lazy("feminine", "Checked by"),
}


@dataclass(frozen=True)
class FrontMatter:
    page: TitlePage
    document_name: str
    subject: list[str]
    """The lines under the document's name: the kind of work, its title, the discipline."""
    made_by: str
    checked_by: str
    stamp: str
    shortcomings: list[str]
    """The sentences of the box "State of the work", with `$...$` for TeX."""
    contents: list[Heading]


def front_matter(report: Report, blocks: Sequence[Block]) -> FrontMatter:
    page, subject = report.title_page, [report.kind]
    if report.title != page.discipline or not report.is_bundle:
        subject.append(_("“%(title)s”") % {"title": report.title})
    discipline = page.discipline or "_" * 30
    subject.append(_("in the discipline “%(discipline)s”") % {"discipline": discipline})
    headings = [one for one in blocks if isinstance(one, Heading) and not one.place]
    return FrontMatter(
        page,
        _("Report blank") if report.is_blank else pgettext("title page", "Report"),
        subject,
        str(MADE_BY[page.author.verb_form]),
        str(CHECKED_BY[page.checker.verb_form]),
        stamp(report),
        shortcomings(report),
        headings if report.is_bundle else [],
    )


def footer(report: Report) -> str:
    """The code is on every page, so that pages of two versions cannot be mixed unnoticed."""
    label = _("The report’s code")
    code = f"{label}: {report.verification.written_code}" if report.verification else ""
    return ". ".join(filter(None, (stamp(report), code)))
