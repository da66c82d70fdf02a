from django.db import models

from apps.courses.models import AuditEntry, Versioned
from apps.submissions.models import Attempt


class FormerMarking(Versioned):
    """An attempt's verdicts before a regrade. The entry holds the data and rules behind them."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="former_markings")
    entry = models.ForeignKey(AuditEntry, models.PROTECT, related_name="+")
    result = models.JSONField()
    score = models.FloatField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.attempt}: {self.score}"
