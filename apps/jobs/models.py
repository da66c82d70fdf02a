from datetime import timedelta

from django.db import models
from django.utils import timezone

from apps.accounts.models import User

BEAT = timedelta(seconds=5)
LONGEST_SILENCE = timedelta(seconds=45)


class Job(models.Model):
    """A job's state and result. The queue's message holds only the id of this row."""

    class State(models.TextChoices):
        QUEUED = "queued", "queued"
        RUNNING = "running", "running"
        DONE = "done", "done"
        FAILED = "failed", "failed"

    owner = models.ForeignKey(User, models.CASCADE, related_name="jobs")
    kind = models.CharField(max_length=200)
    """The dotted path of the function that does it."""
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=10)
    key = models.CharField(max_length=64)
    """A digest of the kind, the arguments and the language."""
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    tries = models.PositiveSmallIntegerField(default=0)
    worker = models.CharField(max_length=32, blank=True)
    heartbeat = models.DateTimeField(default=timezone.now)
    """When it was last put in the queue, or known to be running."""
    result = models.JSONField(default=dict)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "key", condition=models.Q(finished_at=None), name="one_unfinished_job_for_a_key"
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} #{self.pk}: {self.state}"

    @property
    def unattended(self) -> bool:
        """Whether it waits for a worker while none is running."""
        return self.finished_at is None and not Worker.any_alive()


class Worker(models.Model):
    """A running `manage.py worker`."""

    name = models.CharField(max_length=32, primary_key=True)
    heartbeat = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def any_alive(cls) -> bool:
        return cls.objects.filter(heartbeat__gte=timezone.now() - LONGEST_SILENCE).exists()
