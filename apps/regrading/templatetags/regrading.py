from django import template
from django.db.models import QuerySet

from apps.courses.models import Assignment, AuditEntry, Work
from apps.regrading.outdated import corrections

register = template.Library()


@register.filter
def outdated_count(assignment: Assignment) -> int:
    return len({correction.work_id for correction in corrections(assignment).values()})


@register.filter
def last_regrade(work: Work) -> AuditEntry | None:
    """Since the student was given their present variant."""
    return next((one for one in _last_change(work.pk) if one.action == "regraded"), None)


def _last_change(work_id: int) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(work=work_id, action__in=("regraded", "variant_given"))[:1]
