"""A student reads the solution, and is then given another chance on the same data."""

from datetime import timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import timezone

from apps.courses import extensions, handout
from apps.submissions.status import status_of
from tests import factories
from tests.submissions.lab import EXAMPLE, RIGHT, send, set_rules, url

DAY = timedelta(days=1)


def key_counts(client, work):
    """Sends the right answers, which must either count in full or be flagged."""
    send(client, "sheet", work.sheets.get(archived=False), RIGHT)
    found = status_of(work)
    assert (found.score, found.after_release) in ((1, False), (0, True))
    return found.score == 1


def look_while_released(client, work, address):
    set_rules(work, solutions_released=True)
    assert client.get(address).status_code == 200
    set_rules(work, solutions_released=False)


@pytest.mark.parametrize(
    "route",
    [
        *(f"submissions:{name}" for name in ["solution", "sheet", "charts", "outcome", "workbook"]),
        *("submissions:attempt", "submissions:work", "reports:report", "reports:blank"),
        "reports:word",
    ],
)
def test_every_way_of_seeing_it_is_remembered(as_student, work, sheet, route, unprinted):
    send(as_student, "sheet", sheet, {"mttf": "1", "risk.0": "1"})
    subject = work if route.startswith("reports") or route.endswith(":work") else sheet
    subject = sheet.attempts.get() if route.endswith("attempt") else subject
    look_while_released(as_student, work, reverse(route, args=[subject.pk]))
    assert not key_counts(as_student, work)


def test_an_extension_does_not_make_the_key_count(as_student, as_owner, work, sheet):
    assert "never count" in as_student.get(url("sheet", sheet)).text
    set_rules(work, release="after_deadline", deadline=timezone.now() - DAY)
    assert "opening the work shows it" in as_student.get(reverse("submissions:due")).text
    as_student.get(url("solution", sheet))
    extension = {"who": f"work-{work.pk}", "deadline": "2090-01-01T10:00"}
    granting = reverse("courses:extensions", args=[work.assignment_id])
    assert "another variant: Коваленко" in as_owner.post(granting, extension, follow=True).text
    assert "You were shown this variant’s solution" in as_student.get(url("sheet", sheet)).text
    assert not key_counts(as_student, work)


def test_one_who_has_not_seen_it_loses_nothing(as_student, as_owner, owner, work, sheet, unprinted):
    send(as_student, "sheet", sheet, {"mttf": "1"})
    set_rules(work, release="after_deadline", deadline=timezone.now() - DAY)
    as_student.get(reverse("submissions:due"))
    as_student.get(url("draft", sheet))
    as_owner.get(url("attempt", sheet.attempts.get()))
    as_owner.get(reverse("reports:report", args=[work.pk]))
    extensions.grant(owner, work.assignment, work, timezone.now() + DAY)
    assert key_counts(as_student, work)


@pytest.mark.parametrize(("number", "counts"), [(1, False), (3, True)])
def test_it_follows_the_variant_even_if_corrected(as_student, owner, work, sheet, number, counts):
    if counts:  # What was seen is the printed variant 1, which has other data.
        work.sheets.update(inputs=sheet.part.variants.get(number=1).inputs)
    else:
        work.sheets.update(inputs=sheet.inputs | {"allowed_risk": 5001})
    sheet.part.variants.filter(number=number).update(inputs=EXAMPLE["inputs"])
    look_while_released(as_student, work, url("solution", sheet))
    handout.change_variant(owner, work, 2)
    handout.change_variant(owner, work, number)
    assert key_counts(as_student, work) is counts


@pytest.mark.parametrize("opened_before", [False, True])
def test_it_reaches_a_second_assignment(as_student, group, work, sheet, opened_before):
    again = factories.make_assignment(group).works.get(enrolment=work.enrolment)
    again.sheets.update(inputs=sheet.inputs)
    if opened_before:
        as_student.get(url("sheet", again.sheets.get()))
    look_while_released(as_student, work, url("solution", sheet))
    assert not key_counts(as_student, again)


def test_an_upgrade_knows_those_who_checked_after_the_release(as_student, assignment, work, sheet):
    set_rules(work, solutions_released=True)
    send(as_student, "sheet", sheet, RIGHT)
    sheet.part.sheets.update(solution_seen_at=None)
    import_module("apps.courses.migrations.0009_terms_and_seen_solutions").record_seen(apps, None)
    seen = sheet.part.sheets.exclude(solution_seen_at=None).values_list("pk", "solution_seen_at")
    assert list(seen) == [(sheet.pk, sheet.attempts.get().created_at)]
