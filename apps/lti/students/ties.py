"""Tying a student's account to a platform's person, and undoing that."""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import QuerySet

from apps.accounts.changes import account_changed
from apps.accounts.models import User
from apps.lti import identities
from apps.lti.models import CourseLink, Identity, Member
from apps.rosters import account_rights
from apps.rosters.enrolments import is_plain_student


def may_tie(actor: User, student: User) -> bool:
    """A tie opens the account as a password does, so it takes the same right."""
    return is_plain_student(student) and account_rights.may_change(actor, student)


def tie(actor: User, link: CourseLink, sub: str, student: User, vouched_by: User | None) -> None:
    identities.tie(link.platform, sub, student, vouched_by)
    Member.objects.get_or_create(course_link=link, user=student)
    announce(actor, student, "platform_tied")


def untie(actor: User, link: CourseLink, student: User) -> None:
    """The account keeps its places and its work. Whoever came in by the tie is signed out."""
    end(actor, student.identities.filter(issuer=link.platform.issuer), "platform_untied")


@transaction.atomic
def end(actor: User, tied: QuerySet[Identity], action: str) -> None:
    ended = list(tied.select_related("user"))
    for one in ended:
        Member.objects.filter(user=one.user, course_link__platform__issuer=one.issuer).delete()
        announce(actor, one.user, action)
        one.delete()
    if ended:
        transaction.on_commit(lambda: _sign_out({str(one.user_id) for one in ended}))


def announce(actor: User, student: User, action: str) -> None:
    """Into the history of each of the student's courses."""
    account_changed.send(User, actor=actor, person=student, action=action, before=None)


def _sign_out(user_ids: set[str]) -> None:
    sessions = Session.objects.iterator()
    theirs = [one.pk for one in sessions if one.get_decoded().get(SESSION_KEY) in user_ids]
    Session.objects.filter(pk__in=theirs).delete()
