from django.urls import reverse
from django.utils import translation

from apps.tasks import variant_warnings
from apps.tasks.registry import get_task
from apps.tasks.variant_warnings import warnings_for, which_warn
from tests.catalog.examples import example
from tests.variants.test_importing import HEADER, plan

TASK = get_task("series-risk")
USUAL = example("series-risk")["inputs"]
LOST_POWER = USUAL | {"rates": [rate * 1e5 for rate in USUAL["rates"]]}


def test_a_lost_power_of_ten_is_named_with_its_effect():
    """The rates become 1.5 at most and add up to 8.24, so the mean life is 0.121 h."""
    with translation.override("en"):
        rate, life, *_cautions = warnings_for(TASK, LOST_POWER)
    assert "value 1.5\xa01/h" in rate and "10⁻⁵" in rate
    assert "0.121\xa0h" in life
    assert warnings_for(TASK, USUAL) == []


def test_a_law_is_judged_by_its_mean():
    task = get_task("mixed-series")
    inputs = task.variants[1].inputs
    laws = [{"law": "exponential", "rate": 12.5}, *inputs["laws"][1:]]
    with translation.override("en"):
        assert "mean 0.08\xa0h" in warnings_for(task, inputs | {"laws": laws})[0]


def test_a_caution_is_shown_in_the_catalogue(client, owner, monkeypatch):
    monkeypatch.setitem(TASK.cautions, "odd", lambda value: "Nothing <b>ever</b> fails.")
    monkeypatch.setattr(variant_warnings, "_warned", {})
    client.force_login(owner)
    page = client.get(reverse("pages:task", args=[TASK.id])).text
    assert "Nothing &lt;b&gt;ever" in page and "1 ⚠" in page


def test_every_page_of_a_variant_warns(client, owner, variant):
    client.force_login(owner)
    listed = reverse("variants:list", args=[variant.part.assignment_id])
    variant.inputs = USUAL
    variant.save()
    marks = client.get(listed).text.count("Є застереження")
    variant.inputs = LOST_POWER
    variant.save()
    assert client.get(listed).text.count("Є застереження") == marks + 1
    for name in ("answer_key", "edit"):
        assert "0,121" in client.get(reverse(f"variants:{name}", args=[variant.pk])).text
    (change,) = plan(variant.part, f"{HEADER}26\t1,1\t100\t1000\t5000").changes
    assert "1.1" in change.warnings[0]


def test_a_long_list_is_not_all_solved(monkeypatch):
    monkeypatch.setattr(variant_warnings, "_warned", {})
    many = [USUAL | {"time": 1000 + hours} for hours in range(50)] + [LOST_POWER]
    assert which_warn(TASK, many) == [False] * 40 + [None] * 10 + [True]
    assert which_warn(TASK, many) == [False] * 50 + [True]
