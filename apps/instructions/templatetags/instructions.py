from typing import Any

from django import template

from apps.courses.models import Assignment

register = template.Library()


@register.simple_tag
def instructions_of(assignment_id: int) -> dict[str, Any]:
    """In one query, and afresh for every page."""
    columns = ("instructions__text", "attachments__pk", "attachments__name", "attachments__size")
    found = Assignment.objects.filter(pk=assignment_id).order_by("attachments__pk")
    rows = list(found.values_list(*columns))
    return {"text": rows and rows[0][0], "files": [row[1:] for row in rows if row[1]]}
