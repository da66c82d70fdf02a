"""From a launch to its course and its assignment here.

The platform's course alone decides which course that is. A token, which any teacher there can
edit and which every copy keeps, only chooses among that course's assignments.
"""

from datetime import timedelta
from typing import Any

from django.db import models, transaction
from django.utils import timezone

from apps.courses.models import Assignment, Course, Extension
from apps.lti.launch import Launch
from apps.lti.models import LONGEST_ID, Activity, CourseLink, Placement

LONGEST_PAUSE = timedelta(days=60)
"""After the last deadline. It is shorter than a summer."""


def link_of(launch: Launch) -> CourseLink | None:
    """Also records the title and the services' addresses that the launch brings."""
    links = CourseLink.objects.select_related("course", "platform", "default_group")
    link = links.filter(
        platform=launch.platform_id,
        deployment_id__in=(launch.deployment_id, ""),
        context_id=launch.context_id,
    ).first()
    if link:
        _note(link, **_course_facts(launch))
    return link


def unsaved_link(launch: Launch) -> CourseLink:
    """The platform's side of a link, which has no course yet."""
    return CourseLink(
        platform_id=launch.platform_id, context_id=launch.context_id, **_course_facts(launch)
    )


def activity_of(link: CourseLink, launch: Launch) -> Activity | None:
    """None until an instructor has said which assignment the activity leads to."""
    if not launch.resource_link_id:
        return None
    activities = link.activities.select_related("assignment")
    known = activities.filter(resource_link_id=launch.resource_link_id).first()
    named = placed(link.course, launch.assignment_token)
    if link.course.archived:  # Nothing is stored, or a new column would get its old grades.
        return Activity(course_link=link, assignment=named) if named else known
    if named and (known is None or known.assignment_id != named.pk):
        return point(link, launch, named)
    if known:
        _note(known, **_activity_facts(launch))
    return known


@transaction.atomic
def point(link: CourseLink, launch: Launch, assignment: Assignment) -> Activity:
    """Makes the launch's activity lead to the assignment. A former one's grades leave it."""
    activity, _made = link.activities.get_or_create(
        resource_link_id=launch.resource_link_id, defaults={"assignment": assignment}
    )
    _note(activity, assignment=assignment, **_activity_facts(launch))
    return activity


def placed(course: Course, token: str) -> Assignment | None:
    return course.assignments.filter(placement__token=token).first() if token else None


def token_of(assignment: Assignment) -> str:
    return Placement.objects.get_or_create(assignment=assignment)[0].token


def inherit_token(source: Assignment, copy: Assignment, **_signal: object) -> None:
    if placement := Placement.objects.filter(assignment=source).first():
        Placement.objects.create(assignment=copy, token=placement.token)


def is_over(link: CourseLink) -> bool:
    """A platform's course keeps its ids when it is reset, so only the dates tell of a new year."""
    if link.course.archived:
        return True
    assignments = link.course.assignments.filter(withdrawn=False)
    recent = models.Q(deadline__gt=timezone.now() - LONGEST_PAUSE)
    extended = Extension.objects.filter(recent, assignment__in=assignments)
    return assignments.exists() and not (assignments.filter(recent).exists() or extended.exists())


def _course_facts(launch: Launch) -> dict[str, str]:
    return {
        "deployment_id": launch.deployment_id,
        "title": launch.context_title[:LONGEST_ID],
        "members_url": launch.members_url,
        "line_items_url": launch.line_items_url,
    }


def _activity_facts(launch: Launch) -> dict[str, str]:
    return {"title": launch.resource_link_title[:LONGEST_ID], "line_item_url": launch.line_item_url}


def _note(row: models.Model, **facts: Any) -> None:
    """What a launch leaves out stays as it was: not every kind of launch tells everything."""
    news = {name: value for name, value in facts.items() if value and getattr(row, name) != value}
    for name, value in news.items():
        setattr(row, name, value)
    if news:
        row.save(update_fields=list(news))
