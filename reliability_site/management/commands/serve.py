import hashlib
import json
import os
import socket
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import BaseCommand, CommandError, call_command
from django.db import connections

from apps.accounts.invitations import first_run_invitation
from apps.accounts.models import User
from reliability_site.startup_lock import one_at_a_time

PYTHON = [sys.executable, "-m"]


class Command(BaseCommand):
    help = "Brings the database and the static files up to date, then runs the site and its worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default=os.environ.get("HOST", "127.0.0.1"))
        parser.add_argument("--port", type=int, default=os.environ.get("PORT", "8000"))
        parser.add_argument("--workers", type=int, default=os.environ.get("WEB_WORKERS", "2"))
        parser.add_argument("--demo", action="store_true", help="fill an empty database")
        parser.add_argument("--no-worker", action="store_true", help="start no background worker")

    def handle(self, *args: Any, **options: Any) -> None:
        host, port = options["host"], options["port"]
        check_port(host, port)
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        with one_at_a_time():
            call_command("migrate", interactive=False, verbosity=0)
            collect_changed_static_files()
            if options["demo"] and not User.objects.exists():
                call_command("demo", stdout=self.stdout)
            invitation = first_run_invitation()
        self.stdout.write(f"Reliability Lab is at http://{host}:{port}/ (Ctrl+C stops it)")
        if invitation:
            shown_host = "localhost" if host == "0.0.0.0" else host
            site = settings.SITE_URL.rstrip("/") or f"http://{shown_host}:{port}"
            self.stdout.write(f"To create the administrator, open {site}{invitation.path}")
        self.stdout.flush()
        connections.close_all()
        web = [*PYTHON, "gunicorn", "--config=python:reliability_site.gunicorn"]
        commands = [[*web, f"--bind={host}:{port}", f"--workers={options['workers']}"]]
        if not options["no_worker"]:
            commands.append([*PYTHON, "reliability_site", "worker"])
        become_supervisor(commands)


def become_supervisor(commands: list[list[str]]) -> None:
    # `python -m` imports from the current folder first, which may hold another copy of the site.
    os.chdir(settings.BASE_DIR)
    folders = {"DATA_DIR": str(settings.DATA_DIR), "MEDIA_ROOT": str(settings.MEDIA_ROOT)}
    supervisor = [*PYTHON, "reliability_site.supervisor", *map(json.dumps, commands)]
    # Otherwise glibc keeps each thread's largest request in memory apart.
    one_heap = {"MALLOC_ARENA_MAX": "1"}
    os.execve(sys.executable, supervisor, one_heap | dict(os.environ) | folders)


def check_port(host: str, port: int) -> None:
    try:
        socket.create_server((host, port)).close()
    except (OSError, OverflowError) as error:
        message = f"Cannot listen on {host}:{port} ({error}). Choose another with PORT."
        raise CommandError(message) from None


def collect_changed_static_files() -> None:
    """Compressing them takes longer than the rest of a start, so it is done only when needed."""
    fingerprint = hashlib.sha256()
    for finder in get_finders():
        for name, storage in sorted(finder.list([]), key=lambda found: found[0]):
            fingerprint.update(name.encode() + Path(storage.path(name)).read_bytes())
    stamp = Path(settings.DATA_DIR, "static.sha256")
    current = stamp.exists() and stamp.read_text() == fingerprint.hexdigest()
    if not (current and Path(settings.STATIC_ROOT).exists()):
        call_command("collectstatic", interactive=False, clear=True, verbosity=0)
        stamp.write_text(fingerprint.hexdigest())
