from tests.roles.table import ANY_INSTRUCTOR, INSTRUCTOR, Route

ROUTES = {
    "courses:list": Route(ANY_INSTRUCTOR),
    "courses:new": Route(ANY_INSTRUCTOR),
    "courses:course": Route(INSTRUCTOR, "course"),
    "courses:edit": Route(INSTRUCTOR, "course"),
    "courses:new_group": Route(INSTRUCTOR, "course"),
    "courses:assign": Route(INSTRUCTOR, "course"),
    "courses:group": Route(INSTRUCTOR, "group"),
    "courses:add_students": Route(INSTRUCTOR, "group"),
    "courses:group_passwords": Route(INSTRUCTOR, "group"),
    "courses:student": Route(INSTRUCTOR, "enrolment"),
    "courses:archive_student": Route(INSTRUCTOR, "enrolment"),
    "courses:student_password": Route(INSTRUCTOR, "enrolment"),
    "courses:settings": Route(INSTRUCTOR, "assignment"),
    "courses:given": Route(INSTRUCTOR, "assignment"),
    "courses:variants": Route(INSTRUCTOR, "assignment"),
    "courses:withdraw": Route(INSTRUCTOR, "assignment"),
    "courses:new_variant": Route(INSTRUCTOR, "part"),
    "courses:preview_input": Route(INSTRUCTOR, "part"),
    "courses:variant": Route(INSTRUCTOR, "variant"),
    "courses:edit_variant": Route(INSTRUCTOR, "variant"),
}
