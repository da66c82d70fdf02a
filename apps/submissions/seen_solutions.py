"""Who has seen the solution of which data. Their later attempts on those data never count."""

from django.db.models import QuerySet
from django.utils import timezone

from apps.courses.models import Sheet
from apps.marking.inputs import InputError
from apps.tasks.own_tasks import lineage
from apps.tasks.shared_answers import copied

SAME_VARIANT_SCORE = 0.5
"""A corrected variant is still the same one if its old key would earn this much."""


def remember(sheet: Sheet) -> None:
    """Also on the student's other open sheets with these data. The rest learn it when opened."""
    others = _students_sheets(sheet).filter(archived=False, solution_seen_at=None)
    same = [one.pk for one in others.exclude(opened_at=None) if _gives_away(sheet, one)]
    unmarked = Sheet.objects.filter(pk__in=[sheet.pk, *same], solution_seen_at=None)
    unmarked.update(solution_seen_at=timezone.now())


def recall(sheet: Sheet) -> None:
    """For a sheet that is being opened: the same variant may have been given before."""
    seen = _students_sheets(sheet).exclude(solution_seen_at=None)
    if earlier := next((one for one in seen if _gives_away(one, sheet)), None):
        Sheet.objects.filter(pk=sheet.pk).update(solution_seen_at=earlier.solution_seen_at)


def _students_sheets(sheet: Sheet) -> QuerySet[Sheet]:
    return Sheet.objects.filter(
        work__enrolment__student__enrolments__works=sheet.work_id,
        part__task_id__lineage=lineage(sheet.part.task_id),
    ).exclude(pk=sheet.pk)


def _gives_away(seen: Sheet, other: Sheet) -> bool:
    if seen.inputs == other.inputs:
        return True
    if seen.variant_number != other.variant_number:
        return False
    try:
        old, new = (other.task.solve(one.inputs) for one in (seen, other))
    except InputError:
        return False
    return copied(old, new, other.marking_rules).score >= SAME_VARIANT_SCORE
