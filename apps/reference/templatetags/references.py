from django import template

from apps.catalog.references.index import REFERENCES
from apps.catalog.references.reference import Reference
from apps.catalog.task import Task

register = template.Library()


@register.filter
def references(task: Task) -> list[Reference]:
    return [REFERENCES[slug] for slug in task.references]
