"""One worker at a time speaks to a platform, so that its messages cannot overtake each other."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from apps.accounts.tokens import new_token
from apps.jobs.models import Worker
from apps.lti.grades.refusals import OUTAGE, Cause
from apps.lti.models import Channel, Platform

# Longer than all the time-outs of one delivery together.
LEASE = timedelta(minutes=6)


@dataclass
class Lease:
    platform: Platform
    token: str = field(default_factory=new_token)

    @property
    def row(self) -> QuerySet[Channel]:
        return Channel.objects.filter(platform=self.platform, lease=self.token)

    def renew(self) -> bool:
        """False if it has passed to another worker, or the platform has been switched off."""
        if not Platform.objects.filter(pk=self.platform.pk, enabled=True).exists():
            return False
        return bool(self.row.update(leased_until=timezone.now() + LEASE))

    def pause(self, cause: Cause) -> None:
        failures = 1 + (self.row.values_list("failures", flat=True).first() or 0)
        until = timezone.now() + OUTAGE.pause(failures)
        self.row.update(failures=failures, cause=cause.key, paused_until=until)

    def answered(self) -> None:
        self.row.filter(failures__gt=0).update(failures=0, cause="")


def _free(platform: Platform) -> QuerySet[Channel]:
    now = timezone.now()
    holder_died = ~Q(worker="") & ~Q(worker__in=Worker.objects.values("name"))
    channel = Channel.objects.filter(platform=platform, paused_until__lte=now)
    return channel.filter(Q(leased_until__lte=now) | holder_died)


def is_free(platform: Platform) -> bool:
    """Only a read, but for the first time."""
    return _free(platform).exists() or Channel.objects.get_or_create(platform=platform)[1]


@contextmanager
def leased(platform: Platform, worker: str) -> Iterator[Lease | None]:
    """If `worker` names a `jobs.Worker`, the lease ends as soon as that is known to be dead."""
    lease, now = Lease(platform), timezone.now()
    # PostgreSQL looks at the row again after waiting for a rival, but not at the subquery's table.
    last = _free(platform).values_list("lease", flat=True).first()
    unchanged = _free(platform).filter(lease=last or "")
    if not unchanged.update(lease=lease.token, worker=worker, leased_until=now + LEASE):
        yield None
        return
    try:
        yield lease
    finally:
        lease.row.update(worker="", leased_until=now)
