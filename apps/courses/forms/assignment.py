"""Forms of an assignment. Use them with the course's time zone active."""

from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.fields import DeadlineField, PercentField
from apps.courses.models import Assignment, Course, Group


def _zone_note(course: Course) -> str:
    return gettext("In the course’s time zone, %(zone)s.") % {"zone": course.time_zone}


class SettingsForm(forms.Form):
    SETTINGS = ("deadline", "tolerance", "follow_share", "solutions_released")

    deadline = DeadlineField(label=_("Deadline"))
    more_groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Also assign it to"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    tolerance = PercentField(
        label=_("Tolerance, %"),
        max_value=50,
        help_text=_(
            "How far an answer may be from the true value. "
            "A correct rounding to three significant digits is accepted anyway."
        ),
    )
    follow_share = PercentField(
        label=_("Marks for follow-through, %"),
        max_value=100,
        help_text=_("What a step earns when it is worked correctly from an earlier wrong answer."),
    )
    solutions_released = forms.BooleanField(
        label=_("Release the solutions"),
        required=False,
        help_text=_("Each student then sees the true answers of their own variant."),
    )

    def __init__(self, data: QueryDict | None, *, assignment: Assignment) -> None:
        initial = {name: getattr(assignment, name) for name in self.SETTINGS}
        super().__init__(data, initial=initial)
        self.fields["deadline"].help_text = _zone_note(assignment.course)
        tasks = [part.task_id for part in assignment.parts.all()]
        if others := assignment.course.groups.exclude(assignments__parts__task_id__in=tasks):
            self.fields["more_groups"].queryset = others  # type: ignore[attr-defined]
        else:
            del self.fields["more_groups"]

    def clean_deadline(self) -> datetime:
        """The field drops seconds, which is not a change of the deadline."""
        old: datetime = self.initial["deadline"]
        new: datetime = self.cleaned_data["deadline"]
        return old if old.replace(second=0, microsecond=0) == new else new

    @property
    def settings(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.SETTINGS}
