"""Reports in the storage that STORAGE_BACKEND names. Archives are in test_two_machines.py."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.checks import run_checks
from django.core.exceptions import ImproperlyConfigured
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.urls import reverse

from apps.accounts.models import User
from apps.jobs import presence
from apps.jobs.upkeep import sweep
from apps.submissions.models import Submission
from reliability_site.storages import file_storage
from tests.object_store import ObjectStore


@pytest.fixture
def printed(monkeypatch):
    """Every PDF rendered so far."""

    def render(_report):
        pdfs.append(b"%%PDF-%d" % len(pdfs))
        return pdfs[-1]

    pdfs = []
    monkeypatch.setattr("apps.reports.typst.document.typeset", render)
    return pdfs


@pytest.fixture
def download(client, student, work, printed):
    client.force_login(student)
    return lambda query="": client.get(reverse("reports:report", args=[work.pk]) + query)


def problems():
    found = run_checks(tags=["files"], include_deployment_checks=True)
    return " ".join(problem.msg for problem in found)


def test_a_report_is_kept_replaced_exported_and_erased(object_store, download, client, work):
    assert [download().content, download().content] == [b"%PDF-0"] * 2
    Submission.objects.update_or_create(work=work, defaults={"conclusions": "Інший висновок."})
    assert download().content == b"%PDF-1"
    assert len(object_store.names()) == 1
    with ZipFile(BytesIO(client.get(reverse("operations:own_export")).content)) as export:
        assert [export.read(name) for name in export.namelist()[1:]] == [b"%PDF-1"]
    call_command("erase_student", "student", "--yes")
    assert object_store.names() == []


def test_an_outage_stops_erasure_but_not_reports_or_workers(object_store, download, caplog):
    object_store.go_down()
    assert download().content == b"%PDF-0"
    presence.beat("a worker")
    assert download().status_code == 302 and download("?now").content == b"%PDF-1"
    sweep()
    assert "could not be swept" in caplog.text
    with pytest.raises(CommandError, match="storage"):
        call_command("erase_student", "student", "--yes")
    assert User.objects.filter(username="student").exists()


def test_a_file_replaces_its_namesake_and_is_swept_when_old(object_store, db):
    for name, body in [("made/a/old", b"0"), ("made/a/new", b"1"), ("made/a/new", b"2")]:
        assert default_storage.save(name, ContentFile(body)) == name
    object_store.sql("UPDATE objects SET written = 0 WHERE name = 'made/a/old'")
    sweep()
    assert object_store.names() == ["made/a/new"]
    assert default_storage.open("made/a/new").read() == b"2"
    with pytest.raises(FileNotFoundError):
        default_storage.open("made/a/old")


def test_the_deployment_check_tries_the_storage(object_store, monkeypatch):
    assert problems() == ""
    monkeypatch.setattr(ObjectStore, "listdir", lambda store, path: ([], store.names()))
    assert "by their own names" in problems()
    assert object_store.names() == []
    object_store.go_down()
    assert "unable to open database" in problems()


@pytest.mark.parametrize(
    ("backend", "cause"),
    [("absent.Storage", "No module named 'absent'"), ("tests.object_store.ObjectStore", "colour")],
)
def test_a_wrong_backend_or_option_is_named(settings, backend, cause):
    settings.STORAGES = settings.STORAGES | {"default": file_storage(backend, '{"colour": 1}')}
    assert cause in problems()


@pytest.mark.parametrize(
    ("backend", "options"), [("a.B", "{key: hush}"), ("a.B", '["hush"]'), ("", '{"key": "hush"}')]
)
def test_unusable_options_are_refused_without_being_quoted(backend, options):
    with pytest.raises(ImproperlyConfigured, match="STORAGE_OPTIONS") as refusal:
        file_storage(backend, options)
    assert "hush" not in str(refusal.value)
