from tests.roles.table import ANY_INSTRUCTOR, INSTRUCTOR, Route

ROUTES = {
    "courses:list": Route(ANY_INSTRUCTOR),
    "courses:new": Route(ANY_INSTRUCTOR),
    "courses:course": Route(INSTRUCTOR, "course"),
    "courses:copy": Route(INSTRUCTOR, "course"),
    "courses:give_copied": Route(INSTRUCTOR, "course"),
    "courses:archive": Route(INSTRUCTOR, "course"),
    "courses:restore": Route(INSTRUCTOR, "course"),
    "courses:instructors": Route(INSTRUCTOR, "course"),
    "courses:remove_instructor": Route(INSTRUCTOR, lambda get: [get("course").pk, get("owner").pk]),
    "courses:edit": Route(INSTRUCTOR, "course"),
    "courses:preparing": Route(INSTRUCTOR, "course"),
    "courses:assign": Route(INSTRUCTOR, "course"),
    "courses:settings": Route(INSTRUCTOR, "assignment"),
    "courses:steps": Route(INSTRUCTOR, "part"),
    "courses:extensions": Route(INSTRUCTOR, "assignment"),
    "courses:cancel_extension": Route(INSTRUCTOR, "extension"),
    "courses:withdraw": Route(INSTRUCTOR, "assignment"),
}
