"""Versions in the database: many of them, a broken one, a table's, and a restored one."""

import math
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from apps.authoring.models import OwnTask, TaskVersion
from apps.authoring.store import versions
from apps.authoring.store.task_file import write_task_file
from apps.courses.models import Part, Sheet
from apps.practice.models import Exercise
from apps.tasks.registry import get_task
from tests import factories
from tests.authoring.factories import make_own_task, publish, spares, with_step
from tests.authoring.test_a_task_like_any_other import assign, at, move, signed_in
from tests.authoring.test_editor import Boxes
from tests.authoring.texts_examples import stored
from tests.submissions.lab import send


@pytest.fixture
def task(owner):
    return make_own_task(owner)


@pytest.fixture
def assignment(task, group, student):
    return factories.make_assignment(group, publish(task).task_id)


def calculated(inputs):
    return {"demand": f"={inputs['units']:g}*{inputs['rate']}*2000"}


def test_only_the_ticked_task_is_built(owner, outsider, group, student):
    ids = [stored(outsider, spares(number=number)) for number in range(1, 21)]
    OwnTask.objects.update(shared=True)
    versions._built.cache_clear()
    for page in (at("courses:assign", group.course), at("practice:tasks"), at("authoring:library")):
        text = signed_in(owner).get(page).text
        assert all(one in text for one in ids) and "A stock of spares" in text
    assert versions._built.cache_info().currsize == 0
    assign(owner, group, ids[3])
    assert Part.objects.get().task_id == ids[3]
    assert versions._built.cache_info().currsize == 1


@pytest.mark.parametrize("damage", [{"formula": "GONE(1)"}, {"kind": "gone"}])
def test_a_broken_version_spoils_only_its_own_pages(
    damage, task, owner, student, course, assignment, part, work, sheet
):
    send(signed_in(student), "sheet", sheet, calculated(sheet.inputs))
    definition = TaskVersion.objects.get().definition
    definition["steps"][0] |= damage
    TaskVersion.objects.update(definition=definition)
    versions._built.cache_clear()
    taught = [at("courses:list"), at("authoring:library"), at("grading:overview", assignment)]
    taught += [at(name, course) for name in ("courses:course", "courses:assign", "gradebook:book")]
    for user, pages in ((owner, taught), (student, [at("home"), at("practice:tasks")])):
        for page in pages:
            assert signed_in(user).get(page, follow=True).status_code == 200, page
    for user, page in (
        (student, at("submissions:sheet", sheet)),
        (owner, at("grading:review", work)),
    ):
        assert "can no longer calculate" in signed_in(user).get(page).text
    other = factories.make_group(course, "АТ-32")
    assert "can no longer calculate" in assign(owner, other, part.task_id).text

    publish(task, spares())
    move(owner, part)
    assert signed_in(student).get(at("submissions:sheet", sheet)).status_code == 200
    assert sheet.attempts.get().score == pytest.approx(1 / 3)


def test_a_task_with_only_a_table_says_why_it_has_no_practice(owner, group, student):
    data = spares().model_dump()
    data["inputs"][0]["source"], data["inputs"][1]["source"] = {"kind": "table"}, {"kind": "fixed"}
    data["variants"] = {1: {"units": 11}, 2: {"units": 17}}
    task_id = publish(make_own_task(owner, spares(**data))).task_id
    factories.make_assignment(group, task_id)
    client, start = signed_in(student), at("practice:start", task_id)
    for page in (at("practice:tasks"), at("submissions:sheet", Sheet.objects.get())):
        text = client.get(page).text
        assert "This task has no practice" in text and start not in text
    assert client.post(start).status_code == 404


def test_a_calculation_counts_in_practice(student, sheet):
    client = signed_in(student)
    client.post(at("practice:start", sheet.part.task_id))
    exercise = Exercise.objects.get()
    client.post(at("practice:exercise", exercise), calculated(exercise.inputs))
    assert Exercise.objects.get().result.steps["demand"].verdict == "right"


def test_a_calculation_is_its_value_in_the_review_analytics_and_report(owner, student, work, sheet):
    demand = sheet.inputs["units"] * sheet.inputs["rate"] * 2000
    typed = {"demand": "=3*1,234", "no_failure": f"=EXP(-{demand})"}
    send(signed_in(student), "sheet", sheet, typed)
    review = signed_in(owner).get(at("grading:review", work)).text
    assert typed["demand"] in review and "3.702" in review
    steps = sheet.attempts.get().marked.steps
    assert (steps["demand"].verdict, steps["no_failure"].verdict) == ("wrong", "right")
    analytics = signed_in(owner).get(at("gradebook:analytics", work.assignment))
    assert "Expected failures" in analytics.text
    word = signed_in(student).get(at("reports:word", work), follow=True).getvalue()
    text = ZipFile(BytesIO(word)).read("word/document.xml").decode().replace(",", ".")
    assert "3.702" in text and "3*1" not in text and "EXP(" not in text


def test_nul_never_reaches_a_draft(task, owner):
    client, before = signed_in(owner), task.draft
    file = write_task_file(with_step(spares(), "demand", title={"en": "a\0b"}))
    reply = client.post(at("authoring:library"), {"file": SimpleUploadedFile("a.json", file)})
    assert "damaged" in reply.text
    pages = [at(f"authoring:{name}", task) for name in ("edit", "texts", "conditions", "inputs")]
    pages += [at("authoring:step", task, "demand"), at("authoring:input", task, "units")]
    for page in pages:
        boxes = Boxes(client.get(page).text).data
        for name in boxes:
            assert client.post(page, boxes | {name: "a\0b"}).status_code < 500, (page, name)
            assert "\\x00" not in repr(OwnTask.objects.get().draft), (page, name)
            OwnTask.objects.update(draft=before)


@pytest.mark.django_db(transaction=True)
def test_a_restored_task_has_the_same_key(student, sheet, tmp_path):
    send(signed_in(student), "sheet", sheet, calculated(sheet.inputs))
    call_command("backup", tmp_path / "site.zip")
    TaskVersion.objects.update(definition={}, variants={}, listing={})
    call_command("restore", tmp_path / "site.zip", "--replace")
    versions._built.cache_clear()
    task = get_task(sheet.part.task_id)
    assert list(task.variants) == list(range(1, 31))
    assert task.solve({}).value("no_failure") == pytest.approx(math.exp(-2))
    assert (
        calculated(sheet.inputs)["demand"]
        in signed_in(student).get(at("submissions:sheet", sheet)).text
    )


@pytest.mark.parametrize(
    ("source", "has_practice"),
    [({"kind": "around", "share": 0.2}, True), ({"kind": "fixed"}, False)],
)
def test_a_list_of_tasks_offers_practice_where_the_task_does(owner, source, has_practice):
    inputs = [one | {"source": source} for one in spares().model_dump()["inputs"]]
    version = publish(make_own_task(owner, spares(inputs=inputs)))
    assert version.listing["has_practice"] is has_practice
    assert get_task(version.task_id).has_practice is has_practice
