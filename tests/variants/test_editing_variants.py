import pytest
from django.urls import reverse

from tests import factories

TYPED = {
    "input-rates": ["1,5e-5", "", "2,5*10^-5", ""],
    "input-risks": ["100", "", "2 000", ""],
    "input-time": "1000",
    "input-allowed_risk": "50,5",
}
MEANT = {"rates": [1.5e-5, 2.5e-5], "risks": [100, 2000], "time": 1000, "allowed_risk": 50.5}


def test_a_new_variant_shows_its_key(send, variant):
    response = send("new", variant.part, TYPED | {"number": "26"})
    assert variant.part.variants.get(number=26).inputs == MEANT
    values = [text for part in response.context["sections"] for _, text in part.values]
    mean_life = "25000"  # 1 / (1.5e-5 + 2.5e-5)
    assert mean_life in ["".join(text.split()) for text in values]


def test_a_variant_number_is_used_once(send, variant):
    response = send("new", variant.part, TYPED | {"number": "3"})
    assert list(response.context["form"].errors) == ["number"]


def test_an_edit_spares_beguns_and_says_so(send, group, variant, begun):
    twin = factories.enrol(group, "twin", number=26).works.get()
    printed = variant.inputs
    response = send("edit", variant, TYPED)
    begun.refresh_from_db()
    assert (begun.inputs, twin.sheets.get().inputs) == (printed, MEANT)
    assert "Нові дані отримає 1 студент" in response.text
    assert "1 студент уже відкрив" in response.text
    entry = group.course.audit_entries.get(action="variant_edited")
    assert (entry.before["inputs"], entry.after["inputs"]) == (printed, MEANT)


def test_the_new_data_can_be_given_to_one_who_has_begun(send, assignment, variant, begun):
    work = begun.work
    send("edit", variant, TYPED)
    assert "1, нові дані" in send("given", assignment).text
    send("given", assignment, {f"work-{work.pk}": "1"})
    assert work.sheets.get(archived=False).inputs == MEANT


def test_saving_the_form_as_shown_changes_nothing(client, send, assignment, variant):
    form = client.get(reverse("variants:edit", args=[variant.pk])).context["form"]
    assert send("edit", variant, form.initial).redirect_chain
    assert not assignment.audit_entries.filter(action="variant_edited").exists()


def test_a_note_stays_until_it_is_dismissed(send, variant):
    note = variant.shown_note[:20]
    assert note in send("edit", variant, TYPED).text
    assert note not in send("edit", variant, TYPED | {"drop_note": "on"}).text


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("input-rates", ["1e-5", "", "-2e-5"]),
        ("input-risks", ["100", "", "багато"]),
        ("input-risks", ["100"]),
        ("input-risks", ["", "", ""]),
        ("input-time", "<b>рік</b>"),
        ("input-time", ""),
    ],
)
def test_bad_input_names_the_field_and_stays_in_the_form(send, variant, field, typed):
    printed = variant.inputs
    form = send("edit", variant, TYPED | {field: typed}).context["form"]
    assert list(form.errors) == [field]
    assert form[field].value() == typed
    variant.refresh_from_db()
    assert variant.inputs == printed


def test_an_error_stands_at_its_cell_despite_blank_rows(send, variant):
    response = send("edit", variant, TYPED | {"input-rates": ["1e-5", "", "-2"]})
    rows = response.context["form"].blocks[0].rows
    assert [cell.text for row in rows for cell in row if cell.error] == ["-2"]
