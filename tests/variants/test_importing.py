import pytest
from django.urls import reverse
from django.utils import translation

from apps.spreadsheets.reader import read_tables
from apps.variants.files import import_plan
from apps.variants.files.table import Unimportable
from tests import factories

HEADER = "variant\trates\trisks\ttime\tallowed_risk\n"
NEW = {"rates": [1.5e-5, 2e-5], "risks": [100, 1200], "time": 1000, "allowed_risk": 50.5}


def plan(part, text):
    with translation.override("en"):
        return import_plan.plan(part, read_tables("", text.encode()))


@pytest.mark.parametrize(
    "text",
    [
        f"Lab 2\n\n{HEADER}\n26\t1,5e-5\t100\t1000\t50,5\n\n\t0,00002\t1 200\n",
        f"{HEADER}Варіант № 26\t1,5e-5; 2e-5\t100; 1200\t1 000\t50.5\n",
        "№;ВАРІАНТ;Allowed risk;Operating time;Loss on failure;Інтенсивність відмов\n"
        "1;26;50,5;1000;100;1,5E-05\n2;26;50,5;1000;1200;2E-05\n",
    ],
)
def test_tables_as_people_type_them(part, text):
    (change,) = plan(part, text).changes
    assert (change.number, change.inputs.to_json()) == (26, NEW)


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ("26\t1e-5\t1\t9\t9\n\n\t-2\t1", "Row 4, column B (rates): must be greater than 0"),
        ("26\t1e-5\t1\t9\t9\n\t2e-5\t", "Row 3, column C (risks): a number is required"),
        ("26\t1e-5; 0\t1; 1\t9\t9", "Row 2, column B (rates): value 2: must be greater"),
        ("26\tx; 1e-5\t1\t9\t9", "Row 2, column B (rates): expected a number"),
        ("26\t1e-5\t1\t9\t9\n26\t1e-5\t1\t8", "Row 3, column D (time): a variant has one"),
        ("26\t1e-5\t1\t\t9", "Row 2, column D (time): a value is required"),
        ("2,5\t1e-5\t1\t9\t9", "Row 2, column A (variant): expected a variant’s number"),
        ("1\t1\n2\t1\n1\t1", "Row 4, column A (variant): variant 1 is already in row 2"),
        ("", "There are no variants"),
    ],
)
def test_a_problem_names_its_row_and_column(part, rows, problem):
    with pytest.raises(Unimportable) as refusal:
        plan(part, HEADER + rows)
    assert refusal.value.args[0].startswith(problem)


def test_a_space_in_a_list_is_not_guessed_at(group):
    part = factories.make_assignment(group, "hot-redundancy").parts.get()
    with pytest.raises(Unimportable, match="one number or several"):
        plan(part, "variant\ttimes\n1\t10 500")


def test_a_missing_column_keeps_its_values_and_a_strange_one_is_named(part):
    found = plan(part, "variant\ttime\trsks\n1\t77\t5")
    assert found.changes[0].inputs.to_json() == part.task.variants[1].inputs | {"time": 77}
    assert (found.ignored, found.changes[0].drops_note) == (["C (rsks)"], False)


def test_a_decimal_that_may_mean_thousands_is_pointed_out(send, part):
    page = send("import", part, {"text": "variant\ttime\n1\t2,500\n2\t0,125"})
    assert [change.inputs.time for change in page.context["plan"].changes] == [2.5, 0.125]
    assert "Рядок 2, стовпець B (time): «2,500»" in page.text and "«0,125»" not in page.text


def test_a_cleared_note_is_removed(owner, part):
    import_plan.apply(owner, part, plan(part, "variant\ttime\tnote\n1\t1500\t").token)
    assert part.variants.get(number=1).note == ""


def test_an_edit_made_since_the_preview_stops_the_whole_import(send, owner, part):
    token = plan(part, "variant\ttime\n1\t77\n2\t88").token
    import_plan.apply(owner, part, plan(part, "variant\ttime\n2\t99").token)
    assert send("import", part, {"changes": token}).context["problems"]
    assert [one.inputs["time"] for one in part.variants.all()[:2]] == [1500, 99]


def test_an_begun_keeps_its_data_and_a_regrade_is_offered(send, part, begun):
    page = send("import", part, {"changes": plan(part, "variant\ttime\n1\t77").token})
    assert f'<a href="{reverse("regrading:preview", args=[part.assignment_id])}"' in page.text
    assert part.sheets.get(pk=begun.pk).inputs["time"] == 1500
    assert part.assignment.audit_entries.first().action == "variant_edited"
