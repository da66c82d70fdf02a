from datetime import datetime, timedelta

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.courses import extensions, single_copies
from apps.courses.forms.fields import DeadlineField
from apps.courses.forms.new_assignments import USUAL_WEEKS
from apps.courses.models import Assignment, Group


class LateGroupsForm(forms.Form):
    """Use it with the course's time zone active."""

    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Groups"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={
            "required": _("Choose at least one group."),
            "invalid_choice": _("This group already has the task."),
        },
    )
    deadline = DeadlineField(
        label=_("Their own deadline"),
        required=False,
        help_text=_("Until then they see no solutions. Leave it empty for the common deadline."),
    )

    def __init__(self, data: QueryDict | None, *, assignment: Assignment) -> None:
        super().__init__(data)
        self.assignment = assignment
        self.free = single_copies.free_groups(assignment)
        self.fields["groups"].queryset = self.free  # type: ignore[attr-defined]
        if assignment.deadline <= timezone.now():
            usual = timedelta(weeks=USUAL_WEEKS)
            self.initial["deadline"] = extensions.end_of_day(assignment.course, usual)

    def clean_deadline(self) -> datetime | None:
        deadline: datetime | None = self.cleaned_data["deadline"]
        if deadline and deadline <= self.assignment.deadline:
            raise forms.ValidationError(_("This is not later than the assignment’s deadline."))
        return deadline
