"""An instructor adds activities, and the course here is made or linked on the way."""

import copy
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import jwt
import pytest
from django.db import connection
from django.test import Client

from apps.authoring.models import OwnTask
from apps.courses import audience
from apps.courses.models import Assignment, Course
from apps.lti import line_items
from apps.lti.models import Activity, CourseLink
from tests import factories
from tests.authoring.factories import make_own_task, publish
from tests.lti.platform import DL
from tests.lti.teaching import NEW_COURSE, in_a_month, known_as, route, send

TWO_TASKS = ["series-risk", "hot-redundancy"]


@pytest.fixture
def first_page(client, moodle, connected, moodle_course, teacher, owner):
    return moodle.launch(client, known_as(owner, teacher, connected), moodle_course)


@pytest.fixture
def picker(client, course, assignment, first_page):
    return send(client, first_page, way="existing", course=course.pk)


def with_settings(**settings):
    return lambda claims: claims[DL + "deep_linking_settings"].update(settings)


def claims_of(reply):
    return jwt.decode(reply.context["jwt"], options={"verify_signature": False})


def test_a_new_course_is_prefilled_from_the_platform_and_the_last_course(course, first_page):
    form = first_page.context["forms"]["new"]
    assert (form["discipline"].value(), form["city"].value()) == ("Надійність систем", "Харків")


def test_several_tasks_each_become_a_graded_activity(client, moodle, first_page, learner):
    picker = send(client, first_page, **NEW_COURSE)
    reply = send(client, picker, task=TWO_TASKS, deadline=in_a_month(), weeks=1)
    made = moodle.take_chosen(reply)
    assert [one.item.maximum for one in made] == [100, 100]
    for activity, task in zip(made, TWO_TASKS, strict=True):
        sheet_page = moodle.launch(client, learner, activity)
        sheet = Assignment.objects.get(parts__task_id=task).works.get().sheets.get()
        assert sheet_page.resolver_match.kwargs == {"pk": sheet.pk}
        assert sheet.work.enrolment.group.code == "АТ-41"


@pytest.mark.django_db(transaction=True)
def test_posting_at_the_same_moment_makes_nothing_twice(client, first_page):
    def at_once(page, **fields):
        def post(_number):
            tab = Client()
            tab.cookies = copy.deepcopy(client.cookies)
            start.wait(30)
            try:
                return tab.post(page.request["PATH_INFO"], fields)
            finally:
                connection.close()

        start = threading.Barrier(4)
        with ThreadPoolExecutor(4) as pool:
            return list(pool.map(post, range(4)))

    [onward] = {one.url for one in at_once(first_page, **NEW_COURSE)}
    replies = at_once(client.get(onward, follow=True), task=TWO_TASKS, deadline=in_a_month())
    assert (Course.objects.count(), Assignment.objects.count()) == (1, 2)
    tokens = [re.search(r'name="JWT" value="([^"]+)"', one.text)[1] for one in replies]
    first, *others = (
        jwt.decode(one, options={"verify_signature": False})[DL + "content_items"] for one in tokens
    )
    assert len(first) == 2 and others == [first] * 3


def test_posting_twice_makes_nothing_twice(client, first_page):
    pickers = [send(client, first_page, **NEW_COURSE) for _ in "12"]
    replies = [send(client, one, task=TWO_TASKS, deadline=in_a_month()) for one in pickers]
    assert (Course.objects.count(), Assignment.objects.count()) == (1, 2)
    first, second = (claims_of(one)[DL + "content_items"] for one in replies)
    assert first == second and len(first) == 2


def test_tasks_set_together_are_one_activity(client, moodle, first_page):
    picker = send(client, first_page, **NEW_COURSE)
    for _ in "12":
        reply = send(client, picker, task=TWO_TASKS, deadline=in_a_month(), grouping="together")
        assert len(moodle.take_chosen(reply)) == 1


def test_a_task_that_the_course_has_means_its_assignment(client, picker, assignment):
    reply = send(client, picker, task="series-risk", assignment=assignment.pk)
    [item] = claims_of(reply)[DL + "content_items"]
    assert item["custom"]["assignment"] == Assignment.objects.get().placement.token


def test_a_placed_assignment_reaches_the_group_of_new_students(
    client, course, assignment, first_page
):
    picker = send(client, first_page, way="existing", course=course.pk, group="АТ-32")
    send(client, picker, assignment=assignment.pk)
    assert [group.code for group in assignment.groups.all()] == ["АТ-31", "АТ-32"]


def test_generated_variants_are_made_for_the_students_already_here(client, picker):
    send(client, picker, task="hot-redundancy", deadline=in_a_month(), source="generated")
    assert Assignment.objects.get(source="generated").works.count() == 2


def test_a_course_with_several_groups_asks_for_one(client, course, group, first_page):
    factories.make_group(course, "АТ-32")
    refused = send(client, first_page, way="existing", course=course.pk)
    assert "АТ-31, АТ-32" in refused.text and not CourseLink.objects.exists()
    send(client, first_page, way="existing", course=course.pk, group="ат 31")
    assert CourseLink.objects.get().default_group == group


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({}, "__all__"),
        ({"task": "hot-redundancy"}, "deadline"),
        ({"task": "hot-redundancy", "deadline": "2020-01-01T10:00"}, "deadline"),
        ({"task": "no-such-task"}, "task"),
        ({"assignment": "x"}, "assignment"),
    ],
)
def test_a_bad_choice_is_named(client, picker, fields, field):
    assert list(send(client, picker, **fields).context["form"].errors) == [field]
    assert Assignment.objects.count() == 1


def test_only_the_courses_own_live_assignments_can_be_picked(client, picker, assignment, owner):
    elsewhere = factories.make_assignment(factories.make_group(factories.make_course(owner)))
    audience.withdraw(owner, assignment)
    for one in (elsewhere, assignment):
        assert "assignment" in send(client, picker, assignment=one.pk).context["form"].errors


def test_a_platform_that_takes_one_item_gets_one(client, moodle, teacher, moodle_course, picker):
    bend = with_settings(accept_multiple=False)
    picker = moodle.launch(client, teacher, moodle_course, bend=bend)
    refused = send(client, picker, task=TWO_TASKS, deadline=in_a_month())
    assert refused.context["form"].errors and Assignment.objects.count() == 1
    assert len(moodle.take_chosen(send(client, picker, task="series-risk"))) == 1


def test_the_platforms_data_is_echoed(client, moodle, teacher, moodle_course, picker):
    assert DL + "data" not in claims_of(send(client, picker, task="series-risk"))
    picker = moodle.launch(client, teacher, moodle_course, bend=with_settings(data='{"a": "ї"}'))
    claims = claims_of(send(client, picker, cancel=""))
    assert (claims[DL + "data"], claims[DL + "content_items"]) == ('{"a": "ї"}', [])
    assert claims["iat"] < time.time() - 50


def test_the_reply_goes_only_to_the_platform(client, moodle, teacher, moodle_course, picker):
    reply = send(client, picker, task="series-risk")
    policy = dict(part.split(" ", 1) for part in reply["Content-Security-Policy"].split("; "))
    assert moodle.url in policy["form-action"] and "unsafe" not in str(policy)
    bend = with_settings(deep_link_return_url="https://elsewhere.invalid/take")
    refused = moodle.launch(client, teacher, moodle_course, bend=bend)
    assert refused.status_code >= 400 and "JWT" not in refused.text


def test_activities_that_nobody_has_opened_are_learnt(client, moodle, moodle_course, picker):
    made = moodle.take_chosen(send(client, picker, task=TWO_TASKS, deadline=in_a_month()))
    moodle.add_activity(moodle_course, "Added by hand")
    moodle.page_size = 1
    link = CourseLink.objects.get()
    assert [line_items.learn(link), line_items.learn(link)] == [2, 0]
    for activity, task in zip(made, TWO_TASKS, strict=True):
        learnt = Activity.objects.get(resource_link_id=activity.id, assignment__parts__task_id=task)
        assert learnt.line_item_url == moodle.item_url(moodle_course, activity.item)


def test_a_launch_leads_to_the_overview_or_to_a_summary_in_a_frame(client, moodle, teacher, picker):
    [activity] = moodle.take_chosen(send(client, picker, task="series-risk"))
    summary = moodle.launch(client, teacher, activity)
    assert (route(summary), summary.context["students"]) == ("lti:instructor", 2)
    moodle.tool.in_window = True
    client.defaults["HTTP_SEC_FETCH_DEST"] = "document"
    assert route(moodle.launch(client, teacher, activity)) == "grading:overview"


def test_an_activity_added_by_hand_is_given_its_assignment(
    client, moodle, moodle_course, teacher, picker, assignment
):
    activity = moodle.add_activity(moodle_course)
    choice = moodle.launch(client, teacher, activity)
    assert route(choice) == "lti:pick"
    send(client, choice, assignment=assignment.pk)
    assert moodle.launch(client, teacher, activity).context["assignment"] == assignment
    assert Activity.objects.get().line_item_url == moodle.item_url(moodle_course, activity.item)


def test_an_activity_follows_newly_selected_content(client, moodle, teacher, picker):
    first, second = moodle.take_chosen(send(client, picker, task=TWO_TASKS, deadline=in_a_month()))
    moodle.launch(client, teacher, first)
    first.custom = second.custom
    moodle.launch(client, teacher, first)
    assert Activity.objects.get().assignment.parts.get().task_id == "hot-redundancy"


def test_the_course_has_its_platforms_page_only_while_linked(client, picker, course):
    address = f"/courses/{course.pk}/platform/"
    assert address in client.get(f"/courses/{course.pk}/").text
    assert address not in client.post(f"{address}unlink/", follow=True).text
    assert client.get(address).status_code == 404
    actions = course.audit_entries.filter(action__startswith="platform")
    assert [one.action for one in actions] == ["platform_unlinked", "platform_linked"]
    assert client.get(f"/courses/{course.pk}/history/").text.count("Надійність систем") == 2


def test_a_colleagues_task_can_be_picked_once_it_is_shared(client, moodle, picker, outsider):
    task = make_own_task(outsider)
    fields = {"task": publish(task).task_id, "deadline": in_a_month()}
    assert "task" in send(client, picker, **fields).context["form"].errors
    OwnTask.objects.update(shared=True)
    assert len(moodle.take_chosen(send(client, picker, **fields))) == 1
    assert Assignment.objects.get(parts__task_id=fields["task"]).works.count() == 2
