from django.urls import reverse

from apps.practice import exercises
from apps.practice.models import Exercise
from apps.tasks.generator import generate
from apps.tasks.registry import task_ids


def start(client, task_id="series-risk", **fields):
    return client.post(reverse("practice:start", args=[task_id]), fields, follow=True)


def test_a_student_practises_only_set_tasks_and_an_instructor_any(as_student, as_owner, sheet):
    other = next(one for one in task_ids() if one != "series-risk")
    assert start(as_student, other).status_code == 404
    assert start(as_owner, other).context["exercise"].task_id == other
    page = as_student.get(reverse("practice:tasks"))
    assert "Laboratory work 2" in page.text
    listed = page.context["tasks"]
    assert [task.id for task, _latest in listed] == ["series-risk"]


def test_each_variant_is_new_whatever_is_sent_and_has_the_rules_of_the_work(as_student, sheet):
    sheet.rules |= {"tolerance": 0.03}
    sheet.save()
    first, second = (start(as_student, seed=1).context["exercise"] for _time in range(2))
    assert first.inputs != second.inputs
    assert first.visible.rules.tolerance == 0.03


def test_data_that_someone_was_set_are_passed_over(as_student, sheet, variant, monkeypatch):
    on_sheet, in_set, free = (generate(sheet.task, seed) for seed in range(3))
    sheet.inputs = on_sheet
    variant.inputs = in_set | {"rates": [str(rate).replace(".", ",") for rate in in_set["rates"]]}
    sheet.save()
    variant.save()
    draws = iter([sheet.task.variant(5).inputs, on_sheet, in_set, free])
    monkeypatch.setattr(exercises, "generate", lambda task, seed: next(draws))
    assert start(as_student).context["exercise"].inputs == free
    monkeypatch.setattr(exercises, "generate", lambda task, seed: on_sheet)
    assert "No new variant" in start(as_student).text


def test_only_the_latest_exercises_are_kept(as_student, exercise, monkeypatch):
    monkeypatch.setattr(exercises, "KEPT_PER_TASK", 1)
    newest = start(as_student).context["exercise"]
    assert list(Exercise.objects.all()) == [newest]
