from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.tokens import link_expiry, new_token


class User(AbstractUser):
    class Role(models.TextChoices):
        STUDENT = "student", _("Student")
        INSTRUCTOR = "instructor", _("Instructor")

    class VerbForm(models.TextChoices):
        """Ukrainian title pages say «Розробив» or «Розробила»; the person chooses."""

        BOTH = "both", _("Both forms")
        MASCULINE = "masculine", _("Masculine")
        FEMININE = "feminine", _("Feminine")

    patronymic = models.CharField(_("Patronymic"), max_length=150, blank=True)
    role = models.CharField(_("Role"), max_length=10, choices=Role, default=Role.STUDENT)
    verb_form = models.CharField(
        _("Verbs on the title page"), max_length=10, choices=VerbForm, default=VerbForm.BOTH
    )
    language = models.CharField(_("Language"), max_length=10, blank=True)
    email_in_doubt = models.BooleanField(default=False, db_default=False, editable=False)
    """From a platform, or an instructor who has since left the course, so it resets no password."""

    def __str__(self) -> str:
        return self.full_name

    @property
    def is_instructor(self) -> bool:
        return self.role == self.Role.INSTRUCTOR or self.is_superuser

    @property
    def full_name(self) -> str:
        """In the order of a class list: surname first."""
        names = (self.last_name, self.first_name, self.patronymic)
        return " ".join(filter(None, names)) or self.username

    @property
    def signed_name(self) -> str:
        """Initials and surname, as beside a signature."""
        initials = [f"{name[0]}." for name in (self.first_name, self.patronymic) if name]
        return (
            "\N{NO-BREAK SPACE}".join([*initials, self.last_name]) if self.last_name else str(self)
        )


class Invitation(models.Model):
    """A one-time link that creates an instructor or, on a new site, the administrator."""

    token = models.CharField(max_length=64, unique=True, default=new_token)
    name = models.CharField(_("Whom you invite"), max_length=150, blank=True)
    email = models.EmailField(_("Email"), blank=True)
    for_administrator = models.BooleanField(default=False)
    expires_at = models.DateTimeField(default=link_expiry)

    def __str__(self) -> str:
        return " · ".join(filter(None, (self.name, self.email)))

    @property
    def path(self) -> str:
        return reverse("accounts:welcome", args=[self.token])

    @property
    def expired(self) -> bool:
        return self.expires_at <= timezone.now()


class Letter(models.Model):
    """Mail that waits for a worker. It holds no link: that is made at the moment of sending."""

    class Kind(models.TextChoices):
        INVITATION = "invitation", "invitation"
        RESET = "reset", "reset"
        # Only an address that somebody typed. The worker looks for its accounts.
        LOST_PASSWORD = "lost-password", "lost-password"

    kind = models.CharField(max_length=20, choices=Kind)
    address = models.EmailField(max_length=320)
    person = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    """Whose password it resets, or who invites."""
    invitation = models.ForeignKey(Invitation, models.CASCADE, null=True, related_name="+")
    site = models.TextField()
    language = models.CharField(max_length=10)
    tries = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.kind} #{self.pk}"
