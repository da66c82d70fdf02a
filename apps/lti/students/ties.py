"""Tying a student's account to a platform's person, and undoing that."""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction

from apps.accounts.changes import account_changed
from apps.accounts.models import User
from apps.lti import identities
from apps.lti.models import CourseLink, Member
from apps.rosters import account_rights
from apps.rosters.enrolments import is_plain_student


def may_tie(actor: User, student: User) -> bool:
    """A tie opens the account as a password does, so it takes the same right."""
    return is_plain_student(student) and account_rights.may_change(actor, student)


def tie(actor: User, link: CourseLink, sub: str, student: User) -> None:
    identities.tie(link.platform, sub, student)
    Member.objects.get_or_create(course_link=link, user=student)
    announce(actor, student, "platform_tied")


@transaction.atomic
def untie(actor: User, link: CourseLink, student: User) -> None:
    """The account keeps its places and its work. Whoever came in by the tie is signed out."""
    issuer = link.platform.issuer
    if not student.identities.filter(issuer=issuer).delete()[0]:
        return
    Member.objects.filter(user=student, course_link__platform__issuer=issuer).delete()
    announce(actor, student, "platform_untied")
    transaction.on_commit(lambda: _sign_out(student))


def announce(actor: User, student: User, action: str) -> None:
    """Into the history of each of the student's courses."""
    account_changed.send(User, actor=actor, person=student, action=action, before=None)


def _sign_out(student: User) -> None:
    sessions = Session.objects.iterator()
    theirs = [one.pk for one in sessions if one.get_decoded().get(SESSION_KEY) == str(student.pk)]
    Session.objects.filter(pk__in=theirs).delete()
