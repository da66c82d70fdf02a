"""Calls written for 0.1.0 give what that release gave. They use its paths and argument names."""

from dataclasses import replace

import numpy as np
import pytest
from apps.accounts.resetting import mail_reset_link, mail_reset_links
from apps.catalog.display import Cell, Row, Table
from apps.courses.revising import is_untouched, withdraw
from apps.practice.starting import open_tasks
from apps.reports.fitting import grids
from apps.reports.issuing import facts_of
from apps.rosters.joining import open_lines
from apps.rosters.reading.headers import side_by_side
from apps.submissions.standing import in_full, standing_of, standings_of
from apps.submissions.typed import asked_steps, paste_name, read_entry
from apps.workbooks.marks import Stamp
from apps.workbooks.uploading import take_workbook
from apps.workbooks.writing import write_workbook

from apps.accounts.mail import send_due_letters, send_letter
from apps.courses.models import Sheet, Work
from apps.gradebook.book import gradebook_of
from apps.gradebook.scales import band_of, bands, total_of
from apps.grading.likeness import closest
from apps.grading.other_variants import other_variants
from apps.grading.queue import rows_of
from apps.marking.rules import Rules
from apps.reports.blocks import Grid
from apps.reports.body import PICTURES, Body
from apps.reports.report import Chapter
from apps.rosters import slips
from apps.submissions import progress
from tests import factories
from tests.accounts import conftest as accounts
from tests.gradebook.marks import grade
from tests.grading.crowd import CONCLUSIONS, OTHER_CONCLUSIONS, hand_in_many
from tests.submissions import conftest as submissions
from tests.submissions.lab import fields_of, send
from tests.submissions.workbooks.filling import as_upload, filled, opened

with_mail = accounts.with_mail
as_student = submissions.as_student


def test_renamed_arguments_and_attributes_answer_to_their_former_names(work):
    standing = standing_of(work)
    showing = standing.sheets[0].showing
    assert progress.started(standing=standing) is False
    assert facts_of(standing=standing) == facts_of(standing)
    assert Stamp.of(showing=showing, variant_number=3) == Stamp.of(showing, 3)
    chapter = Chapter(showing=showing)
    assert chapter.showing is chapter.visible is showing
    assert replace(chapter, showing="another").visible == "another"
    assert standing.terms is standing.limits
    with pytest.raises(TypeError):
        progress.started(no_such_argument=standing)


def test_a_letter_is_sent_at_once(with_mail, mailoutbox):
    context = {"username": "huk.o", "link": "https://lab.example.edu/x", "hours": 2}
    assert not send_letter("", "reset", context)
    assert send_letter("o@example.edu", "reset", context, "en")
    (letter,) = mailoutbox
    assert (letter.to, letter.subject) == (["o@example.edu"], "A new password for Reliability Lab")
    assert context["link"] in letter.body


def test_reset_links_go_through_the_outbox(db, with_mail, mailoutbox, rf):
    person = factories.make_user("huk.o", email="o@example.edu")
    assert mail_reset_link(rf.get("/"), person)
    mail_reset_links(rf.get("/"), "O@example.edu")
    send_due_letters()
    assert [letter.to for letter in mailoutbox] == [["o@example.edu"]] * 2
    person.email_in_doubt = True
    assert not mail_reset_link(rf.get("/"), person)


@pytest.mark.parametrize("begun", [False, True])
def test_only_an_unopened_assignment_is_withdrawn(owner, assignment, begun):
    Sheet.objects.update(opened_at=assignment.deadline if begun else None)
    assert is_untouched(assignment) is withdraw(owner, assignment) is (not begun)
    assignment.refresh_from_db()
    assert assignment.withdrawn is not begun


def test_each_cutoff_belongs_to_the_letter_above():
    scale = bands([90, 82, 75, 64, 60, 35])
    totals = [100, 90, 89, 82, 81, 75, 74, 64, 63, 60, 59, 35, 34, 0]
    letters = [band_of(total, scale).letter for total in totals]
    assert " ".join(letters) == "A A B B C C D D E E FX FX F F"


def test_the_total_is_the_mean_rounded_half_up():
    grades = [[89, 90], [74, 75], [60, 59, 59], [100, None], [0], [None], []]
    assert list(map(total_of, grades)) == [90, 75, 59, 50, 0, None, None]


def test_a_gradebook_row_has_its_grades(course, assignment, student):
    grade(assignment, student, 88)
    found = {row.enrolment.student: row.grades for row in gradebook_of(course).rows}
    assert found.pop(student) == [88]
    assert list(found.values()) == [[None]]


def test_near_twins_are_found():
    texts = dict(enumerate([CONCLUSIONS, OTHER_CONCLUSIONS, "", OTHER_CONCLUSIONS, CONCLUSIONS]))
    assert closest(texts) == {0: [(4, 1)], 1: [(3, 1)], 3: [(1, 1)], 4: [(0, 1)]}
    assert closest(dict.fromkeys(range(3), "Ризик системи не перевищує допустимого.")) == {}
    assert closest({}) == closest({1: CONCLUSIONS}) == {}


def test_the_queue_has_every_work_with_its_twins(assignment, group):
    new, honest, old = hand_in_many(group, [CONCLUSIONS, OTHER_CONCLUSIONS, CONCLUSIONS])
    rows = rows_of(assignment)
    assert len(rows) == 5
    assert [row.standing.work for row in rows[:3]] == [old, honest, new]
    assert [(twin.standing.work, twin.percent) for twin in rows[0].twins] == [(new, 100)]
    assert not rows[1].flagged


def test_another_variant_s_answers_are_found(as_student, sheet, assignment):
    other = Sheet.objects.exclude(pk=sheet.pk).get()
    key = other.task.solve(other.inputs)
    answers = {name: np.asarray(key.values[name]).tolist() for name in other.task.steps}
    send(as_student, "sheet", sheet, fields_of(answers))
    brief = [one for work in standings_of(Work.objects.all(), brief=True) for one in work.sheets]
    found = other_variants(iter(brief))
    assert {pk: one.number for pk, one in found.items()} == {sheet.pk: other.variant_number}
    full = {one.sheet.pk: one for one in in_full(brief)}
    assert not full[sheet.pk].attempt.get_deferred_fields()
    assert full[sheet.pk].answers and full[other.pk].attempt is None


def test_a_student_may_practise_what_was_set(student, sheet):
    assert open_tasks(student, Work.objects.none()) == {}
    assert open_tasks(student, Work.objects.all()) == {
        sheet.task: Rules.model_validate(sheet.rules)
    }


def test_slips_and_open_lines_need_no_actor(group):
    line = factories.enrol(group, "newcomer")
    line.student.set_unusable_password()
    line.student.save()
    assert open_lines(group) == [line]
    assert [slip.enrolment for slip in slips.issue([line])] == [line]


def test_lists_beside_each_other_are_parted():
    assert side_by_side([["№", "ПІБ", "№", "ПІБ"], ["1", "Гук Ія", "1", "Бойко Іван"]]) == [0, 2]
    assert side_by_side([["№", "ПІБ"], ["1", "Гук Ія"]]) == side_by_side([]) == [0]


def test_a_paste_that_fits_takes_the_place_of_the_cells(work):
    showing = standing_of(work).sheets[0].showing
    step = next(
        one for one in asked_steps(showing) if np.ndim(showing.solution.values[one.key]) == 1
    )
    size = len(read_entry(showing.solution, step, {}).texts)
    fitting = {paste_name(step): "\t".join(["0,5"] * size)}
    assert read_entry(showing.solution, step, fitting).texts == ["0,5"] * size
    too_long = "\t".join(["0,5"] * (size + 7))
    entry = read_entry(showing.solution, step, {paste_name(step): too_long})
    assert (entry.misfit, entry.raw) == (too_long, "") and entry.error


def test_a_workbook_goes_into_the_draft(work):
    (one,) = standing_of(work).sheets
    blank = write_workbook(showing=one.showing, variant_number=one.sheet.variant_number)
    file = as_upload(filled(opened(blank), [0.125]))
    assert take_workbook(one, file).summary
    assert "125" in str(standing_of(work).sheets[0].read_draft().answers)


def test_a_wide_table_comes_in_grids():
    table = Table("P(t)", ["t", *map(str, range(30))], [Row("P", [Cell("0,123456")] * 30)])
    first, *rest = parts = grids(table, 4)
    assert all(isinstance(part, Grid) and part.number == 4 and not part.wordy for part in parts)
    assert rest and not first.continued and all(part.continued for part in rest)
    assert sum(len(part.table.rows[0].cells) for part in parts) == 30


def test_a_picture_gets_its_kind_s_sentence_before_the_remark(monkeypatch):
    monkeypatch.setitem(PICTURES, str, (str.upper, "Figure %(number)d shows “%(title)s”."))
    body = Body()
    body.picture("Risk", "<svg/>", "It grows.")
    sentence, picture = body.blocks
    assert (sentence.text, picture.svg) == ("Figure 1 shows “Risk”. It grows.", "<SVG/>")
