from datetime import UTC, datetime

import pytest

from apps.courses.models import Assignment
from tests import factories
from tests.courses.rules import SETTINGS


def assign(send, group, **changes):
    data = {"task": "series-risk", "groups": [group.pk], "deadline": "2090-01-15T23:59"}
    return send("assign", group.course, data | changes)


def test_the_deadline_is_on_the_course_s_clock(send, owner):
    group = factories.make_group(factories.make_course(owner, time_zone="Asia/Tokyo"))
    assert "15.01.2090, 23:59" in assign(send, group).text
    assert Assignment.objects.get().deadline == datetime(2090, 1, 15, 14, 59, tzinfo=UTC)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("task", "no-such-task"),
        ("groups", []),
        ("deadline", "2020-01-01T10:00"),
        ("deadline", "9999-12-31T23:59"),
        ("deadline", "2090-03-26T03:30"),
        ("deadline", "soon"),
    ],
)
def test_bad_terms_name_the_field(send, group, field, value):
    assert list(assign(send, group, **{field: value}).context["form"].errors) == [field]
    assert not Assignment.objects.exists()


def test_another_course_s_group_cannot_be_chosen(send, group, outsider):
    foreign = factories.make_group(factories.make_course(outsider))
    assert "groups" in assign(send, group, groups=[foreign.pk]).context["form"].errors


def test_a_group_gets_a_task_once(send, group, assignment):
    assert "вже призначено" in assign(send, group).text
    assert Assignment.objects.get() == assignment


def test_new_rules_reach_only_unopened_sheets(send, assignment, opened_sheet):
    response = send("settings", assignment, SETTINGS | {"tolerance": "1,5 %"})
    tolerances = assignment.works.values_list("variant_number", "sheets__rules__tolerance")
    assert dict(tolerances) == {1: 0.005, 2: 0.015}
    assert "1 студент уже відкрив роботу" in response.text
    assert 'value="1,5"' in response.text


def test_only_what_changed_is_audited(send, assignment):
    for _ in range(2):
        send("settings", assignment, SETTINGS | {"release": "now"})
    entries = assignment.audit_entries.exclude(action="assigned")
    assert [(entry.action, entry.after) for entry in entries] == [
        ("solutions_released", True),
        ("deadline", "2090-07-01T12:00:00+03:00"),
    ]


@pytest.mark.parametrize("typed", ["-1", "51", "nan", "half", ""])
def test_a_bad_tolerance_is_refused(send, assignment, typed):
    form = send("settings", assignment, SETTINGS | {"tolerance": typed}).context["form"]
    assert (list(form.errors), form["tolerance"].value()) == (["tolerance"], typed)


def test_a_group_can_be_added_later(send, course, assignment):
    late = factories.enrol(factories.make_group(course, "АТ-32"), "late", number=4)
    send("settings", assignment, SETTINGS | {"more_groups": [late.group_id]})
    assert late.works.get().variant_number == 4


def test_a_variant_form_sent_twice_changes_one_student_once(send, assignment, work):
    for _ in range(2):
        assert (
            not send("variants:given", assignment, {f"work-{work.pk}": "12"}).context["form"].errors
        )
    assert sorted(assignment.works.values_list("variant_number", flat=True)) == [2, 12]
    assert work.sheets.count() == 2


def test_an_unknown_variant_cannot_be_given(send, assignment, work):
    assert (
        "Варіанта «99» немає" in send("variants:given", assignment, {f"work-{work.pk}": "99"}).text
    )
