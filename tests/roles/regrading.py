from tests.roles.table import INSTRUCTOR, Route

ROUTES = {"regrading:preview": Route(INSTRUCTOR, "assignment")}
