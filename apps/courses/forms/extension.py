from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.assignment import MOST_ATTEMPTS
from apps.courses.forms.fields import DeadlineField
from apps.courses.forms.guard import Guarded
from apps.courses.models import Assignment, Group, Work
from apps.courses.templatetags.courses import course_time


class ExtensionForm(Guarded, forms.Form):
    """Use it with the course's time zone active."""

    who = forms.ChoiceField(label=_("Student or group"))
    deadline = DeadlineField(label=_("Later deadline"), required=False)
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts"),
        min_value=0,
        max_value=MOST_ATTEMPTS,
        required=False,
        widget=forms.NumberInput({"class": "short"}),
    )

    def __init__(self, data: QueryDict | None, *, assignment: Assignment) -> None:
        super().__init__(data)
        self.assignment = assignment
        works = (
            assignment.works.counted()
            .select_related("enrolment__student", "enrolment__group")
            .order_by("enrolment__group__code", "enrolment__number")
        )
        groups = {f"group-{group.pk}": group for group in assignment.groups.all()}
        students = {f"work-{work.pk}": work for work in works}
        self.holders: dict[str, Group | Work] = {**groups, **students}
        choices: list[Any] = [
            ("", "—"),
            (_("Groups"), [(key, group.code) for key, group in groups.items()]),
            (_("Students"), [(key, str(work.enrolment)) for key, work in students.items()]),
        ]
        self.fields["who"].choices = choices  # type: ignore[attr-defined]
        zone_note = _("In the course’s time zone, %(zone)s.")
        self.fields["deadline"].help_text = zone_note % {"zone": assignment.course.time_zone}
        if assignment.attempt_limit is None:
            del self.fields["extra_attempts"]

    def saved(self) -> dict[str, Any]:
        """By holder, since a new extension replaces the holder's old one."""
        return {
            f"work-{one.work_id}" if one.work_id else f"group-{one.group_id}": one.terms
            for one in self.assignment.extensions.all()
        }

    def clashes(self, name: str) -> bool:
        return name == self["who"].data and name in self.holders

    def describe(self, name: str) -> tuple[object, object]:
        holder = self.holders[name]
        kind = "work" if isinstance(holder, Work) else "group"
        one = self.assignment.extensions.get(**{kind: holder})
        until = course_time(one.deadline, self.assignment.course)
        more = f"{_('Extra attempts')}: {one.extra_attempts}" if one.extra_attempts else ""
        return one, "; ".join(filter(None, (until, more)))

    def clean_who(self) -> Group | Work:
        return self.holders[self.cleaned_data["who"]]

    def clean_deadline(self) -> datetime | None:
        deadline: datetime | None = self.cleaned_data["deadline"]
        if deadline and deadline <= self.assignment.deadline:
            raise forms.ValidationError(_("This is not later than the assignment’s deadline."))
        return deadline

    def clean(self) -> None:
        data = self.cleaned_data
        data["extra_attempts"] = data.get("extra_attempts") or 0
        if not (self.errors or data["deadline"] or data["extra_attempts"]):
            self.add_error(
                "deadline", _("The extension gives nothing yet. Enter a later deadline.")
            )
