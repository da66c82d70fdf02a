from apps.lti.models import CourseLink, Platform
from tests.roles.table import INSTRUCTOR, Route


def linked_course(get_fixture):
    platform = Platform.objects.get_or_create(
        issuer="https://moodle.example.edu", client_id="roles"
    )[0]
    course = get_fixture("course")
    CourseLink.objects.get_or_create(platform=platform, context_id="1", course=course)
    return [course.pk]


# Nobody opens these without a launch of their own.
LAUNCHED = Route(frozenset(), lambda get_fixture: ["no-such-launch"])

ROUTES = {
    "lti:instructor": LAUNCHED,
    "lti:link": LAUNCHED,
    "lti:pick": LAUNCHED,
    "lti:course": Route(INSTRUCTOR, linked_course),
    "lti:new_year": Route(INSTRUCTOR, linked_course),
    "lti:send_again": Route(INSTRUCTOR, linked_course),
    "lti:unlink": Route(INSTRUCTOR, linked_course),
    "lti:forget_activity": Route(INSTRUCTOR, lambda get_fixture: [*linked_course(get_fixture), 1]),
}
