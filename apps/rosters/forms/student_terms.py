"""The forms of a student's page that change their group or their deadlines."""

from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.assignment import MOST_ATTEMPTS
from apps.courses.forms.fields import DeadlineField
from apps.courses.forms.guard import Guarded
from apps.courses.models import Enrolment, Extension, Group
from apps.courses.templatetags.courses import course_time

MOST_DAYS = 365


class MoveForm(Guarded, forms.Form):
    group = forms.ModelChoiceField(Group.objects.none(), label=_("New group"), empty_label="—")

    def __init__(self, data: QueryDict | None, enrolment: Enrolment) -> None:
        super().__init__(data, auto_id="move_%s")
        self.enrolment = enrolment
        self.others = enrolment.group.course.groups.exclude(enrolments__student=enrolment.student)
        self.fields["group"].queryset = self.others  # type: ignore[attr-defined]

    def saved(self) -> dict[str, Any]:
        return {"present": self.enrolment.group_id}

    def clashes(self, name: str) -> bool:
        return True

    def describe(self, name: str) -> tuple[object, object]:
        return _("Group"), self.enrolment.group


class ExtendAllForm(Guarded, forms.Form):
    """Use it with the course's time zone active. Sent twice, it does not add its days twice."""

    until = DeadlineField(label=_("Until"), required=False)
    days = forms.IntegerField(
        label=_("Or by this many days"),
        min_value=1,
        max_value=MOST_DAYS,
        required=False,
        widget=forms.NumberInput({"class": "short"}),
    )
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts"),
        min_value=0,
        max_value=MOST_ATTEMPTS,
        required=False,
        widget=forms.NumberInput({"class": "short"}),
    )

    def __init__(self, data: QueryDict | None, enrolment: Enrolment) -> None:
        super().__init__(data, auto_id="extend_%s")
        self.course = enrolment.group.course
        self.granted = list(Extension.objects.filter(work__enrolment=enrolment))
        if not enrolment.works.counted().exclude(assignment__attempt_limit=None).exists():
            del self.fields["extra_attempts"]

    def saved(self) -> dict[str, Any]:
        return {"granted": [f"{e.work_id} {e.deadline} {e.extra_attempts}" for e in self.granted]}

    def clashes(self, name: str) -> bool:
        return True

    def describe(self, name: str) -> tuple[object, object]:
        dates = sorted({one.deadline for one in self.granted if one.deadline})
        return _("Extensions"), "; ".join(course_time(one, self.course) for one in dates)

    def clean_until(self) -> datetime | None:
        until: datetime | None = self.cleaned_data["until"]
        if until and until <= timezone.now():
            raise forms.ValidationError(_("This time has already passed."))
        return until

    def clean(self) -> None:
        data = self.cleaned_data
        data |= {name: data.get(name) or 0 for name in ("days", "extra_attempts")}
        if data.get("until") and data["days"]:
            self.add_error("days", _("Enter either a date or a number of days."))
        elif not (self.errors or any(data.values())):
            self.add_error("until", _("Enter either a date or a number of days."))
