"""An instructor chose a new account on arriving, though they had one already."""

import pytest
from django.test import Client

from apps.courses import instructors
from apps.lti.models import Removal
from tests import factories
from tests.authoring.factories import make_own_task
from tests.lti.launching import signed_in
from tests.lti.teaching import NEW_COURSE, known_as, route, send

ADDRESS = "/lti/earlier-account/"


@pytest.fixture
def offer(client, moodle, connected, moodle_course, teacher):
    welcome = moodle.launch(client, teacher, moodle_course)
    return send(client, welcome, way="new", last_name="Шевчук", first_name="Марія")


def prove(client, username, password=factories.PASSWORD):
    return client.post(ADDRESS, {"username": username, "password": password})


def test_the_earlier_account_takes_the_tie_and_the_courses(
    client, moodle, moodle_course, teacher, owner, course, offer
):
    assert ADDRESS in offer.text and ADDRESS in client.get("/profile/").text
    mistaken, made = signed_in(client), send(client, offer, **NEW_COURSE).context["course"]
    task = make_own_task(mistaken)
    moodle.launch(other_browser := Client(), teacher, moodle_course)
    prove(client, "owner")
    assert signed_in(client) == owner and not signed_in(other_browser)
    assert set(owner.courses.all()) == {course, made} and owner.own_tasks.get() == task
    assert route(moodle.launch(other_browser, teacher, moodle_course)) == "lti:pick"
    assert signed_in(other_browser) == owner
    assert ADDRESS not in client.get("/profile/").text
    assert client.get(ADDRESS).url == "/profile/"


def test_it_takes_the_password_of_an_untied_instructor(
    client, moodle, connected, offer, owner, outsider, student
):
    mistaken = signed_in(client)
    known_as(outsider, moodle.add_person("Ткаченко Андрій"), connected)
    for attempt in (["owner", "wrong"], ["student"], ["outsider"]):
        assert prove(client, *attempt).context["form"].errors
    assert signed_in(client) == mistaken and mistaken.identities.exists()


def test_a_removal_follows_the_person(client, offer, course, owner, outsider):
    instructors.add_instructor(owner, course, signed_in(client), "асистент")
    instructors.remove_instructor(owner, course.teachings.get(instructor=signed_in(client)))
    prove(client, "outsider")
    assert Removal.objects.filter(course=course, instructor=outsider).exists()
