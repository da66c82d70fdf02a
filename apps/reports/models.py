from django.db import models
from django.utils import timezone

from apps.courses.models import Work
from apps.reports import codes


class IssuedReport(models.Model):
    """What the final reports of one state of a work say. It never changes."""

    work = models.ForeignKey(Work, models.PROTECT, related_name="issued_reports")
    code = models.CharField(max_length=codes.LENGTH, unique=True, default=codes.new_code)
    state = models.CharField(max_length=64)
    """A digest of the facts."""
    facts = models.JSONField()
    issued_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint("work", "state", name="one_code_for_a_state")]

    def __str__(self) -> str:
        return f"{self.work}: {self.issued_at:%Y-%m-%d}"
