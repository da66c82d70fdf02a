from tests.roles.lti_courses import linked_course
from tests.roles.table import EVERYONE, INSTRUCTOR, Route

ROUTES = {
    "lti:newcomer": Route(EVERYONE, lambda get_fixture: ["unknown"]),
    "lti:class_list": Route(INSTRUCTOR, linked_course),
    "lti:groups": Route(INSTRUCTOR, linked_course),
    "lti:ties": Route(INSTRUCTOR, linked_course),
}
