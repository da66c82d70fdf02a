"""One-time links that create the administrator and the instructors."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from apps.accounts.models import Invitation, User


def has_administrator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def usable_invitations() -> QuerySet[Invitation]:
    current = Invitation.objects.filter(expires_at__gt=timezone.now())
    return current.filter(for_administrator=False) if has_administrator() else current


@transaction.atomic
def first_run_invitation() -> Invitation | None:
    """A new link in place of any earlier one, or None once the site has an administrator."""
    Invitation.objects.filter(for_administrator=True).delete()
    return None if has_administrator() else Invitation.objects.create(for_administrator=True)


@transaction.atomic
def accept(invitation: Invitation, person: User) -> bool:
    """Saves the person and uses the link up. False if somebody else has just used it."""
    deleted, _kinds = usable_invitations().filter(pk=invitation.pk).delete()
    if deleted:
        appoint(person, administrator=invitation.for_administrator)
    return bool(deleted)


@transaction.atomic
def appoint(person: User, *, administrator: bool) -> None:
    person.role = User.Role.INSTRUCTOR
    person.is_superuser = person.is_staff = administrator
    person.save()
    if administrator:
        Invitation.objects.filter(for_administrator=True).delete()
