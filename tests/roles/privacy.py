from tests.roles.table import ADMINISTRATOR, STUDENT, Route

ROUTES = {
    "privacy:own_export": Route(STUDENT | {"classmate"}),
    "privacy:search": Route(ADMINISTRATOR),
    "privacy:student": Route(ADMINISTRATOR, "student"),
    "privacy:export": Route(ADMINISTRATOR, "student"),
}
