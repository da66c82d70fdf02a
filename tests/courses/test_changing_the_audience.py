import io
import json
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.courses import audience, course_copy
from apps.courses.models import Assignment
from apps.operations.student_export import export_zip
from apps.submissions.status import status_of
from tests import factories
from tests.courses.grades import decide, grades_of
from tests.roles.test_every_route import ROUTES, visit

LATER = "2090-07-01T12:00"
WAYS = {
    "hidden": lambda owner, assignment, group: audience.set_hidden(owner, assignment, True),
    "withdrawn": lambda owner, assignment, group: audience.withdraw(owner, assignment),
    "removed": audience.remove_group,
}


@pytest.fixture
def late(course):
    return factories.enrol(factories.make_group(course, "АТ-32"), "late", number=1)


def test_a_late_group_gets_the_corrections_and_its_own_deadline(
    send, assignment, variant, work, late
):
    corrected = assignment.parts.get().variants.get(number=9).inputs
    type(variant).objects.filter(pk=variant.pk).update(inputs=corrected)
    Assignment.objects.update(solutions_released=True)
    send("groups", assignment, {"groups": [late.group_id], "deadline": LATER})
    theirs = status_of(late.works.get())
    assert theirs.sheets[0].sheet.inputs == corrected
    assert (theirs.deadline.year, theirs.sheets[0].released) == (2090, False)
    others = status_of(assignment.works.model.objects.get(pk=work.pk))
    assert (others.deadline, others.sheets[0].released) == (assignment.deadline, True)


def test_assigning_a_task_again_offers_the_assignment_that_has_it(send, course, assignment, late):
    data = {"task": ["series-risk", "hot-redundancy"], "groups": [late.group_id], "deadline": LATER}
    assert list(send("assign", course, data).context["form"].errors) == ["existing"]
    assert not late.works.exists()
    send("assign", course, data | {"existing": "join"})
    assert Assignment.objects.count() == 2
    assert status_of(late.works.get(assignment=assignment)).deadline.year == 2090


def test_a_separate_assignment_can_still_be_chosen(send, course, assignment, late):
    data = {"task": "series-risk", "groups": [late.group_id], "deadline": LATER}
    send("assign", course, data | {"existing": "separate"})
    assert late.works.get().assignment != assignment


def test_a_removed_group_comes_back_with_its_grades(owner, send, assignment, group, work, late):
    audience.add_groups(owner, assignment, [late.group])
    decide(work, 88)
    audience.remove_group(owner, assignment, group)
    assert (grades_of(work.enrolment), grades_of(late)) == ({}, {assignment: None})
    send("groups", assignment, {"groups": [group.pk]})
    assert grades_of(work.enrolment) == {assignment: 88}


def test_a_withdrawn_assignment_counts_for_nobody_until_it_is_back(send, assignment, group, work):
    decide(work, 88)
    page = send("withdraw", assignment)
    assert (page.context["assignments"], page.context["withdrawn"]) == ([], [assignment])
    newcomer = factories.enrol(group, "newcomer")
    assert (grades_of(work.enrolment), newcomer.works.count()) == ({}, 0)
    send("bring_back", assignment)
    assert grades_of(work.enrolment) == {assignment: 88}
    assert grades_of(newcomer) == {assignment: None}


def test_bringing_back_doubles_no_task_that_was_set_anew(send, course, assignment, group, work):
    decide(work, 88)
    send("withdraw", assignment)
    send("assign", course, {"task": "series-risk", "groups": [group.pk], "deadline": LATER})
    anew = Assignment.objects.exclude(pk=assignment.pk).get()
    assert "в іншій роботі: АТ-31" in send("bring_back", assignment).text
    assert grades_of(work.enrolment) == {anew: None}
    send("withdraw", anew)
    send("groups", assignment, {"groups": [group.pk]})
    assert grades_of(work.enrolment) == {assignment: 88}


def test_a_hidden_assignment_still_counts_and_can_be_shown(send, assignment, work, student):
    decide(work, 88)
    send("hide", assignment)
    assert grades_of(work.enrolment) == {assignment: 88}
    send("show", assignment)
    client = Client()
    client.force_login(student)
    assert client.get(reverse("submissions:work", args=[work.pk])).status_code == 200


def test_a_withdrawn_assignment_is_not_copied(owner, course, assignment):
    audience.withdraw(owner, assignment)
    assert not course_copy.copy_course(owner, course, "Копія", 52).assignments.exists()


@pytest.mark.parametrize("way", WAYS)
def test_no_route_leads_a_student_to_it(way, owner, student, assignment, work, request, unprinted):
    own = [
        reverse(name, args=route.args(request.getfixturevalue))
        for name, route in ROUTES.items()
        if "student" in route.allowed and "classmate" not in route.allowed
    ]
    own = [url for url in own if url.startswith(("/works/", "/sheets/", "/attempts/"))]
    assert len(own) > 10
    work.sheets.update(opened_at=timezone.now() - timedelta(hours=1))
    decide(work, 88)
    WAYS[way](owner, assignment, work.enrolment.group)
    for url in own:
        statuses = {visit(student, method, url)[0].status_code for method in ("get", "post")}
        assert 404 in statuses and statuses <= {404, 405}, url
    assert assignment.title not in visit(student, "get", reverse("submissions:due"))[0].text
    data = json.loads(ZipFile(io.BytesIO(export_zip(student, complete=False))).read("data.json"))
    assert "inputs" not in data["courses.Sheet"][0]
    assert "grade" not in data["submissions.Submission"][0]
