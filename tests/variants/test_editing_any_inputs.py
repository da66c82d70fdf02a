"""The editor on a made-up task that has every kind of input."""

from typing import Annotated, Literal

import pytest
from django.urls import reverse
from pydantic import Field

from apps.courses.models import Part
from apps.marking.inputs import Datum, Inputs, InputTable, Positive
from apps.tasks.inputs.laws import LawInput
from apps.tasks.inputs.schemes import SchemeInput
from apps.tasks.registry import get_task
from apps.tasks.task import PrintedVariant, Task

ELEMENTS = InputTable("Elements", "Element")


class Everything(Inputs):
    scheme: Annotated[SchemeInput, Datum("Scheme")]
    repair: Annotated[LawInput, Datum("Repair")]
    laws: Annotated[list[LawInput], Datum("Law", table=ELEMENTS)]
    counts: Annotated[list[Positive], Datum("Count", table=ELEMENTS)]
    windows: Annotated[list[tuple[Positive, Positive]], Datum("Windows")]
    moments: Annotated[list[list[Positive]] | None, Datum("Moments")] = None
    reserve: Annotated[Literal["hot", "cold"], Datum("Reserve")] = "hot"
    plan: Annotated[Literal[1, 2], Datum("Plan")] = 1
    pair: Annotated[list[Literal["a", "b"]] | None, Field(max_length=2), Datum("Pair")] = None


TYPED = {
    "number": "26",
    "input-scheme": "1 | 2",
    "input-repair": "rayleigh",
    "input-repair.rayleigh.rate": "0,006",
    "input-repair.weibull.shape": "left over",
    "input-laws": ["weibull", "", "exponential"],
    "input-laws.weibull.shape": ["3", "", ""],
    "input-laws.weibull.scale": ["100", "", ""],
    "input-laws.exponential.rate": ["", "", "2e-4"],
    "input-counts": ["1", "", "2"],
    "input-windows": ["3", "9", "", "", "6,5", "10"],
    "input-plan": "2",
}
MEANT = {
    "scheme": "1|2",
    "repair": {"law": "rayleigh", "rate": 0.006},
    "laws": [{"law": "weibull", "shape": 3, "scale": 100}, {"law": "exponential", "rate": 2e-4}],
    "counts": [1, 2],
    "windows": [[3, 9], [6.5, 10]],
    "reserve": "hot",
    "plan": 2,
}


@pytest.fixture
def made_up(part, monkeypatch):
    real = get_task("series-risk")
    task = Task("made-up", real.syllabus, 1, Everything, real.texts)
    monkeypatch.setattr(Part, "task", task)
    return part


def test_every_kind_is_saved_without_scripts(send, made_up):
    send("new", made_up, TYPED)
    assert made_up.variants.get(number=26).inputs == MEANT


def test_a_bad_parameter_is_named_as_its_box_is_and_nothing_is_lost(send, made_up):
    typed = TYPED | {"input-laws.exponential.rate": ["", "", "-7"]}
    response = send("new", made_up, typed)
    assert list(response.context["form"].errors) == ["input-laws"]
    assert 'id="input-laws-error-2">Параметр λ: ' in response.text
    for text in ("-7", "0,006", "100", "6,5"):
        assert f'value="{text}"' in response.text


@pytest.mark.parametrize(
    ("field", "text", "shown"),
    [
        ("scheme", "(1|2)&3", "<svg"),
        ("scheme", "1&<b>", "«&lt;»"),
        ("moments", "1\t37\t90\n2\t26\t\n3\t5\t6", "Рядків: 3; значень у кожному: 2, 1, 2."),
        ("moments", "37\t90\n26\t7o", "Рядок 2, значення 2: «7o»"),
    ],
)
def test_the_preview(send, made_up, field, text, shown):
    assert shown in send("preview_input", made_up, {"field": field, "text": text}).text


def test_a_choice_never_moves_up_into_a_blank_place(send, made_up):
    form = send("new", made_up, TYPED | {"input-pair": ["", "b"]}).context["form"]
    assert list(form.errors) == ["input-pair"]
    assert [row[0].text for row in form.blocks[-1].rows] == ["", "b"]


def test_generating_fills_the_form_and_saves_nothing(send, part):
    response = send("new", part, {"generate": "", "number": "40"})
    assert 'name="generate"' in response.text
    assert not part.variants.filter(number=40).exists()
    send("new", part, response.context["form"].initial)
    assert part.variants.get(number=40).inputs["rates"]


def test_a_generated_variant_is_marked_until_its_figures_change(
    client, owner, variant, monkeypatch
):
    stored = PrintedVariant(1, variant.inputs, generated=True)
    monkeypatch.setitem(variant.part.task.variants, 1, stored)
    client.force_login(owner)
    url = reverse("variants:list", args=[variant.part.assignment_id])
    assert client.get(url).text.count("Згенеровано") == 1
    variant.inputs = variant.inputs | {"time": 7}
    variant.save()
    assert "Згенеровано" not in client.get(url).text
