"""Whatever an author types, every page and file opens and holds it only as text."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.authoring.building.builder import build_task
from apps.authoring.definition import Texts
from apps.reports.blocks import Grid, Heading, Legend, Paragraph
from apps.reports.document import report_blocks
from apps.reports.report import worked_solution
from apps.submissions import attempts
from apps.submissions.status import status_of
from apps.tasks.presentation.visible_values import VisibleValues
from tests.authoring.factories import spares
from tests.authoring.texts_examples import sheet_of, wear

NASTY = [
    '=1+1"><script>alert(1)</script> 5% %s %(table)s {0} {x} $5 ${run} &amp; \x00\x1b\ufffe',
    r"$\frac{1}{$ $$\href{javascript:x}{<script>}$$ $\text{<script>}$ \tr[a]{b} $\left($ \\",
    "$$x$$ " + "ї" * 300 + " ../\r\nSet-Cookie: a",
]
PAPER = {"thick_measured.0": "29", "thick_measured.1": "28", "thick_measured.2": "24"}
PAPER |= {"worn.0": "1", "worn.1": "2", "worn.2": "5", "mean": "3", "speed": "16,67"}


def fetched(client, name, *arguments, **query):
    response = client.get(reverse(name, args=arguments), query, follow=True)
    assert response.status_code == 200, name
    content = b"".join(response) if response.streaming else response.content
    if response["Content-Type"].startswith("text/html"):
        assert b"<script>" not in content, name
    return content


@pytest.mark.parametrize("text", NASTY, ids=["html", "tex", "long"])
def test_every_page_and_file(client, owner, student, group, text):
    sheet = sheet_of(student, group, wear(text))
    work, part = sheet.work, sheet.part
    client.force_login(student)
    fetched(client, "submissions:sheet", sheet.pk)
    attempt = attempts.submit(status_of(work).sheets[0], PAPER)
    for name in ("sheet", "charts", "outcome"):
        fetched(client, f"submissions:{name}", sheet.pk, unfold="all")
    fetched(client, "submissions:work", work.pk)
    fetched(client, "submissions:due")
    fetched(client, "submissions:attempt", attempt.pk)
    book = load_workbook(BytesIO(fetched(client, "submissions:workbook", sheet.pk)))
    assert not [cell for page in book for row in page.rows for cell in row if cell.data_type == "f"]
    assert b"/Subtype/Image" in fetched(client, "reports:report", work.pk)
    word = ZipFile(BytesIO(fetched(client, "reports:word", work.pk)))
    assert b"<script>" not in word.read("word/document.xml")
    client.force_login(owner)
    fetched(client, "grading:review", work.pk)
    fetched(client, "pages:task", part.task_id)
    fetched(client, "pages:catalogue")
    fetched(client, "reports:blank", work.pk)
    for name in ("courses:steps", "variants:new", "variants:export"):
        fetched(client, name, part.pk)
    for name in ("variants:answer_key", "variants:edit"):
        fetched(client, name, part.variants.first().pk)
    for name in ("list", "task_sheets", "answer_keys"):
        fetched(client, f"variants:{name}", work.assignment_id)
    for name in ("gradebook:analytics", "grading:across", "grading:overview"):
        fetched(client, name, work.assignment_id)
    for name in ("book", "workbook"):
        fetched(client, f"gradebook:{name}", group.course_id)


def test_a_picture_is_linked_from_the_page(client, student, group):
    sheet = sheet_of(student, group, wear())
    client.force_login(student)
    picture = sheet.task.texts.theory[1]
    arguments = sheet.task.id, picture.digest
    page = fetched(client, "submissions:sheet", sheet.pk).decode()
    assert reverse("submissions:illustration", args=arguments) in page
    assert 'alt="Профіль колеса"' in page and "base64" not in page
    assert fetched(client, "submissions:illustration", *arguments).startswith(b"\x89PNG")
    wrong = reverse("submissions:illustration", args=[sheet.task.id, "0"])
    assert client.get(wrong).status_code == 404


def blocks_of(definition):
    inputs = {one.key: one.value for one in definition.inputs}
    key = VisibleValues.key(build_task(definition, "own-texts-1"), inputs)
    return report_blocks(worked_solution([key]))


def test_the_authors_prose_has_the_values():
    said = [one.text for one in blocks_of(wear()) if isinstance(one, Paragraph)]
    assert "Пробіг: 50\u00a0тис. км." in said and "Усереднимо:" in said
    assert "Середній знос дорівнює 1,633\u00a0мм, тобто понад 5% допуску." in said


def test_the_lists_of_one_table_stand_side_by_side():
    tables = [one.table for one in blocks_of(wear()) if isinstance(one, Grid)]
    (worn,) = (table for table in tables if table.title == "Знос гребенів")
    assert [cell.value for cell in worn.rows[0].cells] == pytest.approx([0.9, 0.81])


def test_a_lists_symbol_is_explained_under_its_first_formula():
    first = next(one for one in blocks_of(wear()) if isinstance(one, Legend))
    assert [meaning for _tex, meaning in first.entries] == ["знос, мм", "товщина гребеня, мм"]


def test_empty_texts_leave_no_heading(client, student, group):
    definition = spares(texts=Texts())
    blocks = blocks_of(definition)
    assert not [one for one in blocks if isinstance(one, Heading) and "Мета" in one.text]
    assert all(one.text for one in blocks if isinstance(one, Paragraph))
    client.force_login(student)
    page = fetched(client, "submissions:sheet", sheet_of(student, group, definition).pk).decode()
    assert not any(words in page for words in ("Мета", "Контрольні", 'id="theory"'))
