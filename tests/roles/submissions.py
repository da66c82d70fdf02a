from tests.roles.table import INSTRUCTOR, SIGNED_IN, STUDENT, Route

ROUTES = {
    "submissions:due": Route(SIGNED_IN),
    "submissions:work": Route(STUDENT, "work"),
    "submissions:take_back": Route(STUDENT, "work"),
    "submissions:sheet": Route(STUDENT, "sheet"),
    "submissions:read": Route(STUDENT, "sheet"),
    "submissions:overview": Route(INSTRUCTOR, "assignment"),
    "submissions:review": Route(INSTRUCTOR, "work"),
}
