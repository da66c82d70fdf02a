from django import template

from apps.courses.models import Assignment, AuditEntry, Work
from apps.regrading.outdated import corrections

register = template.Library()


@register.filter
def outdated_count(assignment: Assignment) -> int:
    return len({correction.work_id for correction in corrections(assignment).values()})


@register.filter
def last_regrade(work: Work) -> AuditEntry | None:
    """Since the student was given their present variant."""
    entry = work.audit_entries.filter(action__in=("regraded", "variant_given")).first()
    return entry if entry and entry.action == "regraded" else None
