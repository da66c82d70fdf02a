import pytest
from django.urls import resolve, reverse

from apps.courses import archive
from tests.roles.table import EVERYONE
from tests.roles.test_every_route import ROUTES, visit

OUTSIDE_COURSES = ("operations:", "accounts:", "practice:", "grading:forget_comment")


@pytest.fixture
def archived(course, assignment, owner):
    archive.set_archived(owner, course, True)
    return course


def test_every_route_into_an_archived_course_refuses_a_post(archived, owner, student, request):
    let_through = {}
    for name, route in ROUTES.items():
        if not route.arguments or route.allowed == EVERYONE or name.startswith(OUTSIDE_COURSES):
            continue
        url = reverse(name, args=route.args(request.getfixturevalue))
        if not hasattr(resolve(url).func, "open_when_archived"):
            response, writes = visit(owner if "owner" in route.allowed else student, "post", url)
            if writes or response.status_code not in (405, 409):
                let_through[name] = response.status_code
    assert let_through == {}


def test_a_browser_is_told_why_and_an_outsider_nothing(client, archived, student, outsider, work):
    url = reverse("submissions:work", args=[work.pk])
    client.force_login(student)
    page = client.post(url, {"conclusions": "Текст"}, headers={"Accept": "text/html"})
    assert page.status_code == 409 and "Курс в архіві" in page.text
    client.force_login(outsider)
    assert client.post(url).status_code == 404


def test_it_leaves_the_active_lists_and_stays_readable(client, archived, owner, student, work):
    client.force_login(student)
    due = client.get(reverse("submissions:due")).context
    assert (due["to_do"], len(due["archived"])) == ([], 1)
    assert client.get(reverse("submissions:work", args=[work.pk])).status_code == 200
    client.force_login(owner)
    listed = client.get(reverse("courses:list")).context
    assert (listed["courses"], listed["archived"]) == ([], [archived])
    assert client.get(reverse("gradebook:book", args=[archived.pk])).status_code == 200


def test_archiving_and_restoring_are_audited(send, course):
    for action, expected in (("archive", True), ("restore", False)):
        send(action, course)
        course.refresh_from_db()
        assert course.archived == expected
    actions = course.audit_entries.values_list("action", flat=True)
    assert list(actions) == ["course_restored", "course_archived"]
