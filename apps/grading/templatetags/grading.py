from django import template

from apps.grading.review import ERRORS
from apps.submissions.sheet_page import Field, StepView

register = template.Library()


@register.filter
def wrong_cells(view: StepView) -> list[Field]:
    return [field for field in view.fields if field.verdict in ERRORS]
