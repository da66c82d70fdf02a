"""The three ways to a course here: a new one, a copy, or one that exists.

Each form's `chosen` makes what is missing, and gives the course and its students' first group.
"""

from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses import course_copy
from apps.courses.forms.course import CopyForm, CourseForm
from apps.courses.models import Course, Group
from apps.courses.student_limits import has_passed
from apps.lti import course_links
from apps.lti.candidates import Candidates, usual_weeks
from apps.lti.linking import group_named
from apps.lti.models import Activity

LONGEST_DISCIPLINE = 200


def _group_field(**options: Any) -> forms.CharField:
    usual: dict[str, Any] = {
        "label": _("Group code"),
        "help_text": _(
            "Students from the platform join this group. It is printed on their title pages. "
            "You can add other groups later."
        ),
    }
    return forms.CharField(max_length=50, **usual | options)


def _course_field(label: Any, courses: list[Course]) -> forms.Field:
    return forms.ModelChoiceField(
        Course.objects.filter(pk__in=[one.pk for one in courses]).order_by("-pk"),
        label=label,
        error_messages={"invalid_choice": _("This course cannot be chosen. Choose from the list.")},
    )


class NewCourseForm(CourseForm):
    group = _group_field()

    def __init__(self, *args: Any, title: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = "new_%s"
        self.initial["discipline"] = title[:LONGEST_DISCIPLINE]

    def chosen(self) -> tuple[Course, Group]:
        course = self.save_course()
        return course, group_named(course, self.cleaned_data["group"])


class CopiedCourseForm(CopyForm):
    group = _group_field()

    def __init__(self, *args: Any, instructor: User, among: Candidates, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = "copy_%s"
        self.instructor = instructor
        del self.fields["discipline"]
        self.fields["source"] = _course_field(_("Course to copy"), among.to_copy)
        self.initial = {"source": among.origin, "weeks": usual_weeks(among.origin)}
        if among.origin:
            self.fields["source"].widget = forms.HiddenInput()
            self.initial["term"] = course_copy.next_term(among.origin, self.initial["weeks"])
            self.initial["group"] = among.origin.groups.first()

    def clean(self) -> None:
        source, weeks = self.cleaned_data.get("source"), self.cleaned_data.get("weeks")
        if source and weeks is not None:
            last = source.assignments.filter(withdrawn=False).aggregate(at=Max("deadline"))["at"]
            if last and has_passed(last + timedelta(weeks=weeks)):
                self.add_error(
                    "weeks", _("Every deadline would be in the past. Move them further.")
                )

    def chosen(self) -> tuple[Course, Group]:
        data, source = self.cleaned_data, self.cleaned_data["source"]
        # An activity added by hand finds its assignment's copy by a token too.
        for activity in Activity.objects.filter(assignment__course=source):
            course_links.token_of(activity.assignment)
        course = course_copy.copy_course(
            self.instructor, source, source.discipline, data["weeks"], data["term"]
        )
        return course, group_named(course, data["group"])


class ExistingCourseForm(forms.Form):
    group = _group_field(
        required=False,
        label=_("Group for new students"),
        help_text=_("The code of one of its groups, or a new one. Leave it empty if it has one."),
    )

    def __init__(self, *args: Any, among: Candidates, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = "existing_%s"
        self.fields["course"] = _course_field(_("Course"), among.to_link)
        self.initial = {"course": among.ready}

    def clean(self) -> None:
        course = self.cleaned_data.get("course")
        if not course or self.cleaned_data.get("group") != "":
            return
        codes = list(course.groups.values_list("code", flat=True))
        if len(codes) == 1:
            self.cleaned_data["group"] = codes[0]
        elif codes:
            message = _("The course has several groups: %(codes)s. Enter one code.")
            self.add_error("group", message % {"codes": ", ".join(codes)})
        else:
            self.add_error("group", _("The course has no groups yet. Enter a code for the first."))

    def chosen(self) -> tuple[Course, Group]:
        course = self.cleaned_data["course"]
        return course, group_named(course, self.cleaned_data["group"])
