from types import SimpleNamespace

import pytest
from django.http import Http404

from apps.courses import access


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
