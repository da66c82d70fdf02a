from tests.roles.table import ANY_INSTRUCTOR, Route

ROUTES = {
    "showcase:catalogue": Route(ANY_INSTRUCTOR),
    "showcase:task": Route(ANY_INSTRUCTOR, lambda get_fixture: ["series-risk"]),
    "showcase:sample": Route(ANY_INSTRUCTOR, lambda get_fixture: ["series-risk"]),
}
