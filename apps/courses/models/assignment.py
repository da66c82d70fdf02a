"""What an instructor sets: an assignment, its tasks and their variants."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.courses.models.course import Course, Group
from apps.courses.models.lineage import Lineage
from apps.marking.rules import DEFAULT_RULES, Rules
from apps.tasks.bundles import usual_kind, usual_title
from apps.tasks.registry import get_task
from apps.tasks.syllabus import WorkKind
from apps.tasks.task import Task

LONGEST_TITLE = 200
USUAL_POINTS = 10


class Assignment(models.Model):
    """One report with one title page and one grade."""

    class Source(models.TextChoices):
        PRINTED = "printed"
        GENERATED = "generated"

    class HandOut(models.TextChoices):
        BY_LIST = "list"
        AT_RANDOM = "random"

    class Feedback(models.TextChoices):
        FULL = "full", _("Everything: the score, each step’s verdict, and hints")
        VERDICTS = "verdicts", _("The score and each step’s verdict, without hints")
        SCORE = "score", _("The score only")
        NONE = "none", _("Nothing until the work is graded")

    class Release(models.TextChoices):
        BY_HAND = "by_hand", _("When I release them")
        AFTER_DEADLINE = "after_deadline", _("After the deadline and every extension")
        WHEN_GRADED = "when_graded", _("To each student once their work is graded")
        NEVER = "never", _("Never")

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    groups = models.ManyToManyField(Group, related_name="assignments", verbose_name=_("Groups"))
    own_title = models.CharField(max_length=LONGEST_TITLE, blank=True)
    own_kind = models.CharField(max_length=20, blank=True)
    """A WorkKind. Where this or the title is empty, the tasks give it."""
    own_number = models.PositiveSmallIntegerField(null=True, blank=True)
    """Where it is empty, a single task gives it. See `work_numbers`."""
    points = models.FloatField(default=USUAL_POINTS, db_default=USUAL_POINTS)
    """Its weight in the course's total."""
    deadline = models.DateTimeField(_("Deadline"))
    opens_at = models.DateTimeField(null=True, blank=True)
    late_penalty = models.FloatField(default=0.0)
    """The share of the marks lost for each day begun after the deadline."""
    late_penalty_cap = models.FloatField(default=0.5)
    attempt_limit = models.PositiveSmallIntegerField(null=True, blank=True)
    tolerance = models.FloatField(default=DEFAULT_RULES.tolerance)
    follow_share = models.FloatField(default=DEFAULT_RULES.follow_share)
    step_rules = models.JSONField(default=dict, blank=True)
    """For each task's id, the `weights`, `provided` and `off` of its Rules."""
    feedback = models.CharField(max_length=10, choices=Feedback, default=Feedback.FULL)
    release = models.CharField(max_length=15, choices=Release, default=Release.BY_HAND)
    solutions_released = models.BooleanField(default=False)
    """Counts only where the release is by hand."""
    pdf_only = models.BooleanField(default=False, db_default=False)
    """Whether students are refused their report as a Word file."""
    no_calculator = models.BooleanField(default=False, db_default=False)
    """Whether new answers are refused if they are calculations."""
    hidden = models.BooleanField(default=False, db_default=False)
    """Students do not see it. Its grades still count."""
    withdrawn = models.BooleanField(default=False, db_default=False)
    """Kept with all its work, but unseen by students and counted for nobody."""
    # How a student who has no variant yet gets one.
    source = models.CharField(max_length=10, choices=Source, default=Source.PRINTED)
    hand_out = models.CharField(max_length=10, choices=HandOut, default=HandOut.BY_LIST)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["deadline", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def tasks(self) -> list[Task]:
        return [part.task for part in self.parts.all()]

    @property
    def title(self) -> str:
        tasks = self.tasks
        return self.own_title or (usual_title(tasks) if tasks else "")

    @property
    def kind(self) -> WorkKind:
        return WorkKind(self.own_kind) if self.own_kind else usual_kind(self.tasks)

    @property
    def number(self) -> int | None:
        """Several tasks together have none, unless they are given one."""
        tasks = self.tasks
        return self.own_number or (tasks[0].number if len(tasks) == 1 else None)

    @property
    def label(self) -> str:
        """Such as "Laboratory work 2"."""
        return f"{self.kind.label} {self.number or ''}".strip()

    @property
    def is_open(self) -> bool:
        return self.opens_at is None or self.opens_at <= timezone.now()


class Part(models.Model):
    """A task within an assignment."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="parts")
    task_id = models.CharField(max_length=50)
    position = models.PositiveSmallIntegerField(default=1)
    generator_options = models.JSONField(default=dict, blank=True, db_column="wishes")

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint("assignment", "task_id", name="task_once")]

    def __str__(self) -> str:
        return self.task_id

    @property
    def task(self) -> Task:
        return get_task(self.task_id)

    @property
    def rules(self) -> Rules:
        """What a sheet given now is marked by."""
        assignment = self.assignment
        steps = assignment.step_rules.get(self.task_id, {})
        return Rules(tolerance=assignment.tolerance, follow_share=assignment.follow_share, **steps)


Part._meta.get_field("task_id").register_lookup(Lineage)


class Variant(models.Model):
    """The assignment's own, editable copy of a variant."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField(_("Variant number"))
    inputs = models.JSONField()
    note = models.TextField(blank=True)
    drawn = models.BooleanField(default=False)
    """Generated for this assignment."""

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("part", "number", name="variant_number_once")]

    def __str__(self) -> str:
        return f"{self.part} {self.number}"

    @property
    def generated(self) -> bool:
        """Whether its figures were generated, so that no guide prints them."""
        if self.drawn:
            return True
        stored = self.part.task.variants.get(self.number)
        return stored is not None and stored.generated and stored.inputs == self.inputs

    @property
    def shown_note(self) -> str:
        return gettext(self.note) if self.note else ""
