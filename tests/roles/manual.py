from tests.roles.table import ANY_INSTRUCTOR, EVERYONE, Route

ROUTES = {"manual:students": Route(EVERYONE), "manual:instructors": Route(ANY_INSTRUCTOR)}
