import psycopg
from django.core.management import call_command
from psycopg.rows import dict_row

from tests.operations.backups.contents import everything, fill_site, lasting
from tests.processes import Site
from tests.services import PostgreSQL


def test_a_site_moves_with_every_value_and_takes_new_rows(transactional_db, tmp_path):
    fill_site()
    before = everything()
    call_command("backup", tmp_path / "site.zip")
    with PostgreSQL() as server, Site(tmp_path / "new", DATABASE_URL=server.url) as site:
        assert site.manage("restore", tmp_path / "site.zip").wait() == 0
        with psycopg.connect(server.url, row_factory=dict_row) as database:
            moved = {
                table: database.execute(f"SELECT * FROM {table} ORDER BY 1").fetchall()
                for table in before
            }
            assert lasting(moved) == lasting(before)
            added = database.execute(
                "INSERT INTO courses_group (course_id, code) VALUES (%s, 'new') RETURNING id",
                [before["courses_course"][0]["id"]],
            )
            assert added.fetchone()["id"] == before["courses_group"][-1]["id"] + 1
