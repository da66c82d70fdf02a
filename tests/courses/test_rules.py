from datetime import UTC, datetime

import pytest

from apps.courses.forms.steps import StepsForm
from apps.courses.models import Extension
from tests import factories
from tests.courses.rules import SETTINGS


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("2027-03-28T02:59", (2027, 3, 28, 0, 59)),
        ("2027-03-28T04:00", (2027, 3, 28, 1, 0)),
        ("2027-10-31T02:59", (2027, 10, 30, 23, 59)),
        ("2027-10-31T04:00", (2027, 10, 31, 2, 0)),
    ],
)
def test_times_on_each_side_of_a_clock_change(send, assignment, typed, utc):
    assert f'value="{typed}"' in send("settings", assignment, SETTINGS | {"opens_at": typed}).text
    assignment.refresh_from_db()
    assert assignment.opens_at == datetime(*utc, tzinfo=UTC)


@pytest.mark.parametrize(
    ("field", "changes"),
    [
        ("deadline", {"deadline": "2027-03-28T03:30"}),  # The missing hour.
        ("deadline", {"deadline": "2027-10-31T03:30"}),  # The doubled one.
        ("opens_at", {"opens_at": "2091-01-01T00:00"}),
        ("attempt_limit", {"attempt_limit": "0"}),
        ("late_penalty_cap", {"late_penalty": "10", "late_penalty_cap": "5"}),
    ],
)
def test_bad_rules_name_the_field(send, assignment, field, changes):
    assert list(send("settings", assignment, SETTINGS | changes).context["form"].errors) == [field]


def test_rules_are_copied_but_not_dates_or_a_release_by_hand(send, group, assignment):
    other = factories.make_assignment(group, "hot-redundancy")
    deadline = other.deadline
    changes = {"attempt_limit": "3", "tolerance": "2", "release": "now", "copy": ""}
    send("settings", assignment, SETTINGS | changes)
    other.refresh_from_db()
    assert (other.attempt_limit, other.deadline, other.solutions_released) == (3, deadline, False)
    assert set(other.works.values_list("sheets__rules__tolerance", flat=True)) == {0.02}
    assert other.audit_entries.filter(action="attempt_limit", after=3).exists()


def steps_form(part):
    return {field.name: field.initial for field in StepsForm(None, part=part)}


def test_steps_are_weighed_provided_and_switched_off(send, part, sheet):
    first, second, third = [step.key for step in StepsForm(None, part=part).steps[:3]]
    changes = {f"use-{first}": "provided", f"weight-{second}": "2,5", f"use-{third}": "off"}
    send("steps", part, steps_form(part) | changes)
    sheet.refresh_from_db()
    chosen = [sheet.rules[name] for name in ("provided", "weights", "off")]
    assert chosen == [{first: True}, {second: 2.5}, [third]]
    assert part.assignment.audit_entries.filter(action="step_rules").exists()


@pytest.mark.parametrize(
    ("prefix", "value"), [("use", "off"), ("use", "provided"), ("weight", "0")]
)
def test_some_step_must_count(send, part, prefix, value):
    fields = steps_form(part)
    fields |= {name: value for name in fields if name.startswith(prefix)}
    assert send("steps", part, fields).context["form"].non_field_errors()


def test_an_extension_is_replaced_cancelled_and_audited(send, assignment, work):
    for day in ("01", "02"):
        data = {"who": f"work-{work.pk}", "deadline": f"2090-07-{day}T12:00"}
        assert f"{day}.07.2090, 12:00" in send("extensions", assignment, data).text
    send("cancel_extension", Extension.objects.get())
    assert not Extension.objects.exists()
    actions = [entry.action for entry in work.audit_entries.all()]
    assert actions == ["extension_cancelled", "extended", "extended"]


@pytest.mark.parametrize("deadline", ["", "2020-01-01T10:00"])
def test_an_extension_must_give_something(send, assignment, group, deadline):
    response = send("extensions", assignment, {"who": f"group-{group.pk}", "deadline": deadline})
    assert list(response.context["form"].errors) == ["deadline"]
