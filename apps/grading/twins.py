"""Keeping each work's closest conclusions stored, by comparing only those that have changed."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet

from apps.courses.models import Assignment, Work
from apps.courses.models.work import counts
from apps.grading import likeness
from apps.grading.models import Resemblance, Wording
from apps.submissions.models import Submission


def note_saved(instance: Submission, **signal: Any) -> None:
    """All that saving conclusions costs a student."""
    Wording.objects.filter(work=instance.work_id).exclude(digest=_digest(instance)).update(
        digest=""
    )


def forget(works: Sequence[Work]) -> None:
    """Before they are deleted: those who resemble them may have other twins."""
    Wording.objects.filter(work__resemblances__other__in=works).update(digest="")


def uncompared(assignment: Assignment) -> QuerySet[Work]:
    written = Q(submission__conclusions__gt="") | Q(submission__conclusion_boxes__isnull=False)
    came_or_left = (Q(wording__counted=False) & counts()) | (Q(wording__counted=True) & ~counts())
    return assignment.works.filter(
        (Q(wording=None) & written) | Q(wording__digest="") | came_or_left
    )


@transaction.atomic
def compare(assignment: Assignment, ids: Sequence[int]) -> None:
    """Compares those works with all the others, and mends the lists of both."""
    # One batch at a time, or two copies made at once would miss each other.
    list(Assignment.objects.select_for_update(no_key=True).filter(pk=assignment.pk).values("pk"))
    works = Work.objects.filter(pk__in=ids).order_by("pk")
    ids = list(works.select_for_update().values_list("pk", flat=True))
    counted = set(works.filter(counts()).values_list("pk", flat=True))
    own, rows = {}, []
    for one in Submission.objects.filter(work__in=ids):
        own[one.work_id] = made = likeness.print_of(list(one.conclusion_fields.values()))
        state = {"digest": _digest(one), "counted": one.work_id in counted}
        rows.append(Wording(work_id=one.work_id, **state, **made._asdict()))
    Wording.objects.filter(work__in=ids).delete()
    Wording.objects.bulk_create(rows)
    if not own:
        return
    stored = Wording.objects.filter(work__assignment=assignment)
    prints, uncounted = {}, set()
    for pk, is_counted, layout, codes in stored.values_list("work", "counted", "layout", "codes"):
        prints[pk] = likeness.Print(layout, codes)  # type: ignore[arg-type]
        if not is_counted:
            uncounted.add(pk)
    _store(dict(likeness.alike(prints, list(own))), uncounted)


def _store(found: dict[int, dict[int, int]], uncounted: set[int]) -> None:
    before: dict[int, dict[int, int]] = defaultdict(dict)
    former = Resemblance.objects.filter(other__in=list(found)).values_list("work", flat=True)
    touched = {*found, *former, *(other for twins in found.values() for other in twins)}
    stored = Resemblance.objects.filter(work__in=touched)
    for work, other, percent in stored.values_list("work", "other", "percent"):
        before[work][other] = percent
    lists: dict[int, dict[int, int]] = defaultdict(dict)
    for work, twins in before.items():
        lists[work] = {other: percent for other, percent in twins.items() if other not in found}
    for work, twins in found.items():
        for other, percent in () if work in uncounted else twins.items():
            lists[other][work] = percent
    for work, twins in found.items():
        lists[work] = {other: share for other, share in twins.items() if other not in uncounted}
    nearest = {work: likeness.nearest(twins) for work, twins in lists.items()}
    changed = [work for work, twins in nearest.items() if twins != before[work]]
    Resemblance.objects.filter(work__in=changed).delete()
    Resemblance.objects.bulk_create(
        Resemblance(work_id=work, other_id=other, percent=percent)
        for work in changed
        for other, percent in nearest[work].items()
    )
    # A full list whose member has drawn away may have had a further twin that was not kept.
    unsure = [
        work
        for work in changed
        if work not in found
        and len(before[work]) == likeness.MOST_MATCHES
        and any(lists[work].get(other, 0) < percent for other, percent in before[work].items())
    ]
    Wording.objects.filter(work__in=unsure).update(digest="")


def _digest(submission: Submission) -> str:
    return hashlib.sha256(repr(submission.conclusion_fields).encode()).hexdigest()
