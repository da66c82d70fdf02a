"""Whatever changes a grade, the platform comes to show what the gradebook does."""

from datetime import timedelta

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from apps.courses.models import Assignment, Course, Enrolment, Work
from apps.lti.grades import rounds
from apps.lti.models import Activity, Delivery, Identity, LineItemSearch, Placement, Platform
from apps.operations.erasure import erase
from apps.submissions import workflow
from apps.submissions.models import Attempt, Submission
from tests import factories
from tests.lti.grade_books import Linked, add_activity, decide, tie

NOTHING = (None, None)


@pytest.fixture
def linked(moodle, connected, work):
    return Linked.of(moodle, connected, work)


def change(model, row, **fields):
    model.objects.filter(pk=row.pk).update(**fields)


def test_a_grade_arrives_once_with_its_comment_as_typed(linked, moodle):
    comment = "λ < 0,1 & <b>так</b>\nдругий рядок"
    assert linked.grade(80, comment) == (80, comment)
    assert linked.retry() == (80, comment)
    [score] = moodle.scores
    assert (score["scoreMaximum"], score["gradingProgress"]) == (100, "FullyGraded")
    [call] = [call for call in moodle.calls if call.path.endswith("/lineitem/scores")]
    assert call.query == {"type_id": moodle.tool.id}
    assert linked.remark == "arrived"


def test_changes_within_a_second_all_arrive_and_keep_the_comment(linked):
    for grade in (80, 0, 100, 55):
        assert linked.grade(grade, "Добре") == (grade, "Добре")
    assert linked.grade(55, "добре") == (55, "добре")
    assert linked.grade(55) == (55, None)


def test_only_the_latest_grade_is_sent(linked, moodle):
    for grade in (10, 20, 30):
        decide(linked.work, grade)
    linked.deliver()
    assert [score["scoreGiven"] for score in moodle.scores] == [30]


def test_a_grade_typed_in_the_gradebook_arrives_and_is_cleared(linked, client, owner, course):
    client.force_login(owner)
    box = f"w{linked.work.assignment_id}-{linked.work.enrolment_id}"
    address = reverse("gradebook:grades", args=[course.pk])
    client.post(address, {box: "7,5/10", "seen": f"{box}="})
    assert linked.deliver() == (75, None)
    client.post(address, {box: "", "seen": f"{box}=75"})
    assert linked.deliver() == NOTHING


def test_handing_in_and_an_automatic_score_send_nothing(linked, moodle, sheet):
    Attempt.objects.bulk_create([Attempt(sheet=sheet, number=1, answers={}, result={}, score=1)])
    Submission.objects.create(work=linked.work, status="handed_in")
    linked.deliver()
    assert (moodle.calls, linked.remark) == ([], None)


def test_a_removed_grade_takes_its_comment_with_it(linked):
    linked.grade(80, "Помилково")
    assert linked.do(workflow.remove_grade) == NOTHING
    assert linked.remark is None


def test_returned_work_keeps_its_grade_through_the_next_hand_in(linked, moodle):
    linked.grade(60)
    assert linked.grade(None, "Виправте") == (60, "Виправте")
    Submission.objects.update(status="handed_in")
    assert linked.deliver() == (60, "Виправте")
    assert len(moodle.scores) == 2


def test_work_returned_with_no_grade_sends_only_the_comment(linked):
    Submission.objects.create(work=linked.work, status="handed_in")
    assert linked.grade(None, "Виправте") == (None, "Виправте")


def test_a_retake_follows_the_courses_rule(linked, course):
    linked.grade(70)
    assert linked.do(workflow.start_afresh) == (70, None)
    assert linked.grade(50) == (70, None)
    change(Course, course, retake_rule="later")
    assert linked.deliver() == (50, None)


@pytest.mark.parametrize(
    ("model", "flag"), [(Work, "excused"), (Work, "withdrawn"), (Assignment, "withdrawn")]
)
def test_a_grade_that_stops_counting_is_cleared_and_comes_back(linked, model, flag):
    linked.grade(80, "Добре")
    model.objects.update(**{flag: True})
    assert linked.deliver() == NOTHING
    model.objects.update(**{flag: False})
    assert linked.deliver() == (80, "Добре")


@pytest.mark.parametrize(
    ("field", "closed", "opened"),
    [("hidden", True, False), ("opens_at", timezone.now() + timedelta(days=9), None)],
)
def test_what_the_student_cannot_see_is_held_back_but_not_wiped(linked, field, closed, opened):
    for before, grade in ((None, 60), (60, 90)):
        Assignment.objects.update(**{field: closed})
        assert (linked.grade(grade), linked.remark) == ((before, None), "held")
        Assignment.objects.update(**{field: opened})
        assert linked.deliver() == (grade, None)


def test_a_student_who_left_keeps_the_grade_there(linked):
    linked.grade(80)
    Enrolment.objects.update(archived=True)
    assert linked.deliver() == (80, None)


def test_a_students_former_work_does_not_clear_the_new_ones_grade(linked, course, student):
    linked.grade(40)
    other = Enrolment.objects.create(
        group=factories.make_group(course, "АТ-32"), student=student, number=1
    )
    new = Work.objects.create(assignment=linked.work.assignment, enrolment=other, variant_number=1)
    change(Work, linked.work, withdrawn=True)
    Submission.objects.create(work=new, status="graded", grade=90)
    assert linked.deliver() == (90, None)


def test_a_student_tied_after_grading_gets_the_grade(linked, moodle, student):
    Identity.objects.update(issuer="https://another.example.edu")
    assert (linked.grade(80), linked.remark, moodle.calls) == (NOTHING, "untied", [])
    linked.person = tie(moodle, linked.activity.course, student)
    assert linked.deliver() == (80, None)


def test_a_grade_sent_to_the_wrong_person_moves_to_the_right_one(linked, moodle, student):
    linked.grade(80, "Добре")
    Identity.objects.all().delete()
    right = tie(moodle, linked.activity.course, student)
    assert linked.deliver() == NOTHING
    assert linked.activity.grade(right) == (80, "Добре")


def test_a_person_who_turns_out_to_be_another_student_loses_the_grade(linked, moodle, classmate):
    linked.grade(80, "Добре")
    Identity.objects.all().delete()
    assert (linked.deliver(), linked.remark) == ((80, "Добре"), "untied")
    Identity.objects.create(issuer=moodle.url, sub=linked.person.id, user=classmate)
    linked.activity.item.locked = True
    assert linked.deliver() == (80, "Добре")
    linked.activity.item.locked = False
    assert (linked.retry(), linked.remark) == (NOTHING, "untied")


def test_two_students_tied_the_wrong_way_round_change_grades(linked, moodle, classmate, student):
    other = tie(moodle, linked.activity.course, classmate)
    decide(Work.objects.get(enrolment__student=classmate), 30)
    linked.grade(80)
    Identity.objects.all().delete()
    for person, user in ((other, student), (linked.person, classmate)):
        Identity.objects.create(issuer=moodle.url, sub=person.id, user=user)
    assert (linked.deliver(), linked.activity.grade(other)) == ((30, None), (80, None))


def test_an_activity_added_after_grading_gets_the_grade_at_its_own_scale(linked, moodle):
    linked.grade(80)
    there, assignment = linked.activity.course, linked.work.assignment
    linked.activity = add_activity(moodle, linked.link, there, assignment, maximum=12)
    assert linked.deliver() == (9.6, None)
    linked.read_back()
    assert linked.remark == "arrived"


def test_an_activity_that_nobody_has_launched_is_found(linked, moodle):
    Activity.objects.all().delete()
    token = Placement.objects.create(assignment=linked.work.assignment).token
    linked.deliver()
    LineItemSearch.objects.update(made_at=timezone.now() - timedelta(seconds=5))
    linked.deliver()
    assert sum(call.path.endswith("/lineitems") for call in moodle.calls) == 1
    linked.activity.item.resource_id = token
    decide(linked.work, 80)
    assert linked.remark == "no_activity"
    assert linked.deliver() == (80, None)


def test_an_archived_course_gets_what_was_on_its_way_and_then_no_calls(linked, moodle, course):
    decide(linked.work, 80)
    change(Course, course, archived=True)
    assert not rounds.deliver(linked.link.platform, archived=False)
    assert linked.deliver() == (80, None)
    moodle.calls.clear()
    linked.read_back()
    assert moodle.calls == []


def test_a_platform_that_is_switched_off_gets_its_grades_afterwards(linked, moodle):
    decide(linked.work, 80)
    Platform.objects.update(enabled=False)
    rounds.deliver(linked.link.platform)
    assert moodle.calls == []
    Platform.objects.update(enabled=True)
    assert linked.deliver() == (80, None)


def test_an_unlinked_course_sends_nothing_more(linked, client, owner, course):
    linked.grade(80)
    decide(linked.work, 90)
    client.force_login(owner)
    client.post(reverse("lti:unlink", args=[course.pk]), {"leave_unsent": "on"})
    assert linked.deliver() == (80, None)


def test_an_erased_student_leaves_no_delivery(linked, moodle, student):
    moodle.outage = 503
    linked.grade(80, "Особисте")
    erase(student)
    moodle.outage = None
    assert linked.retry() == NOTHING
    assert not Delivery.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_after_a_restore_the_platform_is_told_the_restored_grade(linked, settings, tmp_path):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    linked.grade(60)
    call_command("backup", tmp_path / "site.zip")
    linked.grade(90)
    call_command("restore", tmp_path / "site.zip", "--replace")
    assert linked.deliver() == (60, None)
