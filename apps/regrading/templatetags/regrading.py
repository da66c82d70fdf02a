from django import template
from django.db.models import QuerySet

from apps.courses.models import Assignment, AuditEntry
from apps.regrading.outdated import outdated_works
from apps.submissions.status import WorkStatus

register = template.Library()


@register.filter
def outdated_count(assignment: Assignment) -> int:
    return outdated_works(assignment)


@register.filter
def last_regrade(work_status: WorkStatus) -> AuditEntry | None:
    """Since the student was given their present variant."""
    if not any(getattr(one.sheet, "has_regrades", True) for one in work_status.sheets):
        return None
    return next(
        (one for one in _last_change(work_status.work.pk) if one.action == "regraded"), None
    )


def _last_change(work_id: int) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(work=work_id, action__in=("regraded", "variant_given"))[:1]
