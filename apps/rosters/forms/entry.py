"""How a student gets in: by a slip, or by a request that the instructor decides."""

from collections import Counter
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.forms import NAME_FIELDS, NAME_LABELS
from apps.accounts.models import User
from apps.courses.models import Enrolment, Group
from apps.rosters import join_links, slips
from apps.rosters.known_students import same_name
from apps.rosters.lists import names
from apps.rosters.models import JoinRequest


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code from the slip"),
        max_length=40,
        widget=forms.TextInput(
            {"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false"}
        ),
    )

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not slips.find(code):
            raise forms.ValidationError(
                _(
                    "This code is mistyped, used, replaced or out of date. If you have already "
                    "chosen a password, sign in; otherwise ask your instructor for a new slip."
                )
            )
        return code


class ActivationForm(forms.Form):
    password = forms.CharField(
        label=_("Choose a password"),
        strip=False,
        max_length=200,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_(
            "At least 8 characters, not digits alone, and neither a common password nor your name."
        ),
    )
    repeated = forms.CharField(
        label=_("The same password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    verb_form = forms.ChoiceField(
        label=_("Verbs on the title page"),
        choices=User.VerbForm.choices,
        widget=forms.RadioSelect,
        help_text=_("In Ukrainian, “made by” and “checked by” have a form for each gender."),
    )

    def __init__(self, data: QueryDict | None, student: User) -> None:
        super().__init__(data, initial={"verb_form": student.verb_form})
        self.student = student

    def clean(self) -> None:
        password = self.cleaned_data.get("password")
        if password and password != self.cleaned_data.get("repeated", password):
            self.add_error("repeated", _("The two passwords differ."))
        elif password:
            try:
                validate_password(password, self.student)
            except forms.ValidationError as error:
                self.add_error("password", error)


class NameField(forms.CharField):
    def clean(self, value: Any) -> str:
        try:
            text = " ".join(names.words_of(names.tidy(super().clean(value))))
        except names.NotAName as error:
            raise forms.ValidationError(str(error).capitalize()) from None
        self.validate(text)
        return text


class NewcomerForm(ActivationForm):
    last_name = NameField(label=NAME_LABELS["last_name"], max_length=100)
    first_name = NameField(label=NAME_LABELS["first_name"], max_length=100)
    patronymic = NameField(label=_("Patronymic"), max_length=100, required=False)
    field_order = NAME_FIELDS

    def clean(self) -> None:
        for name in (*NAME_FIELDS, "verb_form"):
            setattr(self.student, name, self.cleaned_data.get(name, ""))
        super().clean()
        if not self.errors:
            self.student.set_password(self.cleaned_data["password"])


class DecisionsForm(forms.Form):
    """A request is matched to an enrolment in advance only where neither has a namesake."""

    def __init__(self, data: QueryDict | None, group: Group, actor: User) -> None:
        super().__init__(data)
        self.requests = list(group.join_requests.select_related("student"))
        self.enrolments = {
            str(enrolment.pk): enrolment for enrolment in join_links.open_enrolments(actor, group)
        }
        self.decisions: dict[JoinRequest, Enrolment | bool] = {}
        members = list(group.enrolments.select_related("student"))
        choices = [
            ("", gettext("Decide later")),
            *(
                (key, f"{enrolment.number}. {enrolment.student}")
                for key, enrolment in self.enrolments.items()
            ),
            ("new", gettext("Add to the end of the list")),
            ("decline", gettext("Decline")),
        ]
        fits = {
            request: [str(one.pk) for one in members if same_name(one.student, request.student)]
            for request in self.requests
        }
        claims = Counter(key for keys in fits.values() for key in keys)
        for request, keys in fits.items():
            sure = len(keys) == 1 and claims[keys[0]] == 1 and keys[0] in self.enrolments
            warning = _("Check who this is: the name is in use, or was sent more than once.")
            self.fields[f"request-{request.pk}"] = forms.ChoiceField(
                label=f"{request.student} ({request.student.username})",
                choices=choices,
                required=False,
                initial=keys[0] if sure else "",
                help_text=warning if keys and not sure else "",
            )

    def clean(self) -> None:
        options: dict[str, Enrolment | bool] = {**self.enrolments, "new": True, "decline": False}
        for request in self.requests:
            name = f"request-{request.pk}"
            decision = options.get(self.cleaned_data.get(name, ""))
            if isinstance(decision, Enrolment) and decision in self.decisions.values():
                self.add_error(name, _("This line is already chosen for another request."))
            elif decision is not None:
                self.decisions[request] = decision
