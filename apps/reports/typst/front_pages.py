"""The title page, the state of the work and the code that verifies it, for front-pages.typ."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from apps.reports.front_matter import FrontMatter
from apps.reports.report import Signer
from apps.reports.typst.source import Code, call
from apps.reports.typst.text import literal, rich
from apps.reports.verification import Verification

GAP = "\ufffc"  # Holds a blank's place in a translated sentence.


def title_page(front: FrontMatter) -> Code:
    page = front.page
    kind, *titles, discipline = front.subject
    if not page.discipline:
        discipline = _("in the discipline “%(discipline)s”") % {"discipline": GAP}
    variant = GAP if page.variant is None else page.variant
    return call(
        "title-page",
        ministry=_detail(page.ministry, _("ministry")),
        institution=_detail(page.institution, _("institution")),
        department=_detail(page.department, _("department")),
        name=front.document_name,
        kind=literal(kind),
        titles=list(map(literal, titles)),
        discipline=_with_blank(discipline, 90),
        variant=_with_blank(f"{_('Variant')} {variant}", 12),
        stamp=front.stamp or None,
        checker=_signer(front.checked_by, page.checker, _detail(page.position, _("position"))),
        author=_signer(
            front.made_by,
            page.author,
            _with_blank(f"{pgettext('title page', 'group')} {page.group or GAP}"),
            _with_blank(f"{pgettext('title page', 'speciality')} {page.speciality or GAP}"),
        ),
        city=_with_blank(f"{page.city or GAP} – {page.year}"),
    )


def _detail(text: str, hint: str) -> Code:
    return literal(text) if text else call("ruled", None, f"({hint})")


def _with_blank(text: str, millimetres: int = 48) -> Code:
    before, gap, after = text.partition(GAP)
    return call("blank", literal(before), millimetres, literal(after)) if gap else literal(text)


def _signer(role: str, signer: Signer, *details: Code) -> dict[str, object]:
    day = f"{signer.signed_on:%d.%m.%Y}" if signer.signed_on else None
    return {
        "role": f"{role}:",
        "details": details,
        "signature": call("ruled", None, f"({_('signature')})"),
        "date": call("ruled", day, f"({_('date')})"),
        "name": _detail(signer.name, _("initials and surname")),
    }


def state_of_the_work(sentences: list[str]) -> Code:
    return call("notice", _("State of the work"), list(map(rich, sentences)))


def verifying_box(verification: Verification) -> Code:
    if verification.url:
        advice = _("To verify the report, scan the QR code or type the code at")
        link = {"url": verification.url, "text": verification.form_url}
    else:
        advice = _("To verify the report, type the code on the site’s page “Verify a report”.")
        link = None
    return call(
        "verification",
        qr=verification.qr.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1),
        qr_words=_("QR code"),
        label=_("The report’s code"),
        code=verification.written_code,
        facts=[literal(f"{label}: {text}") for label, text in verification.facts.lines],
        advice=advice,
        address=link,
    )
