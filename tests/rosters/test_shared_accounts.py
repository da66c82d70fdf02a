"""A co-instructor copies a student into a course of their own, and then leaves the first."""

import pytest
from django.test import Client
from django.urls import reverse

from apps.accounts.mail import send_due_letters
from apps.accounts.models import User
from apps.accounts.password_resets import reset_path
from apps.courses import instructors
from apps.courses.models import AuditEntry
from apps.rosters import join_links, slips
from tests import factories
from tests.rosters.test_getting_in import ask, codes, signs_in

DETAILS = {"last_name": "Гук", "first_name": "Ія", "email": "a@x.ua", "number": 1}


@pytest.fixture
def first(outsider, owner):
    """The other course, in which `owner` is a co-instructor."""
    first = factories.make_course(outsider)
    instructors.add_instructor(outsider, first, owner, "асистент")
    User.objects.update(language="en")
    return first


@pytest.fixture
def line(first, student):
    factories.make_group(first).enrolments.create(student=student, number=1)
    return student.enrolments.exclude(group__course=first).get()


@pytest.fixture
def leave(first, outsider, owner):
    return lambda: instructors.remove_instructor(outsider, first.teachings.get(instructor=owner))


def history(course):
    entries = AuditEntry.objects.filter(course=course).exclude(action__startswith="instructor")
    return sorted(entries.values_list("action", flat=True))


def test_no_page_changes_the_account(send, preview, confirm, line, leave, student):
    factories.make_instructor("root", "Сидоренко Ганна", is_superuser=True)
    leave()
    assert "administrator (Сидоренко Ганна)" in send("student_slip", line).text
    assert "were not changed" in send("student", line, DETAILS).text
    previewed = preview("Коваленко Олена Іванівна\ta@x.ua")
    assert "will not change the name or email of: Коваленко" in previewed.text
    confirm(previewed)
    student.refresh_from_db()
    assert signs_in("student") and (student.last_name, student.email) == ("Коваленко", "")
    send("student", line, {"number": 7})
    line.refresh_from_db()
    assert line.number == 7


def test_an_unused_account_is_not_given_away(send, owner, group, line, leave):
    User.objects.filter(pk=line.student_id).update(password="!")
    assert join_links.open_enrolments(owner, group) == [line]
    leave()
    assert "cannot give a first password to: Коваленко" in send("group_slips", group).text
    newcomer = ask(send("link", group).context["link"])
    send("requests", group, {f"request-{group.join_requests.get().pk}": line.pk})
    assert not signs_in(newcomer.username)


def test_a_slip_ends_with_its_instructor_s_access(send, outsider, first, line, leave):
    (code,) = codes(send("student_slip", line))
    other = factories.enrol(first.groups.get(), "other")
    (colleagues,) = slips.reset_password(outsider, other)
    assert slips.find(code)
    leave()
    assert not slips.find(code) and slips.find(colleagues.code)


def test_an_email_that_they_set_resets_nothing(send, line, leave, student, settings, mailoutbox):
    settings.EMAIL_URL = "memorymail://"
    send("student", line, DETAILS)
    student.refresh_from_db()
    link = reset_path(student)
    leave()
    Client().post(reverse("accounts:lost_password"), {"email": "a@x.ua"})
    send_due_letters()
    assert not mailoutbox and not Client().get(link, follow=True).context["validlink"]
    own = Client()
    own.force_login(student)
    confirmed = {"email": "a@x.ua", "verb_form": "both", "current_password": factories.PASSWORD}
    own.post(reverse("accounts:profile"), confirmed)
    student.refresh_from_db()
    assert Client().get(reset_path(student), follow=True).context["validlink"]


def test_changes_show_in_each_course(send, client, course, first, line):
    send("student", line, DETAILS)
    send("student_slip", line)
    assert (
        history(first) == history(course) == ["email_changed", "password_reset", "student_renamed"]
    )
    page = client.get(reverse("grading:course_history", args=[first.pk])).text
    assert "Коваленко Олена Іванівна → Гук Ія" in page


def test_so_do_the_administrator_s(client, course, first, line, outsider):
    change = reverse("admin:accounts_user_change", args=[line.student_id])
    account = DETAILS | {"username": "student", "role": "student", "verb_form": "both"}
    client.force_login(outsider)
    client.post(change, account)
    assert history(first) == []
    client.force_login(factories.make_instructor("root", is_superuser=True))
    client.post(change, account | {"is_active": "on"})
    chosen = dict.fromkeys(("password1", "password2"), factories.PASSWORD[::-1])
    client.post(reverse("admin:auth_user_password_change", args=[line.student_id]), chosen)
    assert (
        history(first) == history(course) == ["email_changed", "password_reset", "student_renamed"]
    )
