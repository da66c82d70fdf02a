from apps.practice.models import Exercise
from tests.roles.table import SIGNED_IN, STUDENT, Route


def own_exercise(get_fixture):
    sheet, user = get_fixture("sheet"), get_fixture("student")
    given = {"task_id": sheet.task.id, "inputs": sheet.inputs, "rules": sheet.rules}
    return [Exercise.objects.create(user=user, **given).pk]


ROUTES = {
    "practice:tasks": Route(SIGNED_IN),
    "practice:start": Route(SIGNED_IN, lambda get_fixture: ["series-risk"]),
    "practice:exercise": Route(STUDENT, own_exercise),
    "practice:solution": Route(STUDENT, own_exercise),
    "practice:draft": Route(STUDENT, own_exercise),
    "practice:charts": Route(STUDENT, own_exercise),
    "practice:outcome": Route(STUDENT, own_exercise),
    "practice:workbook": Route(STUDENT, own_exercise),
    "practice:upload_workbook": Route(STUDENT, own_exercise),
    "practice:read": Route(STUDENT, own_exercise, {"step-key": "rate", "rate": "1e-5"}),
}
