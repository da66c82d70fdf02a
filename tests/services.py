"""A throwaway PostgreSQL, PgBouncer and Redis: context managers with a `url` on loopback.

`python -m tests.services COMMAND...` runs a command with PostgreSQL and Redis, named in
TEST_DATABASE_URL and TEST_REDIS_URL, which tests/settings.py reads.
"""

import os
import secrets
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import psycopg
import redis

from tests.processes import free_port, wait_until


def program(*names):
    # Debian keeps PostgreSQL's servers off the PATH.
    folders = [os.environ["PATH"], *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)]
    path = os.pathsep.join(map(str, [*folders, "/usr/sbin"]))
    found = next(filter(None, (shutil.which(name, path=path) for name in names)), None)
    assert found, f"{names[0]} is not installed. scripts/test installs it."
    return found


class Service:
    user = None

    def __enter__(self):
        self.port, self.password, self.process = free_port(), secrets.token_hex(16), None
        with ExitStack() as cleanup:
            self.folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
            if self.user:
                shutil.chown(self.folder, self.user)
            cleanup.callback(self.stop)
            self.prepare()
            self.start()
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_error):
        self._cleanup.close()

    def start(self):
        log = self.folder / "log"
        with log.open("a") as output:
            self.process = subprocess.Popen(
                self.command(), cwd=self.folder, user=self.user, stdout=output, stderr=output
            )
        wait_until(lambda: self.process.poll() is not None or self.answers(), "a service answers")
        assert self.process.poll() is None, log.read_text()

    def stop(self):
        """Cuts off every client, as a restart by the system does."""
        if self.process:
            self.process.send_signal(signal.SIGINT)
            self.process.wait()


class PostgreSQL(Service):
    # It refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None

    @property
    def url(self):
        return f"postgres://lab:{self.password}@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        password = self.folder / "password"
        password.write_text(self.password)
        if self.user:
            shutil.chown(password, self.user)
        options = "-D data -U lab --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync"
        subprocess.run(
            [program("initdb"), *options.split()],
            cwd=self.folder,
            user=self.user,
            stdout=subprocess.DEVNULL,
            check=True,
        )

    def command(self):
        options = f"-D data -h 127.0.0.1 -p {self.port} -c unix_socket_directories= -c fsync=off"
        return [program("postgres"), *options.split()]

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True
        return False


class PgBouncer(Service):
    """In transaction mode, and giving each transaction another connection than the last."""

    user = PostgreSQL.user
    answers = PostgreSQL.answers

    def __init__(self, database):
        self.database = database

    @property
    def url(self):
        return self.database.url.replace(f":{self.database.port}/", f":{self.port}/")

    def prepare(self):
        (self.folder / "users").write_text(f'"lab" "{self.database.password}"\n')
        lines = [
            "[databases]",
            f"postgres = host=127.0.0.1 port={self.database.port}",
            "[pgbouncer]",
            "listen_addr = 127.0.0.1",
            f"listen_port = {self.port}",
            "unix_socket_dir =",
            "auth_type = scram-sha-256",
            "auth_file = users",
            "pool_mode = transaction",
            "default_pool_size = 4",
            "server_round_robin = 1",
        ]
        (self.folder / "pgbouncer.ini").write_text("\n".join(lines))

    def command(self):
        return [program("pgbouncer"), "pgbouncer.ini"]

    def stop(self):
        if self.process:
            self.process.kill()  # On SIGINT it would wait for its clients.
            self.process.wait()


class Redis(Service):
    """It keeps nothing over a restart."""

    @property
    def url(self):
        return f"redis://:{self.password}@127.0.0.1:{self.port}/0"

    def prepare(self):
        lines = ["bind 127.0.0.1", f"port {self.port}", f"requirepass {self.password}", 'save ""']
        (self.folder / "redis.conf").write_text("\n".join(lines))

    def command(self):
        return [program("redis-server", "valkey-server"), "./redis.conf"]

    def answers(self):
        with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
            return client.ping()
        return False


def run_with_services(command):
    # Started in the background by a script, this process and its command would ignore SIGINT.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with PostgreSQL() as database, Redis() as store:
        urls = {"TEST_DATABASE_URL": database.url, "TEST_REDIS_URL": store.url}
        process = subprocess.Popen(command, env=os.environ | urls, process_group=0)
        try:
            return process.wait()
        except KeyboardInterrupt:
            # The command gets the time to stop whatever it has started.
            process.send_signal(signal.SIGINT)
            return process.wait()


if __name__ == "__main__":
    sys.exit(run_with_services(sys.argv[1:]))
