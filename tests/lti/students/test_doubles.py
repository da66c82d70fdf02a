"""A student who arrives from the platform, and is already on the dean's list."""

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.courses.models import Enrolment, Work
from apps.operations.erasure import erase
from apps.rosters import slips
from apps.submissions.models import Submission
from tests import factories
from tests.lti.students.conftest import account_of, address_of, enrolment_of, reason_of


@pytest.fixture
def olena(join, student):
    return join("Коваленко Олена")


@pytest.fixture
def ties(desk, link):
    return lambda **data: desk.post(reverse("lti:ties", args=[link.course_id]), data, follow=True)


def answer(question, **data):
    return question.client.post(address_of(question), data, follow=True)


def page_of(student):
    return f"/sheets/{Work.objects.counted().get(enrolment__student=student).sheets.get().pk}/"


@pytest.mark.parametrize(
    ("name", "email", "asked"),
    [
        ("Коваленко Олена", None, True),
        ("Олена Коваленко", None, True),
        ("Kovalenko Olena", None, True),
        ("Інша Людина", "OLENA@example.edu", True),
        ("Коваленко Олена Петрівна", None, False),
        ("Коваленко Олег", None, False),
    ],
)
def test_a_likeness_only_raises_the_question(click, join, student, name, email, asked):
    User.objects.filter(pk=student.pk).update(email="olena@example.edu")
    response = click(join(name, email))
    assert address_of(response).startswith("/lti/newcomer/") == asked
    assert response.client.session.get("_auth_user_id") != str(student.pk)
    assert Enrolment.objects.count() == (1 if asked else 2)


def test_the_password_proves_the_account_once(click, olena, student):
    question = click(olena)
    assert "Іванівна" not in question.text
    answer(question, way="password", username="student", password="wrong")
    assert account_of(olena) is None
    response = answer(question, way="password", username="student", password=factories.PASSWORD)
    assert address_of(response) == address_of(click(olena)) == page_of(student)


def test_a_slip_proves_it_and_is_spent(click, olena, owner, student):
    [slip] = slips.reset_password(owner, student.enrolments.get())
    question = click(olena)
    assert answer(question, way="slip", code="aaaa-bbbb-cccc").context["slip"].errors
    assert address_of(answer(question, way="slip", code=slip.code)) == page_of(student)
    assert slips.find(slip.code) is None


def test_only_an_untied_student_of_the_course_can_be_proved(click, join, olena, owner, classmate):
    proof = {"way": "password", "password": factories.PASSWORD}
    answer(click(join("Мельник Тарас")), username="classmate", **proof)
    factories.make_user("stranger")
    question = click(olena)
    for username in ("owner", "stranger", "classmate"):
        assert answer(question, username=username, **proof).context["password"].errors
    assert account_of(olena) is None


def test_the_question_belongs_to_one_browser(click, olena):
    assert reason_of(Client().post(address_of(click(olena)), {"way": "new"})) == "too_late"
    assert account_of(olena) is None


def test_the_instructor_is_told_until_they_decide(click, olena, student, desk, course, ties):
    def is_told():
        page = desk.get(reverse("courses:course", args=[course.pk]))
        return reverse("lti:ties", args=[course.pk]) in page.text

    assert not is_told()
    assert address_of(answer(click(olena), way="new")) == page_of(account_of(olena))
    assert is_told()
    ties(new=enrolment_of(olena).pk, old=student.enrolments.get().pk, apart="yes")
    assert not is_told()


@pytest.mark.parametrize("further", ["old", "new"])
def test_joining_keeps_the_work_that_got_further(click, olena, student, ties, further):
    answer(click(olena), way="new")
    pair = {"new": enrolment_of(olena), "old": student.enrolments.get()}
    best = pair[further].works.get()
    Submission.objects.update_or_create(work=best, defaults={"handed_in_at": timezone.now()})
    for _twice in range(2):
        ties(**{name: one.pk for name, one in pair.items()})
    assert account_of(olena) == student
    assert (Work.objects.count(), Work.objects.counted().get()) == (2, best)
    assert address_of(click(olena)) == f"/sheets/{best.sheets.get().pk}/"
    erase(pair["new"].student)
    assert Work.objects.get() == best


def test_joining_across_groups_leaves_the_task_once(click, join, course, ties):
    other = factories.make_group(course, "АТ-32")
    factories.make_assignment(other)
    old = factories.enrol(other, "nina", "Гнатюк Ніна")
    nina = join("Гнатюк Ніна")
    begun = address_of(answer(click(nina), way="new"))
    ties(new=enrolment_of(nina).pk, old=old.pk)
    assert address_of(click(nina)) == page_of(old.student) == begun


def test_an_account_of_another_course_is_not_theirs(click, olena, student, outsider, ties):
    answer(click(olena), way="new")
    new, old = enrolment_of(olena), student.enrolments.get()
    elsewhere = factories.make_group(factories.make_course(outsider))
    elsewhere.enrolments.create(student=student, number=1)
    ties(new=new.pk, old=old.pk)
    assert account_of(olena) == new.student
    elsewhere.enrolments.create(student=new.student, number=2)
    ties(untie=new.pk)
    assert account_of(olena) == new.student


def test_untying_signs_out_and_keeps_the_work(
    click, olena, student, course, ties, django_capture_on_commit_callbacks
):
    inside = answer(click(olena), way="password", username="student", password=factories.PASSWORD)
    with django_capture_on_commit_callbacks(execute=True):
        ties(untie=student.enrolments.get().pk)
    assert inside.client.get(page_of(student)).status_code == 302
    assert address_of(click(olena)).startswith("/lti/newcomer/")
    actions = course.audit_entries.values_list("action", flat=True)
    assert list(actions[:2]) == ["platform_untied", "platform_tied"]
