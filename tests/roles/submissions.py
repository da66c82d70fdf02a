from apps.submissions import attempts
from apps.submissions.status import status_of
from apps.tasks.registry import get_task
from tests.authoring.texts_examples import stored, wear
from tests.roles.table import INSTRUCTOR, SIGNED_IN, STUDENT, Route


def an_attempt(get_fixture):
    one = status_of(get_fixture("work")).sheets[0]
    return [(one.attempt or attempts.submit(one, {"rate": "1"})).pk]


def a_picture(get_fixture):
    task = get_task(stored(get_fixture("owner"), wear()))
    return [task.id, task.texts.theory[1].digest]


ROUTES = {
    "submissions:illustration": Route(SIGNED_IN, a_picture),
    "submissions:due": Route(SIGNED_IN),
    "submissions:work": Route(STUDENT, "work"),
    "submissions:take_back": Route(STUDENT, "work"),
    "submissions:sheet": Route(STUDENT, "sheet"),
    "submissions:conclusions": Route(STUDENT, "work"),
    "submissions:draft": Route(STUDENT, "sheet"),
    "submissions:solution": Route(STUDENT, "sheet"),
    "submissions:attempt": Route(STUDENT | INSTRUCTOR, an_attempt),
    "submissions:load_attempt": Route(STUDENT, an_attempt),
    "submissions:charts": Route(STUDENT, "sheet"),
    "submissions:outcome": Route(STUDENT, "sheet"),
    "submissions:read": Route(STUDENT, "sheet", {"step-key": "rate", "rate": "1e-5"}),
    "submissions:workbook": Route(STUDENT, "sheet"),
    "submissions:upload_workbook": Route(STUDENT, "sheet"),
}
