import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.utils import timezone

from apps.accounts.models import User
from apps.courses import audit
from apps.jobs.models import Job
from apps.operations.student_records import DERIVED, HOLDINGS, INSTRUCTORS_ONLY
from apps.rosters.models import ListImport


def rows_of(person):
    return {holding.model: list(holding.rows(person).values()) for holding in HOLDINGS}


def whole_database():
    stored = [model for model in apps.get_models() if model._meta.managed]
    return str([list(model._default_manager.values()) for model in stored])


def test_every_model_that_leads_to_a_person_is_covered():
    reached, waiting = set(), [User]
    while waiting:
        reached.add(target := waiting.pop())
        waiting += [
            model
            for model in set(apps.get_models()) - reached
            if any(field.related_model is target for field in model._meta.concrete_fields)
        ]
    covered = {holding.model for holding in HOLDINGS} | INSTRUCTORS_ONLY | DERIVED
    assert {model._meta.label for model in reached} == covered - {"lti.NonStudent"}


def test_nothing_of_the_student_stays_and_all_of_the_classmate_does(
    traces, as_administrator, student, classmate, owner, assignment, tmp_path
):
    people = (student, classmate)
    lines = [{"last_name": one.last_name, "first_name": one.first_name} for one in people]
    draft = ListImport.objects.create(
        course=assignment.course, lines=lines, notes=[f"Row 2: {student}"], targets=[]
    )
    archive = default_storage.save("made/archives/1.zip", ContentFile(b"both reports"))
    Job.objects.create(
        owner=owner,
        arguments={"assignment_id": assignment.pk},
        result={"file": archive, "remarks": [str(student)]},
        finished_at=timezone.now(),
    )
    assert all(rows_of(student).values())
    before, url = rows_of(classmate), f"/student-data/{student.pk}/"
    assert url in as_administrator.get("/student-data/", {"q": "коваленко"}).text

    assert as_administrator.post(url, {"username": "classmate"}).context["form"].errors
    assert student.last_name in whole_database()
    assert as_administrator.post(url, {"username": "student"}).status_code == 302

    assert student.last_name not in whole_database()
    assert not any(rows_of(student).values()) and rows_of(classmate) == before
    assert assignment.course.audit_entries.filter(action="password_reset").count() == 1
    assert [path.read_text() for path in tmp_path.rglob("*.*")] == [classmate.last_name]
    assert {one.text for one in owner.saved_comments.all()} == {
        "See me, Мельник",
        "Check the units",
    }
    assert ListImport.objects.get(pk=draft.pk).lines == lines[1:]
    signed_in = {one.get_decoded()["_auth_user_id"] for one in Session.objects.all()}
    assert str(classmate.pk) in signed_in and str(student.pk) not in signed_in


def test_the_command_asks_first_and_takes_only_students(student, owner, monkeypatch):
    monkeypatch.setattr("builtins.input", lambda _prompt: "yes")
    with pytest.raises(CommandError, match="Not confirmed"):
        call_command("erase_student", "student")
    with pytest.raises(CommandError, match="No student"):
        call_command("erase_student", "owner", "--yes")
    monkeypatch.setattr("builtins.input", lambda _prompt: "student")
    call_command("erase_student", "student")
    assert list(User.objects.all()) == [owner]


def test_a_refusal_erases_nothing(traces, student, owner, assignment, tmp_path):
    before = rows_of(student)
    arguments = {"assignment_id": assignment.pk}
    job = Job.objects.create(owner=owner, arguments=arguments, state="running")
    with pytest.raises(CommandError, match="being made"):
        call_command("erase_student", "student", "--yes")
    job.delete()
    audit.record(student, "course_archived", assignment.course)
    with pytest.raises(CommandError, match="acted as an instructor"):
        call_command("erase_student", "student", "--yes")
    assert rows_of(student) == before and len(list(tmp_path.rglob("*.pdf"))) == 2
