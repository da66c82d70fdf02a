import json
import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from apps.submissions import attempts
from apps.submissions.status import status_of
from tests.submissions.conftest import signed_in
from tests.submissions.lab import RIGHT, send, step_html, url
from tests.submissions.test_keeping_the_key_secret import SECRETS, WRONG, leaked


def release(assignment):
    assignment.solutions_released = True
    assignment.save()


@pytest.mark.django_db(transaction=True)
def test_racing_requests_use_one_attempt_and_both_succeed(student, sheet, monkeypatch):
    both_marking, mark = Barrier(2, timeout=30), attempts.mark_read

    def mark_together(*args):
        both_marking.wait()
        return mark(*args)

    def check(client):
        try:
            return send(client, "sheet", sheet, RIGHT)
        finally:
            connection.close()

    monkeypatch.setattr(attempts, "mark_read", mark_together)
    with ThreadPoolExecutor(2) as pool:
        pages = list(pool.map(check, [signed_in(student), signed_in(student)]))
    assert sheet.attempts.count() == 1
    for page in pages:
        assert "Every answer is right." in page.text
        assert 'class="notice warning"' not in page.text


def test_an_earlier_attempt_is_shown_and_loads_back(as_student, sheet):
    send(as_student, "sheet", sheet, WRONG | {"mttf": ""})
    first = sheet.attempts.get()
    assert "?unfold=all#result" in send(as_student, "sheet", sheet, RIGHT).text
    assert url("attempt", first) in as_student.get(url("sheet", sheet), {"unfold": "all"}).text
    page = as_student.get(url("attempt", first))
    assert 'value="0,5"' in step_html(page, "rate") and "is-wrong" in step_html(page, "rate")
    assert leaked(page) == set()
    page = send(as_student, "load_attempt", first, {})
    assert 'name="rate" value="0,5"' in page.text and 'name="mttf" value=""' in page.text
    assert sheet.attempts.count() == 2


@pytest.mark.parametrize("before", [{}, {"rate": RIGHT["rate"]}])
def test_attempts_after_the_release_do_not_count(as_student, as_owner, sheet, work, before):
    send(as_student, "sheet", sheet, before)
    earned = status_of(work).score or 0
    release(work.assignment)
    send(as_student, "sheet", sheet, RIGHT)
    assert [(a.score, a.after_release) for a in sheet.attempts.all()][-1] == (1, True)
    assert status_of(work).score == earned < 0.5
    review = as_owner.get(url("review", work))
    assert review.context["parts"].suggested == round(earned * 100)
    assert "made after the solution was released" in review.text
    assert "After the solution’s release" in as_owner.get(url("overview", work.assignment)).text


def test_the_worked_solution_waits_for_the_release(as_student, assignment, sheet):
    page = as_student.get(url("solution", sheet), follow=True)
    assert leaked(page) == set() and "has not released" in page.text
    release(assignment)
    assert url("solution", sheet) in as_student.get(url("sheet", sheet)).text
    page = as_student.get(url("solution", sheet))
    assert leaked(page) == set(SECRETS)
    charts = re.findall(r'<script type="application/json">(.*?)</script>', page.text, re.S)
    longest = [max(len(one["x"]) for one in json.loads(chart)["data"]) for chart in charts]
    assert len(longest) == 4 and min(longest) > 50


def test_a_respelling_uses_no_attempt_and_is_no_edit(as_student, sheet, work):
    send(as_student, "sheet", sheet, {"mttf": "5"})
    send(as_student, "sheet", sheet, {"mttf": "5,0"})
    assert sheet.attempts.count() == 1
    step = step_html(as_student.get(url("sheet", sheet)), "mttf")
    assert 'value="5,0"' in step and 'data-marked="5,0"' in step
    assert "edits are not checked" not in as_student.get(url("work", work)).text


def test_a_respelling_that_changes_a_verdict_is_an_attempt(as_student, sheet):
    """P(T) is 0.920904: 0,921 is a right rounding, and 0,92100 is within the tolerance too."""
    for typed, attempts_used in (("0,921", 1), ("0,92100", 1), ("0,92", 2), ("0,9200", 3)):
        send(as_student, "sheet", sheet, {"p_at_time": typed})
        assert sheet.attempts.count() == attempts_used
