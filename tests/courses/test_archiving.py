import pytest
from django.urls import resolve, reverse

from apps.courses import archive
from apps.courses.models import Course
from tests.roles.table import EVERYONE
from tests.roles.test_every_route import ROUTES, visit
from tests.test_two_instructors import SentFields

OUTSIDE_COURSES = ("operations:", "accounts:", "practice:", "authoring:", "grading:forget_comment")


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
        if url.startswith("/lti/"):  # A launch names its course. See lti/test_over_the_years.py.
            continue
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


def test_no_form_of_an_archived_course_looks_live(client, owner, course, work, part, variant):
    client.force_login(owner)
    pages = {
        "courses:settings": work.assignment,
        "courses:steps": part,
        "variants:edit": variant,
        "variants:given": work.assignment,
        "rosters:group": work.enrolment.group,
        "rosters:student": work.enrolment,
        "grading:review": work,
    }

    def live(name, subject):
        main = client.get(reverse(name, args=[subject.pk])).text.split("<main")[1]
        return {key for form in SentFields(main).forms for key in form}

    before = {name: live(name, subject) for name, subject in pages.items()}
    assert "deadline" in before["courses:settings"]
    Course.objects.update(archived=True)
    typed = {"deadline", "weight-mttf", f"work-{work.pk}", "code", "last_name", "grade"}
    for name, subject in pages.items():
        assert not {key for key in live(name, subject) if key in typed or key.startswith("input-")}
    assert "weeks" in live("courses:copy", course)
    listed = client.get(reverse("variants:list", args=[work.assignment_id])).text
    assert reverse("variants:edit", args=[variant.pk]) not in listed
    assert '<button class="button small">Відновити' in listed
