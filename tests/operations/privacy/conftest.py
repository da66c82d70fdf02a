import pytest
from django.contrib.admin.models import CHANGE, LogEntry
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.test import Client
from django.utils import timezone

from apps.accounts.models import Letter
from apps.courses import audit
from apps.grading import comments
from apps.jobs.models import Job
from apps.lti.models import Platform
from apps.practice.models import Exercise
from apps.regrading.models import FormerMarking
from apps.reports.models import IssuedReport
from apps.rosters.models import Slip
from apps.submissions.models import StepOverride, Submission
from tests import factories


def leave_traces(person, owner):
    """A row in every table that can hold one, and a stored report."""
    work = person.enrolments.get().works.get()
    sheet, name = work.sheets.get(), person.last_name
    client = Client()
    client.force_login(person)
    client.post(f"/sheets/{sheet.pk}/", {"rate": f"0,00{person.pk}"})
    comment = f"See me, {name}\nCheck the units"
    Submission.objects.update_or_create(
        work=work, defaults={"conclusions": name, "comment": comment}
    )
    comments.remember(owner, comment, "")
    entry = audit.record(owner, "returned", work, after={"comment": comment})
    audit.record(owner, "password_reset", work.assignment.course, after=person.pk)
    FormerMarking.objects.create(attempt=sheet.attempts.get(), entry=entry, result={}, score=0)
    StepOverride.objects.create(sheet=sheet, step="rate", percent=5, reason=name, instructor=owner)
    IssuedReport.objects.create(work=work, state="a", facts={"student": name})
    work.assignment.extensions.create(work=work, extra_attempts=1)
    exam, _new = work.assignment.course.manual_columns.get_or_create(title="Іспит", points=40)
    exam.marks.create(enrolment=work.enrolment, points=30)
    Exercise.objects.create(user=person, task_id="series-risk", inputs={}, rules={})
    person.join_requests.create(group=work.enrolment.group)
    Slip.objects.create(student=person, code_hash=f"hash-{person.pk}", expires_at=timezone.now())
    Letter.objects.create(kind="reset", person=person, address=f"{person.username}@example.edu")
    Job.objects.create(owner=person, key=name)
    leave_platform_traces(person, work)
    LogEntry.objects.log_actions(owner.pk, [person], CHANGE)
    default_storage.save(f"made/reports/{work.pk}/report.pdf", ContentFile(name.encode()))


def leave_platform_traces(person, work):
    platform, _new = Platform.objects.get_or_create(issuer="https://moodle.example.edu")
    link, _new = platform.course_links.get_or_create(context_id="1", course=work.assignment.course)
    activity, _new = link.activities.get_or_create(assignment=work.assignment)
    sub = f"sub of {person.last_name}"
    person.identities.create(issuer=platform.issuer, sub=sub)
    link.members.create(user=person, group_ids=["7"])
    link.non_students.create(sub=sub)
    activity.deliveries.create(work=work, sub=sub, grade=55, comment=f"See me, {person.last_name}")


@pytest.fixture
def traces(assignment, student, classmate, owner, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    for person in (student, classmate):
        leave_traces(person, owner)


@pytest.fixture
def as_administrator(db):
    client = Client()
    client.force_login(factories.make_instructor("root", is_superuser=True))
    return client
