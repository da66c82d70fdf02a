"""Sending one delivery. The caller holds the platform's lease."""

import logging
from copy import copy
from datetime import datetime, timedelta
from typing import Any

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from apps.courses.models.work import counts
from apps.lti.grades import comparison, refusals
from apps.lti.grades.refusals import Cause
from apps.lti.grades.scores import Failure, GradeService
from apps.lti.models import Delivery

logger = logging.getLogger(__name__)

State = Delivery.State
SECOND = timedelta(seconds=1)
LONGEST_LEAD = timedelta(days=1)
MESSAGE = ("grade", "comment", "sub", "former_sub", "line_item_url", "stamped_at")
READ_BACK_AFTER = timedelta(seconds=2)


def send(service: GradeService, pk: int) -> Cause | None:
    """Sends what is true at this moment. Returns why it failed, if it did."""
    names = ("true_grade", "true_comment", "true_sub")
    found = comparison.due(service.platform).filter(pk=pk).select_related("activity")
    last = found.annotate(**{name: F(name) for name in names}).first()
    if last is None:
        return None
    message = _next_message(last)
    # With nothing to withdraw, a blank would only wipe a grade that somebody else put there.
    needed = bool(message.sub) and (message.written or not _is_blank(message))
    # Stored first: after a crash, the platform may or may not hold this.
    told = {name: getattr(message, name) for name in MESSAGE}
    if not _row(last).update(**told, state=State.SENDING, written=needed, read_back_at=None):
        return None
    try:
        if message.former_sub:
            _take_from_former_person(service, message)
        if not needed:
            _row(message).delete()
            return None
        _forget_other_works(message)
        service.send(message)
    except Failure as failure:
        _failed(
            message, failure, written=message.written or (needed and not failure.stored_nothing)
        )
        return failure.cause
    now = timezone.now()
    arrived = {"state": State.ARRIVED, "cause": "", "tries": 0, "due_at": None, "arrived_at": now}
    _row(message).filter(state=State.SENDING).update(**arrived, read_back_at=now + READ_BACK_AFTER)
    return None


def _next_message(last: Any) -> Delivery:
    message: Delivery = copy(last)
    message.grade = None if last.true_grade == comparison.NO_GRADE else last.true_grade
    message.comment, message.sub = last.true_comment, last.true_sub
    message.line_item_url, message.stamped_at = last.activity.line_item_url, _stamp(last)
    holder = last.former_sub or (last.sub if last.written else "")
    if last.line_item_url != message.line_item_url:
        holder = ""
    message.written = bool(holder) and holder == message.sub
    message.former_sub = "" if message.written else holder
    return message


def _is_blank(message: Delivery) -> bool:
    return message.grade is None and not message.comment


def _row(delivery: Delivery) -> QuerySet[Delivery]:
    """Nothing, if another message has been begun since."""
    return Delivery.objects.filter(pk=delivery.pk, stamped_at=delivery.stamped_at)


def _stamp(last: Delivery) -> datetime:
    """Moodle compares whole seconds."""
    now = timezone.now()
    return max(now, last.stamped_at.replace(microsecond=0) + SECOND) if last.stamped_at else now


def _failed(message: Delivery, failure: Failure, *, written: bool) -> None:
    cause, now = failure.cause, timezone.now()
    tries = message.tries + 1 if message.cause == cause.key else 1
    if tries == 1:
        logger.warning(
            "Delivery %d of a grade failed, and will be retried: %s", message.pk, failure
        )
    stamp, pause = message.stamped_at, cause.pause(tries)
    if cause is refusals.LATER_GRADE and stamp:
        # The reply does not say how late the stored grade is. It is seldom later than the
        # platform's own clock, so that is tried first, and then ever further ahead of it.
        lead = min(SECOND * (8 ** min(tries - 1, 6) - 1), LONGEST_LEAD)
        stamp = max(stamp, max(now, failure.platform_time or now) + lead)
        pause = timedelta() if tries <= cause.patience else pause
    _row(message).filter(state=State.SENDING).update(
        state=State.REFUSED if tries > cause.patience else State.WAITING,
        cause=cause.key,
        tries=tries,
        written=written,
        stamped_at=stamp,
        due_at=now + pause,
    )


def _take_from_former_person(service: GradeService, message: Delivery) -> None:
    """Unless their own grade has replaced it."""
    own = Delivery.objects.filter(activity=message.activity, sub=message.former_sub, written=True)
    blank = copy(message)
    blank.grade, blank.comment, blank.sub = None, "", message.former_sub
    try:
        if not own.exists():
            service.send(blank)
    except Failure as failure:
        if failure.cause not in (refusals.NOT_A_STUDENT, refusals.DELETED):
            raise
    _row(message).update(former_sub="")


def _forget_other_works(message: Delivery) -> None:
    """A student's former work in this column must not later clear the grade of this one."""
    same_person = Delivery.objects.filter(activity=message.activity, sub=message.sub)
    if not _is_blank(message):
        current = counts("work__") & Q(work__assignment=message.activity.assignment_id)
        same_person.exclude(pk=message.pk).exclude(current).delete()
