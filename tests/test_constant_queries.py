"""A page makes as many queries for a long list as for a short one.

The pages come from `tests/roles/`, so a new one is measured as soon as it is listed there.
"""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.courses.models import Work
from apps.grading import flags
from tests import crowd, factories
from tests.roles.test_every_route import ROUTES

LISTS = {
    "courses:list",
    "courses:course",
    "rosters:group",
    "variants:given",
    "variants:list",
    "grading:overview",
    "grading:course_history",
    "gradebook:book",
    "gradebook:analytics",
    "gradebook:workbook",
    "gradebook:moodle_csv",
    "gradebook:grade_sheet",
}
SUBJECTS = ("", "course", "group", "assignment", "part")


def query_counts(client, urls):
    """By name, for those that answer a GET with a page or a file."""
    counts = {}
    for name, url in urls.items():
        with CaptureQueriesContext(connection) as queries:
            response = client.get(url)
        if response.status_code == 200:
            counts[name] = len(queries)
    return counts


def test_an_instructors_pages_at_30_and_300_students(client, owner, group, assignment, request):
    urls = {
        name: reverse(name, args=route.args(request.getfixturevalue))
        for name, route in ROUTES.items()
        if "owner" in route.allowed and "student" not in route.allowed
        if route.arguments in SUBJECTS
    }
    client.force_login(owner)

    def counts_at(size):
        crowd.grow(group, size)
        flags.settle(assignment)  # As the worker does.
        return query_counts(client, urls)

    few = counts_at(30)
    assert set(few) >= LISTS
    assert counts_at(300) == few


def test_an_instructors_course_pages_at_1_and_6_assignments(client, owner, group, assignment):
    names = ("courses:course", "gradebook:book", "gradebook:workbook", "grading:course_history")
    urls = {name: reverse(name, args=[group.course_id]) for name in names}
    client.force_login(owner)
    few = query_counts(client, urls)
    assert set(few) == set(names)
    for _ in range(5):
        factories.make_assignment(group)
    assert query_counts(client, urls) == few


def test_a_students_home_at_1_and_6_assignments(client, group, assignment, student):
    urls = {"home": reverse("submissions:due")}
    works = Work.objects.filter(enrolment__student=student).order_by("pk")
    client.force_login(student)
    crowd.work_on(works, group.course)
    few = query_counts(client, urls)
    assert few["home"]
    for _ in range(5):
        factories.make_assignment(group)
    crowd.work_on(works.exclude(assignment=assignment), group.course)
    assert query_counts(client, urls) == few
