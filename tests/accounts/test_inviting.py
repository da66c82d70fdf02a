import io

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from apps.accounts import invitations
from apps.accounts.mail import send_due_letters
from apps.accounts.models import Invitation, User
from tests.factories import PASSWORD

ACCOUNT = {"username": "Petrenko", "last_name": "Петренко", "first_name": "Іван"} | {
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def invite(client, administrator, **data):
    client.force_login(administrator)
    page = client.post(reverse("accounts:instructors"), {"name": "Іван"} | data, follow=True)
    return Invitation.objects.get(), page.text


def test_the_first_run_link_works_once_even_where_people_exist(client, owner):
    path = invitations.first_run_invitation().path
    assert client.post(path, ACCOUNT, follow=True).context["user"].is_superuser
    assert client.post(path, ACCOUNT | {"username": "second"}).status_code == 404
    assert invitations.first_run_invitation() is None


def test_only_the_latest_first_run_link_works(client, db):
    old, new = invitations.first_run_invitation(), invitations.first_run_invitation()
    assert client.post(old.path, ACCOUNT).status_code == 404
    assert new.token not in client.get(reverse("accounts:sign_in")).text
    assert not User.objects.exists()


def test_the_first_run_page_closes_once_there_is_an_administrator(client, administrator):
    assert client.get(Invitation.objects.create(for_administrator=True).path).status_code == 404


def test_the_command_creates_an_administrator_with_a_sound_password(db, monkeypatch):
    command = ["create_administrator", "--username=root", "--last-name=A", "--first-name=B"]
    monkeypatch.setattr("sys.stdin", io.StringIO(f"123\n{PASSWORD}\n"))
    with pytest.raises(CommandError, match="too short"):
        call_command(*command)
    call_command(*command)
    assert User.objects.get(is_superuser=True).check_password(PASSWORD)


def test_an_invitation_makes_one_instructor(client, administrator, mailoutbox):
    invitation, page = invite(client, administrator, email="ivan@example.edu")
    assert f"http://testserver{invitation.path}" in page and mailoutbox == []
    client.logout()
    person = client.post(invitation.path, ACCOUNT, follow=True).context["user"]
    assert (person.username, person.role, person.is_superuser) == ("petrenko", "instructor", False)
    assert not invitations.accept(invitation, User(username="second"))
    assert client.get(invitation.path).status_code == 404


def test_a_taken_name_does_not_use_the_link_up(client, owner):
    path = Invitation.objects.create().path
    assert "username" in client.post(path, ACCOUNT | {"username": "Owner"}).context["form"].errors
    assert client.get(path).status_code == 200


def test_an_invitation_is_mailed_where_there_is_mail(client, administrator, with_mail, mailoutbox):
    invitation, _page = invite(client, administrator, email="ivan@example.edu")
    send_due_letters()
    [letter] = mailoutbox
    assert (letter.to, letter.subject) == (["ivan@example.edu"], "Запрошення до Reliability Lab")
    assert f"https://lab.example.edu{invitation.path}\n" in letter.body


def test_a_revoked_invitation_is_not_mailed(client, administrator, with_mail, mailoutbox):
    invitation, page = invite(client, administrator, email="ivan@example.edu")
    assert invitation.path in page
    client.post(reverse("accounts:revoke", args=[invitation.pk]))
    send_due_letters()
    assert mailoutbox == []


def test_expired_and_revoked_links_are_dead(client, administrator):
    revoked, _page = invite(client, administrator)
    client.post(reverse("accounts:revoke", args=[revoked.pk]))
    for dead in (revoked, Invitation.objects.create(expires_at=timezone.now())):
        assert client.post(dead.path, ACCOUNT).status_code == 404
