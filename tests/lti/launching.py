"""A linked activity, and what a test asks of a launch's outcome."""

import re

import pytest
from django.contrib.auth import get_user

from apps.lti.models import CourseLink, Placement


@pytest.fixture
def activity(moodle, connected, moodle_course, assignment, group):
    """Leads to `assignment`."""
    CourseLink.objects.create(
        platform=connected, context_id=moodle_course.id, course=group.course, default_group=group
    )
    token = Placement.objects.create(assignment=assignment).token
    return moodle.add_activity(moodle_course, custom={"assignment": token})


def signed_in(client):
    user = get_user(client)
    return user if user.is_authenticated else None


def refusal(response):
    assert response.status_code in (400, 403)
    return re.search(r'data-reason="(\w+)"', response.text)[1]


def directive(response, name):
    return re.search(f"{name} ([^;]+)", response["Content-Security-Policy"])[1]
