from datetime import UTC, datetime
from urllib.parse import unquote

import pytest
from django.urls import reverse

from apps.courses.models import Teaching
from apps.marking.marker import mark
from apps.reports.document import report_html
from apps.reports.works import report_of
from apps.submissions.models import Attempt, Submission
from tests.reports.examples import pages_of, text_of

# Already the next day in Kyiv.
HANDED_IN_AT = datetime(2031, 3, 1, 23, tzinfo=UTC)
CHECKED_AT = datetime(2031, 3, 8, 23, tzinfo=UTC)


@pytest.fixture
def download(client, work):
    def as_user(user):
        client.force_login(user)
        return client.get(reverse("reports:report", args=[work.pk]))

    return as_user


def test_a_student_downloads_their_report(download, student, sheet):
    answers = {"rate": "1,234e-5"}
    result = mark(sheet.task.solve(sheet.inputs), answers)
    Attempt.objects.create(
        sheet=sheet, number=1, answers=answers, result=result.model_dump(), score=result.score
    )
    response = download(student)
    assert response["Content-Type"] == "application/pdf"
    assert "no-store" in response["Cache-Control"]
    name = "Лабораторна_робота_2_АТ-31_О_І_Коваленко.pdf"
    assert unquote(response["Content-Disposition"]).endswith(name)
    title, second, *_rest = pages_of(response.content)
    for detail in ("Технічний університет", "Кафедра автоматики", "Варіант 1", "доцент", "Харків"):
        assert detail in title
    assert "І. П. Бондаренко О. І. Коваленко" in title
    assert "Містять помилку: «Інтенсивність відмов системи»" in second


def test_only_the_student_and_their_instructors_get_it(
    download, html_for_pdf, owner, classmate, outsider
):
    assert [download(user).status_code for user in (owner, classmate, outsider)] == [200, 404, 404]


def test_it_is_in_the_viewers_language(download, html_for_pdf, owner):
    owner.language = "en"
    owner.save()
    assert b'<html lang="en">' in download(owner).content


def test_an_odd_name_stays_text(download, html_for_pdf, student):
    student.last_name = '<b>"x"\r\n../$y$'
    student.save()
    response = download(student)
    assert unquote(response["Content-Disposition"]).endswith("_О_І_b_x_y.pdf")
    assert '<b>"x" ../$y$' in text_of(response.content.decode())


@pytest.mark.parametrize(
    ("status", "made", "checked"),
    [("handed_in", True, False), ("returned", False, False), ("graded", True, True)],
)
def test_the_dates_on_the_title_page(work, owner, status, made, checked):
    Submission.objects.create(
        work=work, status=status, handed_in_at=HANDED_IN_AT, checked_by=owner, checked_at=CHECKED_AT
    )
    html = report_html(report_of(work))
    assert ("02.03.2031" in html, "09.03.2031" in html) == (made, checked)


def test_whoever_graded_signs_with_their_own_position_and_verb(work, outsider):
    outsider.verb_form = "masculine"
    outsider.save()
    Teaching.objects.create(course=work.assignment.course, instructor=outsider, position="асистент")
    Submission.objects.create(
        work=work, status="graded", checked_by=outsider, checked_at=CHECKED_AT
    )
    text = text_of(report_html(report_of(work)))
    assert "Перевірив: асистент Розробив (-ла):" in text and "А. І. Ткаченко" in text
