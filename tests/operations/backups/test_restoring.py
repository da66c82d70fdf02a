import hashlib
import json
from zipfile import ZipFile

import pytest
from django.contrib.contenttypes.models import ContentType
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from apps.accounts.models import User
from apps.submissions.models import Attempt, Draft
from tests import factories
from tests.operations.backups.contents import archived_rows, everything, fill_site, lasting

pytestmark = pytest.mark.django_db(transaction=True)
USERS = "tables/accounts_user.jsonl"


@pytest.fixture
def backup(course, tmp_path):
    call_command("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


def rewrite(path, change):
    """`change(manifest, members)` edits the archive in place."""
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(manifest, members)
    with ZipFile(path, "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)


def test_every_value_and_the_key_come_back_even_after_a_later_release(
    settings, tmp_path, monkeypatch, capsys, object_store
):
    key = settings.DATA_DIR / "secret_key"
    key.write_text(settings.SECRET_KEY)
    fill_site()
    Attempt.objects.update(created_at="2026-10-25T00:30:00.123456Z")
    before = everything()
    assert [table for table, rows in before.items() if table[:4] == "lti_" and not rows] == []
    call_command("backup", tmp_path / "site.zip")

    key.write_text("another")
    monkeypatch.setenv("SECRET_KEY", "another")
    Draft.objects.all().delete()
    factories.make_user("later")
    default_storage.save("made/archives/1.zip", ContentFile(b"of another job"))
    MigrationRecorder(connection).record_applied("later", "0001_initial")
    connection.cursor().execute("CREATE TABLE later_note (id integer)")
    call_command("restore", tmp_path / "site.zip", "--replace")

    assert lasting(everything()) == lasting(before)
    assert key.read_text() == settings.SECRET_KEY and key.stat().st_mode & 0o777 == 0o600
    assert "SECRET_KEY differs" in capsys.readouterr().out
    assert not default_storage.exists("made/archives/1.zip")
    assert "later_note" not in connection.introspection.table_names()
    assert factories.make_user("next").pk > before["accounts_user"][-1]["id"]


def test_what_is_refused_changes_nothing(backup, settings):
    def refused(cause, *options):
        with pytest.raises(CommandError, match=f"Nothing was restored.*{cause}"):
            call_command("restore", backup, *options)
        assert everything() == before and list(settings.DATA_DIR.iterdir()) == []
        backup.write_bytes(whole)

    def with_a_key_and_no_users(manifest, members):
        members |= {USERS: b"", "secret_key": b"another"}
        manifest["sha256"] = {name: hashlib.sha256(members[name]).hexdigest() for name in members}
        manifest["tables"]["accounts_user"]["rows"] = 0

    factories.make_user("later")
    before, whole = everything(), backup.read_bytes()
    refused("already has data. Add --replace")
    for broken in (b"", whole[:-100], whole[:100] + bytes(100) + whole[200:]):
        backup.write_bytes(broken)
        refused("damaged", "--replace")
    for cause, change in [
        ("damaged.*accounts_user", lambda _, members: members.update({USERS: b"[]"})),
        ("damaged.*accounts_user", lambda _, members: members.pop(USERS)),
        ("newer release", lambda manifest, _: manifest.update(format=2)),
        ("newer.*9999", lambda manifest, _: manifest["migrations"].append(["courses", "9999_x"])),
        ("foreign key", with_a_key_and_no_users),  # Found only once the tables are replaced.
    ]:
        rewrite(backup, change)
        refused(cause, "--replace")
    backup.unlink()
    refused("No such file")


def test_an_older_backup_is_loaded_at_its_own_migrations_and_brought_forward(backup):
    """Content types had a required `name` until their second migration."""

    def age(manifest, members):
        member = "tables/django_content_type.jsonl"
        members[member] = b'[900, "gone", "thing", "Thing"]\n'
        manifest["sha256"][member] = hashlib.sha256(members[member]).hexdigest()
        columns = ["id", "app_label", "model", "name"]
        manifest["tables"] = {"django_content_type": {"columns": columns, "rows": 1}}
        manifest["migrations"] = [["contenttypes", "0001_initial"]]

    rewrite(backup, age)
    call_command("restore", backup, "--replace")
    rows = everything()
    assert {"id": 900, "app_label": "gone", "model": "thing"} in rows["django_content_type"]
    assert rows["auth_permission"] and not User.objects.exists()
    call_command("migrate", "--check")


def test_another_programs_tables_stay_and_a_newer_releases_go(backup):
    keys = "seal_id integer REFERENCES reports_seal (id), "
    keys += "user_id integer REFERENCES accounts_user (id)"
    foreign = ["reports_2025", "accounts_user_old", "auth_tokens", "courses_course_2024"]
    MigrationRecorder(connection).record_applied("reports", "9999_seals")
    ContentType.objects.create(app_label="reports", model="seal")
    with connection.cursor() as cursor:
        cursor.execute("CREATE TABLE reports_seal (id integer PRIMARY KEY)")
        cursor.execute(f"CREATE TABLE reports_seal_signers (id integer PRIMARY KEY, {keys})")
        for table in foreign:
            cursor.execute(f"CREATE TABLE {table} AS SELECT 7 AS id")
    call_command("restore", backup, "--replace")
    assert not [name for name in connection.introspection.table_names() if "seal" in name]
    with connection.cursor() as cursor:
        for table in foreign:
            cursor.execute(f"SELECT id FROM {table}")
            assert cursor.fetchall() == [(7,)]
            cursor.execute(f"DROP TABLE {table}")


def test_a_table_longer_than_a_batch_is_backed_up_whole(course, tmp_path, monkeypatch):
    monkeypatch.setattr("apps.operations.backup_tables.BATCH", 2)
    for number in range(4):
        factories.make_user(f"user{number}")
    call_command("backup", tmp_path / "site.zip")
    stored = archived_rows(tmp_path / "site.zip")["accounts_user"]
    assert [row["username"] for row in stored] == ["owner", "user0", "user1", "user2", "user3"]
