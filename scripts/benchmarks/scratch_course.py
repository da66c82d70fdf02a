"""A course of simulated students in a throwaway database, for the benchmarks of requests."""

import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

import numpy as np
from django.conf import settings
from django.db import connection
from django.test import Client, override_settings
from django.utils import timezone

from apps.accounts.models import User
from apps.courses import handout
from apps.courses.models import Course, Enrolment, Group, Teaching

FILES = "apps.jobs.storage.WholeFileStorage"


@contextmanager
def scratch_course(task_ids: Sequence[str]) -> Iterator[Group]:
    # The rate limits are counted as on a real site, but never reached.
    site = {"ALLOWED_HOSTS": ["testserver"], "RATE_LIMIT_FACTOR": 1000}
    with (
        tempfile.TemporaryDirectory() as folder,
        override_settings(
            MEDIA_ROOT=f"{folder}/files",
            STORAGES=settings.STORAGES | {"default": {"BACKEND": FILES}},
            STATIC_ROOT=folder,
            COUNTERS_FILE=f"{folder}/counters",
            **site,
        ),
    ):
        if connection.vendor == "sqlite":
            connection.settings_dict["TEST"]["NAME"] = f"{folder}/db.sqlite3"
        real_name = connection.settings_dict["NAME"]
        connection.creation.create_test_db(verbosity=0, serialize=False)
        try:
            yield make_course(task_ids)
        finally:
            connection.creation.destroy_test_db(real_name, verbosity=0)


def make_course(task_ids: Sequence[str]) -> Group:
    """A group of one student, with each task assigned."""
    instructor = User.objects.create(username="instructor", role=User.Role.INSTRUCTOR)
    course = Course.objects.create(discipline="Benchmark")
    Teaching.objects.create(course=course, instructor=instructor)
    group = Group.objects.create(course=course, code="B-1")
    for task_id in task_ids:
        handout.assign(instructor, course, [task_id], [group], timezone.now() + timedelta(7))
    grow(group, 1)
    return group


def grow(group: Group, size: int) -> None:
    numbers = range(group.enrolments.count() + 1, size + 1)
    before = Enrolment.objects.exclude(group=group).count()
    names = (f"s{before + number}" for number in numbers)
    students = User.objects.bulk_create(
        User(username=name, last_name=name.upper()) for name in names
    )
    Enrolment.objects.bulk_create(
        Enrolment(group=group, student=student, number=number)
        for student, number in zip(students, numbers, strict=True)
    )
    handout.catch_up(group)


def signed_in(username: str) -> Client:
    client = Client(headers={"Accept-Encoding": "gzip"})
    client.force_login(User.objects.get(username=username))
    return client


def cpu_ms(action: Callable[[], Any], rounds: int) -> float:
    """The median CPU time, after one round to warm up."""
    times = []
    for _round in range(rounds + 1):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return 1000 * float(np.median(times[1:]))
