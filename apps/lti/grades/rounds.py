"""One round of all that a platform is owed. Import this where it is used, as `scores`."""

import time
from collections.abc import Callable

from apps.lti.grades import comparison, deliveries, leases, read_back, searches, sending
from apps.lti.grades.leases import Lease
from apps.lti.grades.scores import GradeService
from apps.lti.models import Platform

SECONDS = 5
"""Then the grades are compared again, so that new ones go ahead of a long line."""
SECONDS_OF_READING = 2
MOST_SENT = 200


def deliver(
    platform: Platform,
    *,
    archived: bool = True,
    worker: str = "",
    stopping: Callable[[], bool] = lambda: False,
) -> bool:
    """Whether there was anything to do. If not, it has only read."""
    if not leases.is_free(platform):
        return False
    new, changed = comparison.differences(platform, archived=archived)
    lines = (comparison.due, searches.due, read_back.due)
    if not (new or changed or any(due(platform).exists() for due in lines)):
        return False
    with leases.leased(platform, worker) as lease:
        if lease is None:
            return False
        deliveries.note(new, changed)
        end = time.monotonic() + SECONDS
        _call(lease, lambda: not stopping() and time.monotonic() < end and lease.renew())
    return True


def _call(lease: Lease, may_go_on: Callable[[], bool]) -> None:
    platform = lease.platform
    service = GradeService(platform)
    for pk in list(comparison.due(platform).values_list("pk", flat=True)[:MOST_SENT]):
        if not may_go_on():
            return
        cause = sending.send(service, pk)
        if cause and cause.whole_platform:
            lease.pause(cause)
            return
        lease.answered()
    # Briefly, as a new grade may be waiting.
    end = time.monotonic() + SECONDS_OF_READING
    while time.monotonic() < end and (link := searches.due(platform).first()) and may_go_on():
        searches.search(link)
    while time.monotonic() < end and read_back.due(platform).exists() and may_go_on():
        read_back.read_one_column(service)
