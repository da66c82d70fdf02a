"""Two servers, each with its worker and its own DATA_DIR, on one PostgreSQL, Redis and storage."""

import secrets
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from io import BytesIO
from zipfile import ZipFile

import psycopg
import pytest
from django.contrib.auth.hashers import make_password
from django.urls import reverse

from tests import object_store
from tests.factories import PASSWORD
from tests.processes import Site, once_it_answers, wait_until
from tests.services import PostgreSQL, Redis
from tests.visitor import Visitor


@pytest.fixture
def database():
    with PostgreSQL() as database:
        yield database


@pytest.fixture
def store():
    with Redis() as store:
        yield store


@pytest.fixture
def servers(database, store, tmp_path):
    """Both start at once on the empty database, and both are told to fill it."""
    shared = {
        "DATABASE_URL": database.url,
        "REDIS_URL": store.url,
        "SECRET_KEY": secrets.token_urlsafe(50),
        **object_store.variables(tmp_path / "objects"),
    }
    with Site(tmp_path / "a", **shared) as a, Site(tmp_path / "b", **shared) as b:
        started = [site.start_serving("--demo", "--workers=1") for site in (a, b)]
        yield [once_it_answers(*one)[1] for one in started]


def test_one_course_is_served_by_both_through_restarts(database, store, servers):
    def sql(query, *values):
        with psycopg.connect(database.url) as link:
            return [row[0] for row in link.execute(query, values)]

    one, other = servers
    [assignment] = sql("SELECT id FROM courses_assignment")
    [group] = sql("SELECT id FROM courses_group")
    sql("UPDATE accounts_user SET password = %s RETURNING id", make_password(PASSWORD))
    # Leaves one report to make.
    sql("UPDATE courses_enrolment SET archived = true WHERE number > 1 RETURNING id")
    sheet = min(sql("SELECT id FROM courses_sheet"))
    sheet_page = reverse("submissions:sheet", args=[sheet])
    instructor, student = Visitor(one, "instructor"), Visitor(other, "student1")
    store.stop()
    student.ask(one, sheet_page, {"rate": "0,000123"})
    store.start()
    for server in servers * 4:  # Every thread gets a connection for the restart to break.
        student.ask(server, sheet_page)

    with closing(psycopg.connect(database.url)) as obstacle:
        # Holds a job of each worker in its middle.
        obstacle.execute("LOCK TABLE submissions_attempt")
        for server, chosen in zip(servers, ["", group], strict=True):
            path = reverse("reports:ask_for_zip", args=[assignment])
            instructor.ask(server, path, {"group": chosen})
        held = "SELECT pid FROM pg_locks WHERE NOT granted"
        wait_until(lambda: len(sql(held)) == 2, "both workers are at work")
        workers = set(sql("SELECT worker FROM jobs_job"))
        assert len(workers) == 2
        database.stop()
    database.start()

    wait_until(lambda: all(sql("SELECT finished_at FROM jobs_job")), "the jobs end")
    assert sql("SELECT state || tries FROM jobs_job") == ["done2", "done2"]
    assert set(sql("SELECT name FROM jobs_worker")) == workers
    assert not sql("SELECT id FROM django_tasks_database_dbtaskresult")
    for server, job in zip([other, one], sql("SELECT id FROM jobs_job ORDER BY id"), strict=True):
        content = instructor.ask(server, reverse("reports:download_zip", args=[job]))
        with ZipFile(BytesIO(content)) as archive:
            [report] = [name for name in archive.namelist() if name.endswith(".pdf")]
            assert archive.read(report).startswith(b"%PDF")

    assert b"0,000123" in student.ask(other, sheet_page)
    student.ask(other, sheet_page, {"rate": "0,000456"})
    attempts = "SELECT number FROM submissions_attempt WHERE sheet_id = %s ORDER BY 1"
    assert sql(attempts, sheet) == [1, 2]

    # Tabs on both servers race for the last attempt, and none writes until all have come to it.
    sql("UPDATE courses_assignment SET attempt_limit = 3 RETURNING id")
    with ThreadPoolExecutor(4) as tabs, closing(psycopg.connect(database.url)) as obstacle:
        obstacle.execute("LOCK TABLE submissions_attempt IN SHARE MODE")
        racing = [
            tabs.submit(student.ask, server, sheet_page, {"rate": rate, "last-attempt": ""})
            for rate, server in enumerate(servers * 2)
        ]
        wait_until(lambda: len(sql(held)) == len(racing), "every tab is held")
    assert [tab.exception() for tab in racing] == [None] * len(racing)
    assert sql(attempts, sheet) == [1, 2, 3]
