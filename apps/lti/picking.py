"""Choosing what activities lead to. Use it with the course's time zone active."""

from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses import audience, audit, handout
from apps.courses.forms.new_assignments import AssignForm
from apps.courses.models import Assignment
from apps.jobs.queue import request_job
from apps.lti import linking
from apps.lti.models import CourseLink, Placement
from apps.tasks import own_tasks
from apps.tasks.own_tasks import lineage
from apps.tasks.task import Task

SECONDS_A_REQUEST = 3


class PickForm(AssignForm):
    """A ticked task that the course has already means its assignment, so none is set twice."""

    needs_a_task = False
    assignment = forms.ModelMultipleChoiceField(
        Assignment.objects.none(),
        label=_("Assignments of the course"),
        required=False,
        error_messages={"invalid_choice": _("The course no longer has this assignment.")},
    )

    def __init__(
        self, *args: Any, link: CourseLink, user: User, several: bool, token: str = ""
    ) -> None:
        own = own_tasks.library.shelves(user.pk)
        super().__init__(*args, course=link.course, own=own)
        self.link, self.user, self.several = link, user, several
        self.offered = list(self.assignments.prefetch_related("parts", "groups"))
        self.having = {
            lineage(part.task_id): one for one in reversed(self.offered) for part in one.parts.all()
        }
        self.picked: list[Assignment] = []
        self.fields["assignment"].queryset = self.assignments  # type: ignore[attr-defined]
        for name in ("groups", "deadline"):
            self.fields[name].required = not self.is_bound
        self.fields["groups"].help_text = _("The group for new students gets the work in any case.")
        theirs = Assignment.objects.filter(course__instructors=user, placement__token=token)
        model = theirs.last() if token else None
        self.token, self.models_tasks = token, _lineages(model) if model else set()
        """Of an activity that was brought from another of the instructor's courses."""
        self.initial.update(self._like(self.models_tasks), groups=link.course.groups.all())

    def _like(self, wanted: set[str]) -> dict[str, list[Any]]:
        if here := [self.having[one].pk for one in sorted(wanted) if one in self.having]:
            return {"assignment": here[:1], "task": []}
        return {"task": [task.id for task in self.shelf_of if lineage(task.id) in wanted]}

    @property
    def existing_offers(self) -> list[tuple[Assignment, bool]]:
        ticked = {str(pk) for pk in self["assignment"].value() or ()}
        return [(one, str(one.pk) in ticked) for one in self.offered]

    @property
    def kept_tasks(self) -> list[str]:
        return [task.id for task in self.shelf_of if lineage(task.id) in self.having]

    def tasks_to_set(self) -> list[Task]:
        return [task for task in super().tasks_to_set() if lineage(task.id) not in self.having]

    def clean(self) -> None:
        super().clean()
        ticked = [lineage(task.id) for task in super().tasks_to_set()]
        by_task = [self.having[one] for one in ticked if one in self.having]
        self.picked = list(dict.fromkeys([*self.cleaned_data.get("assignment", ()), *by_task]))
        if self.tasks_to_set() and not self.cleaned_data.get("deadline") and not self.errors:
            self.add_error("deadline", _("Enter a deadline for the new tasks."))
        if self.errors:
            return
        count = len(self.picked) + len(self.plans)
        if not count:
            self.add_error(None, _("Tick at least one assignment or task."))
        elif count > 1 and not self.several:
            self.add_error(None, _("This activity leads to one work. Leave only one ticked."))

    @transaction.atomic
    def place(self) -> list[Assignment]:
        """Sets the new tasks, and sees that the platform's students have everything picked."""
        link, user = self.link, self.user
        if link.default_group is None:
            first = link.course.groups.first()
            link.default_group = first or linking.group_named(link.course, str(_("Students")))
            link.save(update_fields=["default_group"])
        groups = list(self.cleaned_data["groups"] or link.course.groups.all())
        placed = [*self.picked, *handout.assign_all(user, link.course, self.plans, groups)]
        for assignment in placed:
            if assignment in self.picked:
                linking.reach_students(user, link, assignment)
            else:
                audience.add_groups(user, assignment, [link.default_group])
            # With the activity's own token, next year's copy needs no second choice.
            heir = {"token": self.token} if _lineages(assignment) == self.models_tasks else {}
            if Placement.objects.get_or_create(assignment=assignment, defaults=heir)[1]:
                audit.record(user, "placed", assignment, after=linking.described(link))
        return placed


def prepare_variants(user: User, course_id: int) -> None:
    """Generates for a few seconds, and leaves the rest to a worker. Not for a transaction."""
    if not handout.generate_missing(_generated(course_id), SECONDS_A_REQUEST):
        request_job(user, generate_variants, course_id=course_id)


def generate_variants(run: Any, course_id: int) -> dict[str, Any]:
    while not handout.generate_missing(assignments := _generated(course_id), SECONDS_A_REQUEST):
        ready = sum(not handout.waiting(one).exists() for one in assignments)
        run.progress(ready, len(assignments))
    return {}


def _lineages(assignment: Assignment) -> set[str]:
    return {lineage(part.task_id) for part in assignment.parts.all()}


def _generated(course_id: int) -> list[Assignment]:
    return list(Assignment.objects.filter(course=course_id, source=Assignment.Source.GENERATED))
