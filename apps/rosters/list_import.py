"""Saving a list: first as a draft to preview, then into the groups, all or nothing."""

from collections.abc import Collection, Mapping
from dataclasses import asdict, replace
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts import credentials
from apps.accounts.changes import announce_details
from apps.accounts.models import User
from apps.courses import audit, handout, moves
from apps.courses.models import Course, Enrolment
from apps.rosters import enrolments, slips
from apps.rosters.account_rights import may_change
from apps.rosters.import_plan import GroupPlan, changed_details
from apps.rosters.known_students import Line
from apps.rosters.lists.group_codes import group_key
from apps.rosters.lists.students import ListedStudent, StudentList
from apps.rosters.models import ListImport

DRAFT_LIFETIME = timedelta(days=7)


def start(course: Course, reading: StudentList, code: str) -> ListImport:
    """`code` is the group that the instructor named, if any."""
    ListImport.objects.filter(created_at__lt=timezone.now() - DRAFT_LIFETIME).delete()
    named = list(dict.fromkeys(name for one in reading.lines for name in one.groups or [one.group]))
    if code and len(named) == 1:
        targets = [(named[0], code)]
    elif code and group_key(code) in map(group_key, named):
        targets = [(name, code if group_key(name) == group_key(code) else "") for name in named]
    else:
        targets = [(name, name or code) for name in named]
    staff = {email.casefold() for email in course.instructors.values_list("email", flat=True)}
    lines = [asdict(_in_course(one, code, staff - {""})) for one in reading.lines]
    return ListImport.objects.create(
        course=course, lines=lines, notes=reading.notes, targets=targets
    )


def _in_course(listed: ListedStudent, code: str, staff: set[str]) -> ListedStudent:
    """What the course settles: its instructors are no students, and the named group is meant."""
    if listed.email.casefold() in staff and not listed.left_out:
        listed = replace(listed, left_out=True, reason=_("the email of this course’s instructor"))
    meant = [name for name in listed.groups if group_key(name) == group_key(code)]
    return replace(listed, group=meant[0]) if meant else listed


@transaction.atomic
def apply(
    actor: User,
    draft: ListImport,
    plans: list[GroupPlan],
    answers: Mapping[int, Enrolment | bool],
    leavers: Collection[int],
) -> list[slips.PrintedSlip]:
    """An answer to a line in doubt is who it is, True for someone new, or False to leave it out.

    `leavers` are the missing students' enrolments to archive. Returns the newcomers' slips.
    """
    for plan in plans:
        plan.lines = [line for line in plan.lines if answers.get(line.index) is not False]
        for line in plan.lines:
            if isinstance(answer := answers.get(line.index), Enrolment):
                line.match = answer
        plan.number_lines()
    usernames = set(User.objects.values_list("username", flat=True))
    created = []
    for plan in plans:
        plan.group.save()
        created += _create([line for line in plan.lines if not line.match], plan, usernames)
        for line in plan.lines:
            if line.match:
                _update(actor, line, line.match, plan)
    for plan in plans:
        _settle_missing(actor, plan, leavers)
        handout.catch_up(plan.group)
    codes = ", ".join(plan.group.code for plan in plans)
    audit.record(actor, "list_imported", draft.course, after=codes)
    draft.done, draft.lines, draft.notes = True, [], []
    draft.save()
    return slips.issue_within_reach(actor, created)


def _create(lines: list[Line], plan: GroupPlan, usernames: set[str]) -> list[Enrolment]:
    students = []
    for line in lines:
        listed = line.listed
        student = User(**changed_details(User(), listed))
        student.username = credentials.free_username(listed.last_name, listed.first_name, usernames)
        student.set_unusable_password()
        usernames.add(student.username)
        students.append(student)
    return Enrolment.objects.bulk_create(
        Enrolment(
            group=plan.group,
            student=student,
            number=line.number,
            record_book=line.listed.record_book,
        )
        for line, student in zip(lines, User.objects.bulk_create(students), strict=True)
    )


def _update(actor: User, line: Line, known: Enrolment, plan: GroupPlan) -> None:
    course = plan.group.course
    changes = changed_details(known.student, line.listed)
    if changes and may_change(actor, known.student):
        User.objects.filter(pk=known.student_id).update(**changes)
        announce_details(actor, known.student, User.objects.get(pk=known.student_id))
    record_book = line.listed.record_book or known.record_book
    if known.group.course_id != course.pk:
        plan.group.enrolments.create(
            student=known.student, number=line.number, record_book=record_book
        )
        return
    if record_book != known.record_book:
        known.record_book = record_book
        known.save(update_fields=["record_book"])
    if (known.group_id, known.number, known.archived) != (plan.group.pk, line.number, False):
        if known.archived:
            audit.record(actor, "student_restored", course, after=known.student_id)
            known.archived = False
            known.save(update_fields=["archived"])
        if known.group_id != plan.group.pk:
            moves.move(actor, known, plan.group, line.number)
        else:
            known.number = line.number
            known.save(update_fields=["number"])


def _settle_missing(actor: User, plan: GroupPlan, leavers: Collection[int]) -> None:
    numbers = {line.number for line in plan.lines}
    for member in plan.missing:
        if member.group_id != plan.group.pk:
            continue  # The list has moved them to another group.
        if member.pk in leavers:
            enrolments.set_archived(actor, member, True)
        elif member.number in numbers:
            member.number = enrolments.next_number(plan.group)
            member.save(update_fields=["number"])
