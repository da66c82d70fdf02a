"""The editor's pages, sent as a browser sends them."""

from html.parser import HTMLParser
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook
from PIL import Image

from apps.authoring.definition import Definition, Input
from apps.authoring.editing.draft import Draft
from apps.authoring.editing.names import Names
from apps.authoring.editing.spread import range_around
from apps.authoring.editing.values import known_values
from apps.formulas.limits import FormulaError
from tests.authoring.factories import make_own_task, spares


class Boxes(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.data, self.open = {}, None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "input" and "name" in attrs and attrs.get("type") != "file":
            if attrs.get("type") not in ("checkbox", "radio") or "checked" in attrs:
                self.data[attrs["name"]] = attrs.get("value", "on" if "checked" in attrs else "")
        elif tag in ("textarea", "select"):
            self.open = (tag, attrs["name"])
        elif tag == "option" and ("selected" in attrs or self.open[1] not in self.data):
            self.data[self.open[1]] = attrs["value"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.data[self.open[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("textarea", "select"):
            self.open = None


class Tab:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self.show(client.get(url))

    def show(self, response):
        self.text = response.content.decode()
        self.data = Boxes(self.text).data

    def send(self, changes=()):
        """Whether it was saved."""
        self.response = self.client.post(self.url, self.data | dict(changes))
        if self.response.status_code == 200:
            self.show(self.response)
        return self.response.status_code == 302

    def preview(self, name, changes):
        return self.client.post(self.url, self.data | changes | {"preview": name}).json()[name]


class Editor:
    def __init__(self, client, own):
        self.client, self.own = client, own

    def open(self, route, *key):
        return Tab(self.client, reverse(f"authoring:{route}", args=[self.own.pk, *key]))

    @property
    def draft(self):
        self.own.refresh_from_db()
        return Definition.model_validate(self.own.draft)

    def holds(self, definition):
        self.own.draft = definition.model_dump(mode="json")
        self.own.save()


@pytest.fixture
def editor(client, owner, settings):
    client.force_login(owner)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return Editor(client, make_own_task(owner))


def named(*names):
    return Names(Definition(inputs=[Input(key=f"k{n}", name=one) for n, one in enumerate(names)]))


@pytest.mark.parametrize(
    ("typed", "stored"),
    [("=ЕСЛИ(RATE>0,5;t;T)", "IF(k0 > 0.5, k1, k2)"), ("Р*2", "k3*2"), ("КГ", "k4")],
)
def test_names_are_read_in_any_case_or_lookalike_alphabet(typed, stored):
    assert named("rate", "t", "T", "P", "Кг").stored(typed) == stored


def test_a_name_that_could_be_two_is_refused():
    with pytest.raises(FormulaError, match="Tc, tC"):
        named("Tc", "tC").stored("tc")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (2000.0, (1600, 2400, 100)),
        (5e-5, (4e-5, 6e-5, 2e-6)),
        (7.0, (6, 8, 1)),
        (0.99, (0.988, 0.992, 0.0005)),
        (-10.0, (-12, -8, 1)),
        (0.0, None),
        (1.0, None),
        ("text", None),
    ],
)
def test_a_spread_has_tidy_steps(value, expected):
    found = range_around(Input(key="x", value=value), 0.2)
    assert (found and (found.low, found.high, found.step)) == expected


def test_broken_steps_leave_the_others_their_values():
    steps = {"a": "units*2", "b": "1+", "c": "b+a", "d": "e", "e": "d", "f": "a+1"}
    values = known_values(spares(steps=[{"key": k, "formula": f} for k, f in steps.items()]))
    assert {key: values[key] for key in steps if key in values} == {"a": 40, "f": 41}


def test_renaming_changes_what_is_typed_and_not_what_is_stored(editor):
    assert editor.open("edit").send({"name-demand": "λt", "role-no_failure": "hidden"})
    page = editor.open("step", "no_failure")
    assert page.data["formula"] == "EXP(-λt)"
    assert page.send({"formula": "=exp(-ΛT*0,5)", "lead_en": "With {λt} and $e^{x}$."})
    step = editor.draft.steps[1]
    assert (step.formula, step.role) == ("EXP(-demand*0.5)", "hidden")
    assert step.lead == {"en": "With {demand} and $e^{x}$."}


def test_a_preview_gives_the_value_or_the_cause_and_saves_nothing(editor):
    page = editor.open("step", "demand")
    assert "<strong>60</strong>" in page.preview("formula", {"formula": "units*3"})
    assert "divided by zero" in page.preview("formula", {"formula": "units/0"})
    assert "Did you mean units?" in page.preview("formula", {"formula": "unit*3"})
    assert "cannot be calculated" in page.preview("formula", {"formula": "no_failure"})
    assert editor.draft == spares()


@pytest.mark.parametrize(
    "bad",
    [
        {"formula": "1+("},
        {"name": "units"},
        {"name": "two words"},
        {"symbol": "\\frac{"},
        {"weight": "-1"},
        {"tolerance": "nan"},
        {"rows": "50000", "columns": "50000"},
        {"kind": "choice"},
        {"pieces-0-rows": "9", "pieces-0-formula": "1"},
        {"mistakes-0-hint_en": "No formula"},
    ],
)
def test_bad_input_keeps_everything_typed(editor, bad):
    page, typed = editor.open("step", "demand"), {"note_en": "<b>Kept</b>"} | bad
    assert not page.send(typed)
    assert typed.items() <= page.data.items() and "<b>Kept" not in page.text
    assert editor.draft == spares()


def test_two_tabs_merge_unless_they_change_one_field(editor):
    first, second, third = (editor.open("step", "demand") for _tab in range(3))
    assert first.send({"formula": "units*2"}) and second.send({"weight": "2,5"})
    assert not third.send({"formula": "units*3"})
    assert (editor.draft.steps[0].formula, editor.draft.steps[0].weight) == ("units*2", 2.5)
    assert third.send() and editor.draft.steps[0].formula == "units*3"
    assert editor.own.revision == 4


def test_a_task_is_built_from_nothing(editor):
    editor.holds(Definition())
    assert editor.open("new_input").send({"name": "t", "value": "1,5\r\n2\r\n4\r\n"})
    assert editor.open("new_step").send({"name": "square", "formula": "t^2"})
    total = {"name": "Σ", "formula": "Σ[i-1]+square[i]", "rows": "3"}
    first_row = {"pieces-0-rows": "1", "pieces-0-formula": "square[1]"}
    mistake = {"mistakes-2-formula": "t", "mistakes-2-label_en": "Not squared"}
    assert editor.open("new_step").send(total | first_row | mistake)
    assert editor.open("new_chart").send({"series-0-y": "Σ", "series-0-x": "t"})
    assert editor.open("conditions").send({"conditions-0-formula": "МАКС(t)<9"})
    draft = editor.draft
    assert known_values(draft)["sigma"].ravel().tolist() == [2.25, 6.25, 22.25]
    assert draft.sections[0].items == ["square", "sigma", "chart"]
    assert draft.steps[1].mistakes[0].key == "not_squared"
    assert draft.conditions[0].formula == "MAX(t) < 9"


def test_deleting_what_others_use_names_them(editor):
    page = editor.open("step", "no_failure")
    assert not page.send({"delete": ""})
    assert "need it: Probability of one failure" in page.text
    assert editor.open("edit").send({"action": "delete", "ticked": ["no_failure", "one_failure"]})
    assert [step.key for step in editor.draft.steps] == ["demand"]


def test_steps_are_grouped_and_moved(editor):
    stale = editor.open("edit")
    for action, expected in [
        ({"action": "section-add", "ticked": "demand"}, ["no_failure one_failure", "demand"]),
        ({"action": "down:one_failure"}, ["no_failure", "one_failure demand"]),
        ({"action": "section-up:1"}, ["one_failure demand", "no_failure"]),
        (
            {"action": "move", "ticked": "no_failure", "place": "demand"},
            ["one_failure no_failure demand", ""],
        ),
        ({"action": "section-remove:0"}, ["one_failure no_failure demand"]),
    ]:
        assert editor.open("edit").send(action)
        assert [" ".join(one.items) for one in editor.draft.sections] == expected
    assert not stale.send({"action": "section-remove:0"})


def test_a_long_list_is_edited_a_page_at_a_time(editor):
    editor.holds(spares(steps=[{"key": f"s{n}", "formula": "units"} for n in range(300)]))
    page = editor.open("edit")
    assert "role-s39" in page.data and "role-s40" not in page.data
    assert page.send({"action": "role:provided", "ticked": ["s1", "s2"], "title-s0": "First"})
    roles = [step.role for step in editor.draft.steps]
    assert roles == ["asked", "provided", "provided", *["asked"] * 297]


def test_a_constant_becomes_an_input(editor):
    steps = [{"key": "a", "formula": "units*2.26"}, {"key": "b", "formula": "2.26+rate[2.26]"}]
    editor.holds(spares(steps=steps))
    assert editor.open("step", "a").send({"constant": "all:2.26"})
    assert [step.formula for step in editor.draft.steps] == ["units*k1", "k1 + rate[2.26]"]
    assert (editor.draft.inputs[-1].key, editor.draft.inputs[-1].value) == ("k1", 2.26)


@pytest.mark.parametrize("value", [[1.0, None, 3.0], [["a; b", True], [2.0, "5"]], None, "x y"])
def test_an_input_is_saved_as_it_was(editor, value):
    editor.holds(spares(inputs=[{"key": "x", "name": "x", "value": value}]))
    page = editor.open("input", "x")
    assert page.send({"title_en": "X"}) and editor.draft.inputs[0].value == value


def test_an_input_varies_as_it_is_told(editor):
    page = editor.open("input", "period")
    assert not page.send({"source": "range", "low": "5", "high": "1"})
    assert not page.send({"source": "fixed", "value": "t, h\n1\n2"})
    assert page.send({"source": "list", "values": "1,5; 2\n3", "low": "junk", "value": "2"})
    assert editor.draft.inputs[2].source.values == [1.5, 2, 3]
    assert editor.open("inputs").send({"keys": "units", "share": "50", "action": "vary"})
    assert (editor.draft.inputs[0].source.low, editor.draft.inputs[0].source.high) == (10, 30)


def test_the_table_of_variants_goes_through_excel(editor, client):
    assert editor.open("inputs").send({"keys": ["units", "rate"], "action": "table"})
    template = client.get(reverse("authoring:table_template", args=[editor.own.pk]))
    book = load_workbook(BytesIO(template.content))
    book.active.append([2, 31, "7,5e-5"])
    book.save(file := BytesIO())
    page = editor.open("table")
    assert not page.send({"text": "Variant\tUnits in service\tFailure rate\n1\t20\t"})
    assert "a value is missing" in page.text
    assert not page.send({"text": "", "file": SimpleUploadedFile("v.xlsx", file.getvalue())})
    assert not editor.draft.variants
    assert page.send({"confirm": page.response.context["state"]})
    expected = {1: {"units": 20, "rate": 5e-5}, 2: {"units": 31, "rate": 7.5e-5}}
    assert editor.draft.variants == expected


def test_lists_and_tables_come_back_from_the_template(editor, client):
    values = {"t": [1.5, 2, 3], "m": [[1, 2], [3, 4.5]]}
    inputs = [{"key": k, "value": v, "source": {"kind": "table"}} for k, v in values.items()]
    editor.holds(Definition(inputs=inputs))
    template = client.get(reverse("authoring:table_template", args=[editor.own.pk]))
    page = editor.open("table")
    assert not page.send({"file": SimpleUploadedFile("v.xlsx", template.content)})
    assert page.send({"confirm": page.response.context["state"]})
    assert editor.draft.variants == {1: values}


def test_texts_and_pictures(editor):
    Image.new("RGB", (8, 8)).save(file := BytesIO(), "PNG")
    page = editor.open("texts")
    assert not page.send({"theory_en": "$\\frac{1$"})
    assert not page.send({"theory_en": "", "picture": SimpleUploadedFile("a.png", b"text")})
    picture = SimpleUploadedFile("Схема.png", file.getvalue())
    assert page.send({"theory_en": "![A scheme](skhema)", "picture": picture})
    assert not editor.open("texts").send({"aim_en": "![A scheme](skhema)"})
    page = editor.open("texts")
    assert "<img" in page.preview("theory_en", {})
    assert not page.send({"remove_picture": "skhema"})
    assert page.send({"remove_picture": "skhema", "theory_en": ""}) and not editor.draft.pictures


def test_a_save_that_lands_in_the_middle_of_another_is_kept(editor, monkeypatch):
    page, save = editor.open("step", "demand"), Draft.save

    def overtaken(draft, definition):
        monkeypatch.undo()
        assert editor.open("step", "no_failure").send({"weight": "3"})
        save(draft, definition)

    monkeypatch.setattr(Draft, "save", overtaken)
    assert page.send({"weight": "2"})
    assert [step.weight for step in editor.draft.steps] == [2, 3, 1]


def test_varying_everything_spares_axes_reference_tables_and_constants(editor):
    values = {"t": [5, 10, 15], "dt": 5, "n": [50, 9, 31], "size": 3, "g": 9.81, "load": 40}
    values["norms"] = [[1, 7.5], [2, 9.1]]
    inputs = [{"key": key, "value": value} for key, value in values.items()]
    editor.holds(spares(inputs=inputs, steps=[{"key": "y", "formula": "VLOOKUP(load, norms, 2)"}]))
    assert editor.open("inputs").send({"keys": list(values), "action": "vary"})
    kinds = {one.key: one.source.kind for one in editor.draft.inputs if one.source.kind != "fixed"}
    assert kinds == {"n": "around", "load": "range"}
    assert editor.open("inputs").send({"keys": "size", "share": "50", "action": "vary"})
    assert editor.draft.inputs[3].source.kind == "range"
    assert editor.open("input", "n").send({"share": "10"})
    assert editor.draft.inputs[2].source.share == 0.1


def test_a_warning_goes_with_its_constant(editor):
    step = {"key": "y", "formula": "2.365*units + 17", "cells": "Lab!B2"}
    warning = {"cells": "Lab!B2", "cause": "Typed: 2.365; 17.", "numbers": [2.365, 17]}
    editor.holds(spares(steps=[step], warnings=[warning]))
    assert "Typed: 2.365; 17." in editor.open("edit").text
    assert editor.open("step", "y").send({"constant": "here:2.365"})
    assert "every variant: 17." in editor.open("edit").text
    assert editor.open("step", "y").send({"constant": "here:17.0"})
    assert 'id="warnings"' not in editor.open("edit").text


def test_a_step_deleted_in_another_tab_is_added_anew(editor):
    page = editor.open("step", "one_failure")
    assert editor.open("step", "one_failure").send({"delete": ""})
    assert not page.send({"formula": "demand*("})
    assert page.send({"formula": "demand*3"})
    step = editor.draft.steps[-1]
    assert (step.formula, step.title) == ("demand*3", {"en": "Probability of one failure"})
