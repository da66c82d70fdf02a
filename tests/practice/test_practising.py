from django.urls import reverse
from playwright.sync_api import expect

from apps.submissions.models import Attempt, Draft
from tests.submissions.lab import RIGHT

MTTF = "135.9"


def url(exercise, name="exercise"):
    return reverse(f"practice:{name}", args=[exercise.pk])


def test_answers_are_marked_with_follow_through_and_leave_the_work_alone(as_student, exercise):
    page = as_student.post(url(exercise), RIGHT, follow=True)
    assert "Every answer is right." in page.text
    page = as_student.post(url(exercise), {"rate": "0,001", "mttf": "1000"}, follow=True)
    steps = page.context["exercise"].result.steps
    assert (steps["rate"].verdict, steps["mttf"].verdict) == ("wrong", "follows")
    assert not Attempt.objects.exists() and not Draft.objects.exists()


def test_an_unreadable_answer_is_kept_and_explained(as_student, exercise):
    page = as_student.post(url(exercise), {"rate": "1,2,3"}, follow=True)
    assert 'value="1,2,3"' in page.text and "more than one decimal mark" in page.text
    assert page.context["exercise"].result is None


def test_the_solution_is_shown_only_on_request(as_student, exercise):
    assert MTTF not in as_student.get(url(exercise, "solution"), follow=True).text
    assert MTTF in as_student.post(url(exercise), {"show-solution": ""}, follow=True).text


def test_typed_text_is_read_saved_and_there_after_a_reload(page, act_as, student, exercise):
    act_as(student)
    page.goto(url(exercise))
    page.fill("[name=rate]", "8,24e-5")
    expect(page.locator("#reading-rate")).to_contain_text("8,24·10⁻⁵", timeout=30_000)
    expect(page.locator(".draft-status")).to_contain_text("✓", timeout=30_000)
    page.evaluate("localStorage.clear()")
    page.reload()
    expect(page.locator("[name=rate]")).to_have_value("8,24e-5")
