from tests.roles.table import EVERYONE, Route

ROUTES = {
    "reference:index": Route(EVERYONE),
    "reference:table": Route(EVERYONE, lambda _get_fixture: ["nur"]),
}
