from tests.roles.table import ANY_INSTRUCTOR, EVERYONE, Route

ROUTES = {
    "pages:help": Route(EVERYONE),
    "pages:instructors_help": Route(ANY_INSTRUCTOR),
    "pages:authors_help": Route(ANY_INSTRUCTOR),
    "pages:moodle_help": Route(EVERYONE),
    "pages:functions": Route(ANY_INSTRUCTOR),
    "pages:references": Route(EVERYONE),
    "pages:reference": Route(EVERYONE, lambda _get_fixture: ["nur"]),
    "pages:catalogue": Route(ANY_INSTRUCTOR),
    "pages:task": Route(ANY_INSTRUCTOR, lambda get_fixture: ["series-risk"]),
    "pages:sample_report": Route(ANY_INSTRUCTOR, lambda get_fixture: ["series-risk"]),
}
