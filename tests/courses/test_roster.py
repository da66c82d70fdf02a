from django.test import Client

from apps.accounts.models import User
from tests import factories


def numbers(group):
    return dict(group.enrolments.values_list("student__username", "number"))


def test_a_pasted_list_becomes_accounts_that_sign_in(send, course):
    response = send("new_group", course, {"code": "Л-21", "students": "Бойко Іван\nБойко Ігор"})
    assert numbers(course.groups.get()) == {"boiko.i": 1, "boiko.i2": 2}
    assert "no-store" in response["Cache-Control"]
    for slip in response.context["slips"]:
        assert slip.password in response.text
        assert Client().login(username=slip.enrolment.student.username, password=slip.password)


def test_a_bad_line_saves_nothing_and_keeps_the_text(send, course):
    response = send("new_group", course, {"code": "Л-21", "students": "Бойко Іван\nГук"})
    assert "Бойко Іван\nГук</textarea>" in response.text
    assert not course.groups.exists()
    assert User.objects.count() == 1


def test_a_group_code_is_used_once(send, course, group):
    response = send("new_group", course, {"code": group.code, "students": "Бойко Іван"})
    assert list(response.context["form"].errors) == ["code"]


def test_a_repeated_name_needs_confirming(send, group, student, assignment):
    data = {"students": student.full_name}
    assert 'name="namesakes"' in send("add_students", group, data).text
    assert group.enrolments.count() == 2
    send("add_students", group, data | {"namesakes": "on"})
    assert assignment.works.get(enrolment__number=3).variant_number == 3


def test_renumbering_swaps_places_and_leaves_variants(send, group, work):
    send("student", work.enrolment, {"last_name": "Гук", "first_name": "Олена", "number": 2})
    work.refresh_from_db()
    assert numbers(group) == {"student": 2, "classmate": 1}
    assert (work.enrolment.student.full_name, work.variant_number) == ("Гук Олена", 1)


def test_a_student_back_from_the_archive_catches_up(send, group, student):
    enrolment = student.enrolments.get()
    send("archive_student", enrolment)
    factories.enrol(group, "successor", number=1)
    assignment = factories.make_assignment(group)
    assert not enrolment.works.exists()
    send("archive_student", enrolment, {"restore": "yes"})
    assert numbers(group) == {"successor": 1, "student": 2}
    assert enrolment.works.get().assignment == assignment


def test_new_passwords_spare_those_who_have_signed_in(send, group, student, classmate):
    Client().force_login(student)
    (slip,) = send("group_passwords", group).context["slips"]
    assert Client().login(username="classmate", password=slip.password)
    assert Client().login(username="student", password=factories.PASSWORD)


def test_an_enrolled_instructor_s_password_cannot_be_replaced(send, group, outsider):
    send("student_password", group.enrolments.create(student=outsider, number=1))
    assert Client().login(username="outsider", password=factories.PASSWORD)
