from django import template

from apps.tasks.references.index import REFERENCES
from apps.tasks.references.reference import Reference
from apps.tasks.task import Task

register = template.Library()


@register.filter
def references(task: Task) -> list[Reference]:
    return [REFERENCES[slug] for slug in task.references]
