import pandas as pd
import pytest
from django.utils import timezone

from apps.courses.models import Sheet
from apps.gradebook.book import gradebook_of
from apps.gradebook.scales import bands, letters_of, totals_of
from tests import factories
from tests.gradebook.marks import grade, url

USUAL = {"A": 90, "B": 82, "C": 75, "D": 64, "E": 60, "FX": 35}


def test_each_cutoff_belongs_to_the_letter_above(course):
    scale = bands(course.grade_cutoffs)
    totals = [100, 90, 89, 82, 81, 75, 74, 64, 63, 60, 59, 35, 34, 0]
    assert " ".join(letters_of(pd.Series(totals), scale)) == "A A B B C C D D E E FX FX F F"
    national = ["відмінно", *["добре"] * 2, *["задовільно"] * 2, *["незадовільно"] * 2]
    assert [band.national for band in scale] == national
    assert [band.pass_or_fail for band in scale] == ["зараховано"] * 5 + ["не зараховано"] * 2


@pytest.mark.parametrize(
    ("grades", "total"),
    [
        ([89, 90], 90),
        ([74, 75], 75),
        ([60, 59, 59], 59),
        ([100, None], 50),
        ([0], 0),
        ([None], None),
    ],
)
def test_the_total_is_the_mean_rounded_half_up(grades, total):
    flags = {"bonus": False, "excused": False, "overdue": True}
    earned = pd.Series(grades, dtype=float) / 10
    works = pd.DataFrame({"enrolment": 1, "earned": earned, "points": 10.0, **flags})
    assert totals_of(works)["total"].to_dict() == {1: total}


def test_only_labs_set_to_a_student_count(course, assignment, student):
    other = factories.make_group(course, "АТ-32")
    factories.enrol(other, "third")
    factories.make_assignment(other)
    grade(assignment, student, 80)
    first, second, third = gradebook_of(course).rows
    assert (first.cells[0].grade, first.cells[1]) == (80, None)
    assert (first.total, first.band.letter) == (80, "C")
    assert (second.total, third.cells[0]) == (None, None)
    assert len(gradebook_of(course, other).columns) == 1


def test_cells_tell_states_apart_and_hide_a_stale_grade(as_owner, course, group, assignment):
    for name, status in (("c", "handed_in"), ("d", "returned"), ("e", "graded")):
        grade(assignment, factories.enrol(group, name).student, 0, status)
    Sheet.objects.filter(work__enrolment__number=2).update(opened_at=timezone.now())
    page = as_owner.get(url("book", course))
    cells = [row.cells[0] for row in page.context["book"].rows]
    states = ["not_started", "draft", "handed_in", "returned", "graded"]
    assert [cell.state.key for cell in cells] == states
    assert [cell.grade for cell in cells] == [None, None, None, None, 0]
    assert f'/works/{cells[-1].work_id}/review/">0</a>' in page.text


def test_a_student_who_left_has_no_row(course, group, assignment, student, classmate):
    group.enrolments.filter(student=student).update(archived=True)
    assert [row.enrolment.student for row in gradebook_of(course).rows] == [classmate]


def test_a_group_of_another_course_is_not_found(as_owner, course, outsider):
    foreign = factories.make_group(factories.make_course(outsider))
    for chosen in (foreign.pk, "x"):
        assert as_owner.get(url("book", course), {"group": chosen}).status_code == 404


def test_new_cutoffs_apply_and_are_audited_once(as_owner, course, assignment, student):
    grade(assignment, student, 74)
    for _ in range(2):
        page = as_owner.post(url("cutoffs", course), USUAL | {"C": 74}, follow=True)
    assert page.context["book"].rows[0].band.letter == "C"
    entry = course.audit_entries.get(action="cutoffs_changed")
    assert (entry.before[2], entry.after[2]) == (75, 74)


@pytest.mark.parametrize("typed", [90, 95, 0, 101, "", "82,5"])
def test_bad_cutoffs_are_refused(as_owner, course, typed):
    page = as_owner.post(url("cutoffs", course), USUAL | {"B": typed})
    assert list(page.context["form"].errors) == ["B"]
    course.refresh_from_db()
    assert course.grade_cutoffs == list(USUAL.values())
