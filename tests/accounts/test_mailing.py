import re
from smtplib import SMTPDataError

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from apps.accounts import mail
from apps.accounts.models import Letter, User
from reliability_site.logs import ImpersonalFormatter
from tests.operations.backups.contents import everything

ADDRESS = "olena@example.edu"


@pytest.fixture
def ask(client, student, with_mail):
    User.objects.filter(pk=student.pk).update(email=ADDRESS)
    return lambda address: client.post(reverse("accounts:lost_password"), {"email": address})


@pytest.fixture
def refused(monkeypatch):
    """The bodies that a server has turned down, quoting them."""
    bodies = []

    def refuse(_subject, body, *_addresses):
        bodies.append(body)
        raise SMTPDataError(451, body)

    monkeypatch.setattr(mail, "send_mail", refuse)
    return bodies


def when_due():
    Letter.objects.update(due_at=timezone.now())
    mail.send_due_letters()


def test_a_request_does_the_same_whether_or_not_the_account_exists(ask, mailoutbox):
    for address in (ADDRESS, "nobody@example.edu"):
        with CaptureQueriesContext(connection) as queries:
            ask(address)
        assert [query["sql"][:29] for query in queries] == ['INSERT INTO "accounts_letter"']
    assert mailoutbox == []


def test_a_refused_letter_is_sent_later_and_its_link_is_kept_nowhere(
    ask, refused, monkeypatch, mailoutbox, caplog
):
    ask(ADDRESS)
    mail.send_due_letters()
    mail.send_due_letters()
    [body] = refused
    token = re.search(r"/reset/[\w-]+/([\w-]+)/", body)[1]
    logged = "".join(map(ImpersonalFormatter().format, caplog.records))
    assert "try 1 of 8" in logged
    assert token not in logged + str(everything()) and ADDRESS not in logged
    monkeypatch.undo()
    when_due()
    assert [letter.to for letter in mailoutbox] == [[ADDRESS]] and not Letter.objects.exists()


def test_a_letter_is_given_up_after_eight_tries(ask, refused):
    ask(ADDRESS)
    for _ in range(10):
        when_due()
    assert len(refused) == 8 and not Letter.objects.exists()


def test_no_link_goes_to_an_address_that_the_account_has_given_up(ask, refused):
    ask(ADDRESS)
    when_due()
    User.objects.update(email="")
    when_due()
    assert len(refused) == 1 and not Letter.objects.exists()
