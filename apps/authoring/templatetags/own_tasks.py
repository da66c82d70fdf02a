from django import template

from apps.authoring.models import OwnTask, TaskVersion
from apps.authoring.store.version_move import newer_version
from apps.courses.models import Assignment, Part
from apps.tasks.own_tasks import is_own

register = template.Library()


@register.filter
def newer_versions(assignment: Assignment) -> list[tuple[Part, TaskVersion]]:
    return [(part, newer) for part in assignment.parts.all() if (newer := newer_version(part))]


@register.filter
def draft_on_trial(task_id: str) -> OwnTask | None:
    if not is_own(task_id):
        return None
    return (
        OwnTask.objects.filter(versions__task_id=task_id, versions__number=None).only("pk").first()
    )
