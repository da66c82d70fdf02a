"""A site that has connected no platform shows no trace of them."""

import json
import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from apps.lti.models import ToolKey
from tests import factories
from tests.processes import Site
from tests.submissions.lab import RIGHT, decide, url
from tests.test_slow_imports import CHECK, python

POLICY = {
    "default-src 'self'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
}
LIBRARIES = {"pylti1p3", "requests", "jwt", "jwcrypto"}


def signed_in(user, **headers):
    client = Client(headers=headers)
    client.get("/sign-in/")
    return client, client.post(
        "/sign-in/", {"username": user.username, "password": factories.PASSWORD}
    )


def students_day(work, **headers):
    client, entered = signed_in(work.enrolment.student, **headers)
    sheet = work.sheets.get()
    return [
        entered,
        client.get("/works/"),
        client.get(url("sheet", sheet)),
        client.post(url("sheet", sheet), RIGHT),
        client.get(url("work", work)),
        client.get("/no-such-page/"),
    ]


@pytest.mark.parametrize("destination", ["document", "iframe"])
def test_headers_and_cookies_are_as_strict_as_ever(work, destination):
    responses = students_day(work, sec_fetch_dest=destination)
    assert [response.status_code for response in responses] == [302, 200, 200, 302, 200, 404]
    for response in responses:
        assert set(response["Content-Security-Policy"].split("; ")) == POLICY
        assert response["X-Frame-Options"] == "DENY"
        assert response["Cross-Origin-Opener-Policy"] == "same-origin"
        assert not re.search("SameSite=None|Partitioned|lti_", response.cookies.output())
    assert responses[0].cookies["sessionid"]["samesite"] == "Lax"


def test_the_middleware_changes_no_header_and_asks_nothing(settings, assignment):
    def observed(work):
        with CaptureQueriesContext(connection) as queries:
            responses = students_day(work)
        seen = [(sorted(one.headers), one.get("Vary"), sorted(one.cookies)) for one in responses]
        return seen, len(queries)

    # A third student, so that the first has warmed every cache for the two who are compared.
    factories.enrol(assignment.groups.get(), "third")
    first, second, third = assignment.works.order_by("pk")
    observed(first)
    with_it = observed(second)
    without = [name for name in settings.MIDDLEWARE if not name.startswith("apps.lti.")]
    assert without != settings.MIDDLEWARE
    settings.MIDDLEWARE = without
    assert observed(third) == with_it


def test_a_student_never_touches_the_platforms_tables(work):
    with CaptureQueriesContext(connection) as queries:
        students_day(work)
        client, _entered = signed_in(work.enrolment.student)
        boxes = dict.fromkeys(client.get(url("work", work)).context["form"].fields, "Висновок.")
        client.post(url("work", work), boxes | {"hand-in": "anyway"})
        handed_in = work.submission.handed_in_at
        client.post(url("take_back", work))
    assert handed_in
    assert [query["sql"] for query in queries if '"lti_' in query["sql"]] == []


def test_no_page_leads_to_a_platform(owner, course, work):
    client, _entered = signed_in(owner)
    decide(client, work, grade=90)
    pages = ["/", f"/courses/{course.pk}/", f"/courses/{course.pk}/gradebook/"]
    pages += [url("overview", work.assignment), url("review", work)]
    shown = [client.get(page, follow=True) for page in pages]
    assert {response.status_code for response in shown} == {200}
    for response in shown + students_day(work):
        assert not re.search("/lti/|/platforms?/", response.text), response.request["PATH_INFO"]
    assert not ToolKey.objects.exists()


def test_a_check_imports_none_of_the_libraries(transactional_db, tmp_path, student, sheet):
    site = Site(tmp_path)
    site.share_test_database()
    script = CHECK.format(user=student.pk, sheet=sheet.pk, answers=RIGHT)
    printed = python(site, "manage.py", "shell", "--no-imports", "-c", script).stdout
    imported = set(json.loads(printed.splitlines()[-2]))
    assert "apps.lti.urls" in imported
    assert not imported & LIBRARIES
