import re
from datetime import UTC, datetime

import pytest
import segno
from django.urls import reverse
from django.utils import translation

from apps.marking.marker import mark
from apps.reports import pdf
from apps.reports.codes import read_code
from apps.reports.document import report_html
from apps.reports.works import report_of
from apps.submissions.models import Attempt, Submission
from tests.reports.examples import TYPESET, as_html, pages_of, text_of

MOMENT = datetime(2031, 3, 1, 23, tzinfo=UTC)


def attempt(sheet, number):
    result = mark(sheet.task.solve(sheet.inputs), {"rate": "1"}).model_dump()
    Attempt.objects.create(
        sheet=sheet, number=number, answers={"rate": "1"}, result=result, score=0.75
    )


def change(work, **fields):
    Submission.objects.filter(work=work).update(**fields)


@pytest.fixture
def graded(work, sheet, owner):
    attempt(sheet, 3)
    dates = {"handed_in_at": MOMENT, "checked_at": MOMENT}
    Submission.objects.create(work=work, status="graded", grade=87, checked_by=owner, **dates)
    return work


@pytest.fixture
def confirmation(client):
    return lambda code: text_of(client.get(reverse("reports:verified", args=[code])).text)


def block_of(report):
    """The title page and the footer repeat some of its facts, so it is looked at alone."""
    (block,) = re.findall(r'<aside class="verification">.*?</aside>', report_html(report), re.S)
    return block


def test_the_paper_and_the_page_state_the_same_attempt_and_grade(graded, confirmation):
    report = report_of(graded)
    paper, page = text_of(block_of(report)), confirmation(report.verification.code)
    for fact in ("№ 3", "75", "87 зі 100 (І. П. Бондаренко, 02.03.2031)"):
        assert fact in paper and fact in page
    assert "О. І. Коваленко" in page and "О. І. Коваленко" in text_of(report_html(report))
    assert report.verification.written_code in paper and "Звіт актуальний" in page


@pytest.mark.parametrize(
    ("site", "held"),
    [("", "{}"), ("https://lab.example.edu", "https://lab.example.edu/verify/{}/")],
)
def test_the_qr_code_holds_the_address_or_else_the_code(graded, settings, site, held):
    settings.SITE_URL = site
    report = report_of(graded)
    symbol = segno.make_qr(held.format(report.verification.written_code), error="m")
    assert symbol.svg_inline(omitsize=True, border=0).removeprefix("<svg") in block_of(report)


def test_the_last_page_of_the_pdf_has_the_code_and_the_facts(graded):
    report = report_of(graded, "https://lab.example.edu")
    last = pages_of(pdf.report_pdf(report))[-1]
    block = rf"Код звіту: {report.verification.written_code} Спроба: № 3.*87 зі 100.*QR"
    assert re.search(block, last) and "lab.example.edu/verify/" in last


@pytest.mark.parametrize("status", ["draft", "returned"])
def test_work_that_may_still_change_has_no_code(graded, status):
    change(graded, status=status)
    report = report_of(graded)
    assert report.verification is None and 'class="verification"' not in report_html(report)


def test_a_state_keeps_its_code_in_any_language_and_whatever_the_comment(graded):
    code = report_of(graded).verification.code
    change(graded, comment="Good")
    with translation.override("en"):
        assert report_of(graded).verification.code == code


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"grade": 93}, "Оцінка в цьому звіті вже не чинна"),
        ({"conclusions": "Other"}, "Відповіді або висновки змінилися"),
        ({"status": "returned", "grade": None}, "Робота знову в студента"),
        ({"handed_in_at": None}, "відповіді ті самі"),
    ],
)
def test_an_old_code_shows_its_own_paper_and_admits_the_change(graded, confirmation, fields, said):
    old = report_of(graded).verification
    change(graded, **fields)
    new, page = report_of(graded).verification, confirmation(old.code)
    assert new is None or new.code != old.code
    assert said in page and "87 зі 100" in page and "93 зі 100" not in page


def test_a_later_attempt_and_grade_are_not_revealed(graded, sheet, confirmation):
    change(graded, status="handed_in", grade=None)
    code = report_of(graded).verification.code
    attempt(sheet, 4)
    change(graded, status="graded", grade=93)
    page = confirmation(code)
    assert "Роботу оцінено" in page and "Відповіді або висновки змінилися" in page
    assert "№ 3" in page and "№ 4" not in page and "зі 100" not in page


def test_every_unknown_code_gets_the_same_answer(graded, client):
    code = report_of(graded).verification.code
    near = code[:-1] + ("A" if code[-1] != "A" else "B")
    known, *unknown = (client.get(f"/verify/{one}/") for one in (code, near, "Z" * 12, code[:6]))
    assert [response.status_code for response in unknown] == [404] * 3
    assert len({re.sub(r'value="[^"]*"', "", response.text) for response in unknown}) == 1
    for response in (known, *unknown):
        assert "no-store" in response["Cache-Control"] and "noindex" in response["X-Robots-Tag"]


@pytest.mark.parametrize(
    "typed",
    [
        "01ab-ck3m-txyz",
        " OlAB CK3M–TXYZ ",
        "оіав-скзм-тхуz",
        "https://lab.example.edu/verify/01AB-CK3M-TXYZ/",
    ],
)
def test_typing_is_forgiven(db, client, typed):
    assert client.get("/verify/", {"code": typed}).url == "/verify/01AB-CK3M-TXYZ/"


@pytest.mark.parametrize("typed", ["", "01AB-CK3M", "01AB-CK3M-TXYЖ", "01AB-CK3M-TXYZ-0"])
def test_what_cannot_be_a_code(typed):
    assert read_code(typed) is None


@pytest.mark.parametrize(
    ("setting", "address"),
    [("", "http://testserver"), ("https://lab.example.edu/", "https://lab.example.edu")],
)
def test_the_address(graded, student, client, settings, monkeypatch, setting, address):
    monkeypatch.setattr(TYPESET, as_html)
    settings.SITE_URL = setting
    client.force_login(student)
    html = client.get(reverse("reports:report", args=[graded.pk])).text
    assert f'href="{address}/verify/{report_of(graded).verification.written_code}/"' in html
