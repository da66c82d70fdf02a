import re

from django.test import Client
from django.urls import reverse

from apps.accounts.mail import send_due_letters
from apps.accounts.models import User
from tests.factories import PASSWORD

NEW = PASSWORD[::-1]


def choose_password(text):
    """Follows the link in a letter or a page. False if the link is dead."""
    browser = Client()
    page = browser.get(re.search(r"/reset/[\w-]+/[\w-]+/", text)[0], follow=True)
    if not page.context["validlink"]:
        return False
    browser.post(page.request["PATH_INFO"], {"new_password1": NEW, "new_password2": NEW})
    return True


def test_a_mailed_link_works_once(client, student, with_mail, mailoutbox):
    User.objects.filter(pk=student.pk).update(email="olena@example.edu", language="en")
    pages = [
        client.post(reverse("accounts:lost_password"), {"email": address}, follow=True)
        for address in ("Olena@example.edu", "olena@example.edu", "nobody@example.edu")
    ]
    assert len({str(*page.context["messages"]) for page in pages}) == 1
    send_due_letters()
    [letter] = mailoutbox
    assert "sign-in name is student" in letter.body
    assert "https://lab.example.edu/reset/" in letter.body
    assert choose_password(letter.body) and not choose_password(letter.body)
    assert client.login(username="student", password=NEW)


def test_without_mail_the_sign_in_page_says_whom_to_ask(client, db):
    page = client.get(reverse("accounts:lost_password"), follow=True).text
    assert "адміністратор" in page and reverse("accounts:lost_password") not in page


def test_the_administrator_makes_a_link_for_an_instructor(client, administrator, owner):
    client.force_login(administrator)
    assert choose_password(client.post(reverse("accounts:reset_link", args=[owner.pk])).text)
    assert client.login(username="owner", password=NEW)


def test_a_new_address_needs_the_password_and_must_be_free(client, student, classmate):
    User.objects.filter(pk=classmate.pk).update(email="taras@example.edu")
    client.force_login(student)

    def saved(address, password):
        data = {"verb_form": "both", "email": address, "current_password": password}
        client.post(reverse("accounts:profile"), data)
        return User.objects.get(pk=student.pk).email

    assert saved("olena@example.edu", "") == saved("Taras@example.edu", PASSWORD) == ""
    assert saved("olena@example.edu", PASSWORD) == "olena@example.edu"
