"""The form that sets one assignment or several. Use it with the course's time zone active."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.fields import DeadlineField, KindField, TitleField
from apps.courses.forms.generator_options import GeneratorOptionFields
from apps.courses.handout import Plan
from apps.courses.models import Assignment, Course, Group
from apps.courses.student_limits import has_passed
from apps.tasks.own_tasks import Listing, lineage
from apps.tasks.registry import get_task, syllabi
from apps.tasks.syllabus import Syllabus
from apps.tasks.task import Task

USUAL_WEEKS = 2
SOURCES = [
    (Assignment.Source.PRINTED, _("The printed set")),
    (Assignment.Source.GENERATED, _("A different generated variant for every student")),
]
ORDERS = [
    (Assignment.HandOut.BY_LIST, _("By number in the list")),
    (Assignment.HandOut.AT_RANDOM, _("At random")),
]
USUAL, TOGETHER, APART = "usual", "together", "apart"
GROUPINGS = [
    (USUAL, _("A test paper’s tasks together, the others one by one")),
    (TOGETHER, _("All as one work, with one report and one grade")),
    (APART, _("Each as a work of its own")),
]
JOIN, SEPARATE = "join", "separate"
WAYS = [
    (JOIN, _("Add the groups to it, with its corrections and rules")),
    (SEPARATE, _("Make a separate assignment")),
]


@dataclass(frozen=True)
class Offer:
    task: Listing
    ticked: bool
    deadline: forms.BoundField
    generator_options: list[forms.BoundField]
    groups: list[str]
    """The codes of those that have it already."""


@dataclass(frozen=True)
class Shelf:
    """The tasks of one ready course, or instructors' own."""

    syllabus: Syllabus
    offers: list[Offer]
    unfolded: bool
    own: bool = False


class AssignForm(forms.Form):
    """When valid, `plans` lists what to set, and `joins` the assignments to add the groups to."""

    needs_a_task = True
    syllabus = forms.MultipleChoiceField(
        label=_("The whole course"),
        required=False,
    )
    task = forms.MultipleChoiceField(
        label=_("Tasks"),
        required=False,
        error_messages={"invalid_choice": _("The catalogue has no task “%(value)s”.")},
    )
    grouping = forms.ChoiceField(
        label=_("Set the ticked tasks"), choices=GROUPINGS, widget=forms.RadioSelect, required=False
    )
    own_title = TitleField()
    own_kind = KindField()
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
        help_text=_("With 0, everything is due together."),
    )
    source = forms.ChoiceField(
        label=_("Variants"), choices=SOURCES, widget=forms.RadioSelect, required=False
    )
    hand_out = forms.ChoiceField(
        label=_("Hand them out"), choices=ORDERS, widget=forms.RadioSelect, required=False
    )
    existing = forms.ChoiceField(
        label=_("The existing assignment"),
        choices=WAYS,
        widget=forms.RadioSelect,
        required=False,
        help_text=_("Added groups get the date below as their own deadline, if it is later."),
    )

    def __init__(
        self,
        *args: Any,
        course: Course,
        ticked: Sequence[str] = (),
        own: Mapping[Syllabus, list[Listing]] | None = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, **kwargs)
        self.own = own or {}
        ready = syllabi()
        self.shelves = {one: list(map(Listing.of, tasks)) for one, tasks in ready.items()}
        self.shelves |= self.own
        self.shelf_of = {task: one.id for one, tasks in self.shelves.items() for task in tasks}
        for name, offered in (("syllabus", self.shelves), ("task", self.shelf_of)):
            choices = [(one.id, one.title) for one in offered]
            self.fields[name].choices = choices  # type: ignore[attr-defined]
        groups = course.groups.all()
        self.has_groups = bool(groups)
        self.plans: list[Plan] = []
        self.served: dict[str, list[str]] = {}
        """The groups' codes, by the lineage of a task."""
        self.joins: dict[Assignment, datetime] = {}
        self.joinable: list[Assignment] = []
        self.assignments = course.assignments.filter(withdrawn=False)
        having = groups.filter(assignments__withdrawn=False)
        for task_id, code in having.values_list("assignments__parts__task_id__lineage", "code"):
            self.served.setdefault(task_id, []).append(code)
        self.fields["groups"].queryset = groups  # type: ignore[attr-defined]
        zone = gettext("In the course’s time zone, %(zone)s.") % {"zone": course.time_zone}
        self.fields["deadline"].help_text = zone
        first = timezone.localtime() + timedelta(weeks=USUAL_WEEKS)
        if not ticked and not course.assignments.exists():
            ticked = [
                task.id for task, shelf in self.shelf_of.items() if shelf == course.syllabus_id
            ]
        self.own_syllabus = course.syllabus_id
        self.initial = {
            "task": ticked,
            "grouping": USUAL,
            "deadline": first.replace(hour=23, minute=59),
            "groups": groups if len(groups) == 1 else [],
            "source": Assignment.Source.PRINTED,
            "hand_out": Assignment.HandOut.BY_LIST,
        }
        self.generator_options = {
            task.id: GeneratorOptionFields(self, task) for tasks in ready.values() for task in tasks
        }
        """An own task has none."""
        for task in self.shelf_of:
            field = DeadlineField(label=_("Its own deadline"), required=False)
            self.fields[f"deadline-{task.id}"] = field

    @property
    def catalogue(self) -> list[Shelf]:
        """Only the ready courses in use are unfolded, or else the first."""
        placed = self.shelf_of.items()
        in_use = {shelf for task, shelf in placed if self._is_ticked(task)}
        in_use = in_use or {shelf for task, shelf in placed if lineage(task.id) in self.served}
        in_use = in_use or {self.own_syllabus or next(iter(self.shelves)).id}
        return [
            Shelf(one, list(map(self._offer, tasks)), one.id in in_use, one in self.own)
            for one, tasks in self.shelves.items()
        ]

    def _offer(self, task: Listing) -> Offer:
        deadline, served = self[f"deadline-{task.id}"], self.served.get(lineage(task.id), [])
        options = self.generator_options.get(task.id)
        fields = options.fields if options else []
        return Offer(task, self._is_ticked(task), deadline, fields, served)

    def _is_ticked(self, task: Listing) -> bool:
        tasks, courses = self["task"].value() or (), self["syllabus"].value() or ()
        return task.id in tasks or self.shelf_of[task] in courses

    def tasks_to_set(self) -> list[Task]:
        return [get_task(one.id) for one in self.shelf_of if self._is_ticked(one)]

    def clean(self) -> None:
        tasks = self.tasks_to_set()
        if self.needs_a_task and not tasks and "task" not in self.errors:
            self.add_error("task", _("Tick at least one task."))
        codes = {group.code for group in self.cleaned_data.get("groups", ())}
        for task in tasks:
            if not task.usable:
                message = _("The site can no longer calculate “%(task)s”. Tell its author.")
                self.add_error("task", message % {"task": task.title})
            if served := sorted(codes.intersection(self.served.get(lineage(task.id), ()))):
                message = _("“%(task)s” is already assigned to %(groups)s.")
                self.add_error("task", message % {"task": task.title, "groups": ", ".join(served)})
        joined = self._joined(tasks, codes) if not self.errors else {}
        if first := self.cleaned_data.get("deadline"):
            # Adding to a zoned time keeps the hour on the wall across a clock change.
            gap = timedelta(weeks=self.cleaned_data.get("weeks") or 0)
            for place, bundle in enumerate(self._bundles(tasks)):
                in_turn = first + place * gap
                for task in bundle:
                    if lineage(task.id) in joined:
                        self.joins[joined[lineage(task.id)]] = self._deadline(bundle, in_turn)
                if new := [task for task in bundle if lineage(task.id) not in joined]:
                    self._plan(new, in_turn)

    def _joined(self, tasks: list[Task], codes: set[str]) -> dict[str, Assignment]:
        """By lineage. The instructor is asked before a task is set a second time."""
        found: dict[str, Assignment] = {}
        for assignment in self.assignments.prefetch_related("parts").order_by("pk"):
            own = {lineage(part.task_id) for part in assignment.parts.all()}
            clashes = any(one in found or codes & set(self.served.get(one, ())) for one in own)
            if not clashes and any(lineage(task.id) in own for task in tasks):
                found |= dict.fromkeys(own, assignment)
                self.joinable.append(assignment)
        if found and not self.cleaned_data.get("existing"):
            message = _("The course already has %(titles)s. Choose what to do.")
            titles = ", ".join(_("“%(title)s”") % {"title": one.title} for one in self.joinable)
            self.add_error("existing", message % {"titles": titles})
        return found if self.cleaned_data.get("existing") == JOIN else {}

    def _bundles(self, tasks: list[Task]) -> list[list[Task]]:
        grouping = self.cleaned_data.get("grouping") or USUAL
        bundles: dict[object, list[Task]] = {}
        for task in tasks:
            usual = task.syllabus if task.syllabus.bundled else task
            key = {USUAL: usual, TOGETHER: None, APART: task}[grouping]
            bundles.setdefault(key, []).append(task)
        return list(bundles.values())

    def _plan(self, tasks: list[Task], in_turn: datetime) -> None:
        data = self.cleaned_data
        source = data.get("source") or Assignment.Source.PRINTED
        if not all(task.draw for task in tasks):
            source = Assignment.Source.PRINTED
        elif not all(task.variants for task in tasks):
            source = Assignment.Source.GENERATED
        generated = source == Assignment.Source.GENERATED
        options = self.generator_options
        generator_options = {
            task.id: options[task.id].clean() if task.id in options else {}
            for task in tasks
            if generated
        }
        settings = {
            "source": source,
            "hand_out": data.get("hand_out") or Assignment.HandOut.BY_LIST,
        }
        if data.get("grouping") == TOGETHER:
            settings |= {name: data.get(name, "") for name in ("own_title", "own_kind")}
        deadline = self._deadline(tasks, in_turn)
        self.plans.append(Plan([task.id for task in tasks], deadline, generator_options, settings))

    def _deadline(self, tasks: list[Task], in_turn: datetime) -> datetime:
        """A date entered at any of a work's tasks is that of the whole work."""
        names = (f"deadline-{task.id}" for task in tasks)
        own = {name: self.cleaned_data[name] for name in names if self.cleaned_data.get(name)}
        name, deadline = next(iter(own.items()), ("deadline", in_turn))
        if len(set(own.values())) > 1:
            self.add_error(name, _("The tasks of one work share a deadline. Leave only one date."))
        elif has_passed(deadline) and name not in self.errors:
            self.add_error(name, _("This time has already passed."))
        return deadline
