from io import BytesIO
from urllib.parse import unquote
from zipfile import ZipFile

import docx
import pytest
from django.urls import reverse

from apps.courses.course_copy import copy_course
from apps.jobs import presence
from apps.jobs.models import Job
from apps.jobs.runner import run
from apps.reports.models import IssuedReport
from apps.reports.word import document
from apps.submissions.models import Submission
from tests.courses.rules import SETTINGS
from tests.reports.word_files import body_of, words


@pytest.fixture
def ask(client, work):
    def as_user(user, query=""):
        client.force_login(user)
        return client.get(reverse("reports:word", args=[work.pk]) + query)

    return as_user


def test_a_final_report_issues_no_code(ask, student, work):
    Submission.objects.create(work=work, status="handed_in", conclusions="Мої висновки")
    response = ask(student)
    assert unquote(response["Content-Disposition"]).endswith("_Коваленко.docx")
    assert "Мої висновки" in words(body_of(response.content))
    assert not IssuedReport.objects.exists()


def test_it_is_queued_and_then_kept_beside_the_pdf(
    client, ask, student, work, monkeypatch, html_for_pdf
):
    presence.beat("a worker")
    page = ask(student).url
    assert run(Job.objects.get().pk) == "done"
    assert client.get(page).context["download"].endswith("report.docx?now")
    assert client.get(reverse("reports:report", args=[work.pk]) + "?now").status_code == 200
    monkeypatch.delattr(document, "report_docx")
    assert ask(student).content.startswith(b"PK")


def test_the_button_saves_the_conclusions_first(client, student, work):
    client.force_login(student)
    typed = {"conclusions": "Щойно написано", "report": "word"}
    response = client.post(reverse("submissions:work", args=[work.pk]), typed, follow=True)
    assert "Щойно написано" in words(body_of(response.content))


def test_the_instructor_switches_it_off(client, ask, owner, student, assignment, work):
    page = reverse("submissions:work", args=[work.pk])
    assert ask(student).status_code == 200 and "download-word" in client.get(page).text
    client.force_login(owner)
    client.post(reverse("courses:settings", args=[assignment.pk]), SETTINGS | {"pdf_only": "on"})
    assert assignment.audit_entries.filter(action="pdf_only").count() == 1
    assert ask(owner).status_code == 200
    assert ask(student).status_code == ask(student, "?now").status_code == 403
    assert "download-word" not in client.get(page).text
    assert copy_course(owner, assignment.course, "Next year", 52).assignments.get().pdf_only


def test_only_instructors_get_the_compact_form(ask, owner, student):
    files = [docx.Document(BytesIO(ask(user, "?compact").content)) for user in (student, owner)]
    full, compact = (one.styles["Normal"].font.size.pt for one in files)
    assert compact < full == 14


def test_the_review_offers_the_compact_form(client, owner, work):
    client.force_login(owner)
    page = client.get(reverse("grading:review", args=[work.pk])).text
    assert f'href="{reverse("reports:word", args=[work.pk])}?compact"' in page


def test_instructors_get_compact_files_as_a_zip(client, owner, student, work):
    Submission.objects.create(work=work, status="handed_in")
    url = reverse("reports:ask_for_zip", args=[work.assignment_id])
    client.force_login(student)
    assert client.post(url, {"compact": "word"}).status_code in (403, 404)
    client.force_login(owner)
    page = client.post(url, {"compact": "word"}, follow=True)
    job = page.context["job"]
    assert run(job.pk) == "done"
    assert 'name="compact" value="word"' in client.get(page.request["PATH_INFO"]).text
    archive = ZipFile(
        BytesIO(client.get(reverse("reports:download_zip", args=[job.pk])).getvalue())
    )
    name, _note = archive.namelist()
    assert name.endswith(".docx") and not IssuedReport.objects.exists()
    assert docx.Document(BytesIO(archive.read(name))).styles["Normal"].font.size.pt == 10.5
