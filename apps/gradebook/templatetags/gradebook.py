from django import template

from apps.courses.models import Enrolment
from apps.gradebook.book import Row, gradebook_of

register = template.Library()


@register.filter
def gradebook_row(enrolment: Enrolment) -> Row:
    return gradebook_of(enrolment.group.course, enrolment.group, [enrolment]).rows[0]
