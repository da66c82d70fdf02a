from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.html import escape

from apps.courses import audience, extensions, handout, moves
from apps.courses.forms.guard import FIELD
from apps.courses.models import Assignment, Extension, Work
from apps.submissions.status import status_of
from apps.tasks.registry import get_task
from tests import factories
from tests.courses.grades import decide, grades_of


@pytest.fixture
def other(course):
    return factories.make_group(course, "АТ-32")


@pytest.fixture(params=["page", "list"])
def move(request, send, enrolment, preview, confirm):
    def to(group):
        if request.param == "page":
            send("move_student", enrolment, {"group": group.pk})
        else:
            confirm(preview("Коваленко Олена Іванівна", group.code), {"line-0": enrolment.pk})
        enrolment.refresh_from_db()
        assert enrolment.group == group

    return to


def standing(enrolment, assignment):
    return status_of(Work.objects.get(enrolment=enrolment, assignment=assignment))


def test_a_move_keeps_the_works_and_moving_back_undoes_it(move, group, other, work, enrolment):
    decide(work, 90)
    factories.make_assignment(other)
    overdue = factories.make_assignment(other, "hot-redundancy", timezone.now() - timedelta(days=3))
    move(other)
    assert grades_of(enrolment) == {work.assignment: 90, overdue: None}
    assert not standing(enrolment, overdue).late
    move(group)
    assert grades_of(enrolment) == {work.assignment: 90}
    move(other)
    decide(enrolment.works.get(assignment=overdue), 70)
    move(group)
    assert grades_of(enrolment) == {work.assignment: 90, overdue: 70}


@pytest.mark.parametrize("way", ["page", "list"])
def test_the_instructor_is_told_of_a_bundle_that_a_move_skips(
    way, owner, send, preview, confirm, other, work, enrolment
):
    tasks = ["series-risk", "hot-redundancy"]
    bundle = handout.assign(
        owner, other.course, tasks, [other], work.assignment.deadline, own_title="Module 1"
    )
    if way == "page":
        reply = send("move_student", enrolment, {"group": other.pk})
    else:
        reply = confirm(preview("Коваленко Олена Іванівна", other.code), {"line-0": enrolment.pk})
    with translation.override("uk"):
        missed = str(get_task("hot-redundancy").texts.title)
    assert reply.text.count("не отримує роботи «Module 1»") == 1
    assert f"бракує таких завдань: {escape(missed)}." in reply.text
    assert not bundle.works.filter(enrolment=enrolment).exists()


def test_a_move_that_leaves_no_gap_brings_no_notice(move, owner, other, work, enrolment):
    factories.make_assignment(other)
    tasks = ["hot-redundancy", "repairable-risk"]
    handout.assign(owner, other.course, tasks, [other], work.assignment.deadline)
    move(other)
    assert enrolment.works.count() == 2
    assert moves.skip_notices(enrolment) == []


def test_the_groups_extension_goes_along_and_is_given_back(
    owner, send, group, other, assignment, enrolment
):
    Assignment.objects.update(attempt_limit=2)
    later = (assignment.deadline + timedelta(days=9)).replace(second=0, microsecond=0)
    extensions.grant(owner, assignment, group, later, 3)
    for place in (other, group):
        send("move_student", enrolment, {"group": place.pk})
        limits = standing(enrolment, assignment).limits
        assert (limits.deadline, limits.attempt_limit) == (later, 5)
    enrolment.refresh_from_db()
    assert (enrolment.number, Extension.objects.count()) == (1, 1)


def test_one_who_moved_gets_the_new_groups_copy_only_while_theirs_is_withdrawn(
    owner, send, other, assignment, work, enrolment
):
    decide(work, 90)
    twin = factories.make_assignment(other)
    send("move_student", enrolment, {"group": other.pk})
    audience.withdraw(owner, assignment)
    assert grades_of(enrolment) == {twin: None}
    audience.bring_back(owner, assignment)
    assert grades_of(enrolment) == {assignment: 90}


def test_a_generated_variant_is_not_overdue_on_arrival(
    send, other, enrolment, django_capture_on_commit_callbacks
):
    past = timezone.now() - timedelta(days=3)
    overdue = factories.make_assignment(other, "hot-redundancy", past, source="generated")
    with django_capture_on_commit_callbacks(execute=True):
        send("move_student", enrolment, {"group": other.pk})
    assert not standing(enrolment, overdue).late


def test_nobody_is_moved_to_another_course(send, enrolment, outsider):
    foreign = factories.make_group(factories.make_course(outsider))
    assert send("move_student", enrolment, {"group": foreign.pk}).context["move_form"].errors


def test_one_extension_reaches_every_ungraded_work_and_shortens_none(send, group, work, enrolment):
    decide(work, 90)
    now = timezone.now()
    soon = factories.make_assignment(group, "hot-redundancy", now)
    far = factories.make_assignment(group, "repairable-risk", now.replace(year=2092, day=1))
    send("extend_student", enrolment, {"until": "2090-07-01T12:00"})
    assert standing(enrolment, soon).deadline.isoformat() == "2090-07-01T09:00:00+00:00"
    assert standing(enrolment, far).deadline == far.deadline
    assert Extension.objects.get().work.enrolment == enrolment


def test_days_sent_twice_are_added_once(send, assignment, enrolment):
    for _time in range(2):
        page = send("extend_student", enrolment, {"days": 10, FIELD: "{}"})
    assert page.context["extend_form"].errors
    gained = standing(enrolment, assignment).deadline - assignment.deadline
    assert abs(gained - timedelta(days=10)) <= timedelta(hours=1)  # The clocks may change.


@pytest.mark.parametrize(
    "data",
    [{}, {"days": 0}, {"until": "2001-01-01T10:00"}, {"until": "2090-01-01T10:00", "days": 1}],
)
def test_an_unclear_extension_is_refused(send, enrolment, data):
    assert send("extend_student", enrolment, data).context["extend_form"].errors
    assert not Extension.objects.exists()


def test_the_page_lists_the_works_with_their_grades(client, owner, work, enrolment):
    decide(work, 83)
    client.force_login(owner)
    text = client.get(reverse("rosters:student", args=[enrolment.pk])).text
    assert work.assignment.title in text and "<strong>83</strong>" in text
