from tests.roles.table import INSTRUCTOR, SIGNED_IN, Route

ROUTES = {
    "gradebook:book": Route(INSTRUCTOR, "course"),
    "gradebook:workbook": Route(INSTRUCTOR, "course"),
    "gradebook:moodle": Route(INSTRUCTOR, "course"),
    "gradebook:moodle_csv": Route(INSTRUCTOR, "course"),
    "gradebook:grade_sheet": Route(INSTRUCTOR, "course"),
    "gradebook:cutoffs": Route(INSTRUCTOR, "course"),
    "gradebook:columns": Route(INSTRUCTOR, "course"),
    "gradebook:grades": Route(INSTRUCTOR, "course"),
    "gradebook:own": Route(SIGNED_IN),
    "gradebook:analytics": Route(INSTRUCTOR, "assignment"),
}
