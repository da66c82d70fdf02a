"""The courses from which an instructor may choose for a platform's course.

They are always courses that the instructor teaches. A token or a history only puts them in order.
"""

from dataclasses import dataclass

from django.db.models import Max, Q, QuerySet
from django.utils import timezone

from apps.accounts.models import User
from apps.courses.models import Course
from apps.lti.models import CourseLink, FormerLink, Placement

YEAR = 52
"""In weeks."""


@dataclass(frozen=True)
class Candidates:
    origin: Course | None
    """What the platform's course led to before it was copied or reset."""
    to_copy: list[Course]
    to_link: list[Course]
    ready: Course | None
    """One of `to_link`: a copy of the origin, or the course that was unlinked from here."""
    foreign: bool
    """Whether the activity comes from a course that the instructor does not teach."""


def candidates(
    user: User, place: CourseLink, token: str = "", history: list[str] | None = None
) -> Candidates:
    """`place` is saved where its course is to be replaced by a new year's."""
    issuer = place.platform.issuer
    taught = user.courses.order_by("-pk")
    bearers = taught.filter(assignments__placement__token=token) if token else taught.none()
    ancestors = [one for known in history or () for one in _ever_at(taught, issuer, known)]
    used = Q(platform_links__isnull=False) | Q(former_links__isnull=False)
    unlinked_here = taught.filter(former_links__in=_former(issuer, place.context_id))
    past = [
        *(taught.filter(pk=place.course_id) if place.pk else ()),
        *ancestors,
        *bearers.filter(used),
    ]
    # A link ended by mistake can be made again, but not once a later year has followed it.
    latest = _former(issuer, place.context_id).order_by("pk").last()
    resumable = latest.course_id if latest and not place.pk else None
    worked_in = taught.filter(assignments__works__sheets__opened_at__isnull=False)
    bygone = worked_in.filter(Q(pk__in=[one.pk for one in past]) | Q(pk__in=unlinked_here))
    barred = set(bygone.values_list("pk", flat=True)) - {resumable}
    free = taught.filter(archived=False, platform_links=None).exclude(pk__in=barred)
    origin = next(iter(past), None)
    tokens = Placement.objects.filter(assignment__course=origin).values("token")
    copies = free.filter(assignments__placement__token__in=tokens, former_links=None)
    ready = free.filter(pk=resumable).first() if resumable else None
    if origin and not ready:
        ready = copies.filter(pk__gt=origin.pk).first()
    return Candidates(origin, list(taught), list(free), ready, bool(token) and not bearers.exists())


def usual_weeks(course: Course | None) -> int:
    """Whole years, as many as bring the last deadline into the future."""
    last = course and course.assignments.aggregate(last=Max("deadline"))["last"]
    behind = (timezone.now() - last).days // 7 if last else 0
    return YEAR * (max(behind, 0) // YEAR + 1)


def _former(issuer: str, context_id: str) -> QuerySet[FormerLink]:
    return FormerLink.objects.filter(issuer=issuer, context_id=context_id)


def _ever_at(courses: QuerySet[Course], issuer: str, context_id: str) -> QuerySet[Course]:
    now = Q(platform_links__platform__issuer=issuer, platform_links__context_id=context_id)
    return courses.filter(now | Q(former_links__in=_former(issuer, context_id)))
