import io
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from apps.jobs import presence
from apps.jobs.models import Job
from apps.jobs.runner import run
from apps.submissions.models import Submission
from tests import factories
from tests.reports.examples import TYPESET

FIRST, SECOND = "01_Коваленко_Олена_Іванівна.pdf", "02_Мельник_Тарас_Юрійович.pdf"


@pytest.fixture
def ask(client, owner, assignment):
    client.force_login(owner)
    url = reverse("reports:ask_for_zip", args=[assignment.pk])
    return lambda **data: client.post(url, data, follow=True)


@pytest.fixture
def unzipped(client, ask, html_for_pdf):
    def files(**data):
        job = ask(**data).context["job"]
        assert run(job.pk) == "done"
        response = client.get(reverse("reports:download_zip", args=[job.pk]))
        with ZipFile(io.BytesIO(response.getvalue())) as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}

    return files


def hand_in_all(assignment):
    for work in assignment.works.all():
        Submission.objects.create(work=work, status="handed_in")


def test_it_holds_the_reports_and_a_note_on_who_has_none(unzipped, work):
    Submission.objects.create(work=work, status="handed_in")
    files = unzipped()
    report, note = files.pop(FIRST), files.popitem()[1]
    assert not files and "testserver/verify/" in report
    assert "Мельник Тарас" in note and "Коваленко" not in note


def test_one_failing_report_does_not_lose_the_rest(unzipped, assignment, monkeypatch):
    hand_in_all(assignment)
    monkeypatch.setattr(
        TYPESET, lambda report: 1 / 0 if "Коваленко" in report.file_name else b"pdf"
    )
    files = unzipped()
    assert files.pop(SECOND) == "pdf"
    [note] = files.values()
    assert "не вдалося" in note and "Коваленко" in note


def test_names_are_safe_and_distinct_and_those_who_left_are_out(unzipped, assignment, group):
    for username, name in (("a", "../Мар'ян:<b>"), ("b", "..\\мар'ян*b?")):
        factories.enrol(group, username, name, number=3)
    hand_in_all(assignment)
    group.enrolments.filter(number=2).update(archived=True)
    assert list(unzipped())[:-1] == [FIRST, "03_Мар’ян_b.pdf", "03_мар’ян_b_2.pdf"]


def test_one_group_or_all(unzipped, ask, assignment, course):
    other = factories.make_group(course, "АТ-32")
    assignment.groups.add(other)
    factories.enrol(other, "third", "Шевчук Ігор")
    hand_in_all(assignment)
    assert list(unzipped(group=other.pk))[:-1] == ["01_Шевчук_Ігор.pdf"]
    everyone = [f"АТ-31_{FIRST}", f"АТ-31_{SECOND}", "АТ-32_01_Шевчук_Ігор.pdf"]
    assert list(unzipped())[:-1] == everyone
    assert ask(group=factories.make_group(course, "АТ-33").pk).status_code == 404


def test_the_page_follows_one_job(ask):
    assert "manage.py worker" in ask().text
    presence.beat("somewhere")
    Job.objects.update(state="running", done=1, total=2)
    page = ask().text
    assert 'value="1" max="2"' in page and "manage.py worker" not in page
    assert Job.objects.count() == 1


def test_a_lost_archive_can_be_made_again(unzipped, client):
    unzipped()
    job = Job.objects.get()
    default_storage.delete(job.result["file"])
    page = client.get(reverse("reports:download_zip", args=[job.pk]), follow=True)
    assert "вже немає на сервері" in page.text


def test_compact_reports_stay_compact_when_made_again(client, unzipped, assignment):
    hand_in_all(assignment)
    assert 'class="compact"' not in unzipped()[FIRST]
    assert 'class="compact"' in unzipped(compact="")[FIRST]
    page = client.get(reverse("reports:zip", args=[Job.objects.latest("pk").pk]))
    assert b'type="hidden" name="compact"' in page.content
