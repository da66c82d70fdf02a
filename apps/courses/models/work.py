"""What one student is given."""

from django.db import models

from apps.courses.models.assignment import Assignment, Part
from apps.courses.models.course import Enrolment, Group
from apps.marking.rules import Rules
from apps.marking.version import Versions
from apps.tasks.task import Task


def counts(path: str = "") -> models.Q:
    """The works that count. From another model, give the `path` to the work: "sheet__work__"."""
    flags = ("withdrawn", "assignment__withdrawn", "enrolment__archived")
    return models.Q(**{path + flag: False for flag in flags})


def shown(path: str = "") -> models.Q:
    """The works that count and are not hidden from their students."""
    return counts(path) & models.Q(**{f"{path}assignment__hidden": False})


class Works(models.QuerySet["Work"]):
    def counted(self) -> "Works":
        return self.filter(counts())

    def shown(self) -> "Works":
        return self.filter(shown())


class Work(models.Model):
    """An assignment given to one student, under one variant number."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="works")
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, related_name="works")
    variant_number = models.PositiveIntegerField()
    excused = models.BooleanField(default=False, db_default=False)
    """The student need not do it, and it is left out of their total."""
    withdrawn = models.BooleanField(default=False, db_default=False)
    """Kept, but counted nowhere: the assignment is no longer this student's."""
    home_group = models.ForeignKey(Group, models.PROTECT, null=True, blank=True, related_name="+")
    """Where it was given, while its student is in another group."""
    given_on_move = models.BooleanField(default=False, db_default=False)

    objects = Works.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint("assignment", "enrolment", name="given_once")]

    def __str__(self) -> str:
        return f"{self.enrolment}: {self.variant_number}"

    @property
    def is_open(self) -> bool:
        """Whether its student may see what is in it."""
        assignment = self.assignment
        unseen = self.withdrawn or assignment.withdrawn or assignment.hidden
        return not unseen and assignment.is_open


class Versioned(models.Model):
    """Records the versions of a task and of the marking. Release 0.1.0 had 1 and 1."""

    task_version = models.PositiveIntegerField(default=1, db_default=1)
    marking_version = models.PositiveIntegerField(default=1, db_default=1)

    class Meta:
        abstract = True

    @property
    def versions(self) -> Versions:
        return Versions(self.task_version, self.marking_version)


class Sheet(Versioned):
    """One task of a work, with the inputs and marking rules frozen as they were given.

    Another variant means another sheet: the old one is archived with its attempts. Its versions
    are those under which it was given, opened or last regraded.
    """

    work = models.ForeignKey(Work, models.PROTECT, related_name="sheets")
    part = models.ForeignKey(Part, models.PROTECT, related_name="sheets")
    variant_number = models.PositiveIntegerField()
    inputs = models.JSONField()
    rules = models.JSONField()
    opened_at = models.DateTimeField(null=True, blank=True)
    begun_with = models.JSONField(null=True, blank=True)
    """The keys of the steps that the task asked by default when the sheet was opened."""
    solution_seen_at = models.DateTimeField(null=True, blank=True)
    """When the student was first shown the solution of these data, here or on another sheet."""
    archived = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "work", "part", condition=models.Q(archived=False), name="one_current_sheet"
            )
        ]

    def __str__(self) -> str:
        return f"{self.work} {self.part}"

    @property
    def task(self) -> Task:
        return self.part.task

    @property
    def marking_rules(self) -> Rules:
        return self.as_begun(Rules.model_validate(self.rules))

    def as_begun(self, rules: Rules) -> Rules:
        """With the steps that the task has gained since switched off, so that they cost nothing."""
        if self.begun_with is None:
            return rules
        known = {*self.begun_with, *rules.provided}
        added = [key for key, s in self.task.steps.items() if key not in known and rules.asks(s)]
        return rules.model_copy(update={"off": (*rules.off, *added)}) if added else rules
