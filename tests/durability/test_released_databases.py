"""Each release leaves a database in releases/, which every later migration must open whole.

A migration that moves or converts a value on purpose says here where to find it.
"""

import json
from datetime import datetime

import pytest
from django.core.management import call_command
from django.urls import reverse

from apps.courses.models import Course, Sheet, Work
from apps.practice.models import Exercise
from apps.reports.issued_reports import changes_since
from apps.reports.models import IssuedReport
from apps.submissions.models import Attempt
from tests.durability.make_release_database import RELEASES
from tests.operations.backups.contents import archived_rows, everything


def same(now, archived):
    if isinstance(now, datetime):
        return now == datetime.fromisoformat(archived)
    return now == archived or (isinstance(archived, str) and now == json.loads(archived))


@pytest.mark.parametrize("release", ["0.1.0"])
def test_it_is_migrated_whole_and_its_pages_open(release, transactional_db, client):
    def opened(route, argument):
        response = client.get(reverse(route, args=[argument]))
        assert response.status_code == 200, route
        return response.text

    path = RELEASES / f"{release}.zip"
    call_command("restore", path)
    call_command("migrate", "--check")
    now = everything()
    for table, rows in archived_rows(path).items():
        found = {row.get("id"): row for row in now[table]}
        for row in rows:
            if table == "grading_variantsearch":
                del row["findings"]  # A cache, which is made again as `SheetSearch`: see below.
            changed = [name for name in row if not same(found[row["id"]][name], row[name])]
            assert changed == [], (table, row["id"])

    for sheet in Sheet.objects.exclude(opened_at=None):
        assert sheet.versions == (1, 1) and {"rate", "ratio"} <= set(sheet.begun_with)
    assert {attempt.versions for attempt in Attempt.objects.all()} == {(1, 1)}

    course, works = Course.objects.get(), Work.objects.order_by("pk")
    client.force_login(course.instructors.get())
    for route in ("courses:course", "gradebook:book", "grading:course_history"):
        opened(route, course.pk)
    for assignment in course.assignments.all():
        for route in ("grading:overview", "courses:extensions", "courses:settings"):
            opened(route, assignment.pk)
    attempted = Sheet.objects.filter(archived=False, attempts__isnull=False)
    assert attempted and not attempted.filter(search=None)
    assert "Коваль" in opened("grading:review", works[1].pk)
    opened("submissions:attempt", Attempt.objects.earliest("pk").pk)
    issued = IssuedReport.objects.get()
    assert "Шевчук" in opened("reports:verified", issued.code) and changes_since(issued) == []

    exercise = Exercise.objects.get()
    client.force_login(exercise.user)
    opened("practice:exercise", exercise.pk)
    lab, bundle = works.filter(enrolment__student=exercise.user)
    assert "1,5е-4" in opened("submissions:sheet", lab.sheets.get().pk)
    opened("submissions:work", bundle.pk)
    opened("submissions:sheet", bundle.sheets.latest("pk").pk)
