from datetime import datetime

from django import template

from apps.courses.models import Course
from apps.courses.student_limits import released_to_all

register = template.Library()
register.filter(released_to_all)


@register.filter
def course_time(moment: datetime | None, course: Course) -> str:
    """`{{ assignment.deadline|course_time:course }}`: the date and time on the course's clock."""
    return f"{moment.astimezone(course.zone):%d.%m.%Y, %H:%M}" if moment else ""
