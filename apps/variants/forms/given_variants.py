"""The form that gives variants out by hand."""

from functools import partial
from typing import Any

from django import forms
from django.db.models import Count, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.courses import handout
from apps.courses.forms.guard import Guarded
from apps.courses.models import Assignment, Work

LONGEST_LIST = 60
"""With more variants than this, a number is typed instead of chosen."""


class GivenVariantsForm(Guarded, forms.Form):
    """A list for each student. Their present variant is its blank choice, so that a page left
    open cannot undo a change made elsewhere."""

    def __init__(self, *args: Any, assignment: Assignment, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        opened = Q(sheets__archived=False, sheets__opened_at__isnull=False)
        seen = Q(sheets__archived=False, sheets__solution_seen_at__isnull=False)
        works: Any = (
            assignment.works.counted()
            .select_related("enrolment__student", "enrolment__group")
            .annotate(opened=Count("sheets", filter=opened), seen=Count("sheets", filter=seen))
            .order_by("enrolment__group__code", "enrolment__number", "pk")
        )
        self.works: dict[str, Work] = {f"work-{work.pk}": work for work in works}
        self.anyone_opened = any(work.opened for work in works)
        self.outdated = handout.outdated_works(assignment)
        self.numbers = handout.variant_numbers(assignment)
        self.typed = _are_typed(self.numbers)
        for name, work in self.works.items():
            self.fields[name] = VariantChoice(work, self.numbers, work.pk in self.outdated)

    def saved(self) -> dict[str, Any]:
        return {name: str(work.variant_number) for name, work in self.works.items()}

    def clashes(self, name: str) -> bool:
        return self[name].data not in (None, "", str(self.works[name].variant_number))

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "work": work,
                "group": work.enrolment.group,
                "field": self[name],
                "outdated": work.pk in self.outdated,
            }
            for name, work in self.works.items()
        ]

    @property
    def chosen(self) -> dict[Work, int]:
        return {self.works[name]: number for name, number in self.cleaned_data.items() if number}


class VariantChoice(forms.TypedChoiceField):
    def __init__(self, work: Work, numbers: list[int], outdated: bool) -> None:
        own = work.variant_number
        widget = (
            forms.TextInput({"class": "short", "inputmode": "numeric", "placeholder": own})
            if _are_typed(numbers)
            else forms.Select({"class": "short"})
        )
        super().__init__(
            label=str(work.enrolment.student),
            choices=partial(_choices, own, numbers, outdated),
            coerce=int,
            required=False,
            widget=widget,
            error_messages={"invalid_choice": _("There is no variant “%(value)s”.")},
        )
        self.numbers = numbers

    def valid_value(self, value: str) -> bool:
        # The present number is not among the choices, but a form sent twice carries it.
        return value in map(str, self.numbers)


def _are_typed(numbers: list[int]) -> bool:
    return len(numbers) > LONGEST_LIST


def _choices(own: int, numbers: list[int], outdated: bool) -> list[tuple[str, str]]:
    choices = [("" if number == own else str(number), str(number)) for number in numbers]
    if outdated:
        corrected = (str(own), gettext("%(number)d, new data") % {"number": own})
        choices.insert(numbers.index(own) + 1, corrected)
    return choices
