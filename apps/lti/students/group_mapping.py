"""A platform's groups, known only by their ids and by the students seen in them."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction

from apps.accounts.models import User
from apps.courses import audience, audit, single_copies
from apps.courses.models import Assignment, Enrolment, Group
from apps.lti import linking
from apps.lti.models import CourseLink, GroupLink, Member
from apps.lti.students import places


@dataclass(frozen=True)
class SeenGroup:
    group_link: GroupLink
    students: list[Enrolment]


def members_of(link: CourseLink) -> list[tuple[Member, Enrolment]]:
    members = {one.user_id: one for one in link.members.all()}
    found = Enrolment.objects.filter(group__course=link.course, archived=False)
    found = found.select_related("student", "group__course")
    return [(members[one.student_id], one) for one in found if one.student_id in members]


def seen_groups(link: CourseLink) -> list[SeenGroup]:
    members = members_of(link)
    seen = [
        SeenGroup(
            one, [who for member, who in members if one.platform_group_id in member.group_ids]
        )
        for one in link.group_links.select_related("group").order_by("pk")
    ]
    return [one for one in seen if one.students or one.group_link.group]


def elsewhere(link: CourseLink) -> list[tuple[Enrolment, list[Group]]]:
    """Students who are not in every group that they are mapped to, with those groups."""
    mapped = link.group_links.exclude(group=None).select_related("group")
    groups = {one.platform_group_id: one.group for one in mapped if one.group}
    found = []
    for member, enrolment in members_of(link):
        theirs = dict.fromkeys(groups[one] for one in member.group_ids if one in groups)
        if set(theirs) - {enrolment.group}:
            found.append((enrolment, list(theirs)))
    return found


def gaps(link: CourseLink) -> list[tuple[Group, Assignment]]:
    """Where a mapped group's students would click an activity, and find no work of theirs."""
    mapped = link.group_links.values("group")
    linked = link.course.assignments.filter(activities__course_link=link, withdrawn=False)
    return [
        (group, assignment)
        for assignment in linked.distinct()
        for group in single_copies.free_groups(assignment).filter(pk__in=mapped)
    ]


@transaction.atomic
def save(
    actor: User,
    link: CourseLink,
    choices: Mapping[GroupLink, Group | str | None],
    default: Group | None,
) -> int:
    """A text is the code of a group to make. Returns how many students have been moved."""
    places.lock(link.course)
    if default != link.default_group:
        link.default_group = default
        link.save(update_fields=["default_group"])
        audit.record(actor, "platform_default_group", link.course, after=str(default))
    for group_link, choice in choices.items():
        group = _group_named(actor, link, choice) if isinstance(choice, str) else choice
        if group != group_link.group:
            group_link.group = group
            group_link.save(update_fields=["group"])
            way = f"{group_link.platform_group_id} → {group or '—'}"
            audit.record(actor, "platform_group_mapped", link.course, after=way)
    return sum(places.follow_mapping(actor, link, *one) for one in members_of(link))


def _group_named(actor: User, link: CourseLink, code: str) -> Group:
    """A new group gets the assignments of the default one, where its students would have gone."""
    if group := linking.existing_group(link.course, code):
        return group
    group = link.course.groups.create(code=code)
    assignments = link.course.assignments.filter(withdrawn=False)
    usual = assignments.filter(groups=link.default_group) if link.default_group else []
    for assignment in dict.fromkeys([*usual, *assignments.filter(activities__course_link=link)]):
        audience.add_groups(actor, assignment, [group])
    return group
