"""Announces a change of an account's name, email or password to the apps that keep a history."""

from django.dispatch import Signal

from apps.accounts.models import User

# Sent with `actor`, `person`, `action` and `before`, inside the transaction.
account_changed = Signal()


def announce_password(actor: User, person: User) -> None:
    account_changed.send(User, actor=actor, person=person, action="password_reset", before=None)


def announce_details(actor: User, old: User, new: User) -> None:
    """`old` is the account as it was before `new` was saved."""
    if (old.full_name, old.username) != (new.full_name, new.username):
        before = old.full_name if old.full_name != new.full_name else old.username
        account_changed.send(User, actor=actor, person=new, action="student_renamed", before=before)
    if old.email.lower() != new.email.lower():
        User.objects.filter(pk=new.pk).update(email_in_doubt=False)
        account_changed.send(User, actor=actor, person=new, action="email_changed", before=None)
