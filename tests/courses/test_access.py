from types import SimpleNamespace

import pytest
from django.db import connection
from django.http import Http404
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.courses import access
from tests import factories


def reaches(fetch, user, work):
    try:
        return fetch(SimpleNamespace(user=user), work.pk) == work
    except Http404:
        return False


@pytest.mark.parametrize(
    ("fetch", "allowed"),
    [
        (access.own_work, ["student"]),
        (access.taught_work, ["owner"]),
        (access.visible_work, ["owner", "student"]),
    ],
)
def test_who_reaches_a_work(fetch, allowed, work, owner, outsider, student, classmate):
    people = (owner, outsider, student, classmate)
    assert [user.username for user in people if reaches(fetch, user, work)] == allowed


def test_an_archived_student_s_work_stays_with_the_instructor(work, owner, student):
    student.enrolments.update(archived=True)
    assert not reaches(access.visible_work, student, work)
    assert reaches(access.visible_work, owner, work)


def test_lists_make_as_many_queries_for_more_students(client, owner, course, group, assignment):
    subjects = {"course": course, "group": group, "given": assignment, "variants": assignment}

    def count_queries():
        with CaptureQueriesContext(connection) as queries:
            for name, subject in subjects.items():
                assert client.get(reverse(f"courses:{name}", args=[subject.pk])).status_code == 200
        return len(queries)

    client.force_login(owner)
    few = count_queries()
    for number in range(10):
        factories.enrol(group, f"s{number}")
    assert count_queries() == few
