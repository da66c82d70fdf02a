"""Makes saved objects with sensible defaults."""

import secrets
from datetime import timedelta

from django.utils import timezone

from apps.accounts.models import User
from apps.courses import handout
from apps.courses.models import Course, Enrolment, Group, Teaching

PASSWORD = secrets.token_urlsafe()
COURSE_DETAILS = {
    "discipline": "Основи теорії надійності",
    "ministry": "Міністерство освіти і науки України",
    "institution": "Технічний університет",
    "department": "Кафедра автоматики",
    "speciality": "273 Залізничний транспорт",
    "city": "Харків",
}


def make_user(username, full_name="", **fields):
    names = dict(zip(("last_name", "first_name", "patronymic"), full_name.split(), strict=False))
    return User.objects.create_user(username, password=PASSWORD, **names, **fields)


def make_instructor(username, full_name="", **fields):
    return make_user(username, full_name, role=User.Role.INSTRUCTOR, **fields)


def make_course(instructor, **fields):
    course = Course.objects.create(**COURSE_DETAILS | fields)
    Teaching.objects.create(course=course, instructor=instructor, position="доцент")
    return course


def make_group(course, code="АТ-31"):
    return Group.objects.create(course=course, code=code)


def enrol(group, username, full_name="", number=None):
    """A new student, who also gets whatever the group has been assigned."""
    enrolment = Enrolment.objects.create(
        group=group,
        student=make_user(username, full_name),
        number=number or group.enrolments.count() + 1,
    )
    handout.catch_up(group)
    return enrolment


def make_assignment(group, task_id="series-risk", deadline=None, **settings):
    return handout.assign(
        group.course.instructors.first(),
        group.course,
        [task_id],
        [group],
        deadline or timezone.now() + timedelta(days=7),
        **settings,
    )
