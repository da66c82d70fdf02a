import io

import pytest
from django.urls import reverse

from apps.submissions.models import Attempt, Draft, Submission
from apps.submissions.workbooks.writer import write_workbook
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, task_ids
from tests.submissions.lab import send
from tests.submissions.workbooks.filling import as_upload, filled, opened, yellow_cells


@pytest.fixture
def book(as_student, sheet):
    return opened(as_student.get(reverse("submissions:workbook", args=[sheet.pk])).content)


@pytest.fixture
def upload(as_student, sheet):
    def send_file(book):
        file = book if isinstance(book, io.BytesIO) else as_upload(book)
        url = reverse("submissions:upload_workbook", args=[sheet.pk])
        response = as_student.post(url, {"workbook": file}, follow=True)
        return " ".join(map(str, response.context["messages"]))

    return send_file


def draft(*keys):
    return [Draft.objects.get().answers[key] for key in keys]


def test_values_join_the_draft_without_an_attempt_and_blanks_erase_nothing(
    as_student, sheet, book, upload
):
    send(as_student, "sheet", sheet, {"rate": "1", "mttf": "12 136", "save-draft": ""})
    assert "workbook: 1 of" in upload(filled(book, [8.24e-5]))
    assert draft("rate", "mttf") == ["8.24e-05", "12 136"]
    assert not Attempt.objects.exists()


def test_inserted_rows_and_columns_and_other_sheets_change_nothing(book, upload):
    answers = filled(book, [0.5, 0.1 + 0.2]).worksheets[1]
    answers.merged_cells.ranges.clear()
    answers.insert_rows(yellow_cells(book)[1].row, 3)
    for place in (3, 1):
        answers.insert_cols(place, 2)
    answers.insert_rows(1)
    answers.title = "Моє"
    book.create_sheet("Answers", 0)["C7"] = 99
    upload(book)
    assert draft("rate", "mttf") == ["0.5", "0.3"]


def test_cells_shifted_without_their_rows_are_not_misread(book, upload):
    answers = filled(book, [1, 2, 3, 4]).worksheets[1]
    answers.merged_cells.ranges.clear()
    first, second = (cell.row for cell in yellow_cells(book)[:2])
    answers.move_range(f"B{first}:C{second}", rows=second - first)
    assert "have moved or changed" in upload(book)
    assert draft("rate", "mttf") == ["", ""]


def test_a_deleted_row_is_named(book, upload):
    filled(book, [1, 2]).worksheets[1].delete_rows(yellow_cells(book)[1].row)
    assert "lacks rows or columns for: “Mean time to failure”" in upload(book)


def test_two_answer_sheets_that_differ_are_refused(book, upload):
    first = yellow_cells(filled(book, [1]))[0].coordinate
    book.copy_worksheet(book["Answers"])[first] = 2
    assert f"Answers!{first} and Answers Copy!{first}" in upload(book)
    assert not Draft.objects.exists()


def test_formulas_without_values_errors_and_words_are_named_by_their_cells(book, upload):
    cells = yellow_cells(filled(book, ["=1+1", "#DIV/0!", "about ten"]))
    said = upload(book)
    assert f"no saved values: Answers!{cells[0].coordinate}." in said
    assert f"Answers!{cells[1].coordinate} (#DIV/0!)" in said
    assert f"read as answers: Answers!{cells[2].coordinate}." in said


@pytest.mark.parametrize(
    ("number", "cause"), [(2, "for variant 2, and yours is variant 1"), (1, "for other data")]
)
def test_a_workbook_of_other_data_is_refused(upload, number, cause):
    task = get_task("series-risk")
    book = opened(write_workbook(VisibleValues.own(task, task.variant(2).inputs, {}), number))
    assert cause in upload(filled(book, [1]))
    assert not Draft.objects.exists()


def test_a_workbook_of_another_task_is_refused(upload):
    task = get_task(next(one for one in task_ids() if one != "series-risk"))
    book = opened(write_workbook(VisibleValues.own(task, task.variant(1).inputs, {}), 1))
    assert "for another task" in upload(filled(book, [1]))


def test_an_empty_foreign_or_broken_file_is_explained(book, upload):
    assert "answer sheet is empty" in upload(book)
    assert "damaged" in upload(io.BytesIO(as_upload(book).read(900)))
    del book["Answers"]
    assert "no answer sheet" in upload(book)


def test_work_that_is_handed_in_takes_no_workbook(work, book, upload):
    Submission.objects.create(work=work, status=Submission.Status.HANDED_IN)
    assert "handed in" in upload(filled(book, [1]))
    assert not Draft.objects.exists()
