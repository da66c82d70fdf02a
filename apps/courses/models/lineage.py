"""`task_id__lineage` in a query: the same for every version of an instructor's own task."""

from django.db.models import Transform

from apps.tasks.own_tasks import LINEAGE_LENGTH, PREFIX


class Lineage(Transform):
    lookup_name = "lineage"
    template = (
        f"(CASE WHEN SUBSTR(%(expressions)s, 1, {len(PREFIX)}) = '{PREFIX}' "
        f"THEN SUBSTR(%(expressions)s, 1, {LINEAGE_LENGTH}) ELSE %(expressions)s END)"
    )
