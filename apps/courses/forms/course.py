from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.forms.guard import Guarded
from apps.courses.models import Course, Teaching

SHARED_DETAILS = ("ministry", "institution", "department", "speciality", "city", "time_zone")

TERM_HELP = _("Such as “2026–2027”. It is shown in lists of courses, and not on title pages.")


@cache
def time_zone_choices() -> list[tuple[str, str]]:
    names = sorted(name for name in available_timezones() if "/" in name or name == "UTC")
    return [(name, name.replace("_", " ")) for name in names]


class CourseForm(Guarded, forms.ModelForm):
    position = forms.CharField(
        label=_("Your position"),
        max_length=100,
        help_text=_("As beside your signature, for example “associate professor”."),
    )
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=time_zone_choices,
        initial=Course._meta.get_field("time_zone").default,
        help_text=_("Deadlines are entered and shown in this zone."),
    )

    class Meta:
        model = Course
        fields = ["discipline", "term", *SHARED_DETAILS, "retake_rule"]
        help_texts = {
            "term": TERM_HELP,
            "retake_rule": _(
                "It also holds for graded work that you return or give another variant."
            ),
            "department": _("As it should be printed, with the word “Department”."),
            "speciality": _("Its code and name, for example “273 Railway transport”."),
        }

    def __init__(self, *args: Any, instructor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instructor = instructor
        self.fields["retake_rule"].required = False
        teachings = instructor.teachings.select_related("course")
        if self.instance.pk:
            self.initial["position"] = teachings.get(course=self.instance).position
        elif latest := teachings.last():
            self.initial.update({name: getattr(latest.course, name) for name in SHARED_DETAILS})
            self.initial["position"] = latest.position
        else:
            self.initial["ministry"] = gettext("Ministry of Education and Science of Ukraine")

    def saved(self) -> dict[str, Any]:
        return super().saved() if self.instance.pk else {}

    @transaction.atomic
    def save_course(self) -> Course:
        is_new = self.instance.pk is None
        course: Course = self.save(commit=False)
        course.save(update_fields=None if is_new else self.Meta.fields)
        Teaching.objects.update_or_create(
            course=course,
            instructor=self.instructor,
            defaults={"position": self.cleaned_data["position"]},
        )
        for name in () if is_new else ("time_zone", "retake_rule"):
            if (before := self.initial[name]) != (after := getattr(course, name)):
                audit.record(self.instructor, name, course, before=before, after=after)
        return course


class CoInstructorForm(forms.Form):
    person = forms.CharField(
        label=_("Sign-in name or email"),
        max_length=254,
        help_text=_("A colleague who has no account gets an invitation from the administrator."),
        widget=forms.TextInput({"autocapitalize": "none"}),
    )
    position = forms.CharField(
        label=_("Position"), max_length=100, help_text=_("It is printed beside their signature.")
    )

    def __init__(self, *args: Any, course: Course, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.course = course

    def clean_person(self) -> User:
        typed = self.cleaned_data["person"]
        named = Q(username__iexact=typed) | Q(username=typed.lower()) | Q(email__iexact=typed)
        found = [one for one in User.objects.filter(named, is_active=True) if one.is_instructor]
        found = [one for one in found if one.username == typed] or found
        if not found:
            raise forms.ValidationError(_("No instructor has this sign-in name or email."))
        if len(found) > 1:
            raise forms.ValidationError(_("Several instructors match. Enter the sign-in name."))
        if self.course.teachings.filter(instructor=found[0]).exists():
            raise forms.ValidationError(_("This person already teaches the course."))
        return found[0]


class CopyForm(forms.Form):
    discipline = forms.CharField(label=_("Discipline"), max_length=200)
    term = forms.CharField(
        label=_("Year or term"), max_length=50, required=False, help_text=TERM_HELP
    )
    weeks = forms.IntegerField(
        label=_("Move the dates forward by, weeks"),
        min_value=0,
        max_value=520,
        initial=52,
        help_text=_("52 weeks make a year. Each date keeps its day of the week and its time."),
        widget=forms.NumberInput({"class": "short"}),
    )
