from apps.grading.models import SavedComment
from tests.roles.table import ANY_INSTRUCTOR, INSTRUCTOR, Route


def a_saved_comment(get_fixture):
    return [SavedComment.objects.create(instructor=get_fixture("owner"), text="Добре.").pk]


ROUTES = {
    "grading:awaiting": Route(ANY_INSTRUCTOR),
    "grading:across": Route(INSTRUCTOR, "assignment"),
    "grading:overview": Route(INSTRUCTOR, "assignment"),
    "grading:accept": Route(INSTRUCTOR, "assignment"),
    "grading:shares": Route(INSTRUCTOR, "assignment"),
    "grading:review": Route(INSTRUCTOR, "work"),
    "grading:retake": Route(INSTRUCTOR, "work"),
    "grading:drop_former_grade": Route(INSTRUCTOR, "work"),
    "grading:forget_comment": Route(INSTRUCTOR, a_saved_comment),
    "grading:work_history": Route(INSTRUCTOR, "work"),
    "grading:assignment_history": Route(INSTRUCTOR, "assignment"),
    "grading:course_history": Route(INSTRUCTOR, "course"),
}
