"""Functions of 0.1.0 whose successors are called differently. Only `former_names` refers here."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import IO, Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import translation

from apps.accounts import mail
from apps.accounts.models import Letter, User
from apps.courses import audience
from apps.courses.models import Assignment, Enrolment, Group, Sheet, Work
from apps.gradebook import book
from apps.gradebook.scales import Band
from apps.grading import flags, queue
from apps.grading.models import Resemblance
from apps.grading.other_variants import stored
from apps.marking.other_variant import OtherVariant
from apps.marking.rules import Rules
from apps.practice.exercises import listed_tasks, open_task
from apps.rosters.join_links import open_enrolments
from apps.submissions.attempts import merge_into_draft
from apps.submissions.models import Attempt
from apps.submissions.status import SheetStatus, WorkStatus
from apps.submissions.workbooks.upload import Receipt, merge_workbook
from apps.tasks.task import Task

logger = logging.getLogger(__name__)

SHEETS_AT_ONCE = 100


def send_letter(address: str, letter: str, context: dict[str, Any], language: str = "") -> bool:
    """Whether the mail server took it. Sent at once, since the outbox stores no context."""
    if not (settings.EMAIL_URL and address):
        return False
    try:
        mail.send_now(address, letter, context, language or translation.get_language())
    except (OSError, ValueError):
        logger.exception("The mail server that EMAIL_URL names did not take a letter")
        return False
    return True


def mail_reset_link(request: HttpRequest, person: User) -> bool:
    """Whether it went into the outbox."""
    address = "" if person.email_in_doubt else person.email
    return mail.post_letter(request, Letter.Kind.RESET, address, person=person)


def mail_reset_links(request: HttpRequest, address: str) -> None:
    mail.post_letter(request, Letter.Kind.LOST_PASSWORD, address)


def is_untouched(assignment: Assignment) -> bool:
    return not Sheet.objects.filter(work__assignment=assignment, opened_at__isnull=False).exists()


@transaction.atomic
def withdraw(actor: User, assignment: Assignment) -> bool:
    """False if a student has begun it. Its rows stay, so that it can be brought back."""
    attempts = Attempt.objects.filter(sheet__work__assignment=assignment)
    if not is_untouched(assignment) or attempts.exists():
        return False
    audience.withdraw(actor, assignment)
    return True


def band_of(total: int, scale: Sequence[Band]) -> Band:
    return next(band for band in scale if total >= band.low)


def total_of(grades: Sequence[int | None]) -> int | None:
    """The mean, a half rounded up, with 0 for a missing grade. None until there is a grade."""
    given = [grade for grade in grades if grade is not None]
    return (2 * sum(given) + len(grades)) // (2 * len(grades)) if given else None


def grades_of(row: book.Row) -> list[float | None]:
    return [cell.grade if cell else None for cell in row.cells]


def other_variants(sheets: Iterable[SheetStatus]) -> dict[int, OtherVariant]:
    """By sheet."""
    works = {one.sheet.pk: one.sheet.work_id for one in sheets}
    for assignment in Assignment.objects.filter(works__in=works.values()).distinct():
        flags.settle(assignment)
    return {pk: found for pk, found in stored(list(works.values())).items() if pk in works}


@dataclass(frozen=True)
class Twin:
    standing: WorkStatus
    percent: int


def rows_of(assignment: Assignment, also: Work | None = None) -> list[queue.Row]:
    """The whole queue in the order of review, with a `Twin` for each id in a row's `twins`."""
    flags.settle(assignment)
    ids = queue.Filter().works(assignment, also).values_list("pk", flat=True)
    rows = {row.work_status.work.pk: row for row in queue.rows_by_id(assignment, ids)}
    similar = Resemblance.objects.filter(work__assignment=assignment)
    percents = {(one.work_id, one.other_id): one.percent for one in similar}

    def twins_of(pk: int) -> list[Any]:
        listed = (other for other in rows[pk].twins if other in rows)
        return [Twin(rows[other].work_status, percents[pk, other]) for other in listed]

    return [replace(row, twins=twins_of(pk)) for pk, row in rows.items()]


def open_tasks(user: User, works: QuerySet[Work]) -> dict[Task, Rules]:
    found = (open_task(user, works, one.id) for one in listed_tasks(user, works))
    return dict(filter(None, found))


def open_lines(group: Group) -> list[Enrolment]:
    """With no actor to ask about, these are the ones that the administrator may give out."""
    return open_enrolments(User(is_superuser=True), group)


def in_full(brief: Sequence[SheetStatus]) -> Iterator[SheetStatus]:
    """Copies with their inputs and attempts, fetched so that few are in memory at once."""
    for start in range(0, len(brief), SHEETS_AT_ONCE):
        batch = brief[start : start + SHEETS_AT_ONCE]
        sheets = Sheet.objects.select_related("part").in_bulk([one.sheet.pk for one in batch])
        attempts = Attempt.objects.in_bulk([one.attempt.pk for one in batch if one.attempt])
        for one in batch:
            attempt = attempts.get(one.attempt.pk) if one.attempt else None
            if sheet := sheets.get(one.sheet.pk):  # A student may have been erased since.
                yield replace(one, sheet=sheet, attempt=attempt)


def take_workbook(one: SheetStatus, file: IO[bytes]) -> Receipt:
    merge = partial(merge_into_draft, one)
    return merge_workbook(one.visible, one.sheet.variant_number, file, merge)
