from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import (
    AuthenticationForm,
    PasswordChangeForm,
    SetPasswordForm,
    UserCreationForm,
)
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from apps.accounts import changes
from apps.accounts.devices import known_device
from apps.accounts.limits import SIGN_IN, client_address
from apps.accounts.models import Invitation, User

NAME_FIELDS = ("last_name", "first_name", "patronymic")
NAME_LABELS = {"last_name": _("Surname"), "first_name": _("Given name")}
PASSWORD_RULES = _(
    "At least 8 characters, not digits alone, and neither a common password nor your name."
)


def unused_email(address: str) -> str:
    """An address names one person: to colleagues, and in the grades sent to Moodle."""
    if address and User.objects.filter(email__iexact=address).exists():
        raise forms.ValidationError(_("Another account already has this address."))
    return address


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _(
            "The username or the password is wrong. Check the keyboard layout and Caps Lock."
        ),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("Sign-in name")

    def clean_username(self) -> str:
        """Phones capitalise the first letter, while generated usernames are lower case."""
        typed: str = self.cleaned_data["username"]
        return typed if User.objects.filter(username=typed).exists() else typed.lower()

    def clean(self) -> dict[str, Any]:
        """Counts by account and address, or by account and browser where it has signed in."""
        if self.errors or self.request is None:
            return super().clean()
        username = self.cleaned_data["username"]
        who = f"{known_device(self.request, username) or client_address(self.request)} {username}"
        if not SIGN_IN.admits(who):
            text = _("There have been too many wrong passwords for this name, so it is paused.")
            raise forms.ValidationError(f"{text} {SIGN_IN.advice}", code="paused")
        cleaned = super().clean()
        SIGN_IN.forget(who)
        return cleaned


class PasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_RULES


class NewPasswordForm(SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_RULES


class LostPasswordForm(forms.Form):
    email = forms.EmailField(label=_("Email"), widget=forms.EmailInput({"autocomplete": "email"}))


class NewInstructorForm(UserCreationForm):
    class Meta:
        model = User
        fields = [*NAME_FIELDS, "username", "email"]
        labels = NAME_LABELS | {"username": _("Sign-in name"), "email": _("Email")}
        help_texts = {"username": _("Letters and digits without spaces, such as bondarenko.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = PASSWORD_RULES
        self.fields["username"].widget.attrs.update(autofocus=False, autocapitalize="none")
        for name in NAME_LABELS:
            self.fields[name].required = True

    def clean_username(self) -> str:
        """In lower case, so that signing in forgives a capital letter."""
        typed = User.normalize_username(self.cleaned_data["username"]).lower()
        if User.objects.filter(username__iexact=typed).exists():
            raise forms.ValidationError(_("This sign-in name is taken. Choose another."))
        return typed

    def clean_email(self) -> str:
        return unused_email(self.cleaned_data["email"])


class InvitationForm(forms.ModelForm):
    class Meta:
        model = Invitation
        fields = ["name", "email"]
        help_texts = {"name": _("A name, for you to tell the invitations apart.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].required = True
        self.fields["email"].help_text = (
            _("The link is mailed to this address.")
            if settings.EMAIL_URL
            else _("This site sends no mail, so you will copy the link and send it yourself.")
        )

    def clean_email(self) -> str:
        return unused_email(self.cleaned_data["email"])


class ProfileForm(forms.ModelForm):
    current_password = forms.CharField(
        label=_("Your password"),
        help_text=_("Needed only to change the email address."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    class Meta:
        model = User
        fields = [*NAME_FIELDS, "verb_form", "email"]
        labels = NAME_LABELS | {"email": _("Email")}
        widgets = {"verb_form": forms.RadioSelect}
        help_texts = {
            "verb_form": _("In Ukrainian, “made by” and “checked by” have a form for each gender.")
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A student's name is the one in the group's list, so only an instructor changes it.
        for name in NAME_FIELDS:
            self.fields[name].disabled = not self.instance.is_instructor
        for name in NAME_LABELS:
            self.fields[name].required = self.instance.is_instructor
        # Changing it takes a password, which one who comes from a learning platform may not have.
        self.fields["email"].disabled = not self.instance.has_usable_password()

    def clean_email(self) -> str:
        address: str = self.cleaned_data["email"]
        return address if address.lower() == self.instance.email.lower() else unused_email(address)

    def clean_current_password(self) -> str:
        """Needed to change the email, or anyone at a signed-in computer could take the account."""
        typed: str = self.cleaned_data["current_password"]
        needed = "email" in self.changed_data or (typed and self.instance.email_in_doubt)
        if needed and not self.instance.check_password(typed):
            raise forms.ValidationError(_("Enter your present password to change the address."))
        return typed

    @transaction.atomic
    def save_profile(self, old: User) -> None:
        if self.cleaned_data["current_password"]:
            self.instance.email_in_doubt = False
        changes.announce_details(old, old, self.save())
