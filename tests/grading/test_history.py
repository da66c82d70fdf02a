from apps.courses import audit
from tests.grading.crowd import address
from tests.submissions.lab import decide


def test_the_trail_reads_in_both_languages(as_owner, owner, handed_in):
    decide(as_owner, handed_in, grade=80)
    decide(as_owner, handed_in, grade=85)
    audit.record(owner, "deadline", handed_in.assignment, after="2030-07-01T20:59:00+00:00")
    audit.record(owner, "tolerance", handed_in.assignment, before=0.005, after=0.01)
    page = as_owner.get(address("work_history", handed_in)).text
    assert "Grade: 80 → 85" in page and "Work handed in" in page and "Deadline ch" not in page
    owner.language = "uk"
    owner.save()
    page = as_owner.get(address("assignment_history", handed_in.assignment)).text
    for text in ("Оцінка: 80 → 85", "01.07.2030, 23:59", "0,5% → 1%", "Коваленко"):
        assert text in page


def test_a_long_trail_has_pages_and_reads_unknown_actions(as_owner, owner, course, student):
    audit.record(owner, "password_reset", course, after=student.pk)
    for _ in range(50):
        audit.record(owner, "room_booked", course, after={"room_name": "<i>", "seats": [1, True]})
    first = as_owner.get(address("course_history", course)).text
    assert "Room booked" in first and "Room name: &lt;i&gt;" in first and "Коваленко" not in first
    assert "Коваленко" in as_owner.get(address("course_history", course), {"page": 2}).text
