from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.db.migrations.loader import MigrationLoader
from django.urls import reverse
from django.utils import timezone

from apps.courses.course_copy import copy_course
from apps.courses.models import Assignment
from apps.courses.revisions import change_settings
from apps.gradebook.book import gradebook_of
from apps.reports.works import blank_of
from apps.submissions import workflow
from apps.submissions.status import status_of
from tests import factories
from tests.gradebook.marks import grade, url

DAY = timedelta(days=1)


def totals(course):
    row = gradebook_of(course).rows[0]
    return row.so_far, row.total


def test_work_that_is_not_yet_due_fails_nobody(as_owner, course, group, assignment, student):
    second, *others = (factories.make_assignment(group) for _ in range(7))
    grade(assignment, student, 100)
    grade(second, student, 99)
    assert totals(course) == (100, None)
    sheet = as_owner.get(url("grade_sheet", course))
    assert "Not final: 100 so far" in sheet.text
    assert not any(count for _band, count in sheet.context["sheets"][0].counts)
    course.assignments.update(deadline=timezone.now() - DAY)
    assert totals(course) == (25, 25)
    others[0].extensions.create(group=group, deadline=timezone.now() + DAY)
    grade(others[1], student, None, "handed_in")
    others[2].works.update(excused=True)
    assert totals(course) == (40, None)  # 199 / 5


def test_points_weigh_and_a_bonus_raises_no_maximum(course, group, assignment, student):
    enrolment = student.enrolments.get()
    Assignment.objects.update(points=60)
    grade(assignment, student, 80)
    exam = course.manual_columns.create(title="Іспит", points=40)
    bonus = course.manual_columns.create(title="Бонус", points=50, bonus=True)
    assert totals(course) == (80, None)
    exam.marks.create(enrolment=enrolment, points=22.5)
    assert totals(course) == (71, 71)  # 48 + 22.5
    bonus.marks.create(enrolment=enrolment, points=5)
    assert totals(course) == (76, 76)
    bonus.marks.update(points=50)
    assert totals(course) == (100, 100)


def test_a_student_sees_only_their_own_row(client, course, assignment, student, classmate):
    grade(assignment, student, 87)
    grade(assignment, classmate, 63)
    client.force_login(student)
    page = client.get(reverse("gradebook:own")).text
    assert "87/100" in page
    assert "63/100" not in page


def test_an_earlier_deadline_puts_no_penalty_beside_a_grade(owner, assignment, work):
    Assignment.objects.update(late_penalty=0.1)
    submission = grade(assignment, work.enrolment.student, 100)
    submission.handed_in_at = timezone.now()
    submission.save()
    Assignment.objects.update(deadline=timezone.now() - 2.5 * DAY)
    work.refresh_from_db()
    work.assignment.refresh_from_db()
    assert status_of(work).penalty == 0
    workflow.remove_grade(owner, work)
    assert status_of(work).penalty == pytest.approx(0.3)


def test_two_works_are_not_both_number_one(course, group, student):
    first = factories.make_assignment(group, "failure-data")
    second = factories.make_assignment(group, "series-risk")
    again = factories.make_assignment(group, "failure-data")
    parallel = factories.make_assignment(factories.make_group(course, "Б"), "series-risk")
    assert [one.number for one in (first, second, again, parallel)] == [1, 2, 3, 2]
    assert blank_of(again.works.first()).kind.endswith("3")
    Assignment.objects.update(own_number=None)
    names = [name for app, name in MigrationLoader(None).disk_migrations if app == "courses"]
    name = next(name for name in names if name.endswith("numbers_and_points"))
    import_module(f"apps.courses.migrations.{name}").number_namesakes(apps, None)
    assert [one.number for one in Assignment.objects.order_by("pk")] == [1, 2, 3, 2]


def save_columns(client, course, changes, page=None):
    form = (page or client.get(url("columns", course))).context["form"]
    shown = {field.html_name: field.value() for field in form}
    data = {name: value for name, value in shown.items() if value not in (None, False)}
    return client.post(url("columns", course), data | changes)


def test_numbers_points_and_columns_are_edited(as_owner, owner, course, group, assignment):
    other = factories.make_assignment(group, "failure-data")
    refused = save_columns(as_owner, course, {f"w{other.pk}-number": assignment.number})
    assert list(refused.context["form"].errors) == [f"w{other.pk}-number"]
    changes = {f"w{other.pk}-number": 7, f"w{other.pk}-points": "7,5"}
    save_columns(as_owner, course, changes | {"new-title": "Іспит", "new-points": "40"})
    other.refresh_from_db()
    assert (other.number, other.points) == (7, 7.5)
    copy = copy_course(owner, course, "Далі", 52)
    assert list(copy.manual_columns.values_list("title", "points")) == [("Іспит", 40)]


@pytest.fixture
def exam(course):
    return course.manual_columns.create(title="Іспит", points=40)


def enter(client, course, typed, page=None):
    context = (page or client.get(url("grades", course))).context
    shown = {box.name: box.text for _row, boxes in context["lines"] for box in boxes if box}
    return client.post(url("grades", course), shown | {"seen": context["seen"]} | typed)


def texts(course):
    return [[cell.text for cell in row.cells] for row in gradebook_of(course).rows]


def test_typed_grades_are_saved_audited_and_undone(as_owner, course, assignment, work, exam):
    lab, test = f"w{assignment.pk}-{work.enrolment_id}", f"m{exam.pk}-{work.enrolment_id}"
    enter(as_owner, course, {lab: "7,5/10", test: "32,5"})
    assert texts(course)[0] == ["75", "32,5"]
    history = as_owner.get(reverse("grading:course_history", args=[course.pk])).text
    assert "Points: 32.5" in history
    enter(as_owner, course, {lab: "зв."})
    assert totals(course) == (81, 81)
    enter(as_owner, course, {lab: "", test: ""})
    assert texts(course)[0] == ["75", ""]
    enter(as_owner, course, {lab: ""})
    assert texts(course)[0] == ["", ""]


@pytest.mark.parametrize("bad", ["101", "-5", "nan", "87,5", "5/0", "добре"])
def test_a_bad_grade_saves_and_loses_nothing(as_owner, course, assignment, work, exam, bad):
    lab, test = f"w{assignment.pk}-{work.enrolment_id}", f"m{exam.pk}-{work.enrolment_id}"
    page = enter(as_owner, course, {lab: bad, test: "30"})
    assert [box.name for box in page.context["errors"]] == [lab]
    assert f'value="{bad}"' in page.text
    assert 'value="30"' in page.text
    assert not exam.marks.exists()


def test_a_colleagues_grade_is_not_overwritten(as_owner, course, group, assignment, exam):
    first, second = (f"m{exam.pk}-{one.pk}" for one in group.enrolments.all())
    stale = as_owner.get(url("grades", course))
    enter(as_owner, course, {first: "10", second: "11"})
    refused = enter(as_owner, course, {first: "20"}, stale)
    assert "“10”" in refused.context["errors"][0].error
    enter(as_owner, course, {}, refused)
    assert [row[1] for row in texts(course)] == ["20", "11"]


def test_a_pasted_column_is_matched_by_name(as_owner, course, assignment, classmate, exam):
    column = {"column": f"m{exam.pk}", "fill": ""}
    pasted = f"2\t{classmate.last_name}\t12,5\r\n1\tКоваленко О. І.\t30\r\n"
    filled = enter(as_owner, course, column | {"pasted": pasted})
    assert not exam.marks.exists()
    enter(as_owner, course, {}, filled)
    assert [row[1] for row in texts(course)] == ["30", "12,5"]
    for wrong in ("Хтось\t5", "5", "Коваленко\t5\t6"):
        page = enter(as_owner, course, column | {"pasted": wrong})
        assert page.context["paste_error"]
        assert f"{wrong}</textarea>" in page.text


def test_a_work_that_changes_its_kind_takes_a_free_number(owner, group):
    lab = factories.make_assignment(group, "failure-data")
    other = factories.make_assignment(group, "event-probability")
    assert (lab.number, other.number) == (1, 1)
    change_settings(owner, other, {"own_kind": "lab"}, [])
    assert (lab.number, other.number) == (1, 2)
