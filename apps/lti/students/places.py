"""Which group a platform's student is in here, and under which number."""

from collections.abc import Sequence

from django.utils import timezone

from apps.accounts.models import User
from apps.courses import audit, moves
from apps.courses.models import Course, Enrolment, Group, Work
from apps.lti.models import LONGEST_ID, CourseLink, GroupLink, Member
from apps.rosters import enrolments

MOST_GROUPS = 50
"""Of one student."""


def lock(course: Course) -> None:
    """Changes to a course's students take turns. On SQLite the transaction already sees to it."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)


def enrolment_of(course: Course, user: User) -> Enrolment | None:
    theirs = user.enrolments.filter(group__course=course).select_related("student", "group")
    return theirs.order_by("archived", "pk").first()


def mapped_groups(link: CourseLink, group_ids: Sequence[str]) -> list[Group]:
    """The best first. The default group comes last, as it says the least about a student."""
    mapped = link.group_links.filter(platform_group_id__in=group_ids).values("group")
    groups = link.course.groups.filter(pk__in=mapped)
    return sorted(groups, key=lambda group: group.pk == link.default_group_id)


def group_for(link: CourseLink, group_ids: Sequence[str]) -> Group | None:
    return next(iter(mapped_groups(link, _usable(group_ids))), link.default_group)


def enrol(actor: User, link: CourseLink, student: User, group: Group) -> Enrolment:
    """Call it under `lock`, and `handout.catch_up` after it."""
    enrolment = group.enrolments.create(student=student, number=_free_number(group))
    placing = {"placed_in": group, "placed_at": timezone.now()}
    Member.objects.update_or_create(course_link=link, user=student, defaults=placing)
    audit.record(actor, "platform_student_added", link.course, after=student.pk)
    return enrolment


def note_arrival(link: CourseLink, enrolment: Enrolment, group_ids: Sequence[str]) -> None:
    member, _made = Member.objects.get_or_create(course_link=link, user=enrolment.student)
    if member.group_ids != (ids := _usable(group_ids)):
        member.group_ids = ids
        member.save(update_fields=["group_ids"])
        GroupLink.objects.bulk_create(
            [GroupLink(course_link=link, platform_group_id=one) for one in ids],
            ignore_conflicts=True,
        )
    follow_mapping(enrolment.student, link, member, enrolment)


def follow_mapping(actor: User, link: CourseLink, member: Member, enrolment: Enrolment) -> bool:
    """Moves a student to their mapped group, unless an instructor has chosen where they are."""
    groups = mapped_groups(link, member.group_ids)
    if not groups or enrolment.archived or enrolment.group == groups[0]:
        return False
    in_one_of_theirs = enrolment.group in groups and enrolment.group != link.default_group
    if in_one_of_theirs or placed_by_hand(member, enrolment):
        return False
    if groups[0].enrolments.filter(student=member.user_id).exists():
        return False
    moves.move(actor, enrolment, groups[0], enrolments.number_on_arrival(enrolment, groups[0]))
    member.placed_in, member.placed_at = groups[0], timezone.now()
    member.save(update_fields=["placed_in", "placed_at"])
    return True


def placed_by_hand(member: Member, enrolment: Enrolment) -> bool:
    """The history also tells of one who was moved away and back again."""
    if member.placed_in_id != enrolment.group_id:
        return True
    moved = enrolment.group.course.audit_entries.filter(action="student_moved")
    return moved.filter(after=member.user_id, created_at__gt=member.placed_at).exists()


def _usable(group_ids: Sequence[str]) -> list[str]:
    return sorted({one for one in group_ids if 0 < len(one) <= LONGEST_ID})[:MOST_GROUPS]


def _free_number(group: Group) -> int:
    """The end of the list, past the variants that classmates have brought from another group."""
    brought = Work.objects.counted().filter(enrolment__group=group, home_group__isnull=False)
    held = set(brought.values_list("variant_number", flat=True))
    number = enrolments.next_number(group)
    while number in held:
        number += 1
    return number
