"""A thread of the worker for each platform, so that a dead one holds up nothing else."""

import logging
import threading
import time
from contextlib import ExitStack
from datetime import timedelta
from typing import Any

from django.db import connections

from apps.jobs.runner import this_process
from apps.jobs.timer import repeating
from apps.lti.models import Platform

logger = logging.getLogger(__name__)

BETWEEN_LOOKS = timedelta(seconds=3)
SHORTEST_REST, LONGEST_REST = 1.0, 10.0
REST_TO_WORK = 10
"""Comparing takes about a tenth of the time at most, however large the site."""
SECONDS_BETWEEN_ARCHIVES = 60
SECONDS_TO_FINISH = 2


def start(stack: ExitStack, **signal: Any) -> None:
    couriers = Couriers()
    stack.callback(couriers.stop)
    stack.enter_context(repeating(couriers.look, BETWEEN_LOOKS))


def _in_use() -> Any:
    return Platform.objects.filter(enabled=True, course_links__isnull=False)


class Couriers:
    def __init__(self) -> None:
        self.threads: dict[int, threading.Thread] = {}
        self.over = threading.Event()

    def look(self) -> None:
        """All that a site with no platform ever does."""
        for pk in set(_in_use().values_list("pk", flat=True)):
            if pk not in self.threads or not self.threads[pk].is_alive():
                self.threads[pk] = threading.Thread(target=self._serve, args=[pk], daemon=True)
                self.threads[pk].start()

    def stop(self) -> None:
        """A message that is cut off is sent again by the next worker."""
        self.over.set()
        end = time.monotonic() + SECONDS_TO_FINISH
        for thread in self.threads.values():
            thread.join(max(0, end - time.monotonic()))

    def _serve(self, pk: int) -> None:
        from apps.lti.grades.rounds import deliver

        archives_at = 0.0
        try:
            while not self.over.is_set() and (platform := _in_use().filter(pk=pk).first()):
                began = time.monotonic()
                # Their grades no longer change, and with the years they are most of the site.
                if archived := began >= archives_at:
                    archives_at = began + SECONDS_BETWEEN_ARCHIVES
                if not deliver(
                    platform, archived=archived, worker=this_process.name, stopping=self.over.is_set
                ):
                    rest = REST_TO_WORK * (time.monotonic() - began)
                    self.over.wait(min(max(rest, SHORTEST_REST), LONGEST_REST))
        except Exception:
            logger.exception("Sending grades to platform %d failed, and will be tried again", pk)
        finally:
            connections.close_all()
