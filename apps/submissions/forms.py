from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.submissions.models import TOP_GRADE

LONGEST_CONCLUSIONS = 20_000
LONGEST_COMMENT = 5_000


class LongText(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # With `maxlength` a browser would cut a pasted text short without a word.
        return {}


class ConclusionsForm(forms.Form):
    conclusions = LongText(
        label=_("Conclusions"),
        required=False,
        max_length=LONGEST_CONCLUSIONS,
        widget=forms.Textarea({"rows": 10}),
    )


class CheckForm(forms.Form):
    """The button named `return` returns the work; any other grades it."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    grade = forms.IntegerField(label=_("Grade"), min_value=0, max_value=TOP_GRADE)
    comment = LongText(
        label=_("Comment"),
        required=False,
        max_length=LONGEST_COMMENT,
        widget=forms.Textarea({"rows": 4}),
    )

    def clean(self) -> dict[str, Any]:
        if "return" in self.data:
            self.errors.pop("grade", None)
            self.cleaned_data["grade"] = None
            if self.cleaned_data.get("comment") == "":
                self.add_error("comment", _("Say what the student should correct."))
        return self.cleaned_data
