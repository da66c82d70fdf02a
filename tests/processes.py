"""Real processes of the site, on a scratch DATA_DIR and a free loopback port."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

from django.conf import settings
from django.db import connection

PATIENCE_SECONDS = 120


def wait_until(condition, what):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting until {what}"
        time.sleep(0.02)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def answers(url):
    with suppress(OSError), build_opener(ProxyHandler({})).open(url, timeout=30):
        return True
    return False


def once_it_answers(process, url):
    wait_until(lambda: process.poll() is not None or answers(url), "the site answers")
    assert process.poll() is None, "The server ended"
    return process, url


def family(process):
    """The command lines of the live processes in its session, by their ids."""
    listing = subprocess.check_output(["ps", "-Aww", "-o", "sid=,pid=,stat=,args="], text=True)
    rows = (line.split(None, 3) for line in listing.splitlines())
    return {int(r[1]): r[3] for r in rows if int(r[0]) == process.pid and r[2][0] != "Z"}


class Site:
    """A context manager, which on leaving kills whatever it started."""

    def __init__(self, data_dir, **environment):
        self.data_dir, self.started = data_dir, []
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "tests.process_settings",
            "DATA_DIR": str(data_dir),
            # Otherwise each process may spend a fifth of its start on compiling the site.
            "PYTHONDONTWRITEBYTECODE": "",
            **environment,
        }

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        for process in self.started:
            for pid in family(process):
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
            process.wait()

    def share_test_database(self):
        """Lets a `transactional_db` test prepare and watch the processes through the ORM."""
        name = connection.settings_dict["NAME"]
        if settings.DATABASE_URL:
            url = urlsplit(settings.DATABASE_URL)._replace(path=name)
            self.environment["DATABASE_URL"] = url.geturl()
        else:
            (self.data_dir / "db.sqlite3").symlink_to(name)

    def python(self, *arguments):
        process = subprocess.Popen(
            [sys.executable, *arguments],
            cwd=settings.BASE_DIR,
            env=self.environment,
            start_new_session=True,
        )
        self.started.append(process)
        return process

    def manage(self, *arguments):
        return self.python("manage.py", *arguments)

    def serve(self, *arguments):
        """The process and its address, once it answers."""
        return once_it_answers(*self.start_serving(*arguments))

    def start_serving(self, *arguments):
        port = free_port()
        process = self.manage("serve", "--host=127.0.0.1", f"--port={port}", *arguments)
        return process, f"http://127.0.0.1:{port}"
