from django import forms
from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.accounts.changes import announce_details
from apps.accounts.forms import NAME_FIELDS, NAME_LABELS
from apps.accounts.models import User
from apps.courses.forms.fields import LARGEST_NUMBER
from apps.courses.forms.guard import Guarded
from apps.courses.models import Enrolment, Group
from apps.rosters import enrolments
from apps.rosters.account_rights import may_change, whom_to_ask
from apps.rosters.lists.group_codes import group_key
from apps.rosters.lists.sheets import LONGEST_RECORD_BOOK


class GroupForm(Guarded, forms.ModelForm):
    class Meta:
        model = Group
        fields = ["code"]
        help_texts = {"code": _("It is printed on the students’ title pages.")}

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        others = self.instance.course.groups.exclude(pk=self.instance.pk)
        if code != self.instance.code and any(
            group_key(code) == group_key(one.code) for one in others
        ):
            raise forms.ValidationError(_("The course already has a group with this code."))
        return code


class StudentForm(Guarded, forms.ModelForm):
    number = forms.IntegerField(
        label=_("Number in the list"),
        min_value=1,
        max_value=LARGEST_NUMBER,
        help_text=_(
            "If the number is taken, the two students swap places. "
            "Variants that are already given do not change."
        ),
    )
    record_book = forms.CharField(
        label=_("Record book number"),
        max_length=LONGEST_RECORD_BOOK,
        required=False,
        help_text=_("It is printed on the grade sheet."),
    )

    class Meta:
        model = User
        fields = [*NAME_FIELDS, "email"]
        labels = NAME_LABELS | {"email": _("Email")}

    def __init__(self, data: QueryDict | None, *, enrolment: Enrolment, actor: User) -> None:
        student = User.objects.get(pk=enrolment.student_id)
        initial = {"number": enrolment.number, "record_book": enrolment.record_book}
        super().__init__(data, instance=student, initial=initial)
        self.enrolment, self.actor = enrolment, actor
        self.refusal = "" if may_change(actor, student) else whom_to_ask()
        self.fields["number"].disabled = enrolment.archived
        for name in NAME_LABELS:
            self.fields[name].required = True
        for name in self.Meta.fields:
            self.fields[name].disabled = bool(self.refusal) or not enrolments.is_plain_student(
                student
            )
        # Whoever sets the email can reset the password, so a former instructor may not.
        self.fields["email"].disabled |= enrolment.archived

    def clean(self) -> None:
        """The page may have been opened while the account was still theirs to change."""
        super().clean()
        sent = (name for name in self.Meta.fields if name in self.data)
        if self.refusal and any(self.data[name] != self.initial[name] for name in sent):
            self.add_error(None, _("The name and the email were not changed."))

    @transaction.atomic
    def save_student(self) -> None:
        self.instance.save(update_fields=self.Meta.fields)
        announce_details(self.actor, self.enrolment.student, self.instance)
        if "record_book" in self.data and "record_book" in self.changed_data:
            self.enrolment.record_book = self.cleaned_data["record_book"]
            self.enrolment.save(update_fields=["record_book"])
        if "number" in self.changed_data:
            enrolments.renumber(self.enrolment, self.cleaned_data["number"])
