"""No grade is dropped unasked, or left in a column that has become another assignment's."""

import pytest
from django.test import Client

from apps.lti import course_links
from apps.lti.models import CourseLink
from tests import factories
from tests.lti.grade_books import Linked, decide
from tests.lti.teaching import NEXT_YEAR


@pytest.fixture
def linked(moodle, connected, work):
    return Linked.of(moodle, connected, work)


@pytest.mark.parametrize("route", ["unlink", "new-year"])
@pytest.mark.parametrize("way_out", ["wait", "agree"])
def test_a_link_with_unsent_grades_ends_only_knowingly(
    client, linked, owner, course, route, way_out
):
    def ends(**answer):
        fields = NEXT_YEAR | {"source": course.pk, "replaces": linked.link.pk} | answer
        page = client.post(f"/courses/{course.pk}/platform/{route}/", fields, follow=True)
        ended = not CourseLink.objects.filter(course=course).exists()
        assert ended != ('name="leave_unsent"' in page.text)
        return ended

    client.force_login(owner)
    decide(linked.work, 80)
    assert not ends()
    linked.activity.item.locked = True
    assert linked.deliver() == (None, None) and not ends()
    if way_out == "wait":
        linked.activity.item.locked = False
        assert linked.retry()[0] == 80 and ends()
    else:
        assert ends(leave_unsent="on")


@pytest.mark.parametrize("other_grade", [None, 55])
def test_a_column_follows_its_activity_to_another_assignment(linked, moodle, group, other_grade):
    def lead_to(assignment):
        linked.activity.custom = {"assignment": course_links.token_of(assignment)}
        moodle.launch(Client(), linked.person, linked.activity)
        linked.deliver()
        return linked.retry()[0]

    other = factories.make_assignment(group, "hot-redundancy")
    if other_grade:
        decide(other.works.get(enrolment=linked.work.enrolment), other_grade)
    assert linked.grade(80)[0] == 80
    assert lead_to(other) == other_grade
    assert linked.remark == "no_activity"
    assert lead_to(linked.work.assignment) == 80
    assert linked.remark == "arrived"
