"""A demo course of simulated students, each at another stage of the same lab."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts import credentials
from apps.accounts.models import User
from apps.courses import handout
from apps.courses.models import Course, Group, Teaching, Work
from apps.submissions import attempts, workflow
from apps.submissions.form_fields import cell_name
from apps.submissions.status import status_of

TASK = "series-risk"


@dataclass(frozen=True)
class Account:
    user: User
    password: str
    stage: str


@transaction.atomic
def create_demo() -> list[Account]:
    instructor = _account(
        "instructor", "Бондаренко Ірина Петрівна", _("instructor"), User.Role.INSTRUCTOR
    )
    students = [
        _account("student1", "Гнатюк Олена Іванівна", _("has not started")),
        _account("student2", "Коваль Тарас Юрійович", _("made a slip in the first step")),
        _account("student3", "Лисенко Марія Олегівна", _("has handed in")),
        _account("student4", "Мельник Андрій Васильович", _("had the work returned")),
        _account("student5", "Шевчук Софія Андріївна", _("has a grade")),
    ]
    course = Course.objects.create(
        discipline=_("Reliability and technical diagnostics (demo)"),
        ministry=_("Ministry of Education and Science of Ukraine"),
        institution=_("Demonstration Technical University"),
        department=_("Department of Automation"),
        speciality=_("273 Railway transport"),
        city=_("Kyiv"),
    )
    position = _("associate professor")
    Teaching.objects.create(course=course, instructor=instructor.user, position=position)
    group = Group.objects.create(course=course, code="АТ-31")
    for number, student in enumerate(students, start=1):
        group.enrolments.create(student=student.user, number=number)
    deadline = timezone.localtime().replace(hour=23, minute=59, second=0, microsecond=0)
    assignment = handout.assign(instructor.user, course, [TASK], [group], deadline + timedelta(14))
    _play(instructor.user, *assignment.works.order_by("enrolment__number")[1:])
    return [instructor, *students]


def _account(username: str, name: str, stage: str, role: str = User.Role.STUDENT) -> Account:
    password = credentials.generate_password()
    last_name, first_name, patronymic = name.split()
    user = User.objects.create(
        username=username,
        password=credentials.hash_generated(password),
        last_name=last_name,
        first_name=first_name,
        patronymic=patronymic,
        role=role,
        verb_form=User.VerbForm.FEMININE if name.endswith("вна") else User.VerbForm.MASCULINE,
    )
    return Account(user, password, stage)


def _play(instructor: User, slipped: Work, handed_in: Work, returned: Work, graded: Work) -> None:
    for work in (slipped, returned, graded):
        _answer(work, slip=True)
    for work in (handed_in, graded):
        _answer(work, slip=False)
    conclusions = {
        handed_in: _(
            "The risk grows with time and tends to a limit, because the system fails only once. "
            "The approximate formula overstates it, and the more so the longer the system runs."
        ),
        returned: _("The system is reliable."),
        graded: _(
            "The system is less reliable than any of its elements. The approximate risk is close "
            "to the exact one only for short times and few elements, so it serves as an upper "
            "estimate. The element with the largest product of rate and loss should be improved "
            "first."
        ),
    }
    for work, text in conclusions.items():
        workflow.save_conclusions(work, text)
        workflow.hand_in(work.enrolment.student, work)
    for work, grade, comment in (
        (returned, None, _("Add up the failure rates again, and say more in the conclusions.")),
        (graded, 95, _("Good work. Next time quote your figures in the conclusions.")),
    ):
        workflow.grade_or_return(
            instructor, work, workflow.fingerprint(status_of(work)), grade, comment
        )


def _answer(work: Work, *, slip: bool) -> None:
    """With a slip, the last element is left out of the first sum, and the rest is built on it."""
    [one] = status_of(work).sheets
    solution = one.task.solve(one.sheet.inputs)
    values: dict[str, Any] = {}
    fields = {}
    for key, step in solution.steps.items():
        value = step.compute(lambda name: values.get(name, solution.value(name)))
        values[key] = value - solution.value("rates")[-1] if slip and key == "rate" else value
        for index, cell in enumerate(np.ravel(values[key])):
            text = str(cell) if step.quantity.options else f"{cell:.5g}".replace(".", ",")
            fields[cell_name(step, index) if np.ndim(value) else key] = text
    attempts.note_opened(one.sheet.pk)
    attempts.submit(one, fields)
