from tests.submissions.lab import RIGHT, url


def check(client, sheet, fields):
    return client.post(url("sheet", sheet), fields, headers={"Accept": "application/json"})


def test_one_request_saves_marks_and_answers(as_student, sheet):
    reply = check(as_student, sheet, RIGHT | {"mttf": "1"}).json()
    assert reply["attempt"] == sheet.attempts.get().number == 1
    assert [reply["steps"][key]["verdict"] for key in ("rate", "mttf")] == ["right", "wrong"]
