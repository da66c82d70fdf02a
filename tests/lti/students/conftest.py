"""`course` linked to `moodle_course`, with an activity for an assignment of `group`."""

import pytest
from django.test import Client
from django.urls import reverse

from apps.accounts.models import User
from apps.jobs.models import Job
from apps.jobs.runner import run
from apps.lti import course_links
from apps.lti.launch import CUSTOM_PARAMETERS
from apps.lti.models import CourseLink
from tests import factories


@pytest.fixture
def link(connected, moodle, moodle_course, group):
    moodle.tool.custom = dict(CUSTOM_PARAMETERS)
    return CourseLink.objects.create(
        platform=connected,
        context_id=moodle_course.id,
        title=moodle_course.title,
        course=group.course,
        default_group=group,
        members_url=moodle.members_url(moodle_course, moodle.tool),
    )


@pytest.fixture
def lab(group):
    return factories.make_assignment(group)


@pytest.fixture
def activity_for(link, moodle, moodle_course):
    return lambda assignment: moodle.add_activity(
        moodle_course, custom={"assignment": course_links.token_of(assignment)}
    )


@pytest.fixture
def activity(activity_for, lab):
    return activity_for(lab)


@pytest.fixture
def click(moodle, activity):
    """A launch in a browser of its own, which the response keeps as `client`."""
    return lambda person, place=activity, **how: moodle.launch(Client(), person, place, **how)


@pytest.fixture
def join(moodle, moodle_course):
    """Enrols a new person in `moodle_course`."""
    return lambda name, email=None, **part: moodle_course.enrol(
        moodle.add_person(name, email), **part
    )


@pytest.fixture
def desk(owner):
    """The instructor's browser."""
    client = Client()
    client.force_login(owner)
    return client


@pytest.fixture
def preview(desk, link):
    def fetched():
        address = reverse("lti:class_list", args=[link.course_id])
        desk.post(address, {"fetch": "yes"})
        run(Job.objects.latest("pk").pk)
        return desk.get(address)

    return fetched


def account_of(person):
    return User.objects.filter(identities__sub=person.id).first()


def enrolment_of(person):
    return account_of(person).enrolments.get()


def address_of(response):
    return response.request["PATH_INFO"]


def reason_of(response):
    return response.context["reason"]
