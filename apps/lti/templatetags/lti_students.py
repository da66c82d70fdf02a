from django.template import Library

from apps.courses.models import Course
from apps.lti import years
from apps.lti.models import CourseLink
from apps.lti.students import group_mapping, lapsed_ties, merging

register = Library()


@register.simple_tag
def student_counts(link: CourseLink) -> dict[str, int]:
    groups = group_mapping.seen_groups(link)
    return {
        "students": len(group_mapping.members_of(link)),
        "doubles": len(merging.possible_doubles(link)),
        "groups": len(groups),
        "mapped": sum(one.group_link.group is not None for one in groups),
    }


@register.simple_tag
def year_in_doubt(course: Course) -> years.Doubt | None:
    link = course.platform_links.first()
    return years.doubt_about(link) if link else None


@register.simple_tag
def links_with_doubles(course: Course) -> list[CourseLink]:
    links = course.platform_links.select_related("platform")
    return [] if course.archived else [link for link in links if merging.possible_doubles(link)]


@register.simple_tag
def students_to_tie_again(course: Course) -> int:
    return 0 if course.archived else lapsed_ties.waiting(course)
