"""The student's visits to the site: download, upload and “Check answers”."""

import io
from collections.abc import Sequence
from html.parser import HTMLParser

from django.test import Client
from django.urls import reverse

from apps.courses.models import Sheet
from apps.marking.results import Result


class _AnswerForm(HTMLParser):
    """What a browser would send of the page's form of answers."""

    def __init__(self, page: str) -> None:
        super().__init__()
        self.fields: dict[str, str] = {}
        self.inside, self.select = False, ""
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: Sequence[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        unchosen = given.get("type") == "radio" and "checked" not in given
        if tag == "form":
            self.inside = given.get("id") == "answers"
        elif self.inside and tag == "select":
            self.select = given["name"]
        elif self.inside and tag == "option" and "selected" in given:
            self.fields[self.select] = given["value"]
        elif self.inside and tag == "input" and "name" in given and not unchosen:
            self.fields[given["name"]] = given.get("value", "")


class Visit:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, student = sheet, sheet.work.enrolment.student
        student.language = "en"
        student.save(update_fields=["language"])
        self.client = Client()
        self.client.force_login(student)

    def _url(self, name: str) -> str:
        return reverse(f"submissions:{name}", args=[self.sheet.pk])

    def download(self) -> bytes:
        return self.client.get(self._url("workbook")).content

    def hand_in(self, workbook: bytes) -> Result | None:
        """None if the site marked nothing, as for an unreadable answer."""
        file = io.BytesIO(workbook)
        file.name = "work.xlsx"
        before = self.sheet.attempts.count()
        page = self.client.post(self._url("upload_workbook"), {"workbook": file}, follow=True)
        self.client.post(self._url("sheet"), _AnswerForm(page.content.decode()).fields)
        attempts = list(self.sheet.attempts.all())
        return attempts[-1].marked if len(attempts) > before else None
