"""Whose account an instructor may change. Whoever sets a password or an email can act as the
student in all their courses, so it takes an instructor of every one of them."""

from collections.abc import Iterable
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import AuditEntry, Enrolment, Teaching
from apps.rosters.models import Slip


def out_of_reach(actor: User, student_ids: Iterable[int]) -> set[int]:
    """Those who are also in a course that `actor` does not teach. An archive still holds work."""
    if actor.is_superuser:
        return set()
    taught = Teaching.objects.filter(instructor=actor).values("course")
    elsewhere = Enrolment.objects.filter(student__in=list(student_ids))
    return set(elsewhere.exclude(group__course__in=taught).values_list("student", flat=True))


def may_change(actor: User, student: User) -> bool:
    return not out_of_reach(actor, [student.pk])


def whom_to_ask() -> str:
    administrators = User.objects.filter(is_superuser=True, is_active=True).order_by("pk")
    names = "; ".join(" ".join(filter(None, (one.full_name, one.email))) for one in administrators)
    return _(
        "An account that is also in a course which you do not teach is not yours to rename, give "
        "an email or print a slip for. Ask the site’s administrator (%(names)s). Students can "
        "change their own email and password in their profile."
    ) % {"names": names or "—"}


def teaching_replaced(instance: Teaching, raw: bool = False, **signal: Any) -> None:
    """The administrator can give a course to another instructor by editing the row."""
    if instance.pk and not raw:
        former = Teaching.objects.filter(pk=instance.pk).exclude(instructor=instance.instructor_id)
        for teaching in former:
            teaching_ended(teaching)


def teaching_ended(instance: Teaching, **signal: Any) -> None:
    """Closes the ways into the course's accounts that its former instructor may have kept."""
    former = instance.instructor_id
    students = Enrolment.objects.filter(group__course=instance.course_id).values("student")
    # Slips that release 0.1.0 printed do not say by whom.
    resets = AuditEntry.objects.filter(course=instance.course_id, action="password_reset")
    copied = Enrolment.objects.filter(group__course__instructors=former).exclude(
        group__course=instance.course_id
    )
    reset = list(resets.filter(actor=former).values_list("after", flat=True))
    likely = Q(student__in=reset) | Q(student__in=copied.values("student"))
    theirs = Q(issued_by=former) | Q(issued_by=None) & likely
    Slip.objects.filter(theirs, student__in=students).delete()

    changes = AuditEntry.objects.filter(action="email_changed").order_by("pk")
    last_changed_by = dict(changes.filter(course=instance.course_id).values_list("after", "actor"))
    doubted = [student for student, actor in last_changed_by.items() if actor == former]
    User.objects.filter(pk__in=doubted).exclude(email="").update(email_in_doubt=True)
