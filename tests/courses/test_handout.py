import pytest

from apps.courses import handout
from apps.courses.models import AuditEntry
from tests import factories


def given(assignment):
    return dict(assignment.works.values_list("enrolment__number", "variant_number"))


def test_variants_follow_the_list_and_wrap_round(group):
    for number in (1, 25, 26, 30, 51):
        factories.enrol(group, f"s{number}", number=number)
    assert given(factories.make_assignment(group)) == {1: 1, 25: 25, 26: 1, 30: 5, 51: 1}


def test_a_sheet_freezes_the_variant_and_the_rules(group, classmate):
    sheet = factories.make_assignment(group, tolerance=0.02).works.get().sheets.get()
    assert sheet.inputs == sheet.task.variants[2].inputs
    assert (sheet.rules["tolerance"], sheet.rules["follow_share"]) == (0.02, 0.75)


def test_a_late_student_gets_the_work_and_other_groups_do_not(assignment, course, group):
    factories.enrol(group, "late", number=7)
    factories.enrol(factories.make_group(course, "АТ-32"), "other", number=9)
    assert given(assignment) == {1: 1, 2: 2, 7: 7}


def test_changing_a_variant_archives_the_sheet(owner, work, sheet):
    assert handout.change_variant(owner, work, 9)
    sheet.refresh_from_db()
    assert (sheet.archived, sheet.variant_number) == (True, 1)
    assert work.sheets.get(archived=False).inputs == sheet.task.variants[9].inputs
    entry = AuditEntry.objects.get(work=work)
    assert (entry.actor, entry.before, entry.after) == (owner, 1, 9)


def test_the_same_or_an_unknown_variant_changes_nothing(owner, work, sheet):
    assert not handout.change_variant(owner, work, 1)
    with pytest.raises(ValueError, match="no variant 99"):
        handout.change_variant(owner, work, 99)
    assert work.sheets.get(archived=False) == sheet
