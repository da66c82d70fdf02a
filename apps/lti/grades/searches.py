"""When to ask a platform's course for activities that nobody has launched yet."""

import logging
from datetime import timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from pylti1p3.exception import LtiException

from apps.courses.models import Assignment
from apps.lti import line_items
from apps.lti.failures import CALL_ERRORS
from apps.lti.grades import refusals
from apps.lti.models import Activity, CourseLink, Delivery, LineItemSearch, Platform
from apps.submissions.models import Submission

logger = logging.getLogger(__name__)

AFTER_A_GRADE = timedelta(seconds=3)
WHILE_GRADES_WAIT = timedelta(minutes=1)
OTHERWISE = timedelta(hours=1)


def due(platform: Platform) -> QuerySet[CourseLink]:
    def older_than(pause: timedelta) -> Q:
        return Q(search__made_at__lte=timezone.now() - pause)

    graded = Activity.objects.filter(assignment=OuterRef("pk"), line_item_url__gt="")
    placed = Assignment.objects.filter(course=OuterRef("course"), placement__isnull=False)
    unfound = placed.filter(~Exists(graded), withdrawn=False)
    checked = Submission.objects.filter(work__assignment=OuterRef("pk"), checked_at__isnull=False)
    just_checked = checked.filter(checked_at__gt=OuterRef(OuterRef("search__made_at")))
    deleted = Delivery.objects.filter(
        activity__course_link=OuterRef("pk"), cause=refusals.DELETED.key
    )
    links = platform.course_links.filter(Exists(placed), course__archived=False)
    return links.exclude(line_items_url="").filter(
        Q(search=None)
        | older_than(OTHERWISE)
        | older_than(WHILE_GRADES_WAIT)
        & (Exists(unfound.filter(Exists(checked))) | Exists(deleted))
        | older_than(AFTER_A_GRADE) & Exists(unfound.filter(Exists(just_checked)))
    )


def search(link: CourseLink) -> None:
    LineItemSearch.objects.update_or_create(course_link=link, defaults={"made_at": timezone.now()})
    try:
        line_items.learn(link)
    except (*CALL_ERRORS, LtiException) as error:
        # The first launch of each activity tells the same.
        logger.info("Link %d did not list its line items: %s", link.pk, type(error).__name__)
