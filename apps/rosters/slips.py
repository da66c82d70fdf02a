"""One-time codes with which students choose their passwords."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from apps.accounts import changes, credentials
from apps.accounts.models import User
from apps.courses.models import Enrolment
from apps.rosters.account_rights import may_change, out_of_reach
from apps.rosters.enrolments import is_plain_student
from apps.rosters.models import Slip

LIFETIME = timedelta(days=60)
CYRILLIC_TWINS = str.maketrans("авсекмнртху", "abcekmhptxy")


@dataclass(frozen=True)
class PrintedSlip:
    enrolment: Enrolment
    code: str
    expires_at: datetime


def is_waiting(student: User) -> bool:
    return student.is_active and is_plain_student(student) and not student.has_usable_password()


@transaction.atomic
def issue_within_reach(actor: User, enrolments: Iterable[Enrolment]) -> list[PrintedSlip]:
    """For those whose accounts are the actor's to reset. Every page issues slips through this."""
    enrolments = list(enrolments)
    shared = out_of_reach(actor, (one.student_id for one in enrolments))
    return issue((one for one in enrolments if one.student_id not in shared), by=actor)


@transaction.atomic
def issue(enrolments: Iterable[Enrolment], *, by: User | None = None) -> list[PrintedSlip]:
    """For all who have no password, whoever teaches them. Their earlier codes stop working."""
    expires_at = timezone.now() + LIFETIME
    printed = [
        PrintedSlip(enrolment, credentials.generate_password(), expires_at)
        for enrolment in enrolments
        if is_waiting(enrolment.student)
    ]
    Slip.objects.filter(student__in=[one.enrolment.student_id for one in printed]).delete()
    Slip.objects.bulk_create(
        Slip(
            student=one.enrolment.student,
            code_hash=_hashed(one.code),
            expires_at=expires_at,
            issued_by=by,
        )
        for one in printed
    )
    return printed


@transaction.atomic
def reset_password(actor: User, enrolment: Enrolment) -> list[PrintedSlip]:
    """Also signs the student out everywhere. One in the archive is no longer ours to reset."""
    student = enrolment.student
    if enrolment.archived or not student.is_active or not is_plain_student(student):
        return []
    if not may_change(actor, student):
        return []
    student.set_unusable_password()
    student.save(update_fields=["password"])
    changes.announce_password(actor, student)
    return issue_within_reach(actor, [enrolment])


def find(code: str) -> Slip | None:
    slips = Slip.objects.select_related("student").filter(expires_at__gt=timezone.now())
    slip = slips.filter(code_hash=_hashed(code)).exclude(issued_by__is_active=False).first()
    return slip if slip and is_waiting(slip.student) else None


def activate(slip: Slip, password: str, verb_form: str) -> bool:
    """False if another request has just used the code."""
    student = slip.student
    student.set_password(password)
    student.verb_form = verb_form
    with transaction.atomic():
        unused = Slip.objects.filter(code_hash=slip.code_hash).delete()[0] > 0
        if unused:
            student.save(update_fields=["password", "verb_form"])
    return unused


def _hashed(code: str) -> str:
    """A code has 59 random bits and the hash is keyed, so it needs no stretching."""
    bare = re.sub(r"[\W_]", "", code.lower().translate(CYRILLIC_TWINS))
    return salted_hmac("rosters.slip", bare, algorithm="sha256").hexdigest()
