"""A scratch copy of the project, for tests that add files to it."""

import json
import os
import shutil
import subprocess
import sys

from apps.tasks.folders import ROOT

# Starting Python and Django is most of a command's time, so several share one process.
COMMANDS = """
import json, sys
import django
from django.core.management import call_command
django.setup()
for command in json.loads(sys.argv[1]):
    call_command(*command)
"""


class ProjectCopy:
    def __init__(self, root):
        self.root = root
        for name in ("apps", "reliability_site", "scripts", "locale", "templates", "tests"):
            # Another process may be writing bytecode under such a name.
            shutil.copytree(ROOT / name, root / name, ignore=shutil.ignore_patterns("*.pyc.*"))
        shutil.copy(ROOT / "pyproject.toml", root)
        (root / "static").symlink_to(ROOT / "static")

    def write(self, path, text):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text, encoding="utf-8")

    def python(self, *arguments, status=0):
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "tests.settings",
            "PYTHONPATH": str(self.root),
        }
        done = subprocess.run(
            [sys.executable, *arguments],
            cwd=self.root,
            env=environment,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    def solve_and_mark(self, lines):
        """The replies of `solve` to these lines of a batch, and those of `mark`."""
        self.write("batch.jsonl", "\n".join(map(json.dumps, lines)))
        commands = [[name, "--batch", "batch.jsonl"] for name in ("solve", "mark")]
        printed = self.python("-c", COMMANDS, json.dumps(commands))
        replies = [json.loads(line) for line in printed.splitlines()]
        return replies[: len(lines)], replies[len(lines) :]
