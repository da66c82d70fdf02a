from datetime import UTC, datetime

import pytest
from django.urls import reverse

from apps.courses.models import Assignment, Course
from tests import factories


def test_a_copy_has_what_was_set_and_none_of_the_students(send, course, assignment, variant):
    rules = {"tolerance": 0.02, "step_rules": {"series-risk": {"weights": {"rate": 3}}}}
    Assignment.objects.update(solutions_released=True, **rules)
    Course.objects.update(archived=True, grade_cutoffs=[91, 81, 71, 61, 51, 31])
    variant.inputs["time"] = 777
    variant.save()
    send("copy", course, {"discipline": "Надійність", "weeks": 52})
    copy = Course.objects.get(archived=False)
    assert (copy.discipline, copy.city, copy.grade_cutoffs[0]) == ("Надійність", "Харків", 91)
    assert copy.teachings.get().position == "доцент"
    lab = copy.assignments.get(solutions_released=False, **rules)
    variants = lab.parts.get().variants
    assert variants.get(number=1).inputs["time"] == 777
    assert variants.count() == assignment.parts.get().variants.count()
    assert not (copy.groups.exists() or lab.groups.exists() or lab.works.exists())
    assert assignment.works.count() == 2


def test_dates_keep_their_local_time_across_a_clock_change(send, course, assignment):
    # 23:59 and 09:00 in Kyiv: two hours ahead of UTC in January, and three in July.
    Assignment.objects.update(
        deadline=datetime(2025, 1, 13, 21, 59, tzinfo=UTC),
        opens_at=datetime(2025, 1, 6, 7, tzinfo=UTC),
    )
    send("copy", course, {"discipline": "Літо", "weeks": 26})
    lab = Assignment.objects.exclude(course=course).get()
    assert lab.deadline == datetime(2025, 7, 14, 20, 59, tzinfo=UTC)
    assert lab.opens_at == datetime(2025, 7, 7, 6, tzinfo=UTC)


def test_one_action_gives_the_copied_labs_to_the_new_groups(send, course, assignment):
    send("copy", course, {"discipline": "Наступний рік", "weeks": 52})
    copy = Course.objects.get(discipline="Наступний рік")
    line = factories.enrol(factories.make_group(copy, "АТ-41"), "newcomer", number=3)
    for _click in range(2):
        send("give_copied", copy)
    assert line.works.get().variant_number == 3
    assert copy.audit_entries.filter(action="group_added").count() == 1


@pytest.mark.parametrize(
    ("term", "following"),
    [("", "2027–2028"), ("осінь 2026", "осінь 2027"), ("2026/27, 2 сем.", "2027/28, 2 сем.")],
)
def test_a_copy_is_told_from_its_source(send, client, course, assignment, term, following):
    Course.objects.update(term=term)
    course.assignments.update(deadline=datetime.fromisoformat("2027-03-01T12:00Z"))
    for _twice in range(2):
        send("copy", course, {"discipline": course.discipline, "weeks": 52})
    listed = client.get(reverse("courses:list")).text
    assert f"{course.discipline} ({following})" in listed
    assert f"{course.discipline} ({following}, 2)" in listed
