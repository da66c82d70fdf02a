from tests.roles.table import EVERYONE, Route

ROUTES = {
    "lti:keys": Route(EVERYONE),
}
