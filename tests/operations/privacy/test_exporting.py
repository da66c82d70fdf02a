import io
import json
from zipfile import ZipFile

from apps.operations.student_records import HOLDINGS


def opened(response):
    archive = ZipFile(io.BytesIO(response.content))
    return archive, json.loads(archive.read("data.json"))


def test_the_full_copy_has_everything_but_secrets_and_classmates(
    traces, as_administrator, student, classmate, work
):
    archive, data = opened(as_administrator.get(f"/student-data/{student.pk}/data.zip"))
    assert all(data[holding.model] for holding in HOLDINGS)
    assert data["submissions.Attempt"][0]["result"]
    assert archive.read(f"work-{work.pk}/report.pdf").decode() == student.last_name
    text = b"".join(map(archive.read, archive.namelist())).decode()
    assert not any(word in text for word in (classmate.last_name, student.password, "hash-"))


def test_a_copy_has_the_record_book_number(client, student):
    student.enrolments.update(record_book="24-0071")
    client.force_login(student)
    (enrolment,) = opened(client.get("/profile/data.zip"))[1]["courses.Enrolment"]
    assert enrolment["record_book"] == "24-0071"


def test_a_students_own_copy_keeps_back_what_their_pages_do(traces, client, student, assignment):
    client.force_login(student)
    assert "/profile/data.zip" in client.get("/profile/").text
    data = opened(client.get("/profile/data.zip"))[1]
    (attempt,) = data["submissions.Attempt"]
    assert attempt["answers"]["rate"] == f"0,00{student.pk}" and "score" in attempt
    assert "See me" not in str(data)
    assignment.feedback = "none"
    assignment.save()
    (attempt,) = opened(client.get("/profile/data.zip"))[1]["submissions.Attempt"]
    assert not {"score", "result"} & attempt.keys()
