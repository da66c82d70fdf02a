"""Practice is no way to an assignment's marks."""

import pytest
from django.urls import reverse

from apps.marking.rules import DEFAULT_RULES
from apps.practice import attempts, exercises
from apps.practice.models import Exercise
from apps.tasks.registry import all_tasks
from tests import factories
from tests.submissions.lab import fields_of, send, step_html, url


def test_a_copied_solution_earns_no_follow_through_and_is_flagged(
    as_student, as_owner, student, sheet, monkeypatch
):
    # The rates are the student's own, so that part of the paper is right.
    inputs = sheet.inputs | {"risks": [risk * 1.7 for risk in sheet.inputs["risks"]]}
    rules = DEFAULT_RULES.model_dump(mode="json")
    exercise = Exercise.objects.create(
        user=student, task_id=sheet.task.id, inputs=inputs, rules=rules
    )
    attempts.show_solution(exercise)
    monkeypatch.setattr(exercises, "KEPT_PER_TASK", 1)
    exercises.start(student, sheet.task, DEFAULT_RULES)
    page = send(as_student, "sheet", sheet, fields_of(sheet.task.solve(inputs).answers()))
    assert page.text.count("no marks until you put this") == 1
    assert "no marks until" in step_html(
        page, sheet.attempts.get().marked.steps["risk_limit"].mend_first
    )
    assert sheet.attempts.get().marked.steps["risk_limit"].credit == 0
    assert "practice solution" not in page.text
    assert (
        "Answers of a practice solution"
        in as_owner.get(url("overview", sheet.work.assignment)).text
    )
    assert "match a practice solution" in as_owner.get(url("review", sheet.work)).text


def test_a_variant_with_the_students_own_rate_is_passed_over(group, student, monkeypatch):
    sheet = factories.make_assignment(group, "hot-redundancy").works.get().sheets.get()
    free = {"rate": sheet.inputs["rate"] * 1.234, "times": [100, 200]}
    draws = iter([sheet.inputs | {"times": [100, 200]}, free])
    monkeypatch.setattr(exercises, "generate", lambda task, seed: next(draws))
    assert exercises.start(student, sheet.task, DEFAULT_RULES).inputs == free


@pytest.mark.parametrize("task", all_tasks(), ids=lambda task: task.id)
def test_every_task_still_has_variants_to_practise_on(task, group, student, monkeypatch):
    sheet = factories.make_assignment(group, task.id).works.get().sheets.get()
    seeds = iter(range(5000, 5010))
    monkeypatch.setattr(exercises.secrets, "randbits", lambda bits: next(seeds))
    assert exercises.start(student, task, DEFAULT_RULES).inputs != sheet.inputs


@pytest.mark.parametrize("task_id, told", [("bayes-diagnosis", True), ("event-probability", False)])
def test_the_instructor_is_told_where_copying_pays(as_owner, group, student, task_id, told):
    page = as_owner.get(
        reverse("variants:list", args=[factories.make_assignment(group, task_id).pk])
    )
    assert ("a classmate’s answers earn about" in page.text) is told


def test_the_instructor_is_told_of_variants_with_the_same_data(as_owner, assignment):
    assignment.works.update(variant_number=1)
    page = as_owner.get(reverse("variants:list", args=[assignment.pk]))
    assert "the same data: 18 = 25." in page.text and "could copy every answer: 2." in page.text
