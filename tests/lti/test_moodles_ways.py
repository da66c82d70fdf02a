"""Habits of Moodle that touch several parts of the site at once."""

import re
from html import unescape

import pytest
from django.test import Client

from apps.courses.models import Work
from apps.lti import keys
from apps.lti.grades import rounds
from apps.lti.models import Identity
from tests import factories
from tests.lti.grade_books import decide
from tests.lti.platform import Refusal, StrictPlatform
from tests.lti.teaching import NEW_COURSE, NEXT_YEAR, in_a_month, known_as, route, send


@pytest.fixture
def teacher(teacher, owner, connected):
    return known_as(owner, teacher, connected)


def add_activity(moodle, teacher, course):
    client = Client()
    page = moodle.launch(client, teacher, course)
    if route(page) == "lti:link":
        page = send(client, page, **NEW_COURSE)
    reply = send(client, page, task="series-risk", deadline=in_a_month())
    [activity] = moodle.take_chosen(reply)
    return activity


def work_opened(moodle, student, activity):
    page = moodle.launch(Client(), student, activity)
    assert route(page) == "submissions:sheet"
    return Work.objects.get(sheets=page.resolver_match.kwargs["pk"])


def deliver(platform):
    assert not all(rounds.deliver(platform) for _round in range(20))


@pytest.mark.parametrize("ahead", [-55, 55])
def test_all_of_it_works_with_clocks_almost_a_minute_apart(
    moodle, connected, moodle_course, teacher, learner, ahead
):
    moodle.clock_ahead = ahead
    activity = add_activity(moodle, teacher, moodle_course)
    work = work_opened(moodle, learner, activity)
    for grade in (70, 71):
        decide(work, grade)
        deliver(connected)
        assert activity.grade(learner) == (grade, None)


def test_the_key_on_the_administrators_page_serves_where_none_is_fetched(
    client, moodle, connected, moodle_course, teacher, learner
):
    moodle.fetches_keys = False
    with pytest.raises(Refusal, match="fix_jwks_alg"):
        add_activity(moodle, teacher, moodle_course)
    client.force_login(factories.make_instructor("admin", is_superuser=True, is_staff=True))
    page = client.get("/lti/platforms/").text
    assert "fix_jwks_alg" in page
    moodle.tool.pasted_key = unescape(re.search('id="tool-pem"[^>]*>([^<]+)', page)[1])
    activity = add_activity(moodle, teacher, moodle_course)
    decide(work_opened(moodle, learner, activity), 70)
    deliver(connected)
    assert (activity.grade(learner), moodle.tool.key_fetches) == ((70, None), 0)


def test_content_can_be_chosen_straight_after_a_new_key(moodle, moodle_course, teacher):
    add_activity(moodle, teacher, moodle_course)
    keys.rotate()
    assert add_activity(moodle, teacher, moodle_course).item
    assert (moodle.tool.key_fetches, len(moodle.tool.cached_keys["keys"])) == (2, 2)


def test_the_same_sub_and_email_on_another_platform_is_another_person(
    connect, moodle, moodle_course, teacher, learner, outsider
):
    other = StrictPlatform("another platform")
    try:
        platform = connect(other)
        course = other.add_course()
        colleague = known_as(
            outsider, course.enrol(other.add_person("Іван Б"), "teacher"), platform
        )
        twin = course.enrol(other.add_person("Лисенко Остап Петрович"))
        assert (course.id, twin.id, twin.email) == (moodle_course.id, learner.id, learner.email)
        here = work_opened(moodle, learner, add_activity(moodle, teacher, moodle_course))
        there = work_opened(other, twin, add_activity(other, colleague, course))
    finally:
        other.stop()
    assert here.enrolment.student != there.enrolment.student
    assert here.assignment.course != there.assignment.course


def test_a_non_editing_teacher_launches_as_an_instructor(client, moodle, moodle_course, teacher):
    activity = add_activity(moodle, teacher, moodle_course)
    assistant = moodle_course.enrol(moodle.add_person("Савчук Ігор"), "assistant")
    welcome = moodle.launch(client, assistant, activity)
    page = send(client, welcome, way="new", last_name="Савчук", first_name="Ігор")
    user = Identity.objects.get(sub=assistant.id).user
    assert route(page) == "lti:instructor"
    assert user.is_instructor and not (user.is_staff or user.enrolments.exists())


def test_after_a_reset_the_same_column_gets_only_the_new_years_grades(
    client, moodle, connected, moodle_course, teacher, learner
):
    activity = add_activity(moodle, teacher, moodle_course)
    last_years = work_opened(moodle, learner, activity)
    decide(last_years, 40, "Торік")
    deliver(connected)
    course = last_years.assignment.course

    moodle_course.reset()
    moodle_course.enrol(learner)
    moodle.launch(client, teacher, activity)
    page = client.get(f"/courses/{course.pk}/platform/new-year/")
    send(client, page, **NEXT_YEAR, source=course.pk, replaces=course.platform_links.get().pk)
    this_years = work_opened(moodle, learner, activity)
    assert this_years.assignment.course != course

    decide(last_years, 45, "Апеляція")
    deliver(connected)
    assert activity.grade(learner) == (None, None)
    decide(this_years, 90)
    deliver(connected)
    assert activity.grade(learner) == (90, None)
