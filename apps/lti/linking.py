"""Making and ending links. A course here has one link at most."""

from django.db import transaction

from apps.accounts.models import User
from apps.courses import audience, audit
from apps.courses.models import Assignment, Course, Group
from apps.lti import course_links
from apps.lti.grades import standings
from apps.lti.models import Activity, CourseLink, FormerLink, Platform
from apps.rosters.lists.group_codes import group_key

PLATFORM_SIDE = (
    "platform_id",
    "deployment_id",
    "context_id",
    "title",
    "members_url",
    "line_items_url",
)


def wait_for_turn(platform_id: int) -> None:
    """Call it first in a transaction, so that two tabs or two colleagues make nothing twice."""
    Platform.objects.select_for_update().get(pk=platform_id)


def existing_group(course: Course, code: str) -> Group | None:
    same = (one for one in course.groups.all() if group_key(one.code) == group_key(code))
    return next(same, None)


def group_named(course: Course, code: str) -> Group:
    """The course's group with that code, which is made if need be."""
    return existing_group(course, code) or course.groups.create(code=code)


@transaction.atomic
def connect(actor: User, place: CourseLink, course: Course, group: Group) -> CourseLink:
    """Links the platform's course that `place` describes. A saved `place` is replaced.

    The caller has checked the actor's rights. Activities pass to the assignments' copies.
    """
    side = {name: getattr(place, name) for name in PLATFORM_SIDE}
    activities = list(place.activities.select_related("assignment")) if place.pk else []
    if place.pk:
        disconnect(actor, place)
    link = CourseLink.objects.create(course=course, default_group=group, **side)
    audit.record(actor, "platform_linked", course, after=described(link))
    for old in activities:
        if heir := course_links.placed(course, course_links.token_of(old.assignment)):
            Activity.objects.create(
                course_link=link,
                assignment=heir,
                resource_link_id=old.resource_link_id,
                title=old.title,
                line_item_url=old.line_item_url,
            )
    for assignment in course.assignments.filter(withdrawn=False, placement__isnull=False):
        reach_students(actor, link, assignment)
    return link


@transaction.atomic
def disconnect(actor: User, link: CourseLink) -> None:
    """Students, their work and their accounts stay."""
    FormerLink.objects.create(
        course=link.course, issuer=link.platform.issuer, context_id=link.context_id
    )
    audit.record(actor, "platform_unlinked", link.course, before=described(link))
    CourseLink.objects.filter(pk=link.pk).delete()


def unsent_grades(link: CourseLink) -> int:
    """Ending the link gives them up: after a reset they would land in the new year's columns."""
    return standings.summary_of(link).unsent if link.pk else 0


def landing_groups(link: CourseLink) -> list[Group]:
    """Those in which the platform's students can find themselves."""
    mapped = set(link.group_links.values_list("group", flat=True)) | {link.default_group_id}
    return [group for group in link.course.groups.all() if group.pk in mapped]


def reach_students(actor: User, link: CourseLink, assignment: Assignment) -> None:
    """A copy has no groups yet, and goes to all. A group that has the tasks already is left out."""
    groups = landing_groups(link) if assignment.groups.exists() else link.course.groups.all()
    audience.add_groups(actor, assignment, groups)


def described(link: CourseLink) -> str:
    return f"{link.platform}: {link}"
