import errno
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from apps.accounts.models import User
from apps.operations import backup_tables
from tests import factories
from tests.operations.backups.contents import archived_rows

pytestmark = pytest.mark.django_db(transaction=True)


def test_writers_go_on_during_a_backup_which_sees_none_of_them(group, tmp_path, monkeypatch):
    def enrol(username):
        factories.enrol(group, username)
        connection.close()

    def read_after_a_write(model, read_rows=backup_tables.read_rows):
        with ThreadPoolExecutor() as elsewhere:
            elsewhere.submit(enrol, model._meta.db_table).result()
        return read_rows(model)

    factories.enrol(group, "early")
    monkeypatch.setattr(backup_tables, "read_rows", read_after_a_write)
    call_command("backup", tmp_path / "site.zip")
    rows = archived_rows(tmp_path / "site.zip")
    assert [user["username"] for user in rows["accounts_user"]] == ["owner", "early"]
    assert len(rows["courses_enrolment"]) == 1 and User.objects.count() == 2 + len(rows)


def test_a_failed_backup_leaves_the_last_one_and_nothing_else(tmp_path, monkeypatch):
    def fail(_model):
        yield b"[]\n"
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "site.zip"
    call_command("backup", path)
    last = path.read_bytes()
    monkeypatch.setattr(backup_tables, "read_rows", fail)
    with pytest.raises(CommandError, match="No backup was written.*No space left"):
        call_command("backup", path)
    assert path.read_bytes() == last and path.stat().st_mode & 0o777 == 0o600
    assert sorted(one.name for one in tmp_path.iterdir()) == ["data", "site.zip"]


def test_a_backup_never_overwrites_another_kind_of_file(tmp_path):
    path = tmp_path / "db.sqlite3"
    path.write_text("precious")
    with pytest.raises(CommandError, match="not a backup"):
        call_command("backup", path)
    assert path.read_text() == "precious"
