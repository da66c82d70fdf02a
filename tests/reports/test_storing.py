import errno
from unittest.mock import Mock

import pytest
from django.core.files.storage import default_storage
from django.utils import translation

from apps.courses.models import Assignment, Course, Sheet, Work
from apps.marking.marker import mark
from apps.reports import fingerprint
from apps.reports.stored_pdfs import stored_pdf
from apps.reports.works import blank_of, report_of
from apps.submissions.models import Attempt, Draft, Submission
from tests.reports.examples import TYPESET, as_html


@pytest.fixture
def render(monkeypatch):
    render = Mock(side_effect=as_html)
    monkeypatch.setattr(TYPESET, render)
    return render


def fetch(work, kind=report_of):
    work = Work.objects.get(pk=work.pk)
    return stored_pdf(work, kind(work))


def attempt(sheet, number, rate):
    answers = {"rate": rate}
    result = mark(sheet.task.solve(sheet.inputs), answers).model_dump()
    Attempt.objects.create(sheet=sheet, number=number, answers=answers, result=result, score=0)


def test_a_repeat_download_is_not_rendered_again(work, sheet, render):
    attempt(sheet, 1, "1e-5")
    Submission.objects.create(work=work, status="handed_in")
    first = [fetch(work), fetch(work, blank_of)]
    assert [fetch(work), fetch(work, blank_of)] == first and render.call_count == 2


def test_every_change_gives_a_new_pdf(work, sheet, part, student, settings, monkeypatch):
    def key(kind=report_of):
        return fingerprint.fingerprint(kind(Work.objects.get(pk=work.pk)))

    changes = [
        lambda: attempt(sheet, 1, "1e-5"),
        lambda: attempt(sheet, 2, "1,0e-5"),
        lambda: Sheet.objects.update(inputs=part.variants.get(number=2).inputs),
        lambda: Assignment.objects.update(solutions_released=True),
        lambda: Course.objects.update(city="Львів"),
        lambda: type(student).objects.update(last_name="Інша"),
        lambda: Submission.objects.create(work=work, conclusions="Так."),
        lambda: Submission.objects.update(status="handed_in"),
        lambda: Submission.objects.update(status="graded", grade=90),
        lambda: Submission.objects.update(grade=91),
        lambda: setattr(settings, "SITE_URL", "https://lab.example.edu"),
        lambda: setattr(settings, "REPORT_MARGINS_MM", {"left": 30}),
        lambda: translation.activate("en"),
        lambda: monkeypatch.setattr(fingerprint, "CODE_VERSION", "next"),
    ]
    seen = {key()}
    for number, change in enumerate(changes):
        change()
        assert key() not in seen, number
        seen.add(key())
    blank = key(blank_of)
    Draft.objects.create(sheet=sheet, control_answers=["Відповідь"])
    assert key(blank_of) != blank


def test_a_new_pdf_replaces_the_old_one(work, render):
    fetch(work)
    Submission.objects.create(work=work, conclusions="Нові висновки")
    assert "Нові висновки" in fetch(work).decode()
    assert len(default_storage.listdir(f"made/reports/{work.pk}")[1]) == 1


def test_a_full_disk_does_not_stop_a_download(work, render, monkeypatch):
    monkeypatch.setattr("os.fsync", Mock(side_effect=OSError(errno.ENOSPC, "full")))
    assert "Коваленко" in fetch(work).decode()
