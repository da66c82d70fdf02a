import csv
import io

import pytest
from openpyxl import load_workbook

from tests import factories
from tests.gradebook.marks import grade, url


@pytest.fixture(autouse=True)
def _two_labs_of_one_title(assignment, group, student, classmate):
    grade(assignment, student, 95)
    grade(factories.make_assignment(group), student, 70)
    grade(assignment, classmate, 0)
    student.email = "olena@example.org"
    student.save()
    classmate.last_name, classmate.first_name, classmate.patronymic = "=1+1", "", ""
    classmate.save()


def moodle_rows(client, course, **query):
    text = client.get(url("moodle_csv", course), query).content.decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text)))


def test_the_workbook_has_numbers_for_grades_and_text_for_names(as_owner, course):
    sheet = load_workbook(io.BytesIO(as_owner.get(url("workbook", course)).content)).active
    _header, first, second = sheet.values
    assert first[4:-1] == (95, 70, 2, 2, 83, 83, "B")
    assert second[2:-1] == ("=1+1", None, 0, None, 1, 2, 0, None, None)
    assert sheet["C3"].data_type == "s"


def test_the_moodle_file_has_unique_columns_and_blanks(as_owner, course):
    header, first, second = moodle_rows(as_owner, course)
    assert len(set(header)) == 6
    assert first == [
        "olena@example.org",
        "student",
        "Коваленко Олена Іванівна",
        "АТ-31",
        "95",
        "70",
    ]
    assert second == ["", "classmate", "'=1+1", "АТ-31", "0", ""]


def test_students_without_their_own_email_can_be_left_out(as_owner, course, student, classmate):
    def warned():
        return [
            r.enrolment.student for r in as_owner.get(url("moodle", course)).context["unmatched"]
        ]

    assert warned() == [classmate]
    assert [row[1] for row in moodle_rows(as_owner, course, students="with-email")[1:]] == [
        "student"
    ]
    classmate.email = student.email.upper()
    classmate.save()
    assert warned() == [student, classmate]


def test_each_group_has_a_grade_sheet_with_its_counts(as_owner, course):
    factories.enrol(factories.make_group(course, "АТ-32"), "third", "<b>Хтось</b>")
    course.groups.first().enrolments.filter(number=1).update(record_book="21-0457")
    page = as_owner.get(url("grade_sheet", course))
    first, second = page.context["sheets"]
    assert {band.letter: count for band, count in first.counts if count} == {"B": 1}
    assert (first.ungraded, first.unfinished, second.ungraded) == (0, 1, 1)
    for text in (course.institution, "Бондаренко", "21-0457", "=1+1", "&lt;b&gt;Хтось"):
        assert text in page.text
