from itertools import pairwise
from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.forms.guard import Guarded
from apps.courses.models import Course
from apps.gradebook.scales import LETTERS, NATIONAL
from apps.submissions.models import TOP_GRADE


class CutoffsForm(Guarded, forms.Form):
    """The lowest total of each letter but F."""

    def __init__(self, *args: Any, course: Course, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.course = course
        for letter, cutoff in zip(LETTERS[:-1], course.grade_cutoffs, strict=True):
            self.fields[letter] = forms.IntegerField(
                label=f"{letter} ({NATIONAL[letter]})",
                min_value=1,
                max_value=TOP_GRADE,
                initial=cutoff,
            )

    def clean(self) -> None:
        typed = dict(self.cleaned_data)
        for higher, lower in pairwise(typed):
            if typed[lower] >= typed[higher]:
                text = _("%(lower)s must begin below %(higher)s, which begins at %(cutoff)d.")
                self.add_error(
                    lower, text % {"lower": lower, "higher": higher, "cutoff": typed[higher]}
                )

    @transaction.atomic
    def save(self, actor: User) -> None:
        course = Course.objects.select_for_update().get(pk=self.course.pk)
        before, after = course.grade_cutoffs, [self.cleaned_data[name] for name in self.fields]
        if after != before:
            course.grade_cutoffs = after
            course.save(update_fields=["grade_cutoffs"])
            audit.record(actor, "cutoffs_changed", course, before=before, after=after)
