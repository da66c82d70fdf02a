"""Putting deliveries in line."""

from contextlib import suppress

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from apps.lti.models import Channel, CourseLink, Delivery, LineItemSearch

BATCH = 500


def note(new: list[Delivery], changed: list[int]) -> None:
    """Takes `comparison.differences`."""
    # A student may have been erased or a course unlinked meanwhile. The next comparison knows.
    with suppress(IntegrityError):
        Delivery.objects.bulk_create(new, ignore_conflicts=True, batch_size=BATCH)
    for start in range(0, len(changed), BATCH):
        _line_up(Delivery.objects.filter(pk__in=changed[start : start + BATCH]))


@transaction.atomic
def send_again(link: CourseLink) -> None:
    _line_up(Delivery.objects.filter(activity__course_link=link))
    LineItemSearch.objects.filter(course_link=link).delete()
    Channel.objects.filter(platform=link.platform_id).update(paused_until=timezone.now())


def after_restore() -> None:
    """A platform may have been told other grades since the backup was made."""
    _line_up(Delivery.objects.filter(activity__course_link__course__archived=False))
    Channel.objects.all().delete()


def _line_up(deliveries: QuerySet[Delivery]) -> None:
    deliveries.update(
        state=Delivery.State.WAITING, cause="", tries=0, due_at=timezone.now(), read_back_at=None
    )
