"""Changing a group's list, and its students' accounts."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Max, QuerySet

from apps.accounts import credentials
from apps.accounts.models import User
from apps.courses import audit, giving
from apps.courses.models import Enrolment, Group
from apps.courses.pasted_list import ListedStudent


@dataclass(frozen=True)
class Slip:
    """A student's new password. It is shown once and never stored."""

    enrolment: Enrolment
    password: str


def add_students(group: Group, listed: Iterable[ListedStudent]) -> list[Slip]:
    """Saves the group if it is new, makes the accounts, and gives out what is assigned."""
    # Hashing takes a while, so it is done before the database is locked.
    newcomers = [(line, *_new_password()) for line in listed]
    slips = []
    with transaction.atomic():
        group.save()
        taken = set(User.objects.values_list("username", flat=True))
        for line, password, hashed in newcomers:
            student = User.objects.create(
                username=credentials.free_username(line.last_name, line.first_name, taken),
                password=hashed,
                last_name=line.last_name,
                first_name=line.first_name,
                patronymic=line.patronymic,
            )
            taken.add(student.username)
            enrolment = group.enrolments.create(student=student, number=line.number)
            slips.append(Slip(enrolment, password))
        giving.catch_up(group)
    return slips


def reset_passwords(actor: User, enrolments: QuerySet[Enrolment]) -> list[Slip]:
    """Leaves out anyone with more than a student's rights: their account is not ours to open."""
    students = enrolments.filter(student__role=User.Role.STUDENT, student__is_superuser=False)
    fresh = [(line, *_new_password()) for line in students.select_related("student", "group")]
    with transaction.atomic():
        for line, _password, hashed in fresh:
            User.objects.filter(pk=line.student_id).update(password=hashed)
            audit.record(actor, "password_reset", line.group.course, after=line.student_id)
    return [Slip(line, password) for line, password, _hashed in fresh]


@transaction.atomic
def renumber(enrolment: Enrolment, number: int) -> None:
    """Swaps places with whoever has that number. Variants already given stay as they are."""
    _classmates(enrolment).filter(number=number).update(number=enrolment.number)
    enrolment.number = number
    enrolment.save(update_fields=["number"])


@transaction.atomic
def set_archived(actor: User, enrolment: Enrolment, archived: bool) -> None:
    """One who returns to find their number taken goes to the end of the list."""
    classmates = _classmates(enrolment)
    if not archived and classmates.filter(number=enrolment.number).exists():
        enrolment.number = classmates.aggregate(last=Max("number"))["last"] + 1
    enrolment.archived = archived
    enrolment.save(update_fields=["archived", "number"])
    giving.catch_up(enrolment.group)
    action = "student_archived" if archived else "student_restored"
    audit.record(actor, action, enrolment.group.course, after=enrolment.student_id)


def _classmates(enrolment: Enrolment) -> QuerySet[Enrolment]:
    return enrolment.group.enrolments.filter(archived=False).exclude(pk=enrolment.pk)


def _new_password() -> tuple[str, str]:
    password = credentials.generate_password()
    return password, credentials.hash_generated(password)
