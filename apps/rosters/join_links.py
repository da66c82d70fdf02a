"""A group's join link, and the requests that come through it."""

import secrets

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts import changes, credentials
from apps.accounts.models import User
from apps.courses import audit, handout
from apps.courses.models import Enrolment, Group
from apps.rosters import enrolments, slips
from apps.rosters.account_rights import out_of_reach
from apps.rosters.models import JoinLink, JoinRequest, Slip

MOST_REQUESTS = 300


def renew_link(group: Group) -> None:
    JoinLink.objects.update_or_create(group=group, defaults={"token": secrets.token_urlsafe(12)})


def switch_off_link(group: Group) -> None:
    JoinLink.objects.filter(group=group).delete()


@transaction.atomic
def ask(group: Group, student: User) -> None:
    """`student` is signed in, or is a newcomer not yet saved."""
    if group.join_requests.count() >= MOST_REQUESTS:
        raise ValidationError(_("Too many requests are waiting. Tell your instructor."))
    if not student.pk:
        taken = set(User.objects.values_list("username", flat=True))
        student.username = credentials.free_username(student.last_name, student.first_name, taken)
        student.is_active = False
        student.save()
    JoinRequest.objects.get_or_create(group=group, student=student)


def open_enrolments(actor: User, group: Group) -> list[Enrolment]:
    """The enrolments that a request may take: those whose accounts nobody has ever used."""
    listed = group.enrolments.filter(archived=False, student__last_login=None)
    listed = listed.exclude(
        student__in=out_of_reach(actor, listed.values_list("student", flat=True))
    )
    return [
        enrolment
        for enrolment in listed.select_related("student")
        if slips.is_waiting(enrolment.student)
    ]


@transaction.atomic
def decide(actor: User, group: Group, decisions: dict[JoinRequest, Enrolment | bool]) -> None:
    """A decision is an enrolment to take, True for a new one, or False to decline."""
    for request, decision in decisions.items():
        if not JoinRequest.objects.filter(pk=request.pk).delete()[0]:
            continue
        student = request.student
        is_newcomer = not student.is_active and student.last_login is None
        if decision is False:
            if is_newcomer:
                student.delete()
        elif not student.enrolments.filter(group__course=group.course).exists():
            if isinstance(decision, Enrolment):
                student = _take_enrolment(decision, student, is_newcomer)
                if is_newcomer and student.enrolments.count() > 1:
                    changes.announce_password(actor, student)
            else:
                group.enrolments.create(student=student, number=enrolments.next_number(group))
                if is_newcomer:
                    User.objects.filter(pk=student.pk).update(is_active=True)
            audit.record(actor, "student_joined", group.course, after=student.pk)
    handout.catch_up(group)


def _take_enrolment(enrolment: Enrolment, student: User, is_newcomer: bool) -> User:
    listed = enrolment.student
    if not is_newcomer:
        enrolment.student = student
        enrolment.save(update_fields=["student"])
        if not listed.enrolments.exists():
            listed.delete()
        return student
    # The enrolment keeps its account, with the list's spelling and any other courses.
    chosen = ("username", "password", "verb_form")
    for name in chosen:
        setattr(listed, name, getattr(student, name))
    student.delete()
    listed.save(update_fields=chosen)
    Slip.objects.filter(student=listed).delete()
    return listed
