from tests.roles.table import INSTRUCTOR, STUDENT, Route

ROUTES = {
    "reports:report": Route(STUDENT | INSTRUCTOR, "work"),
}
