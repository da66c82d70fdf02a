from apps.rosters import join_links, list_import, slips
from apps.rosters.lists.reader import read_roster
from tests import factories
from tests.roles.table import EVERYONE, INSTRUCTOR, Route


def draft(get_fixture):
    reading = read_roster("Список групи\nБойко Іван\nКоваленко О. І.")
    return [list_import.start(get_fixture("course"), reading, get_fixture("group").code).pk]


def code(get_fixture):
    line = factories.enrol(get_fixture("group"), "newcomer", "Бойко Іван")
    return [slips.reset_password(get_fixture("owner"), line)[0].code]


def token(get_fixture):
    join_links.renew_link(get_fixture("group"))
    return [get_fixture("group").join_link.token]


ROUTES = {
    "rosters:new_group": Route(INSTRUCTOR, "course"),
    "rosters:group": Route(INSTRUCTOR, "group"),
    "rosters:update_group": Route(INSTRUCTOR, "group"),
    "rosters:preview": Route(INSTRUCTOR, draft),
    "rosters:group_slips": Route(INSTRUCTOR, "group"),
    "rosters:link": Route(INSTRUCTOR, "group"),
    "rosters:requests": Route(INSTRUCTOR, "group"),
    "rosters:student": Route(INSTRUCTOR, "enrolment"),
    "rosters:move_student": Route(INSTRUCTOR, "enrolment"),
    "rosters:extend_student": Route(INSTRUCTOR, "enrolment"),
    "rosters:archive_student": Route(INSTRUCTOR, "enrolment"),
    "rosters:student_slip": Route(INSTRUCTOR, "enrolment"),
    "rosters:code": Route(EVERYONE),
    "rosters:activate": Route(EVERYONE, code),
    "rosters:join": Route(EVERYONE, token),
}
