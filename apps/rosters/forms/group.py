from django import forms
from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.accounts.forms import NAME_FIELDS, NAME_LABELS
from apps.accounts.models import User
from apps.courses.forms.fields import LARGEST_NUMBER
from apps.courses.forms.guard import Guarded
from apps.courses.models import Enrolment, Group
from apps.rosters import enrolments


class GroupForm(Guarded, forms.ModelForm):
    class Meta:
        model = Group
        fields = ["code"]
        help_texts = {"code": _("It is printed on the students’ title pages.")}

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if self.instance.course.groups.filter(code=code).exclude(pk=self.instance.pk).exists():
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

    class Meta:
        model = User
        fields = [*NAME_FIELDS, "email"]
        labels = NAME_LABELS | {"email": _("Email")}

    def __init__(self, data: QueryDict | None, *, enrolment: Enrolment) -> None:
        student = User.objects.get(pk=enrolment.student_id)
        super().__init__(data, instance=student, initial={"number": enrolment.number})
        self.enrolment = enrolment
        self.fields["number"].disabled = enrolment.archived
        for name in NAME_LABELS:
            self.fields[name].required = True
        for name in self.Meta.fields:
            self.fields[name].disabled = not enrolments.is_plain_student(student)
        # Whoever sets the email can reset the password, so a former instructor may not.
        self.fields["email"].disabled |= enrolment.archived

    @transaction.atomic
    def save_student(self) -> None:
        self.instance.save(update_fields=self.Meta.fields)
        if "number" in self.changed_data:
            enrolments.renumber(self.enrolment, self.cleaned_data["number"])
