"""Joining the account that a platform made with the one that the student already had."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q

from apps.accounts.models import User
from apps.courses import audit, handout, single_copies
from apps.courses.models import AuditEntry, Enrolment, Work
from apps.lti.models import CourseLink, Identity, Member
from apps.lti.students import lookalikes, places, ties
from apps.submissions.models import Draft


@dataclass(frozen=True)
class Pair:
    new: Enrolment
    old: Enrolment


def newcomers(link: CourseLink) -> list[Enrolment]:
    """The students whom the platform has put into the course."""
    placed = link.members.exclude(placed_in=None).values("user")
    found = Enrolment.objects.filter(group__course=link.course, student__in=placed, archived=False)
    return list(found.select_related("student", "group"))


def possible_doubles(link: CourseLink) -> list[Pair]:
    """Worked out afresh, so that it also covers a dean's list that was imported later."""
    untied = lookalikes.Untied(link)
    if not untied.enrolments:
        return []
    distinct = dict(link.members.values_list("user", "distinct_from"))
    return [
        Pair(new, old)
        for new in newcomers(link)
        for old in untied.like(new.student)
        if old.student_id not in distinct[new.student_id]
    ]


def keep_apart(link: CourseLink, pair: Pair) -> None:
    member = link.members.get(user=pair.new.student)
    member.distinct_from = sorted({*member.distinct_from, pair.old.student_id})
    member.save(update_fields=["distinct_from"])


def may_merge(actor: User, pair: Pair) -> bool:
    return ties.may_tie(actor, pair.new.student) and ties.may_tie(actor, pair.old.student)


@transaction.atomic
def merge(actor: User, pair: Pair) -> None:
    """The old account stays, and takes the tie. The new one is switched off; no work is deleted."""
    new, old = pair.new.student, pair.old.student
    for spare in new.enrolments.select_related("group__course"):
        course = spare.group.course
        members = Member.objects.filter(course_link__course=course, user=new)
        if kept := places.enrolment_of(course, old):
            if not course.archived:
                _join(spare, kept)
            members.update(placed_in=None)
            audit.record(actor, "platform_accounts_joined", course, after=old.pk)
        else:
            Enrolment.objects.filter(pk=spare.pk).update(student=old)
    links = Member.objects.filter(user=old).values("course_link")
    Member.objects.filter(user=new).exclude(course_link__in=links).update(user=old)
    Member.objects.filter(user=new).delete()
    issuers = old.identities.values("issuer")
    Identity.objects.filter(user=new).exclude(issuer__in=issuers).update(user=old, vouched_by=actor)
    new.exercises.update(user=old)
    # Erasing either account must not be held up by what it did in the other's works.
    for author, owner in ((new, old), (old, new)):
        AuditEntry.objects.filter(actor=author, work__enrolment__student=owner).update(actor=owner)
    if not old.email:
        # Whoever confirmed it has not shown that the old account is theirs.
        User.objects.filter(pk=old.pk).update(email=new.email, email_in_doubt=bool(new.email))
    User.objects.filter(pk=new.pk).update(is_active=False, email="")


def _join(spare: Enrolment, kept: Enrolment) -> None:
    """Of two works on one task, the one that has got further counts."""
    for work in single_copies.live_works().filter(enrolment=spare).select_related("assignment"):
        same = Q(assignment=work.assignment)
        alike = Q(assignment__in=single_copies.alike(work.assignment))
        rivals = list(single_copies.live_works().filter(same | alike, enrolment=kept))
        progress = _progress(work)
        if any(progress) and all(_progress(rival) < progress for rival in rivals):
            kept.works.filter(pk__in=[one.pk for one in rivals]).exclude(same).update(
                withdrawn=True
            )
            _exchange(work, spare, kept)
    spare.marks.exclude(column__in=kept.marks.values("column")).update(enrolment=kept)
    Enrolment.objects.filter(pk=spare.pk).update(archived=True)
    handout.catch_up(kept.group)


def _exchange(work: Work, spare: Enrolment, kept: Enrolment) -> None:
    former = kept.works.filter(assignment=work.assignment).first()
    home = work.home_group or spare.group
    moving = Work.objects.filter(pk=work.pk)
    # A student has one work of an assignment at any moment, while keys are checked on commit.
    moving.update(enrolment=0)
    if former:
        Work.objects.filter(pk=former.pk).update(enrolment=spare)
    if former and not former.withdrawn:
        moving.update(enrolment=kept, home_group=former.home_group)
    else:
        moving.update(enrolment=kept, home_group=None if home == kept.group else home)


def _progress(work: Work) -> list[bool]:
    *stages, opened = single_copies.progress(work)
    return [*stages, Draft.objects.filter(sheet__work=work).exists(), opened]
