import io

import pytest
from django.utils import translation
from openpyxl import load_workbook

from apps.spreadsheets.reader import read_tables
from apps.spreadsheets.writer import write_csv
from apps.tasks.registry import task_ids
from apps.variants.files import import_plan
from apps.variants.files.writer import write_set
from tests import factories


@pytest.mark.parametrize("task_id", task_ids())
def test_a_set_comes_back_as_it_left(group, owner, task_id):
    part = factories.make_assignment(group, task_id).parts.get()
    part.variants.filter(number__gt=4).delete()
    with translation.override("uk"):
        book = load_workbook(io.BytesIO(write_set(part.task, part.variants.all())))
    rows = list(book.active.values)
    assert {v.shown_note for v in part.variants.all()} - {""} <= {row[-1] for row in rows}
    grids = read_tables("set.csv", write_csv(rows, separator=";", decimal_mark=","))
    with translation.override("en"):
        assert import_plan.plan(part, grids).changes == []
        part.variants.all().delete()
        import_plan.apply(owner, part, import_plan.plan(part, grids).token)
    read = part.task.inputs.read
    expected = {n: read(one.inputs) for n, one in part.task.variants.items() if n <= 4}
    assert {one.number: read(one.inputs) for one in part.variants.all()} == expected


def test_a_downloaded_workbook_is_edited_and_sent_back(send, client, part):
    book = load_workbook(io.BytesIO(client.get(f"/parts/{part.pk}/variants/export/").content))
    assert [cell.value for cell in book.active[4][:5]] == [1, 1.1e-5, 2500, 1500, 8000]
    book.active["C5"] = 6500
    book.save(file := io.BytesIO())
    file.name = "set.xlsx"
    file.seek(0)
    plan = send("import", part, {"file": file}).context["plan"]
    assert (plan.unchanged, plan.rows[0][1][0][1:]) == (24, ("6000", "6500"))
    assert part.variants.get(number=1).inputs["risks"][1] == 6000
    send("import", part, {"changes": plan.token})
    assert part.sheets.get(variant_number=1).inputs["risks"][:3] == [2500, 6500, 3000]
