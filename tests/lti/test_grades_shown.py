"""What the instructor is told of the grades' way to the platform."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import translation
from django.utils.html import escape

from apps.courses.models import Course, Work
from apps.jobs.models import Worker
from apps.lti.grades import refusals, standings
from apps.lti.models import Platform
from tests import factories
from tests.lti.grade_books import Linked, decide, tie


@pytest.fixture
def linked(moodle, connected, work):
    return Linked.of(moodle, connected, work)


@pytest.fixture
def read(client, owner):
    client.force_login(owner)
    client.cookies["django_language"] = "en"
    return lambda name, row: client.get(reverse(name, args=[row.pk])).text


def english(text):
    with translation.override("en"):
        return escape(str(text))


def add_troubles(linked, group, number):
    """A student who is not tied, and one who is not enrolled there."""
    for kind in ("untied", "unenrolled"):
        student = factories.enrol(group, f"{kind}{number}", f"{kind.title()} Student").student
        if kind == "unenrolled":
            del linked.activity.course.members[tie(linked.moodle, linked.activity.course, student)]
        decide(linked.work.assignment.works.get(enrolment__student=student), 50)
    linked.deliver()


def test_an_unlinked_course_shows_nothing_of_it(read, course, work):
    decide(work, 80)
    pages = [read("gradebook:book", course), read("gradebook:moodle", course)]
    for page in (*pages, read("grading:review", work)):
        assert "platform-grade" not in page and "remark" not in page


def test_each_grade_is_counted_and_each_trouble_explained(linked, read, course, group, student):
    linked.grade(80)
    add_troubles(linked, group, 1)
    decide(
        factories.make_assignment(group, "failure-data").works.get(enrolment__student=student), 9
    )
    texts = (standings.UNTIED, standings.NO_ACTIVITY, refusals.NOT_A_STUDENT.text)
    for name in ("gradebook:book", "lti:course"):
        page = read(name, course)
        assert "Arrived: 1" in page and "Waiting: 0" in page and "Need attention: 3" in page
        assert all(f"<p>{english(text)}</p>" in page for text in texts)
    book = read("gradebook:book", course)
    assert all(book.count(f'aria-label="{english(text)}"') == 1 for text in texts)
    untied = Work.objects.get(
        assignment=linked.work.assignment, enrolment__student__username="untied1"
    )
    assert english(standings.UNTIED) in read("grading:review", untied)
    assert "Arrived on the platform" in read("grading:review", linked.work)


def test_a_changed_grade_waits_at_once_and_the_page_says_for_what(linked, read, course, moodle):
    linked.grade(80)
    decide(linked.work, 90)
    page = read("gradebook:book", course)
    assert "Arrived: 0" in page and "Waiting: 1" in page and "worker is not running" in page
    Worker.objects.create(name="one")
    moodle.outage = 503
    linked.deliver()
    assert english(refusals.OUTAGE.text) in read("gradebook:book", course)
    Platform.objects.update(enabled=False)
    assert "switched off here" in read("gradebook:book", course)


def test_the_export_warns_that_an_import_hides_later_grades(linked, read, course):
    assert "an imported grade hides every later one" in read("gradebook:moodle", course)


def test_everything_is_sent_again_on_request(linked, client, owner, course):
    linked.grade(80, "Добре")
    linked.activity.item.grades.clear()
    client.force_login(owner)
    reply = client.post(reverse("lti:send_again", args=[course.pk]), {"from_book": "yes"})
    assert (reply.url, linked.remark) == (reverse("gradebook:book", args=[course.pk]), "waiting")
    assert linked.deliver() == (80, "Добре")
    Course.objects.update(archived=True)
    assert client.post(reverse("lti:send_again", args=[course.pk])).status_code == 409


def test_queries_and_names_do_not_grow_with_the_class(linked, read, course, group, monkeypatch):
    def queries():
        with CaptureQueriesContext(connection) as made:
            read("gradebook:book", course)
        return len(made)

    monkeypatch.setattr(standings, "MOST_NAMES", 2)
    add_troubles(linked, group, 0)
    queries()
    few = queries()
    for number in (1, 2, 3):
        add_troubles(linked, group, number)
    assert queries() == few
    troubles = standings.summary_of(linked.link).troubles
    assert [(len(one.works), one.more) for one in troubles] == [(2, 2), (2, 2)]
