"""An instructor's steps on the pages that a launch leads to."""

from datetime import timedelta

from django.utils import timezone

from apps.lti.models import Identity
from tests.factories import COURSE_DETAILS

NEW_COURSE = COURSE_DETAILS | {
    "way": "new",
    "group": "АТ-41",
    "position": "доцент",
    "time_zone": "Europe/Kyiv",
}
NEXT_YEAR = {"way": "copy", "weeks": 52, "group": "АТ-32"}


def known_as(user, person, platform):
    Identity.objects.create(issuer=platform.issuer, sub=person.id, user=user)
    return person


def send(client, page, **fields):
    """Posts to the address of a page, as its form does."""
    return client.post(page.request["PATH_INFO"], fields, follow=True)


def in_a_month():
    return f"{timezone.now() + timedelta(days=30):%Y-%m-%d}T18:00"


def route(page):
    return page.resolver_match.view_name
