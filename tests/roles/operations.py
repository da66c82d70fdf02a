from tests.roles.table import ADMINISTRATOR, STUDENT, Route

ROUTES = {
    "operations:own_export": Route(STUDENT | {"classmate"}),
    "operations:search": Route(ADMINISTRATOR),
    "operations:student": Route(ADMINISTRATOR, "student"),
    "operations:export": Route(ADMINISTRATOR, "student"),
}
