from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from apps.accounts.models import User
from apps.courses import audience, handout, moves
from apps.courses.models import Assignment, Course, Enrolment, Work
from apps.lti import identities
from apps.rosters import enrolments
from tests import factories
from tests.lti.students.conftest import account_of, address_of, enrolment_of, reason_of


def test_a_click_opens_their_own_variant(click, learner, student, classmate, group):
    response = click(learner)
    enrolment = enrolment_of(learner)
    sheet = enrolment.works.get().sheets.get()
    assert (response.status_code, address_of(response)) == (200, f"/sheets/{sheet.pk}/")
    assert (enrolment.group, enrolment.number, sheet.variant_number) == (group, 3, 3)
    assert enrolment.student.full_name == "Лисенко Остап Петрович"
    assert not enrolment.student.has_usable_password()


def test_a_second_click_makes_nothing(click, learner, course):
    first = click(learner)
    entries = course.audit_entries.count()
    assert address_of(click(learner)) == address_of(first)
    assert (Enrolment.objects.count(), Work.objects.count()) == (1, 1)
    assert course.audit_entries.count() == entries


@pytest.mark.django_db(transaction=True)
def test_a_generated_variant_is_made_on_the_way(click, activity_for, learner, group):
    generated = factories.make_assignment(group, "series-risk", source="generated")
    response = click(learner, activity_for(generated))
    assert address_of(response) == f"/sheets/{generated.works.get().sheets.get().pk}/"


@pytest.mark.django_db(transaction=True)
def test_thirty_at_once_each_in_two_tabs_make_nothing_twice(moodle, activity, join, group, lab):
    generated = factories.make_assignment(group, "hot-redundancy", source="generated")
    people = [join("Коваленко Олена") for _namesake in range(30)]
    tabs = [(Client(), person) for person in people for _tab in range(2)]
    posts = [(client, moodle.signed_launch(client, person, activity)) for client, person in tabs]

    def arrive(post):
        try:
            return post[0].post("/lti/launch/", post[1])["Location"]
        finally:
            connection.close()

    with ThreadPoolExecutor(30) as pool:
        pages = list(pool.map(arrive, posts))
    assert (pages[::2], len(set(pages))) == (pages[1::2], 30)
    assert User.objects.filter(role="student").count() == 30
    assert [one.number for one in group.enrolments.all()] == list(range(1, 31))
    for assignment in (lab, generated):
        assert assignment.works.count() == 30
    assert len({work.variant_number for work in generated.works.all()}) == 30


def test_joined_tasks_open_at_the_works_page(click, activity_for, learner, owner, group, lab):
    joined = handout.assign(
        owner, group.course, ["series-risk", "hot-redundancy"], [group], lab.deadline
    )
    response = click(learner, activity_for(joined))
    assert address_of(response) == f"/works/{joined.works.get().pk}/"


def test_a_patronymic_kept_with_the_given_name_is_told_apart(click, join):
    person = join("Лисенко Остап")
    person.given_name = "Остап Петрович"
    click(person)
    assert (account_of(person).first_name, account_of(person).patronymic) == ("Остап", "Петрович")


def test_a_person_without_a_name_or_an_email_gets_in(click, moodle, learner, student):
    moodle.tool.sends_name = moodle.tool.sends_email = False
    assert click(learner).client.session["_auth_user_id"] == str(account_of(learner).pk)
    assert enrolment_of(learner).works.count() == 1


def test_an_unlinked_course_makes_no_account(click, link, learner):
    link.delete()
    assert reason_of(click(learner)) == "not_linked"
    assert account_of(learner) is None


def test_a_course_with_no_group_for_them_is_not_ready(click, link, learner):
    link.default_group = None
    link.save()
    assert reason_of(click(learner)) == "not_ready"
    assert account_of(learner) is None


def test_an_activity_with_no_assignment(click, moodle, moodle_course, learner):
    assert reason_of(click(learner, moodle.add_activity(moodle_course))) == "no_assignment"


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"hidden": True}, "hidden"),
        ({"withdrawn": True}, "withdrawn"),
        ({"opens_at": timezone.now() + timedelta(days=2)}, "not_open"),
    ],
)
def test_a_closed_work_says_why_in_a_frame(click, moodle, learner, lab, change, reason):
    Assignment.objects.filter(pk=lab.pk).update(**change)
    response = click(learner)
    assert reason_of(response) == reason
    assert (lab.title in response.text) == (reason == "not_open")
    assert f"frame-ancestors {moodle.url}" in response["Content-Security-Policy"]


def test_a_work_of_another_group(click, learner, owner, lab, group):
    audience.remove_group(owner, lab, group)
    assert reason_of(click(learner)) == "not_given"
    assert not Work.objects.exists()


def test_their_groups_own_assignment_of_the_task_opens(click, activity_for, learner, course, lab):
    other = factories.make_assignment(factories.make_group(course, "АТ-32"))
    response = click(learner, activity_for(other))
    assert address_of(response) == f"/sheets/{lab.works.get().sheets.get().pk}/"


def test_a_moved_student_keeps_their_page(click, learner, owner, course):
    first = click(learner)
    moves.move(owner, enrolment_of(learner), factories.make_group(course, "АТ-32"), 1)
    assert address_of(click(learner)) == address_of(first)


def test_an_archived_course_is_read_only_and_takes_nobody(click, join, learner, course):
    page = address_of(click(learner))
    Course.objects.update(archived=True)
    again = click(learner)
    assert (again.status_code, address_of(again)) == (200, page)
    assert again.client.post(page).status_code == 409
    late = join("Гнатюк Ніна")
    assert reason_of(click(late)) == "archived"
    assert account_of(late) is None


def test_last_years_course_takes_nobody(click, learner):
    Assignment.objects.update(deadline=timezone.now() - timedelta(days=200))
    assert reason_of(click(learner)) == "over"
    assert account_of(learner) is None


def test_a_removed_student_does_not_slip_back_in(click, learner, owner):
    page = address_of(click(learner))
    enrolments.set_archived(owner, enrolment_of(learner), True)
    assert reason_of(click(learner)) == "removed"
    enrolments.set_archived(owner, enrolment_of(learner), False)
    assert address_of(click(learner)) == page


def test_nor_does_one_removed_before_their_first_click(click, join, owner, student):
    enrolments.set_archived(owner, student.enrolments.get(), True)
    assert reason_of(click(join("Коваленко Олена"))) == "namesake_removed"
    assert Enrolment.objects.count() == 1


@pytest.mark.parametrize(("who", "reason"), [("owner", "teaches"), ("outsider", "instructor")])
def test_an_instructor_who_arrives_as_a_learner(request, click, connected, learner, who, reason):
    identities.tie(connected, learner.id, request.getfixturevalue(who))
    response = click(learner)
    assert reason_of(response) == reason
    assert not Enrolment.objects.exists()
    assert "_auth_user_id" not in response.client.session


def test_an_instructors_email_opens_nothing_of_theirs(click, join, owner):
    User.objects.filter(pk=owner.pk).update(email="owner@example.edu")
    person = join("Бондаренко Ірина Петрівна", "owner@example.edu")
    response = click(person)
    assert response.client.session["_auth_user_id"] == str(account_of(person).pk) != str(owner.pk)
