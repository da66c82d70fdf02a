from django import template

from apps.courses.models import Work
from apps.gradebook.remarks import Remark
from apps.jobs.models import Worker
from apps.lti.grades import standings
from apps.lti.models import CourseLink

register = template.Library()
register.filter("platform_link", standings.link_of)
register.filter("grades_summary", standings.summary_of)


@register.filter
def grade_remark(link: CourseLink, work: Work) -> Remark | None:
    return standings.remarks_of(link, [work.pk]).get(work.pk)


@register.simple_tag
def worker_is_running() -> bool:
    return Worker.any_alive()
