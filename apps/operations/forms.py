from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User


class ErasureForm(forms.Form):
    username = forms.CharField(
        label=_("To confirm, type the student’s sign-in name"),
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )

    def __init__(self, data: Any, student: User) -> None:
        super().__init__(data)
        self.student = student

    def clean_username(self) -> str:
        if self.cleaned_data["username"] != self.student.username:
            raise forms.ValidationError(_("This is not the student’s sign-in name."))
        return self.student.username
