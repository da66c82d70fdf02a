"""What a platform brings about a student, beyond the rows that lead to their account."""

import json

from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.utils import timezone

from apps.jobs.models import Job
from apps.jobs.queue import kind_of
from apps.lti import keys, launches
from apps.lti.launch import Launch, Person
from apps.lti.models import NonStudent, Platform
from apps.lti.students import members
from apps.operations.erasure import erase
from tests import factories
from tests.operations.privacy.test_exporting import opened


def test_their_sub_goes_from_other_courses_but_not_from_other_platforms(traces, student, outsider):
    def fetched(platform, context_id, sub):
        link = platform.course_links.create(context_id=context_id, course=elsewhere)
        link.non_students.create(sub=sub)
        return Job.objects.create(
            owner=outsider,
            kind=kind_of(members.fetch),
            key=context_id,
            arguments={"link_id": link.pk, "course_id": elsewhere.pk},
            result={"members": [{"sub": sub}]},
            finished_at=timezone.now(),
        )

    elsewhere, sub = factories.make_course(outsider), student.identities.get().sub
    own, other = Platform.objects.get(), Platform.objects.create(issuer="https://other.example")
    fetched(own, "2", sub)
    kept = {fetched(own, "3", "a stranger"), fetched(other, "4", sub)}
    erase(student)
    assert set(Job.objects.filter(owner=outsider)) == kept
    assert NonStudent.objects.get(sub=sub).course_link.platform == other


def test_the_list_of_their_course_goes_even_if_they_are_not_tied_yet(student, course, owner):
    Job.objects.create(
        owner=owner,
        kind=kind_of(members.fetch),
        arguments={"link_id": 1, "course_id": course.pk},
        result={"members": [{"sub": "5", "last_name": student.last_name}]},
        finished_at=timezone.now(),
    )
    other = Job.objects.create(owner=owner, arguments={"course_id": course.pk}, state="running")
    erase(student)
    assert Job.objects.get() == other


def test_a_launch_that_waits_in_a_session_goes(traces, student, classmate, rf, django_user_model):
    def waiting(person):
        request = rf.get("/")
        request.session, request.user = SessionStore(), django_user_model()
        launch = Launch(
            platform_id=Platform.objects.get().pk,
            deployment_id="1",
            person=Person(sub=person.identities.get().sub),
            teaches=False,
            learns=True,
            context_id="1",
        )
        launches.keep(request, launch)
        request.session.save()
        return request.session.session_key

    sessions = [waiting(student), waiting(classmate)]
    erase(student)
    assert Session.objects.get(pk__in=sessions).pk == sessions[1]


def test_a_copy_has_their_identity_and_no_key(traces, student, as_administrator):
    keys.signing_key()
    data = opened(as_administrator.get(f"/student-data/{student.pk}/data.zip"))[1]
    assert [one["sub"] for one in data["lti.Identity"]] == ["sub of Коваленко"]
    assert "KEY-----" not in json.dumps(data)
