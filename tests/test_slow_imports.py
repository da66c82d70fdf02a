"""pandas and Plotly stay out of a check of answers, and of commands that do not need them."""

import json
import subprocess
import sys

import pytest
from django.conf import settings

from tests.processes import Site
from tests.submissions.lab import RIGHT

SLOW = {"pandas", "plotly"}
CHECK = """
import json, sys
from django.contrib.auth import get_user_model
from django.test import Client

client = Client(SERVER_NAME="localhost")
client.force_login(get_user_model().objects.get(pk={user}))
exercise = client.post("/practice/new/series-risk/").url
for url in ("/sheets/{sheet}/", exercise):
    assert client.get(url).status_code == 200
    assert client.post(url, {answers}, HTTP_ACCEPT="application/json").json()["steps"]
print(json.dumps(list(sys.modules)))
client.get("/sheets/{sheet}/charts/")
print(json.dumps(list(sys.modules)))
"""


def python(site, *arguments, given=""):
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=settings.BASE_DIR,
        env=site.environment,
        input=given,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[-2000:]
    return done


@pytest.mark.parametrize(
    "command", ["solve series-risk --variant 1", "mark --batch -", "check"], ids=str
)
def test_a_command_imports_neither(tmp_path, command):
    work = json.dumps({"task": "series-risk", "variant": 1, "answers": {"rate": "1"}})
    log = python(Site(tmp_path), "-X", "importtime", "manage.py", *command.split(), given=work)
    imported = {line.rpartition("|")[2].strip().split(".")[0] for line in log.stderr.splitlines()}
    assert "django" in imported
    assert not imported & SLOW


def test_only_drawing_a_chart_imports_plotly(transactional_db, tmp_path, student, sheet):
    site = Site(tmp_path)
    site.share_test_database()
    script = CHECK.format(user=student.pk, sheet=sheet.pk, answers=RIGHT)
    printed = python(site, "manage.py", "shell", "--no-imports", "-c", script).stdout
    checked, drawn = (SLOW.intersection(json.loads(line)) for line in printed.splitlines()[-2:])
    assert (checked, drawn) == (set(), {"plotly"})
