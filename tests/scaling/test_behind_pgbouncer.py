"""Two servers, a worker, a backup and a restore, all through PgBouncer in transaction mode."""

import secrets
from concurrent.futures import ThreadPoolExecutor

import psycopg
from django.contrib.auth.hashers import make_password
from django.urls import reverse

from tests.factories import PASSWORD
from tests.operations.backups.contents import archived_rows
from tests.processes import PATIENCE_SECONDS, Site, once_it_answers, wait_until
from tests.services import PgBouncer, PostgreSQL
from tests.visitor import Visitor


def test_the_site_needs_nothing_of_a_session(tmp_path):
    def sql(query, *values):
        with psycopg.connect(database.url) as link:
            return [row[0] for row in link.execute(query, values)]

    def site(name):
        return Site(tmp_path / name, DATABASE_URL=pooler.url, SECRET_KEY=key, MEDIA_ROOT=files)

    key, files, backup = secrets.token_urlsafe(50), str(tmp_path / "files"), tmp_path / "site.zip"
    with PostgreSQL() as database, PgBouncer(database) as pooler:
        with site("a") as a, site("b") as b:
            started = [
                a.start_serving("--demo", "--workers=1"),
                b.start_serving("--demo", "--workers=1", "--no-worker"),
            ]
            servers = [once_it_answers(*one)[1] for one in started]
            assert not sql("SELECT pid FROM pg_locks WHERE locktype = 'advisory'")
            users = sql(
                "UPDATE accounts_user SET password = %s RETURNING id", make_password(PASSWORD)
            )
            backing_up = a.manage("backup", backup)
            [assignment] = sql("SELECT id FROM courses_assignment")
            instructor = Visitor(servers[0], "instructor")
            analytics = reverse("gradebook:analytics", args=[assignment])
            with ThreadPoolExecutor(4) as tabs:
                list(tabs.map(instructor.ask, servers * 6, [analytics] * 12))
            assert backing_up.wait(PATIENCE_SECONDS) == 0
            assert len(archived_rows(backup)["accounts_user"]) == len(users)

            # Leaves one report to make.
            sql("UPDATE courses_enrolment SET archived = true WHERE number > 1 RETURNING id")
            path = reverse("reports:ask_for_zip", args=[assignment])
            instructor.ask(servers[1], path, {"group": ""})
            wait_until(lambda: all(sql("SELECT finished_at FROM jobs_job")), "the job ends")
            assert sql("SELECT state FROM jobs_job") == ["done"]
        with site("a") as a:
            assert a.manage("restore", backup, "--replace").wait(PATIENCE_SECONDS) == 0
        assert not sql("SELECT id FROM courses_enrolment WHERE archived")
