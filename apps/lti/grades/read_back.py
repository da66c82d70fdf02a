"""Asking what the platform shows: Moodle answers 200 to a grade that a teacher's override hides."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from apps.lti.grades import refusals
from apps.lti.grades.deliveries import BATCH
from apps.lti.grades.scores import Failure, GradeService
from apps.lti.models import Delivery, Platform

State = Delivery.State
SOON = timedelta(minutes=1)
PAUSES = {State.ARRIVED: timedelta(hours=6), State.OVERRIDDEN: timedelta(minutes=10)}
ROUNDING = 0.5
"""Grades are whole numbers, and the platform rescales them."""


def due(platform: Platform) -> QuerySet[Delivery]:
    return Delivery.objects.filter(
        read_back_at__lte=timezone.now(),
        activity__course_link__platform=platform,
        activity__course_link__course__archived=False,
    )


def read_one_column(service: GradeService) -> None:
    """It only tells. A teacher's own edit there is never overwritten unasked."""
    first = due(service.platform).order_by("-read_back_at").first()
    if first is None:
        return
    column = {"activity": first.activity_id, "line_item_url": first.line_item_url}
    alone = due(service.platform).filter(**column).count() == 1
    arrived = Delivery.objects.filter(**column, state__in=PAUSES)
    # Otherwise all of it, so that the column's next reading is again a single call.
    rows = list((arrived.filter(pk=first.pk) if alone else arrived).defer("comment"))
    try:
        shown = service.results(first.line_item_url, first.sub if alone else None)
    except Failure as failure:
        pause = SOON if failure.cause is refusals.OUTAGE else PAUSES[State.ARRIVED]
        due(service.platform).filter(**column).update(read_back_at=timezone.now() + pause)
        return
    verdicts: dict[tuple[str, timedelta], list[int]] = {}
    for row in rows:
        verdicts.setdefault(_verdict(row, shown), []).append(row.pk)
    for (state, pause), ids in verdicts.items():
        for start in range(0, len(ids), BATCH):
            batch = arrived.filter(pk__in=ids[start : start + BATCH])
            batch.update(state=state, read_back_at=timezone.now() + pause)


def _verdict(row: Delivery, shown: dict[str, float | None]) -> tuple[str, timedelta]:
    there = shown.get(row.sub)
    if there is None:
        same = not row.grade  # A platform may leave out a zero.
    else:
        same = row.grade is not None and abs(there - row.grade) < ROUNDING
    state = State.ARRIVED if same else State.OVERRIDDEN
    if not same and row.arrived_at and row.arrived_at > timezone.now() - SOON:
        # Some platforms store a score a while after they take it.
        return (state if row.sub in shown else State.ARRIVED), SOON
    return state, PAUSES[state]
