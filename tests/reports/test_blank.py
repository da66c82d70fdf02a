from urllib.parse import unquote

from django.core.management import call_command
from django.urls import reverse

from apps.reports.document import report_html
from apps.reports.works import blank_of
from apps.submissions.status import SheetStatus
from tests.reports.examples import pages_of, text_of


def test_a_student_downloads_their_blank(client, student, work):
    client.force_login(student)
    response = client.get(reverse("reports:blank", args=[work.pk]))
    assert "Бланк_звіту_Лабораторна_робота_2" in unquote(response["Content-Disposition"])
    title, *rest = pages_of(response.content)
    assert "БЛАНК ЗВІТУ" in title and "О. І. Коваленко" in title
    for heading in ("МЕТА РОБОТИ", "ПОРЯДОК ВИКОНАННЯ", "ВІДПОВІДІ НА КОНТРОЛЬНІ"):
        assert heading in " ".join(rest)


def test_answers_stay_text_and_the_other_questions_get_lines(work, sheet, monkeypatch):
    monkeypatch.setattr(SheetStatus, "control_answers", [" ", "<b>$x_1$ $5"], raising=False)
    html = report_html(blank_of(work))
    assert "<b>x1 $5 3." in text_of(html)
    assert html.count('class="ruling"') == len(sheet.task.texts.questions) - 1
    assert 'class="shortcomings"' not in html and 'class="stamp"' not in html


def test_the_command_writes_a_blank(tmp_path):
    output = tmp_path / "blank.pdf"
    call_command("report", "series-risk", variant="3", output=str(output), blank=True)
    title, *rest = pages_of(output.read_bytes())
    assert "БЛАНК ЗВІТУ" in title and "Варіант 3" in title and "Таблиця" not in " ".join(rest)
