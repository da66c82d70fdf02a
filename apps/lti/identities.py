"""Which account a platform's person has here. Only the issuer and the `sub` decide that."""

from django.contrib.auth import login, logout
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from apps.accounts.credentials import free_username
from apps.accounts.language import is_offered
from apps.accounts.models import User
from apps.lti import frames, launches
from apps.lti.launch import LONGEST_NAME, Launch, Person
from apps.lti.models import Identity, Platform

EXPECTED = "lti_person"
NAMING_TRIES = 5


class AlreadyTied(IntegrityError):
    """The person has another account here, or the account is another person's on that platform."""


def known_user(platform: Platform, sub: str) -> User | None:
    return User.objects.filter(identities__issuer=platform.issuer, identities__sub=sub).first()


def tie(platform: Platform, sub: str, user: User, vouched_by: User | None = None) -> None:
    """Safe to repeat. It never moves a tie, but raises AlreadyTied."""
    try:
        Identity.objects.get_or_create(
            issuer=platform.issuer, sub=sub, user=user, defaults={"vouched_by": vouched_by}
        )
    except IntegrityError as error:
        raise AlreadyTied from error


def new_account(platform: Platform, person: Person, role: str) -> User:
    """Tied to the person, and with no password. Of two requests at once, both get the one account.

    Nobody here has confirmed the email, so it resets no password. One that another account has is
    left out, since an address names one person.
    """
    tries = 0
    while (user := known_user(platform, person.sub)) is None:
        tries += 1
        try:
            with transaction.atomic():
                user = _unsaved_account(person, role)
                user.save()
                tie(platform, person.sub, user)
            return user
        except IntegrityError:  # A namesake, or the same person's other tab, came first.
            if tries == NAMING_TRIES:
                raise
    return user


def _unsaved_account(person: Person, role: str) -> User:
    taken = person.email and User.objects.filter(email__iexact=person.email).exists()
    email = "" if taken else person.email
    user = User(
        username=free_username(person.last_name or role, person.first_name, _Usernames()),
        last_name=person.last_name[:LONGEST_NAME],
        first_name=person.first_name[:LONGEST_NAME],
        patronymic=person.patronymic[:LONGEST_NAME],
        email=email,
        email_in_doubt=bool(email),
        role=role,
    )
    user.set_unusable_password()
    return user


class _Usernames:
    """Those in use. Namesakes share their first letters, so one query finds them all."""

    stem: str | None = None

    def __contains__(self, name: object) -> bool:
        if self.stem is None:
            self.stem = str(name)
            alike = User.objects.filter(username__istartswith=self.stem)
            self.taken = {one.lower() for one in alike.values_list("username", flat=True)}
        return name in self.taken


def needs_password(request: HttpRequest, user: User) -> bool:
    """A platform's own staff can act as any of its people, so its word opens no administrator."""
    return (user.is_superuser or user.is_staff) and request.user.pk != user.pk


def is_unused(user: User) -> bool:
    """A student's account that a class list made, and that nobody has ever opened."""
    plain = not (user.is_instructor or user.is_staff)
    return plain and user.is_active and not user.last_login and not user.has_usable_password()


def release_unused(platform: Platform, sub: str) -> None:
    """Frees the person, and their email, from such an account."""
    user = known_user(platform, sub)
    if user and is_unused(user):
        user.identities.filter(issuer=platform.issuer).delete()
        User.objects.filter(pk=user.pk, email_in_doubt=True).update(email="", email_in_doubt=False)


def make_way(request: HttpRequest, platform: Platform, sub: str, user: User | None) -> None:
    """Ends the session of anybody else, even of one who had not finished arriving."""
    person = [platform.issuer, sub]
    if request.user.is_authenticated:
        if request.user != user:
            logout(request)
    elif request.session.get(EXPECTED) != person:
        request.session.flush()
    if not request.user.is_authenticated:
        request.session[EXPECTED] = person


def sign_in(request: HttpRequest, user: User, launch: Launch, *, proved: bool = False) -> None:
    """In place of whoever was signed in. `proved` says that the account's password was given."""
    if not user.is_active or (needs_password(request, user) and not proved):
        raise PermissionDenied
    if not user.language and not user.last_login and is_offered(launch.language):
        user.language = launch.language
        user.save(update_fields=["language"])
    # Signing in afresh would change the CSRF token under the person's other tabs.
    if request.user.pk != user.pk:
        login(request, user)
    launches.claim(request, launch)
    launches.speak(request, launch.language)
    frames.note_launch(request, launch.platform_id)
