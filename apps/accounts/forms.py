from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User

NAME_FIELDS = ("last_name", "first_name", "patronymic")
NAME_LABELS = {"last_name": _("Surname"), "first_name": _("Given name")}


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


class PasswordForm(PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _(
            "At least 8 characters, not digits alone, and neither a common password nor your name."
        )


class ProfileForm(forms.ModelForm):
    class Meta:
        model = User
        fields = [*NAME_FIELDS, "verb_form"]
        labels = NAME_LABELS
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
