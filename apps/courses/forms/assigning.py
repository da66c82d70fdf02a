"""The form that sets one lab or several. Use it with the course's time zone active."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.catalog.registry import all_tasks, syllabi
from apps.catalog.syllabus import Syllabus
from apps.catalog.task import Task
from apps.courses.forms.fields import DeadlineField
from apps.courses.forms.wishes import WishFields
from apps.courses.giving import Lab
from apps.courses.models import Assignment, Course, Group

USUAL_WEEKS = 2
SOURCES = [
    (Assignment.Source.PRINTED, _("The printed set")),
    (Assignment.Source.GENERATED, _("A different generated variant for every student")),
]
ORDERS = [
    (Assignment.HandOut.BY_LIST, _("By number in the list")),
    (Assignment.HandOut.AT_RANDOM, _("At random")),
]


@dataclass(frozen=True)
class Offer:
    task: Task
    ticked: bool
    deadline: forms.BoundField
    wishes: list[forms.BoundField]
    groups: list[str]
    """The codes of those that have it already."""


class AssignForm(forms.Form):
    """When valid, `labs` lists what to set."""

    syllabus = forms.MultipleChoiceField(
        label=_("The whole course"),
        choices=lambda: [(one.id, one.title) for one in syllabi()],
        required=False,
    )
    task = forms.MultipleChoiceField(
        label=_("Labs"),
        choices=lambda: [(task.id, task.title) for task in all_tasks()],
        required=False,
        error_messages={"invalid_choice": _("The catalogue has no task “%(value)s”.")},
    )
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Groups"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one group.")},
    )
    deadline = DeadlineField(label=_("First deadline"))
    weeks = forms.IntegerField(
        label=_("Weeks between deadlines"),
        min_value=0,
        max_value=52,
        initial=USUAL_WEEKS,
        required=False,
        help_text=_("With 0, all the labs are due together."),
    )
    source = forms.ChoiceField(
        label=_("Variants"), choices=SOURCES, widget=forms.RadioSelect, required=False
    )
    hand_out = forms.ChoiceField(
        label=_("Hand them out"), choices=ORDERS, widget=forms.RadioSelect, required=False
    )

    def __init__(self, *args: Any, course: Course, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        groups = course.groups.all()
        self.has_groups = bool(groups)
        self.labs: list[Lab] = []
        self.served: dict[str, list[str]] = {}
        for task_id, code in groups.values_list("assignments__parts__task_id", "code"):
            self.served.setdefault(task_id, []).append(code)
        self.fields["groups"].queryset = groups  # type: ignore[attr-defined]
        zone = gettext("In the course’s time zone, %(zone)s.") % {"zone": course.time_zone}
        self.fields["deadline"].help_text = zone
        first = timezone.localtime() + timedelta(weeks=USUAL_WEEKS)
        self.initial = {
            "deadline": first.replace(hour=23, minute=59),
            "groups": groups if len(groups) == 1 else [],
            "source": Assignment.Source.PRINTED,
            "hand_out": Assignment.HandOut.BY_LIST,
        }
        self.wishes = {task: WishFields(self, task) for task in all_tasks()}
        for task in self.wishes:
            own = DeadlineField(label=_("Its own deadline"), required=False)
            self.fields[f"deadline-{task.id}"] = own

    @property
    def catalogue(self) -> dict[Syllabus, list[Offer]]:
        return {syllabus: list(map(self._offer, tasks)) for syllabus, tasks in syllabi().items()}

    def _offer(self, task: Task) -> Offer:
        deadline, served = self[f"deadline-{task.id}"], self.served.get(task.id, [])
        return Offer(task, self._is_ticked(task), deadline, self.wishes[task].fields, served)

    def _is_ticked(self, task: Task) -> bool:
        tasks, courses = self["task"].value() or (), self["syllabus"].value() or ()
        return task.id in tasks or task.syllabus.id in courses

    def clean(self) -> None:
        tasks = list(filter(self._is_ticked, self.wishes))
        if not tasks and "task" not in self.errors:
            self.add_error("task", _("Tick at least one lab."))
        codes = {group.code for group in self.cleaned_data.get("groups", ())}
        for task in tasks:
            if served := sorted(codes.intersection(self.served.get(task.id, ()))):
                message = _("“%(task)s” is already assigned to %(groups)s.")
                self.add_error("task", message % {"task": task.title, "groups": ", ".join(served)})
        if first := self.cleaned_data.get("deadline"):
            # Adding to a zoned time keeps the hour on the wall across a clock change.
            gap = timedelta(weeks=self.cleaned_data.get("weeks") or 0)
            for place, task in enumerate(tasks):
                self._add_lab(task, first + place * gap)

    def _add_lab(self, task: Task, in_turn: datetime) -> None:
        own = self.cleaned_data.get(f"deadline-{task.id}")
        name = f"deadline-{task.id}" if own else "deadline"
        if (own or in_turn) <= timezone.now() and name not in self.errors:
            self.add_error(name, _("This time has already passed."))
        source = self.cleaned_data.get("source") or Assignment.Source.PRINTED
        if not (task.draw and task.variants):
            source = Assignment.Source.GENERATED if task.draw else Assignment.Source.PRINTED
        wishes = self.wishes[task].clean() if source == Assignment.Source.GENERATED else {}
        hand_out = self.cleaned_data.get("hand_out") or Assignment.HandOut.BY_LIST
        self.labs.append(Lab(task.id, own or in_turn, source, hand_out, wishes))
