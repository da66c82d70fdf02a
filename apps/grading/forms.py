from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.guard import Guarded
from apps.submissions.forms import LongText
from apps.submissions.models import TOP_GRADE

LONGEST_COMMENT = 5_000
LONGEST_REASON = 500


def _out_of_100(label: Any, *, required: bool = True, least: int = 0) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=TOP_GRADE, required=required)


class CommentForm(forms.Form):
    comment = LongText(
        label=_("Comment"),
        required=False,
        max_length=LONGEST_COMMENT,
        widget=forms.Textarea({"rows": 3}),
    )


class CheckForm(CommentForm):
    """The button named `return` returns the work; any other grades it."""

    conclusions = _out_of_100(_("Conclusions"), required=False)
    defence = _out_of_100(_("Oral defence"), required=False)
    grade = _out_of_100(_("Grade"))

    def clean(self) -> dict[str, Any]:
        if "return" in self.data:
            self.errors.pop("grade", None)
            self.cleaned_data["grade"] = None
            if self.cleaned_data.get("comment") == "":
                self.add_error("comment", _("Say what the student should correct."))
        return self.cleaned_data


class OverrideForm(forms.Form):
    """The button named `restore` brings the automatic marks back."""

    sheet = forms.IntegerField()
    step = forms.CharField()
    percent = _out_of_100(_("Marks for the step, %"))
    reason = forms.CharField(label=_("Reason, which the student sees"), max_length=LONGEST_REASON)

    def clean(self) -> dict[str, Any]:
        if "restore" in self.data:
            self.errors.pop("percent", None)
            self.errors.pop("reason", None)
            self.cleaned_data |= {"percent": None, "reason": ""}
        return self.cleaned_data


class UsualReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason for all whose own is left empty"), max_length=LONGEST_REASON, required=False
    )


class LineForm(forms.Form):
    """One work's marks on a page of many. `was-…` are its values as the page showed them."""

    percent = forms.IntegerField(
        label=_("Marks for the step, %"),
        min_value=0,
        max_value=TOP_GRADE,
        required=False,
        # A number field would change under the mouse wheel, and send a typo as empty.
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    reason = forms.CharField(max_length=LONGEST_REASON, required=False)

    @property
    def edited(self) -> bool:
        def sent(name: str) -> str:
            return str(self.data.get(self.add_prefix(name), "")).strip()

        return any(sent(name) != sent(f"was-{name}") for name in self.fields)


class SharesForm(Guarded, forms.Form):
    merges = False

    answers = _out_of_100(_("Answers"), least=1)
    conclusions = _out_of_100(_("Conclusions"))
    defence = _out_of_100(_("Oral defence"))

    def clean(self) -> dict[str, Any]:
        if not self.errors and (total := sum(self.cleaned_data.values())) != TOP_GRADE:
            message = _("The shares add up to %(total)d, and must add up to 100.")
            self.add_error(None, message % {"total": total})
        return self.cleaned_data
