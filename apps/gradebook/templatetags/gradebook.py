from django import template

from apps.courses.models import Enrolment
from apps.gradebook.book import Row, gradebook_of
from apps.gradebook.remarks import Remark

register = template.Library()


@register.filter
def gradebook_row(enrolment: Enrolment) -> Row:
    return gradebook_of(enrolment.group.course, enrolment.group, [enrolment]).rows[0]


@register.filter
def of_work(remarks: dict[int, Remark], work_id: int) -> Remark | None:
    return remarks.get(work_id)
