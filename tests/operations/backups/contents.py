"""A site with a row in every table of its own, and ways to see all that a database holds."""

import json
from datetime import timedelta
from zipfile import ZipFile

from django.apps import apps
from django.utils import timezone

from apps.accounts.models import Invitation, Letter, User
from apps.courses import handout
from apps.courses.models import AuditEntry, Course, Work
from apps.grading import flags
from apps.grading.models import Resemblance, SavedComment, Shares, VariantSearch
from apps.instructions.models import Instructions
from apps.jobs.models import Job
from apps.lti import keys
from apps.lti.models import (
    Channel,
    LineItemSearch,
    Placement,
    Platform,
    RegistrationLink,
    Removal,
    SpentNonce,
)
from apps.marking.rules import DEFAULT_RULES
from apps.practice import exercises
from apps.regrading.models import FormerMarking
from apps.reports.issued_reports import verification_of
from apps.rosters.models import JoinLink, JoinRequest, ListImport, Slip
from apps.submissions import attempts
from apps.submissions.models import Attempt
from apps.submissions.status import status_of
from apps.tasks.registry import get_task, syllabi
from reliability_site.demo import TASK, create_demo
from tests.authoring.factories import make_own_task, publish, spares

AWKWARD_TEXT = 'Об’єкт "А" <b>; 100%s \\ \N{GREEK SMALL LETTER LAMDA}\n\N{LINE SEPARATOR}🙂 \'--'


def fill_site():
    instructor, student, *_others = (account.user for account in create_demo())
    User.objects.update(password="!")
    course = Course.objects.get()
    group, lab = course.groups.get(), course.assignments.get()
    tasks = next(tasks for tasks in syllabi().values() if get_task(TASK) in tasks)
    handout.assign(instructor, course, [task.id for task in tasks[:2]], [group], lab.deadline)

    fresh, slipped, *_rest, graded = Work.objects.filter(assignment=lab).order_by("enrolment")
    lab.extensions.create(work=slipped, deadline=lab.deadline + timedelta(2), extra_attempts=1)
    attempts.save_draft(status_of(fresh).sheets[0], {"rate": "1,5е-4", "mttf": AWKWARD_TEXT})
    attempt = Attempt.objects.get(sheet__work=slipped)
    attempt.sheet.overrides.create(
        step="rate",
        answer=attempt.answers["rate"],
        percent=50,
        reason=AWKWARD_TEXT,
        instructor=instructor,
    )
    FormerMarking.objects.create(
        attempt=attempt, entry=AuditEntry.objects.last(), result=attempt.result, score=1 / 3
    )
    verification_of(status_of(graded), "")
    exercises.start(student, get_task(TASK), DEFAULT_RULES)

    own = publish(make_own_task(instructor, shared=True))
    make_own_task(instructor, spares(texts={"aim": {"uk": AWKWARD_TEXT}}))
    handout.assign(instructor, course, [own.task_id], [group], lab.deadline)

    now = timezone.now()
    Shares.objects.update_or_create(assignment=lab, defaults={"answers": 60, "conclusions": 20})
    exam = course.manual_columns.create(title="Іспит", points=40, held_on=now.date())
    exam.marks.create(enrolment=graded.enrolment, points=32.5)
    SavedComment.objects.create(instructor=instructor, text=AWKWARD_TEXT)
    VariantSearch.objects.create(part=lab.parts.get(), variants_digest="outdated")
    flags.settle(lab)
    Resemblance.objects.create(work=slipped, other=graded, percent=70)
    Instructions.objects.create(assignment=lab, text=AWKWARD_TEXT)
    for name in ("Методичка.pdf", "дані.xlsx"):
        lab.attachments.create(name=name, size=256, content=bytes(range(256)))
    Invitation.objects.create(token="expired", name="Ткаченко", expires_at=now)
    Letter.objects.create(kind="reset", person=student, address="old@example.edu")
    Slip.objects.create(student=student, code_hash="expired", expires_at=now)
    JoinLink.objects.create(group=group, token="example")
    newcomer = User.objects.create(username="newcomer", password="!", is_active=False)
    JoinRequest.objects.create(group=group, student=newcomer)
    ListImport.objects.create(course=course, lines=[], targets=[["АТ-31", "АТ-31"]], done=True)
    Job.objects.create(owner=instructor, kind="example", state="failed", finished_at=now)
    _connect_platform(graded, instructor)


def _connect_platform(work, instructor):
    keys.rotate().delete()  # A release's database is committed, so only a public half stays.
    RegistrationLink.objects.create(language="uk", spent_at=timezone.now())
    SpentNonce.objects.create(digest="0" * 64, expires_at=timezone.now())
    issuer, student, group = (
        "https://moodle.example.edu",
        work.enrolment.student,
        work.enrolment.group,
    )
    platform = Platform.objects.create(
        name=AWKWARD_TEXT, issuer=issuer, client_id="lab", deployment_ids=["1", "2"]
    )
    student.identities.create(issuer=issuer, sub="5")
    link = platform.course_links.create(context_id="3", course=group.course, default_group=group)
    link.group_links.create(platform_group_id="7", group=group)
    link.members.create(user=student, group_ids=["7"], placed_in=group)
    link.non_students.create(sub="6")
    group.course.former_links.create(issuer=issuer, context_id="2")
    Removal.objects.create(course=group.course, instructor=instructor)
    Placement.objects.create(assignment=work.assignment)
    activity = link.activities.create(resource_link_id="4", assignment=work.assignment)
    activity.deliveries.create(work=work, sub="5", grade=80, comment=AWKWARD_TEXT, written=True)
    LineItemSearch.objects.create(course_link=link)
    Channel.objects.create(platform=platform, failures=2)


def everything():
    """Every row of every table, as the models read it."""
    return {
        model._meta.db_table: _rows(model)
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed
    }


def lasting(tables):
    """Without what a restore resets, so that grades go to their platforms again at once."""
    deliveries = [row | {"due_at": None} for row in tables["lti_delivery"]]
    return tables | {"lti_channel": [], "lti_delivery": deliveries}


def _rows(model):
    columns = {field.attname: field.column for field in model._meta.concrete_fields}
    rows = model._base_manager.order_by("pk").values()
    return [{columns[name]: value for name, value in row.items()} for row in rows]


def archived_rows(path):
    with ZipFile(path) as archive:
        return {
            name: [
                dict(zip(table["columns"], json.loads(line), strict=True))
                for line in archive.read(f"tables/{name}.jsonl").splitlines()
            ]
            for name, table in json.loads(archive.read("manifest.json"))["tables"].items()
        }
