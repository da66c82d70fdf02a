from typing import Any

from django import forms
from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.accounts.forms import NAME_FIELDS, NAME_LABELS
from apps.accounts.models import User
from apps.courses import roster
from apps.courses.models import Enrolment, Group
from apps.courses.pasted_list import LARGEST_NUMBER, ListedStudent, read_list


class GroupForm(forms.ModelForm):
    class Meta:
        model = Group
        fields = ["code"]
        help_texts = {"code": _("It is printed on the students’ title pages.")}

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if self.instance.course.groups.filter(code=code).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(_("The course already has a group with this code."))
        return code


class StudentListForm(GroupForm):
    """A new group with its list, or more students for one that exists."""

    students = forms.CharField(
        label=_("List of students"),
        max_length=100_000,
        strip=False,
        widget=forms.Textarea(
            {
                "rows": 12,
                "spellcheck": "false",
                "placeholder": _("1. Kovalenko Olena Ivanivna"),
            }
        ),
        help_text=_(
            "One student on each line: surname, given name, patronymic. Paste them from Excel "
            "or Word, with or without numbers. The number in the list decides the variant."
        ),
    )
    namesakes = forms.BooleanField(
        label=_("These are different people with the same name"), required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.enrolled: list[Enrolment] = []
        self.has_namesakes = False
        if self.instance.pk:
            del self.fields["code"]
            self.enrolled = list(self.instance.enrolments.select_related("student"))

    def clean_students(self) -> list[ListedStudent]:
        taken = frozenset(line.number for line in self.enrolled if not line.archived)
        return read_list(self.cleaned_data["students"], taken)

    def clean(self) -> None:
        super().clean()
        seen = {line.student.full_name.casefold() for line in self.enrolled}
        repeated = []
        for student in self.cleaned_data.get("students", []):
            if student.full_name.casefold() in seen:
                repeated.append(student.full_name)
            seen.add(student.full_name.casefold())
        self.has_namesakes = bool(repeated)
        if repeated and not self.cleaned_data["namesakes"]:
            message = _(
                "Already in this group or its archive: %(names)s. "
                "Remove the repeats, or confirm below that they are different people."
            )
            self.add_error("students", message % {"names": ", ".join(repeated[:10])})


class StudentForm(forms.ModelForm):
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
        fields = NAME_FIELDS
        labels = NAME_LABELS

    def __init__(self, data: QueryDict | None, *, enrolment: Enrolment) -> None:
        student = User.objects.get(pk=enrolment.student_id)
        super().__init__(data, instance=student, initial={"number": enrolment.number})
        self.enrolment = enrolment
        self.fields["number"].disabled = enrolment.archived
        for name in NAME_LABELS:
            self.fields[name].required = True

    @transaction.atomic
    def save_student(self) -> None:
        self.instance.save(update_fields=NAME_FIELDS)
        if "number" in self.changed_data:
            roster.renumber(self.enrolment, self.cleaned_data["number"])
