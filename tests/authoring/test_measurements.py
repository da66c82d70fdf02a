"""The key follows from what the student measured. By hand: wear 1, 2, 6; mean 3; speed 0.06."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation
from openpyxl import load_workbook

from apps.authoring.building.builder import build_task
from apps.courses import revisions
from apps.courses.models import Sheet
from apps.marking.marker import mark
from apps.marking.rules import Rules
from apps.practice import attempts as practice
from apps.practice.models import Exercise
from apps.submissions import attempts
from apps.submissions.status import status_of
from apps.submissions.workbooks.hidden_labels import Stamp
from apps.submissions.workflow import Refused
from apps.tasks.presentation.tables import input_tables
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.shared_answers import gives_away
from tests import factories
from tests.authoring.texts_examples import sheet_of, stored, wear
from tests.submissions.conftest import signed_in
from tests.submissions.lab import send, step_html, url

INPUTS = {"thick": [29.1, 28.3, 27.7], "run": 50}
MEASURED = {"thick_measured": ["29", "28", "24,0"]}
WORKED = {"worn": [1, 2, 6], "square": [1, 4, 36], "mean": 3, "speed": "0,06", "half": "12,5"}
PAPER = MEASURED | WORKED | {"act": "обточити"}


@pytest.fixture(scope="module")
def task():
    return build_task(wear(), "own-wear-1")


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def test_work_on_ones_own_measurement_is_right(task):
    result = mark(task.solve(INPUTS), PAPER)
    assert result.all_right and result.score == 1


def test_the_examples_key_is_wrong_for_another_measurement(task):
    assert mark(task.solve(INPUTS), MEASURED | {"mean": "1,633"}).steps["mean"].verdict == "wrong"


def test_a_slip_is_followed_and_a_mistake_is_named(task):
    steps = mark(task.solve(INPUTS), PAPER | {"mean": "3,5", "speed": "0,07"}).steps
    assert (steps["mean"].verdict, steps["speed"].verdict) == ("wrong", "follows")
    assert "upside" in mark(task.solve(INPUTS), PAPER | {"speed": "16,67"}).steps["speed"].mistake


def test_a_measurement_earns_nothing_and_cannot_be_switched_off(task):
    rules = Rules(weights={"thick_measured": 5}, off=("thick_measured",))
    result = mark(task.solve(INPUTS), MEASURED, rules)
    assert (result.score, result.steps["thick_measured"].verdict) == (0, "right")


def test_nothing_is_marked_against_the_example(task):
    steps = mark(task.solve(INPUTS), {"mean": "1,633", "half": "12,5"}).steps
    assert (steps["mean"].credit, steps["half"].credit) == (0, 1)


def test_an_instructor_may_provide_the_measurement(task):
    rules = Rules(provided={"thick_measured": True})
    assert mark(task.solve(INPUTS), {"mean": "1,633"}, rules).steps["mean"].verdict == "right"


def test_the_example_is_not_shown_as_the_students(task):
    blank, own = (VisibleValues.own(task, INPUTS, raw) for raw in ({}, MEASURED))
    assert "29.1" not in repr(input_tables(blank.solution.inputs))
    assert blank.awaited_by(task.steps["life"]) == task.measurements
    assert own.value("life") == pytest.approx(5 / 0.06)
    chart = task.sections[1].items[-1]
    assert blank.draw(chart).content is None
    assert [list(series.y) for series in own.draw(chart).content.series] == [[29, 28, 24]]
    assert Stamp.of(blank, 1) == Stamp.of(own, 1)


def posted(*thicknesses, **more):
    return {f"thick_measured.{n}": text for n, text in enumerate(thicknesses)} | more


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (posted("29", "28", mean="3"), "First enter the whole of your measurement"),
        (posted("30", "30", "30"), "give no result: “Ресурс”"),
    ],
)
def test_a_check_without_a_key_uses_no_attempt(student, group, fields, cause):
    sheet = sheet_of(student, group, wear())
    with pytest.raises(Refused, match=cause):
        attempts.submit(status_of(sheet.work).sheets[0], fields)
    assert status_of(sheet.work).sheets[0].attempt is None


def test_practice_follows_the_measurement_too(student, owner):
    rules = Rules().model_dump(mode="json")
    exercise = Exercise.objects.create(
        user=student, task_id=stored(owner, wear()), inputs=INPUTS, rules=rules, draft=WORKED
    )
    with pytest.raises(Refused, match="First enter"):
        practice.check(exercise)
    exercise.draft = PAPER
    practice.check(exercise)
    practice.show_solution(exercise)
    assert exercise.result.all_right and exercise.key.value("mean") == 3


def test_a_workbook_brings_the_measurement(client, student, group):
    sheet = sheet_of(student, group, wear())
    client.force_login(student)
    book = load_workbook(
        BytesIO(client.get(reverse("submissions:workbook", args=[sheet.pk])).getvalue())
    )
    assert not any(29.1 in row for page in book for row in page.values)
    rows = [row for row in book.worksheets[1].rows if "thick_measured" in str(row[0].value)]
    for row, value in zip(rows, (29, 28, 24), strict=True):
        row[2].value = value
    book.save(file := BytesIO())
    sent = {"workbook": SimpleUploadedFile("lab.xlsx", file.getvalue())}
    client.post(reverse("submissions:upload_workbook", args=[sheet.pk]), sent)
    draft = status_of(sheet.work).sheets[0].draft
    assert draft.answers["thick_measured"] == [
        ["29"],
        ["28"],
        ["24"],
    ]


def test_a_check_in_place_gives_what_waited_for_the_measurement(client, student, group):
    sheet = sheet_of(student, group, wear(), attempt_limit=2)
    address = url("sheet", sheet)
    client.force_login(student)
    assert "83,33" not in client.get(address).text
    for more, used in (({}, 0), ({"mean": "3"}, 1)):
        fields = posted("29", "28", "24", **more)
        reply = client.post(address, fields, headers={"Accept": "application/json"})
        assert "83,33" in reply.json()["parts"]["given-life"]
        assert "83,33" in step_html(client.get(address), "life")
        assert sheet.attempts.count() == used


def test_the_bounds_are_named(task):
    answer = VisibleValues.own(task, INPUTS, {}).read(task.measurements[0], ["29", "31", "28"])
    assert answer.errors == {1: "A measurement here must be from 20 to 30.5."}


def test_each_attempt_has_the_key_of_its_own_measurement(student, group):
    sheet = sheet_of(student, group, wear())
    for last, mean in (("24", 3), ("21", 4)):
        fields = posted("29", "28", last, mean=str(mean))
        attempt = attempts.submit(status_of(sheet.work).sheets[0], fields)
        assert attempt.marked.steps["mean"].verdict == "right"
        assert status_of(sheet.work).sheets[0].key.value("mean") == mean


def test_a_measurement_is_called_accepted_and_not_counted_as_right(owner, student, group):
    sheet = sheet_of(student, group, wear())
    page = send(signed_in(student), "sheet", sheet, posted("29", "28", "24", mean="3"))
    assert "Accepted" in step_html(page, "thick_measured")
    assert "Right" not in page.text.split('id="step-thick_measured"')[1].split('id="step-worn"')[0]
    assert "Right: 1." in page.context["score_line"].text
    assert "Accepted" in signed_in(owner).get(url("review", sheet.work)).text


def test_the_instructor_is_told_of_the_same_measurements(owner, student, classmate, group):
    factories.enrol(group, "third")
    assignment = sheet_of(student, group, wear()).work.assignment
    sheets = list(Sheet.objects.order_by("pk"))
    entered = [("29", "28", "24"), ("24,0", "28", "29,00"), ("29", "28", "25")]
    for sheet, numbers in zip(sheets, entered, strict=True):
        attempts.submit(status_of(sheet.work).sheets[0], posted(*numbers, mean="3"))
    client = signed_in(owner)

    def flagged():
        page = client.get(url("overview", assignment), {"state": "flagged"}).text
        return [url("review", one.work) in page for one in sheets]

    assert flagged() == [True, True, False]
    notice = client.get(url("review", sheets[0].work)).text.split('id="same-measurements"')[1]
    assert str(sheets[1].work.enrolment.student) in notice[:200]
    attempts.submit(status_of(sheets[1].work).sheets[0], posted("29", "27", "24", mean="3"))
    assert flagged() == [False] * 3


def test_a_regrade_marks_each_attempt_for_its_own_measurement(owner, student, group):
    sheet = sheet_of(student, group, wear())
    for last, mean in (("24", "3,1"), ("21", "4,1")):
        send(signed_in(student), "sheet", sheet, posted("29", "28", last, mean=mean))

    def verdicts():
        return [one.marked.steps["mean"].verdict for one in sheet.attempts.all()]

    assert verdicts() == ["wrong"] * 2
    revisions.change_settings(owner, sheet.work.assignment, {"tolerance": 0.05}, [group])
    client, page = signed_in(owner), reverse("regrading:preview", args=[sheet.work.assignment_id])
    client.post(page, {"work": [one.token for one in client.get(page).context["changes"]]})
    assert verdicts() == ["right"] * 2


def test_a_task_sheet_has_the_picture_and_nothing_made_of_the_example(owner, student, group):
    client, assignment = signed_in(owner), sheet_of(student, group, wear()).work.assignment
    page = client.get(reverse("variants:task_sheets", args=[assignment.pk]))
    picture = page.text.split('class="illustration"')[1].split('src="')[1].split('"')[0]
    assert client.get(picture).getvalue().startswith(b"\x89PNG")
    assert not page.context["pages"][0].content.provided.values


def test_practice_does_not_solve_a_students_measurements_for_them(student, group):
    task = sheet_of(student, group, wear()).task
    assert signed_in(student).post(reverse("practice:start", args=[task.id])).status_code == 404
    assert gives_away(task.solve(INPUTS), task.solve(INPUTS), Rules())
