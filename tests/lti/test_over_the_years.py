"""Copies and resets of a platform's course, and who may enter the course here."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.courses import archive, course_copy, instructors
from apps.courses.models import Course, Enrolment, Extension
from apps.lti.models import Activity, CourseLink
from tests import factories
from tests.lti.platform import CLAIM
from tests.lti.teaching import NEW_COURSE, NEXT_YEAR, in_a_month, known_as, route, send


@pytest.fixture
def activity(client, moodle, connected, moodle_course, teacher, owner, course, assignment, sheet):
    """Placed and opened by `teacher`, who is `owner`. A student has begun the work."""
    first = moodle.launch(client, known_as(owner, teacher, connected), moodle_course)
    picker = send(client, first, way="existing", course=course.pk)
    [made] = moodle.take_chosen(send(client, picker, assignment=assignment.pk))
    moodle.launch(client, teacher, made)
    sheet.opened_at = timezone.now()
    sheet.save()
    return made


@pytest.fixture
def copied(moodle, moodle_course, activity):
    """The activity in next year's copy of the platform's course."""
    return moodle.copy_course(moodle_course).activities[0]


@pytest.fixture
def colleague(moodle, connected, outsider):
    """`outsider` on the platform, in no course yet."""
    return known_as(outsider, moodle.add_person("Ткаченко Андрій Іванович"), connected)


def arrives(moodle, activity):
    """The courses that a new student is in after a click."""
    person = activity.course.enrol(moodle.add_person("Гнатюк Богдан Ігорович"))
    moodle.launch(Client(), person, activity)
    return [
        one.group.course for one in Enrolment.objects.filter(student__identities__sub=person.id)
    ]


@pytest.mark.parametrize("tells_history", [True, False])
def test_a_copy_there_leads_to_a_copy_here(
    client, moodle, teacher, copied, course, assignment, tells_history
):
    if not tells_history:
        copied.course.history = []
    assert arrives(moodle, copied) == []
    offer = moodle.launch(client, teacher, copied)
    assert (offer.context["way"], offer.context["among"].origin) == ("copy", course)
    for _ in "12":
        new = send(client, offer, source=course.pk, **NEXT_YEAR).context["assignment"]
    assert Course.objects.count() == 2 and new.course != course
    assert new.deadline - assignment.deadline == pytest.approx(
        timedelta(weeks=52), abs=timedelta(hours=1)
    )
    assert arrives(moodle, copied) == [new.course]
    assert (new.works.count(), assignment.works.count()) == (1, 2)


def test_the_history_alone_finds_the_origin(client, moodle, teacher, copied, course):
    moodle.tool.custom = {"former_contexts": "$Context.id.history"}
    assert moodle.launch(client, teacher, copied.course).context["among"].origin == course


@pytest.mark.parametrize("unlinked", [False, True])
def test_a_copy_is_never_linked_to_last_years_work(
    client, moodle, teacher, copied, course, unlinked
):
    if unlinked:
        client.post(f"/courses/{course.pk}/platform/unlink/")
    refused = send(client, moodle.launch(client, teacher, copied), way="existing", course=course.pk)
    assert "course" in refused.context["forms"]["existing"].errors
    assert arrives(moodle, copied) == []


def test_a_link_ended_by_mistake_can_be_made_again(client, moodle, teacher, activity, assignment):
    client.post(f"/courses/{assignment.course_id}/platform/unlink/")
    offer = moodle.launch(client, teacher, activity)
    assert offer.context["among"].ready == assignment.course
    summary = send(client, offer, way="existing", course=assignment.course_id)
    assert summary.context["assignment"] == assignment


def test_a_copy_made_beforehand_is_offered(client, moodle, teacher, copied, course, owner):
    ready = course_copy.copy_course(owner, course, course.discipline, 52)
    offer = moodle.launch(client, teacher, copied)
    assert (offer.context["way"], offer.context["among"].ready) == ("existing", ready)
    send(client, offer, way="existing", course=ready.pk, group="АТ-32")
    assert arrives(moodle, copied) == [ready] and ready.assignments.get().works.count() == 1


def test_dates_that_stay_in_the_past_are_refused(client, moodle, teacher, copied, course):
    course.assignments.update(deadline=timezone.now() - timedelta(weeks=60))
    offer = moodle.launch(client, teacher, copied)
    assert offer.context["forms"]["copy"]["weeks"].value() == 104
    refused = send(client, offer, source=course.pk, **NEXT_YEAR)
    assert "weeks" in refused.context["forms"]["copy"].errors


def test_a_token_and_a_history_give_a_stranger_nothing(moodle, copied, course, colleague, outsider):
    copied.course.enrol(colleague, "teacher")
    offer = moodle.launch(client := Client(), colleague, copied)
    assert course.discipline not in offer.text and offer.context["among"].foreign
    send(client, offer, source=course.pk, **NEXT_YEAR)
    send(client, offer, way="existing", course=course.pk)
    assert not outsider.courses.exists()
    picker = send(client, offer, **NEW_COURSE)
    assert route(picker) == "lti:pick" and picker.context["form"].initial["task"] == []
    assert course not in outsider.courses.all()


def test_the_same_id_in_another_deployment_is_another_course(
    moodle, connected, activity, colleague, outsider
):
    connected.deployment_ids += ["other"]
    connected.save()
    activity.course.enrol(colleague, "teacher")
    moodle.tool.id = "other"
    page = moodle.launch(Client(), colleague, activity, bend={CLAIM + "deployment_id": "other"})
    assert route(page) == "lti:link" and not outsider.courses.exists()


def test_a_duplicated_activity_shares_its_assignment(client, moodle, teacher, activity, course):
    twin = moodle.add_activity(activity.course, "Копія", activity.custom)
    moodle.launch(client, teacher, twin)
    listed = client.get(f"/courses/{course.pk}/platform/").context["activities"]
    assert [doubled for _one, doubled in listed] == [True, True]
    client.post(f"/courses/{course.pk}/platform/activities/{listed[1][0].pk}/forget/")
    assert Activity.objects.get().resource_link_id == activity.id


def test_an_imported_activity_stays_in_its_new_course(
    client, moodle, teacher, activity, assignment
):
    other = moodle.add_course("Заочники")
    other.enrol(teacher, "teacher")
    send(client, moodle.launch(client, teacher, other), **NEW_COURSE)
    imported = moodle.add_activity(other, custom=activity.custom)
    choice = moodle.launch(client, teacher, imported)
    assert choice.context["form"].initial["task"] == ["series-risk"]
    new = send(client, choice, task="series-risk", deadline=in_a_month()).context["assignment"]
    assert arrives(moodle, imported) == [new.course] != [assignment.course]
    assert new.placement.token == activity.custom["assignment"]


@pytest.mark.parametrize("archived", [False, True])
def test_a_reset_course_starts_a_new_year(
    client, moodle, teacher, activity, course, owner, archived
):
    course.assignments.update(deadline=timezone.now() - timedelta(days=90))
    archive.set_archived(owner, course, archived)
    activity.course.reset()
    assert arrives(moodle, activity) == []
    offer = moodle.launch(client, teacher, activity)
    if not archived:
        assert offer.context["doubt"]
        offer = client.get(f"/lti/instructor/{offer.context['launch_id']}/link/")
    replaces = CourseLink.objects.get().pk
    for _ in "12":
        summary = send(client, offer, source=course.pk, replaces=replaces, **NEXT_YEAR)
    assert Course.objects.count() == 2
    assert arrives(moodle, activity) == [summary.context["course"]] != [course]


def test_after_an_early_reset_the_instructor_is_told_of_newcomers(
    client, moodle, teacher, activity, course
):
    def is_told():
        told = (
            f"/courses/{course.pk}/platform/new-year/" in client.get(f"/courses/{course.pk}/").text
        )
        opened = moodle.launch(client, teacher, activity)
        assert told == bool(opened.context.get("doubt"))
        return told

    assert arrives(moodle, activity) == [course] and not is_told()
    course.audit_entries.update(created_at=timezone.now() - timedelta(days=30))
    course.assignments.update(deadline=timezone.now() - timedelta(days=20))
    activity.course.reset()
    assert not is_told()
    assert arrives(moodle, activity) == [course] and is_told()
    late = course.assignments.get().works.latest("pk")
    extension = Extension.objects.create(assignment=late.assignment, work=late, extra_attempts=1)
    assert not is_told()
    extension.delete()
    launch_id = moodle.launch(client, teacher, activity).context["launch_id"]
    offer = client.get(f"/lti/instructor/{launch_id}/link/")
    replaces = CourseLink.objects.get().pk
    new = send(client, offer, source=course.pk, replaces=replaces, **NEXT_YEAR).context["course"]
    person = next(who for who, part in activity.course.members.items() if part.role == "student")
    sheet = moodle.launch(Client(), person, activity).resolver_match.kwargs["pk"]
    assert new != course and new.assignments.filter(works__sheets=sheet).exists()


def test_a_students_click_changes_no_activity_of_an_archived_course(
    moodle, connected, activity, course, owner, student, learner, sheet
):
    known_as(student, learner, connected)
    archive.set_archived(owner, course, True)
    before = list(Activity.objects.values())
    activity.title = "Нова назва"
    for place in (activity, moodle.add_activity(activity.course, "Копія", activity.custom)):
        assert moodle.launch(Client(), learner, place).resolver_match.kwargs == {"pk": sheet.pk}
    assert list(Activity.objects.values()) == before


def test_pages_opened_before_archiving_change_nothing_afterwards(
    client, moodle, teacher, activity, course, owner, student
):
    by_hand = moodle.add_activity(activity.course)
    pickers = [moodle.launch(client, teacher, place) for place in (activity.course, by_hand)]
    namesake = activity.course.enrol(moodle.add_person(student.full_name))
    question = moodle.launch(theirs := Client(), namesake, activity)
    assert [route(one) for one in (*pickers, question)] == ["lti:pick", "lti:pick", "lti:newcomer"]
    archive.set_archived(owner, course, True)
    with CaptureQueriesContext(connection) as queries:
        for picker in pickers:
            offer = send(client, picker, task="hot-redundancy", deadline=in_a_month())
            assert route(offer) == "lti:link"
        send(client, offer, way="existing", course=course.pk, replaces=offer.context["place"].pk)
        proof = {"username": student.username, "password": factories.PASSWORD}
        assert send(theirs, question, way="password", **proof).context["reason"] == "archived"
        statements = [one["sql"] for one in queries]
    writes = [sql for sql in statements if sql.startswith(("INSERT", "UPDATE", "DELETE"))]
    assert writes and all("django_session" in sql for sql in writes)


def test_a_new_year_keeps_the_activities_added_by_hand(client, moodle, teacher, activity, course):
    by_hand = moodle.add_activity(activity.course)
    send(
        client,
        moodle.launch(client, teacher, by_hand),
        task="hot-redundancy",
        deadline=in_a_month(),
    )
    fields = NEXT_YEAR | {"source": course.pk, "replaces": CourseLink.objects.get().pk}
    for _ in "12":
        client.post(f"/courses/{course.pk}/platform/new-year/", fields)
    new = Course.objects.exclude(pk=course.pk).get()
    led = Activity.objects.filter(assignment__course=new, course_link__course=new)
    assert dict(led.values_list("resource_link_id", "assignment__parts__task_id")) == {
        activity.id: "series-risk",
        by_hand.id: "hot-redundancy",
    }


def test_a_colleague_joins_once_and_is_logged(moodle, activity, course, colleague, outsider):
    activity.course.enrol(colleague, "teacher")
    for _ in "12":
        assert moodle.launch(Client(), colleague, activity).context["course"] == course
    assert course.audit_entries.get(action="instructor_came").actor == outsider


def test_a_removed_colleague_stays_out_until_added_again(
    client, moodle, teacher, copied, activity, course, owner, colleague, outsider
):
    for place in (activity, copied):
        place.course.enrol(colleague, "teacher")
    earlier = moodle.launch(theirs := Client(), colleague, activity.course)
    instructors.remove_instructor(owner, course.teachings.get(instructor=outsider))
    outsider.last_name = "Інший"
    outsider.save()
    assert send(theirs, earlier, task="series-risk").status_code == 403
    send(client, moodle.launch(client, teacher, copied), source=course.pk, **NEXT_YEAR)
    for place in (activity, copied):
        assert moodle.launch(Client(), colleague, place).status_code == 403
    assert not outsider.courses.exists()
    instructors.add_instructor(owner, course, outsider, "асистент")
    assert moodle.launch(Client(), colleague, activity).status_code == 200


def test_a_new_teacher_sees_nothing_of_an_archived_course(
    moodle, activity, course, owner, colleague, outsider
):
    archive.set_archived(owner, course, True)
    activity.course.enrol(colleague, "teacher")
    offer = moodle.launch(client := Client(), colleague, activity)
    assert course.discipline not in offer.text
    send(client, offer, replaces=CourseLink.objects.get().pk, **NEW_COURSE)
    assert outsider.courses.get() == CourseLink.objects.get().course != course


def test_an_empty_course_can_still_be_deleted(owner):
    factories.make_course(owner).delete()
    assert not owner.courses.exists()
