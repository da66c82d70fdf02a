from django import forms
from django.utils.translation import gettext_lazy as _

from apps.reports.codes import read_code


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("The report’s code"),
        help_text=_("It is at the foot of the report’s pages. Case and dashes do not matter."),
        widget=forms.TextInput(
            {
                "autocomplete": "off",
                "autocapitalize": "characters",
                "spellcheck": "false",
                "placeholder": "XXXX-XXXX-XXXX",
            }
        ),
    )

    def clean_code(self) -> str:
        if code := read_code(self.cleaned_data["code"]):
            return code
        raise forms.ValidationError(_("A code has 12 Latin letters and digits."))
