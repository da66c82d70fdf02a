"""Several tasks as one work. `hot-redundancy` prints 25 variants and `failure-data` 30."""

from dataclasses import replace

import pytest
from django.urls import reverse

from apps.courses import course_copy
from apps.courses.forms.assignment import SettingsForm
from apps.courses.models import Assignment
from apps.reports.document import report_html
from apps.reports.issued_reports import facts_of
from apps.reports.works import blank_of, report_of
from apps.submissions.status import status_of
from apps.tasks.registry import get_task
from apps.variants import sets
from tests import factories

TASKS = ["failure-data", "hot-redundancy"]


@pytest.fixture
def assign(send, group):
    usual = {"groups": [group.pk], "deadline": "2090-03-15T23:59", "weeks": 2, "task": TASKS}
    return lambda **terms: send("assign", group.course, usual | terms)


@pytest.fixture
def bundle(assign, student):
    assign(grouping="together", own_title="Модуль <1>", own_kind="test-paper")
    return Assignment.objects.get()


@pytest.mark.parametrize(("grouping", "sizes"), [("", [1, 2]), ("apart", [1, 1, 1])])
def test_a_test_papers_tasks_go_together_by_default(assign, monkeypatch, grouping, sizes):
    paper = replace(get_task(TASKS[0]).syllabus, position=99, bundled=True)
    for task in map(get_task, TASKS):
        assert task.variants
        monkeypatch.setattr(task, "syllabus", paper)
    assign(task=[*TASKS, "series-risk"], grouping=grouping)
    assert [one.parts.count() for one in Assignment.objects.all()] == sizes


def test_the_shorter_printed_set_starts_again(bundle, group, owner):
    work = factories.enrol(group, "late", number=27).works.get()
    expected = [get_task(TASKS[0]).variant(27).inputs, get_task(TASKS[1]).variant(2).inputs]
    assert [sheet.inputs for sheet in work.sheets.order_by("part")] == expected
    assert sets.restore_printed(owner, bundle, everyone=True).changed == 0


def test_one_work_cannot_have_two_deadlines(assign):
    dates = {f"deadline-{task}": f"2090-05-0{day}T10:00" for day, task in enumerate(TASKS, 1)}
    assert "спільний термін" in assign(grouping="together", **dates).text
    assert not Assignment.objects.exists()


def test_generator_options_reach_only_their_own_task(assign):
    laws = {"failure-data-laws-0": "normal", "failure-data-laws-1": "gamma"}
    assign(grouping="together", source="generated", **laws)
    generator_options = [part.generator_options for part in Assignment.objects.get().parts.all()]
    assert generator_options == [{"laws": ["normal", "gamma"]}, {}]


def test_the_title_and_kind_reach_the_papers_and_a_copy(bundle, owner):
    work = bundle.works.get()
    for html in map(report_html, (blank_of(work), report_of(work))):
        assert html.count("<p>Контрольна робота</p>") == html.count('class="contents"') == 1
        assert "«Модуль &lt;1&gt;»" in html
    assert facts_of(status_of(work)).title == "Модуль <1>"
    copy = course_copy.copy_course(owner, bundle.course, "Копія", 52).assignments.get()
    assert (copy.title, copy.kind, len(copy.tasks)) == ("Модуль <1>", "test-paper", 2)


def test_the_title_and_kind_can_be_changed_later(bundle, send):
    shown = {field.name: field.value() for field in SettingsForm(None, assignment=bundle)}
    data = {name: value for name, value in shown.items() if value is not None}
    changes = {"own_title": "", "own_kind": "practical", "deadline": "2090-03-15T23:59"}
    send("settings", bundle, data | changes)
    changed = Assignment.objects.get()
    assert changed.label == "Практична робота"
    assert changed.title == "; ".join(str(get_task(task).title) for task in TASKS)


def test_the_student_sees_the_works_own_kind(bundle, client, student):
    client.force_login(student)
    assert "Контрольна робота · Варіант 1" in client.get(reverse("submissions:due")).text
