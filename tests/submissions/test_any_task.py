"""The pages on a task unlike the first lab, bundled with it in one assignment."""

from typing import Annotated

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from apps.catalog.railway_labs import SYLLABUS
from apps.courses import handout
from apps.courses.models import Part, Variant
from apps.marking.inputs import Datum, Inputs, Positive
from apps.marking.quantities import choice
from apps.submissions.status import status_of
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.registry import get_task
from apps.tasks.task import Figure, Task, Texts
from tests.submissions.lab import send, step_html, url
from tests.submissions.test_typing_in_a_browser import paste


class Lives(Inputs):
    lives: Annotated[list[Positive], Datum("Lives", "t_i")]


TASK = Task("lives", SYLLABUS, 9, Lives, Texts("Lives", "Aim", "Statement", [], [], [], "Say"))
LENGTH = choice({"short": "Short life", "long": "Long life"})
total = TASK.step("Total", key="total", provided=True)(lambda lives: lives.sum())
shares = TASK.step("Shares", key="shares", provided=True)(lambda lives, total: lives / total)
mean = TASK.step("Mean", key="mean")(lambda lives, total: total / len(lives))
kinds = TASK.step("Kinds", LENGTH, key="kinds")(
    lambda lives, mean: ["long" if life > mean else "short" for life in lives]
)
doubled = Figure("Doubled", lambda rows: Table("Doubled", [], rows))
doubled.own(lambda mean: Row("Twice the mean", [Cell.of(2 * mean)]))
TASK.section("All", total, shares, mean, kinds, doubled)


@pytest.fixture
def bundle(monkeypatch, owner, course, group, student):
    monkeypatch.setattr(
        "apps.courses.models.assignment.get_task",
        lambda id: TASK if id == "lives" else get_task(id),
    )
    assignment = handout.assign(owner, course, ["series-risk"], [], timezone.now())
    part = Part.objects.create(assignment=assignment, task_id="lives", position=0)
    Variant.objects.create(part=part, number=1, inputs={"lives": [111, 222, 666]})
    assignment.groups.add(group)
    handout.give_missing(assignment)
    return assignment.works.get(enrolment__student=student)


@pytest.fixture
def lives(bundle):
    return bundle.sheets.get(part__task_id="lives")


def test_provided_steps_are_shown_and_not_asked(as_student, lives):
    page = as_student.get(url("sheet", lives))
    assert "<strong>999</strong>" in step_html(page, "total")
    assert "0.222222" in step_html(page, "shares")
    assert 'name="total"' not in page.text and "plotly" not in page.text.split("<template id=")[0]


def test_a_pasted_table_of_choices_selects_its_options(as_student, lives):
    pasted = "short life\nLong life\nmiddling"
    html = step_html(send(as_student, "sheet", lives, {"kinds.paste": pasted}), "kinds")
    for value in ("short", "long", "middling"):
        assert html.count(f'value="{value}" selected') == 1
    assert "is not one of the choices" in html


def test_a_bundle_has_one_score_and_one_review(as_student, as_owner, bundle, lives):
    fields = {"mean": "333", "kinds.0": "short", "kinds.1": "short", "kinds.2": "long"}
    page = send(as_student, "sheet", lives, fields)
    assert "Twice the mean" in page.text and "Go to the next task" in page.text
    assert status_of(bundle).score == 0.5
    gaps = as_student.get(url("work", bundle)).context["gaps"]
    assert gaps[0].url == url("sheet", bundle.sheets.get(part__task_id="series-risk"))
    review = as_owner.get(url("review", bundle))
    assert len(review.context["reviews"]) == 2 and "Long life" in review.text


def test_a_table_of_choices_takes_a_block_and_arrows(page, act_as, student, lives):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    act_as(student)
    page.goto(url("sheet", lives), wait_until="networkidle")
    page.fill("[name=mean]", "333")
    paste(page, "[name='kinds.1']", "short life\nLONG LIFE\n")
    expect(page.locator("[name='kinds.2']")).to_have_value("long")
    page.keyboard.press("ArrowDown")
    expect(page.locator("[name='kinds.2']")).to_be_focused()
    expect(page.locator("[name='kinds.1']")).to_have_value("short")
    expect(page.locator("[name=mean]")).to_have_value("333")
