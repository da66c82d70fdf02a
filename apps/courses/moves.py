"""Moving a student to another group of the course, with their works and their deadlines."""

from datetime import timedelta
from functools import partial

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit, extensions, handout, single_copies
from apps.courses.models import Enrolment, Extension, Group, Part, Work
from apps.courses.student_limits import limits_of

TIME_TO_CATCH_UP = timedelta(weeks=2)


@transaction.atomic
def move(actor: User, enrolment: Enrolment, group: Group, number: int) -> None:
    """They get only the tasks that they lack, and none of those is overdue on arrival."""
    stored = Enrolment.objects.select_for_update().get(pk=enrolment.pk)
    left = stored.group
    if left == group:
        return
    for work in enrolment.works.select_related("assignment"):
        if work.home_group_id is None:
            _take_extension(actor, work, left)
            enrolment.works.filter(pk=work.pk).update(home_group=left)
        elif work.home_group_id == group.pk:
            _return_extension(actor, work, group)
            enrolment.works.filter(pk=work.pk).update(home_group=None)
    _drop_leftovers(enrolment, group)
    enrolment.group, enrolment.number = group, number
    enrolment.save(update_fields=["group", "number"])
    way = {"from": left.code, "number": stored.number, "to": group.code}
    audit.record(actor, "student_moved", group.course, before=way, after=enrolment.student_id)
    had = list(_live(enrolment).values_list("pk", flat=True))
    handout.catch_up(group)
    _settle_new_works(actor, enrolment, had)
    # Generated variants come only then.
    transaction.on_commit(partial(_settle_new_works, actor, enrolment, had))


def skip_notices(enrolment: Enrolment) -> list[str]:
    """For the instructor: joined tasks are given whole or not at all, so a move may leave a gap."""
    text = _(
        "%(name)s does not get “%(work)s”, as they have one of its tasks from a former group. "
        "That leaves them without: %(tasks)s."
    )
    return [
        text
        % {
            "name": enrolment.student,
            "work": assignment.title,
            "tasks": "; ".join(str(task.texts.title) for task in tasks),
        }
        for assignment, tasks in single_copies.skipped_bundles(enrolment).items()
    ]


def _live(enrolment: Enrolment) -> QuerySet[Work]:
    return single_copies.live_works().filter(enrolment=enrolment)


def _drop_leftovers(enrolment: Enrolment, group: Group) -> None:
    """What an earlier move brought, unless it has been handed in or the new group has it too."""
    tasks = Part.objects.filter(assignment__groups=group, assignment__withdrawn=False)
    lineages = tasks.values("task_id__lineage")
    wanted = enrolment.works.filter(assignment__parts__task_id__lineage__in=lineages)
    done = enrolment.works.filter(single_copies.SENT_IN)
    brought = enrolment.works.filter(given_on_move=True)
    brought.exclude(pk__in=wanted).exclude(pk__in=done).update(withdrawn=True)


@transaction.atomic
def _settle_new_works(actor: User, enrolment: Enrolment, had: list[int]) -> None:
    new = list(_live(enrolment).exclude(pk__in=had).select_related("assignment__course"))
    limits = limits_of(new, {work.pk: enrolment.group_id for work in new})
    Work.objects.filter(pk__in=limits).update(given_on_move=True)
    for work in new:
        if limits[work.pk].deadline <= timezone.now():
            due = extensions.end_of_day(work.assignment.course, TIME_TO_CATCH_UP)
            extensions.prolong(actor, work.assignment, work, due, closes_solutions=True)


def _take_extension(actor: User, work: Work, home: Group) -> None:
    """The group's extension becomes the student's own."""
    if shared := Extension.objects.filter(assignment=work.assignment, group=home).first():
        extensions.prolong(
            actor,
            work.assignment,
            work,
            shared.deadline,
            shared.extra_attempts,
            closes_solutions=shared.closes_solutions,
        )


def _return_extension(actor: User, work: Work, home: Group) -> None:
    shared = Extension.objects.filter(assignment=work.assignment, group=home).first()
    if shared and (own := Extension.objects.filter(work=work).first()):
        deadline = None if own.deadline == shared.deadline else own.deadline
        attempts = max(0, own.extra_attempts - shared.extra_attempts)
        if deadline or attempts:
            extensions.grant(actor, work.assignment, work, deadline, attempts)
        else:
            extensions.cancel(actor, own)
