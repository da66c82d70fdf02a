"""A tie that rests on an instructor's word or slip ends when they leave, as their slips do.

The platform's person may be one whom that instructor controls, and nothing here can tell.
"""

from django.db.models import Exists, OuterRef

from apps.accounts.models import User
from apps.courses.models import Course, Enrolment, Teaching
from apps.lti.colleagues import is_removal
from apps.lti.models import Identity
from apps.lti.students import ties

LAPSED = "platform_tie_lapsed"


def teaching_ended(instance: Teaching, origin: object, **_signal: object) -> None:
    if is_removal(origin):
        _end_ties_of(instance)


def teaching_replaced(instance: Teaching, raw: bool = False, **_signal: object) -> None:
    """The administrator can change the row's instructor or course."""
    if instance.pk and not raw:
        stored = Teaching.objects.filter(pk=instance.pk)
        for former in stored.exclude(instructor=instance.instructor_id, course=instance.course_id):
            _end_ties_of(former)


def account_saved(instance: User, raw: bool = False, **_signal: object) -> None:
    if not (raw or instance.is_active):
        ties.end(instance, Identity.objects.filter(vouched_by=instance), LAPSED)


def _end_ties_of(teaching: Teaching) -> None:
    students = Enrolment.objects.filter(group__course=teaching.course_id).values("student")
    theirs = Identity.objects.filter(vouched_by=teaching.instructor_id, user__in=students)
    ties.end(teaching.instructor, theirs, LAPSED)


def waiting(course: Course) -> int:
    """How many of its students have lost their tie in this way, and have none yet."""
    if not (link := course.platform_links.select_related("platform").first()):
        return 0
    lapsed = list(course.audit_entries.filter(action=LAPSED).values_list("after", flat=True))
    tied = Identity.objects.filter(issuer=link.platform.issuer, user=OuterRef("student"))
    theirs = Enrolment.objects.filter(group__course=course, archived=False, student__in=lapsed)
    return theirs.exclude(Exists(tied)).count()
