"""What a final report vouches for, and the code and address by which anyone can check it."""

from dataclasses import dataclass
from datetime import date

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from pydantic import BaseModel

from apps.reports.codes import write_code
from apps.submissions.models import TOP_GRADE
from apps.submissions.progress import points
from apps.tasks.bundles import usual_title
from apps.tasks.registry import get_task


class ShownAttempt(BaseModel):
    task_id: str
    number: int | None = None
    score: float | None = 0
    """None while the student may not see it."""
    after_release: bool = False

    @property
    def title(self) -> str:
        return str(get_task(self.task_id).title)

    def __str__(self) -> str:
        if self.number is None:
            return _("no answers were checked")
        if self.score is None:
            return _("No. %(number)d") % {"number": self.number}
        words = {"number": self.number, "percent": points(self.score)}
        if self.after_release:
            return _("No. %(number)d, made after the solution was released") % words
        return _("No. %(number)d, marked automatically at %(percent)d%%") % words


class Facts(BaseModel):
    """What a report vouches for. Untranslated, so that its two languages share one code."""

    student: str
    group: str
    own_title: str = ""
    variant: int
    attempts: list[ShownAttempt]
    content: str
    """A digest of the answers and the conclusions."""
    handed_in_on: date | None
    grade: int | None
    graded_by: str
    graded_on: date | None

    @property
    def title(self) -> str:
        return self.own_title or usual_title([get_task(one.task_id) for one in self.attempts])

    @property
    def lines(self) -> list[tuple[str, str]]:
        """Labels and texts, for both the printed report and the page that verifies it."""
        several = len(self.attempts) > 1
        lines = [
            (f"{_('Attempt')} ({one.title})" if several else _("Attempt"), str(one))
            for one in self.attempts
        ]
        if self.handed_in_on:
            lines.append((_("Date of handing in"), f"{self.handed_in_on:%d.%m.%Y}"))
        return [*lines, (_("Grade"), self._grade())]

    def _grade(self) -> str:
        if self.grade is None:
            return _("not graded yet")
        grade = _("%(grade)d out of %(top)d") % {"grade": self.grade, "top": TOP_GRADE}
        day = f"{self.graded_on:%d.%m.%Y}" if self.graded_on else ""
        signed = ", ".join(filter(None, (self.graded_by, day)))
        return f"{grade} ({signed})" if signed else grade


@dataclass(frozen=True)
class Verification:
    code: str
    facts: Facts
    site_url: str = ""

    @property
    def written_code(self) -> str:
        return write_code(self.code)

    @property
    def form_url(self) -> str:
        return self._address(reverse("reports:verify"))

    @property
    def url(self) -> str:
        return self._address(reverse("reports:verified", args=[self.written_code]))

    def _address(self, path: str) -> str:
        return self.site_url.rstrip("/") + path if self.site_url else ""

    @property
    def qr(self) -> SafeString:
        """The QR code of the verifying address, or of the bare code if the site's is unknown."""
        import segno

        symbol = segno.make_qr(self.url or self.written_code, error="m")
        start = format_html('<svg role="img" aria-label="{}" ', _("QR code"))
        return mark_safe(symbol.svg_inline(omitsize=True, border=0).replace("<svg ", start, 1))
