from apps.practice.models import Exercise
from tests.submissions.lab import url
from tests.submissions.workbooks.filling import as_upload, filled, opened


def test_its_own_workbook_fills_the_draft_and_a_sheets_does_not(as_student, sheet):
    address = as_student.post("/practice/new/series-risk/").url

    def upload(source, value):
        book = filled(opened(as_student.get(source).content), [value])
        return as_student.post(f"{address}workbook/", {"workbook": as_upload(book)}, follow=True)

    assert "workbook: 1 of" in upload(f"{address}workbook.xlsx", 0.25).text
    assert "made for other data" in upload(url("workbook", sheet), 0.5).text
    assert Exercise.objects.get().draft["rate"] == "0.25"
